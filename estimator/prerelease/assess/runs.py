"""The chance that a run passes, from the runs made."""

from collections.abc import Sequence

from scipy.special import betaincinv

from estimator.errors import InputError
from estimator.prerelease.assess.results import Corcoran, Interval, Nelson
from estimator.prerelease.ranges import check_confidence, check_count, check_same_length, shares


def corcoran(runs: int, passed: int, probabilities: Sequence[float], faults: Sequence[float]) -> Corcoran:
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
    runs: Sequence[float], failures: Sequence[float], probabilities: Sequence[float], confidence: float
) -> Nelson:
    check_confidence(confidence)
    check_same_length(runs=runs, failures=failures, probabilities=probabilities)
    rates = _run_shares(runs, failures, "failures", "domain")
    weights = shares(probabilities, "domain")
    reliability = max(0.0, 1 - sum(weight * rate for weight, rate in zip(weights, rates, strict=True)))
    # Kish's effective sample size, which for one domain is its number of runs.
    effective = 1 / sum(weight**2 / count for weight, count in zip(weights, runs, strict=True))
    return Nelson(reliability, _clopper_pearson(reliability * effective, (1 - reliability) * effective, confidence))


def pass_rates(
    runs: Sequence[float] = (),
    passed: Sequence[float] = (),
    failures: Sequence[float] = (),
    rates: Sequence[float] = (),
) -> Sequence[float]:
    """Each stage's pass rate, from whichever figures were kept."""
    if passed and failures:
        check_same_length(passed=passed, failures=failures)
        totals = [good + bad for good, bad in zip(passed, failures, strict=True)]
        if runs and list(runs) != totals:
            raise InputError("the runs that passed and the failures do not add up to the runs of every stage")
        runs = totals
    if runs and passed:
        return _run_shares(runs, passed, "passes", "stage")
    if runs and failures:
        return [1 - share for share in _run_shares(runs, failures, "failures", "stage")]
    if not rates:
        raise InputError("each stage needs its pass rate, or two of: runs, passed, failures")
    return rates


def _run_shares(runs: Sequence[float], counts: Sequence[float], name: str, row: str) -> list[float]:
    """Each row's count, such as its failures, over its runs."""
    check_same_length(runs=runs, **{name: counts})
    for position, (made, count) in enumerate(zip(runs, counts, strict=True), 1):
        check_count(f"the runs of {row} {position}", made, 1)
        check_count(f"the {name} of {row} {position}", count)
        if count > made:
            raise InputError(f"{row} {position} has more {name} ({count:g}) than runs ({made:g})")
    return [count / made for made, count in zip(runs, counts, strict=True)]


def _clopper_pearson(passed: float, failed: float, confidence: float) -> Interval:
    tail = (1 - confidence) / 2
    low = float(betaincinv(passed, failed + 1, tail)) if passed else 0.0
    high = float(betaincinv(passed + 1, failed, 1 - tail)) if failed else 1.0
    return Interval(low, high, confidence)
