"""Reliability that grows from one test stage or run to the next."""

import math
from collections.abc import Sequence
from statistics import linear_regression, pvariance

from scipy.special import stdtrit

from estimator.errors import InputError
from estimator.prerelease.assess.results import Interval, LaPadula, Shooman
from estimator.prerelease.ranges import check_confidence, check_count, check_positive, check_range, check_same_length

NOISE = 1e-12  # growth this small is rounding error


def la_padula(pass_rates: Sequence[float], confidence: float) -> LaPadula:
    check_confidence(confidence)
    stages = len(pass_rates)
    if stages < 2:
        raise InputError("growth can only be seen over 2 test stages or more")
    for stage, rate in enumerate(pass_rates, 1):
        check_range(f"the pass rate of stage {stage}", rate, 0, 1)
    inverses = [1 / stage for stage in range(1, stages + 1)]
    points = list(zip(inverses, pass_rates, strict=True))
    slope, limit = linear_regression(inverses, pass_rates)
    growth, interval = -slope, None
    if growth < NOISE:
        raise InputError(
            "no reliability growth: the pass rate does not rise over the stages, so it has no limit to near"
        )
    if held := limit > 1 + NOISE:
        growth = sum(x * (1 - rate) for x, rate in points) / sum(x * x for x in inverses)
    elif stages > 2:
        residual_variance = sum((rate - limit + growth * x) ** 2 for x, rate in points) / (stages - 2)
        error = math.sqrt(residual_variance * sum(x * x for x in inverses) / pvariance(inverses)) / stages
        margin = float(stdtrit(stages - 2, (1 + confidence) / 2)) * error
        interval = Interval(max(0.0, limit - margin), min(1.0, limit + margin), confidence)
    limit = min(limit, 1.0)
    return LaPadula(limit - growth / stages, limit - growth / (stages + 1), limit, growth, interval, held)


def shooman(
    faults: Sequence[float],
    times: Sequence[float],
    *,
    point_a: int | None = None,
    point_b: int | None = None,
    size: int | None = None,
    time: float | None = None,
    cumulative: bool = False,
) -> Shooman:
    """By default B is the last run, A lies halfway to B, and `time` is that of an average run.

    The rate at B is that of the runs since A. `cumulative` takes it from the start instead, which understates its fall.
    """
    _check_runs(faults, times)
    b = len(faults) if point_b is None else point_b
    check_count("--point-b", b, 2, len(faults))
    a = b // 2 if point_a is None else point_a
    check_count("--point-a, which comes before --point-b,", a, 1, b - 1)
    time = sum(times) / len(times) if time is None else time
    check_range("--time", time)
    if size is not None:
        check_count("--size", size, 1)

    found_a, found_b, found = sum(faults[:a]), sum(faults[:b]), sum(faults)
    since = 0 if cumulative else a
    rate_a, rate_b = found_a / sum(times[:a]), sum(faults[since:b]) / sum(times[since:b])
    if rate_b >= rate_a * (1 - NOISE):
        raise InputError(
            f"no reliability growth: the fault rate is {rate_a:.3g} up to run {a} and {rate_b:.3g} "
            f"from run {since + 1} to run {b}, and the number of faults can only be estimated from a rate that falls"
        )
    ratio = rate_b / rate_a
    left_at_a = (found_b - found_a) / (1 - ratio)
    total = found_a + left_at_a
    if left_at_a == 0:
        raise InputError(
            f"no fault was found in runs {a + 1} to {b}, which gives no estimate: try an earlier --point-a"
        )
    if total < found * (1 - NOISE):
        raise InputError(
            f"runs {a} and {b} point to {total:.4g} faults, but {found:g} have been found: "
            "the growth did not last, so try a later --point-b"
        )
    remaining, per_fault = max(0.0, total - found), rate_a / left_at_a
    intensity = per_fault * remaining
    return Shooman(total, remaining, size and per_fault * size, intensity, math.exp(-intensity * time), time, a, b)


def _check_runs(faults: Sequence[float], times: Sequence[float]) -> None:
    check_same_length(faults=faults, times=times)
    if len(faults) < 2:
        raise InputError("growth can only be seen over 2 test runs or more")
    for run, (count, time) in enumerate(zip(faults, times, strict=True), 1):
        check_count(f"the faults of run {run}", count)
        check_positive(f"the time of run {run}", time)
