"""How many faults there are, from how many known ones a search finds again."""

from bisect import bisect_left

from scipy.stats import hypergeom

from estimator.errors import InputError
from estimator.prerelease.assess.results import Interval, Lipow, Mills, TwoTeams
from estimator.prerelease.ranges import check_confidence, check_count

MOST_FAULTS = 100_000


def mills(seeded: int, seeded_found: int, found: int, confidence: float) -> Mills:
    """Estimate the native faults by Mills's method, from the share of seeded faults that testing found."""
    check_count("--seeded", seeded, 1, MOST_FAULTS)
    check_count("--seeded-found", seeded_found, 0, MOST_FAULTS)
    check_count("--found", found, 0, MOST_FAULTS)
    if seeded_found > seeded:
        raise InputError(f"more seeded faults were found ({seeded_found}) than were planted ({seeded})")
    if seeded_found == 0:
        raise InputError("no seeded fault was found, so nothing limits the number of native ones: test further")
    faults = seeded * found / seeded_found
    low, high = _population(seeded, found + seeded_found, seeded_found, confidence)
    return Mills(faults, faults - found, _around(faults, low - seeded, high - seeded, confidence))


def lipow(seeded: int, seeded_found: int, found: int, confidence: float) -> Lipow:
    """Estimate the native faults by Lipow's method, which rounds Mills's estimate down to a whole number."""
    interval = mills(seeded, seeded_found, found, confidence).interval
    faults = seeded * found // seeded_found
    return Lipow(faults, faults - found, _around(faults, interval.low, interval.high, confidence))


def two_teams(first: int, second: int, both: int, confidence: float) -> TwoTeams:
    """Estimate the faults from the overlap between what two independent teams found (Lincoln-Petersen)."""
    for name, count in (("--first", first), ("--second", second), ("--both", both)):
        check_count(name, count, 0, MOST_FAULTS)
    if both > min(first, second):
        raise InputError(f"the teams cannot have {both} faults in common when one found only {min(first, second)}")
    if both == 0:
        raise InputError("the teams' faults have no overlap, so nothing limits how many there are: test further")
    faults = first * second / both
    interval = _around(faults, *_population(first, second, both, confidence), confidence)
    return TwoTeams(faults, faults - (first + second - both), interval, first / faults, second / faults)


def _around(estimate: float, low: float, high: float, confidence: float) -> Interval:
    """Return the interval, widened to hold the estimate. Whole-number ends can just miss a fractional estimate."""
    return Interval(min(low, estimate), max(high, estimate), confidence)


def _population(marked: int, drawn: int, overlap: int, confidence: float) -> tuple[int, int]:
    """Return the least and the greatest population that an exact two-sided hypergeometric test accepts."""
    check_confidence(confidence)
    tail = (1 - confidence) / 2
    seen = marked + drawn - overlap
    # By Markov's inequality, so large an overlap is rarer than `tail` in any population beyond these.
    sizes = range(seen, seen + int(marked * drawn / overlap / tail) + 1)
    low = bisect_left(sizes, True, key=lambda size: bool(hypergeom.cdf(overlap, size, marked, drawn) > tail))
    beyond = bisect_left(sizes, True, key=lambda size: bool(hypergeom.sf(overlap - 1, size, marked, drawn) <= tail))
    return seen + low, seen + beyond - 1
