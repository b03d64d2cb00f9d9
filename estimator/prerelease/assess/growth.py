"""Reliability that grows from one test stage or run to the next."""

import math
from collections.abc import Sequence
from statistics import linear_regression

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtri, stdtrit

from estimator.errors import InputError
from estimator.prerelease.assess.results import Interval, LaPadula, Shooman
from estimator.prerelease.ranges import (
    check_chance,
    check_confidence,
    check_count,
    check_each,
    check_positive,
    check_range,
    check_same_length,
)

NOISE = 1e-12  # growth this small is rounding error


def la_padula(pass_rates: Sequence[float], confidence: float, runs: Sequence[float] = ()) -> LaPadula:
    """Fit La Padula's curve R(k) = R∞ − A/k to the pass rates of the test stages."""
    check_confidence(confidence)
    stages = len(pass_rates)
    if stages < 2:
        raise InputError("growth can only be seen over 2 test stages or more")
    check_each("the pass rate of stage", pass_rates, check_chance)
    inverses = [1 / stage for stage in range(1, stages + 1)]
    slope, limit = linear_regression(inverses, pass_rates)
    growth, interval = -slope, None
    if growth < NOISE:
        raise InputError(
            "no reliability growth: the pass rate does not rise over the stages, so it has no limit to near"
        )
    if held := limit > 1 + NOISE:
        growth = linear_regression(inverses, [1 - rate for rate in pass_rates], proportional=True).slope
    elif stages > 2:
        margin = _limit_margin(np.array(inverses), np.array(pass_rates), runs, confidence)
        interval = Interval(max(0.0, limit - margin), min(1.0, limit + margin), confidence)
    limit = min(limit, 1.0)
    return LaPadula(limit - growth / stages, limit - growth / (stages + 1), limit, growth, interval, held)


def _limit_margin(inverses: np.ndarray, rates: np.ndarray, runs: Sequence[float], confidence: float) -> float:
    """Return the half-width of the interval of R∞.

    It is Student's, from the scatter about the line, or the binomial error of the stages' runs if that is larger.
    """
    level, freedom = (1 + confidence) / 2, len(rates) - 2
    design = np.column_stack([np.ones(len(rates)), inverses])
    fit = np.linalg.pinv(design)
    scatter = np.sum((rates - design @ (fit @ rates)) ** 2) / freedom
    margin = stdtrit(freedom, level) * math.sqrt(scatter * np.sum(fit[0] ** 2))
    if runs:
        padded = np.add(runs, 2)  # one more pass and one more failure, so that a clean stage is not taken as certain
        shares = (rates * runs + 1) / padded
        margin = max(margin, ndtri(level) * math.sqrt(fit[0] ** 2 @ (shares * (1 - shares) / padded)))
    return float(margin)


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
    """Estimate the faults by Shooman's model, from the fall in the fault rate between runs A and B.

    By default B is the last run, A lies halfway to B, and `time` is that of an average run.

    The rate at B is that of the runs since A. `cumulative` takes it from the start instead, which understates its fall.
    """
    time = _check_runs(faults, times, size, time)
    b = len(faults) if point_b is None else point_b
    check_count("--point-b", b, 2, len(faults))
    a = b // 2 if point_a is None else point_a
    check_count("--point-a, which comes before --point-b,", a, 1, b - 1)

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


def shooman_all_runs(
    faults: Sequence[float], times: Sequence[float], *, size: int | None = None, time: float | None = None
) -> Shooman:
    """Fit Shooman's model to all runs by maximum likelihood.

    Each run's faults are Poisson, at a rate in proportion to the faults left.
    """
    time = _check_runs(faults, times, size, time)
    counts, found = np.array(faults), float(sum(faults))
    before = np.cumsum(counts) - counts
    typical = float(np.average(before, weights=times))
    finding = counts > 0

    def score(share_found: float) -> float:
        """Return the likelihood's score, which changes sign once at most: at the likeliest share of faults found."""
        return float(counts[finding] @ ((typical - before[finding]) / (1 - share_found * before[finding] / found)))

    if not found or score(0) <= NOISE * found * typical:
        raise InputError("no reliability growth: faults are found no less often in the later runs than in the earlier")
    total = found if score(1) >= 0 else found / brentq(score, 0, 1, xtol=1e-300)
    per_fault = found / float((total - before) @ times)
    intensity = per_fault * (total - found)
    warnings = ["The likeliest number of faults is the number found. That does not prove that none is left."]
    return Shooman(
        total,
        total - found,
        size and per_fault * size,
        intensity,
        math.exp(-intensity * time),
        time,
        None,
        None,
        warnings=warnings * (total == found),
    )


def _check_runs(faults: Sequence[float], times: Sequence[float], size: int | None, time: float | None) -> float:
    """Check the runs, and return the time to go without a failure, by default that of an average run."""
    check_same_length(faults=faults, times=times)
    if len(faults) < 2:
        raise InputError("growth can only be seen over 2 test runs or more")
    check_each("the faults of run", faults, check_count)
    check_each("the time of run", times, check_positive)
    if size is not None:
        check_count("--size", size, 1)
    time = sum(times) / len(times) if time is None else time
    check_range("--time", time)
    return time
