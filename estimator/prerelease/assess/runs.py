"""The chance that a run passes, from the runs made."""

from collections.abc import Sequence

import numpy as np
from scipy.special import betaincinv, gammaincinv

from estimator.errors import InputError
from estimator.prerelease.assess.results import Corcoran, Interval, Nelson
from estimator.prerelease.ranges import check_confidence, check_count, check_each, check_same_length, shares


def corcoran(runs: int, passed: int, probabilities: Sequence[float], faults: Sequence[float]) -> Corcoran:
    """Estimate the reliability by Corcoran's model, which credits the fixes of each fault type seen."""
    check_count("--runs", runs, 1)
    check_count("--passed", passed)
    if passed > runs:
        raise InputError(f"more runs passed ({passed}) than were made ({runs})")
    check_same_length(probabilities=probabilities, faults=faults)
    for position, count in enumerate(faults, 1):
        check_count(f"the faults of type {position}", count)
        if count > runs - passed:
            raise InputError(f"fault type {position} was seen in {count:g} runs, but only {runs - passed} failed")
    weights = shares(probabilities, "fault type")
    mended = sum(weight * (count - 1) for weight, count in zip(weights, faults, strict=True) if count > 0)
    return Corcoran((passed + mended) / runs, passed / runs)


def nelson(
    runs: Sequence[float],
    failures: Sequence[float],
    probabilities: Sequence[float],
    confidence: float,
    costs: Sequence[float] | None = None,
) -> Nelson:
    """Estimate the reliability by Nelson's model: each input domain's failure rate is weighted by its probability."""
    check_confidence(confidence)
    check_same_length(runs=runs, failures=failures, probabilities=probabilities)
    _check_within_runs(runs, failures, "failures", "domain")
    weights = np.array(shares(probabilities, "domain")) / runs
    if len(runs) == 1:
        interval = _clopper_pearson(runs[0] - failures[0], failures[0], confidence)
    else:
        least, most = _fay_feuer(weights, failures, confidence)
        interval = Interval(max(0.0, 1 - most), max(0.0, 1 - least), confidence)
    result = Nelson(max(0.0, 1 - float(weights @ failures)), interval)
    if costs is not None:
        check_same_length(runs=runs, costs=costs)
        check_each("the cost of domain", costs)
        result.cost = float(weights * costs @ failures)
        _, result.cost_high = _fay_feuer(weights * costs, failures, confidence)
    return result


def beyond_tolerance(errors: Sequence[float], tolerances: Sequence[float]) -> int:
    """Return the runs that fail in Weiss and Weyuker's sense. One tolerance may stand for all."""
    tolerances = list(tolerances) * (len(errors) if len(tolerances) == 1 else 1)
    check_same_length(errors=errors, tolerances=tolerances)
    check_each("the size of the error of run", list(map(abs, errors)))
    check_each("the tolerance of run", tolerances)
    return sum(abs(error) > tolerance for error, tolerance in zip(errors, tolerances, strict=True))


def pass_rates(
    runs: Sequence[float] = (),
    passed: Sequence[float] = (),
    failures: Sequence[float] = (),
    rates: Sequence[float] = (),
) -> tuple[Sequence[float], Sequence[float]]:
    """Return each stage's pass rate, from whichever figures were kept, and its runs if they are known."""
    if passed and failures:
        check_same_length(passed=passed, failures=failures)
        totals = [good + bad for good, bad in zip(passed, failures, strict=True)]
        if runs and list(runs) != totals:
            raise InputError("the runs that passed and the failures do not add up to the runs of every stage")
        runs = totals
    if runs and passed:
        return _run_shares(runs, passed, "passes", "stage"), runs
    if runs and failures:
        return [1 - share for share in _run_shares(runs, failures, "failures", "stage")], runs
    if not rates:
        raise InputError("each stage needs its pass rate, or two of: runs, passed, failures")
    return rates, runs if len(runs) == len(rates) and min(runs) >= 1 else ()


def _run_shares(runs: Sequence[float], counts: Sequence[float], name: str, row: str) -> list[float]:
    """Return each row's count, such as its failures, over its runs."""
    _check_within_runs(runs, counts, name, row)
    return [count / made for made, count in zip(runs, counts, strict=True)]


def _check_within_runs(runs: Sequence[float], counts: Sequence[float], name: str, row: str) -> None:
    check_same_length(runs=runs, **{name: counts})
    for position, (made, count) in enumerate(zip(runs, counts, strict=True), 1):
        check_count(f"the runs of {row} {position}", made, 1)
        check_count(f"the {name} of {row} {position}", count)
        if count > made:
            raise InputError(f"{row} {position} has more {name} ({count:g}) than runs ({made:g})")


def _clopper_pearson(passed: float, failed: float, confidence: float) -> Interval:
    tail = (1 - confidence) / 2
    low = float(betaincinv(passed, failed + 1, tail)) if passed else 0.0
    high = float(betaincinv(passed + 1, failed, 1 - tail)) if failed else 1.0
    return Interval(low, high, confidence)


def _fay_feuer(weights: np.ndarray, counts: Sequence[float], confidence: float) -> tuple[float, float]:
    """Return Fay and Feuer's bounds on a weighted sum of counts.

    The upper one allows for one more count at the largest weight.
    """

    def gamma_quantile(level: float, mean: float, variance: float) -> float:
        return float(gammaincinv(mean**2 / variance, level) * variance / mean) if variance else 0.0

    tail, total, variance, heaviest = (1 - confidence) / 2, weights @ counts, weights**2 @ counts, weights.max()
    return gamma_quantile(tail, total, variance), gamma_quantile(1 - tail, total + heaviest, variance + heaviest**2)
