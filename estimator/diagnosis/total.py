"""Whether a whole product's failures have risen in the last days.

The failures of each window that ends today are held to a negative binomial law around the rate of the days before it.
Its variance has two parts: bursts from day to day, and the drift of the level, which no number of days averages out.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.diagnosis.splits import likeliest_onset
from estimator.distributions import TINY, nbinom_at_least
from estimator.fleet.events import has_ended
from estimator.fleet.scatter import WEEK, daily_dispersion

# All of these are chosen, except where it says otherwise.
WINDOW_DAYS = (1, 2, 3, 7, 14, 21, 28)
PAST_DAYS, RECENT_DAYS, RECENT_WEIGHT = 84, 14, 0.8  # the usual rate is the past's, or 0.8 of the recent days' if more
LEAST_FAILURES = 5
LEAST_RATIO, HOLDING_RATIO = 1.5, 1.25  # in a huge fleet, a rise can be certain and still too small to wake anyone for
LEAST_LEVEL_VARIANCE = 0.12**2
PRIOR_PERIODS = 2  # the weight of a guess at the level's variance
# The p-values at which a surge begins and ends, and what a month of checks is worth in independent tries if chance
# alone moves the count. Tuned by benchmarks/alerts/surge.py.
FIRES_BELOW, HOLDS_BELOW, TRIES = 0.007, 0.1, 70


class Days(NamedTuple):
    """A product's last days, up to today."""

    failures: Floats  # those that are known to be of that day
    undated: Floats  # the others, spread evenly over their period; they only tell what is usual
    exposure: Floats  # with the weekly rhythm, and for today the part that has passed; 0 where a day tells nothing
    level_variance: float  # of the rate from one period to the next
    least_past: int  # the days with exposure that a window needs before it


class Rise(NamedTuple):
    onset: int
    failures: float
    expected: float
    p_value: float


def find_rise(days: Days, is_firing: bool) -> Rise | None:
    """Return the clearest rise that is still going on. One that `is_firing` already needs less evidence."""
    level, least_ratio = (HOLDS_BELOW, HOLDING_RATIO) if is_firing else (FIRES_BELOW, LEAST_RATIO)
    tested = (_test(days, len(days.failures) - window) for window in WINDOW_DAYS)
    for rise, expected, dispersion in sorted(filter(None, tested), key=lambda one: one[0].p_value):
        if rise.p_value < level and rise.failures >= max(LEAST_FAILURES, least_ratio * rise.expected):
            onset = likeliest_onset(days.failures, expected, max(len(expected) - max(WINDOW_DAYS), 0))
            dated, expected, dispersion = _test(days, onset) or (rise, expected, dispersion)
            rise, onset = dated._replace(p_value=rise.p_value), dated.onset
            # Today's reports may be on their way, so only whole days end it.
            if not has_ended(days.failures[onset:-1], expected[onset:-1], rise.failures / rise.expected, dispersion):
                return rise
    return None


def level_variance(rates: Sequence[float], counts: Sequence[float], guess: float) -> float:
    """Return the squared relative scatter of the last periods' rates beyond chance, from their differences."""
    rate, count = (np.array(values[-12:], float) for values in (rates, counts))
    pairs = rate[1:] + rate[:-1]
    is_known = pairs > 0
    excess = 2 * (np.diff(rate)[is_known] / pairs[is_known]) ** 2 - 2 / (count[1:] + count[:-1] + 1)[is_known]
    return max(float(excess.sum() + PRIOR_PERIODS * guess) / (len(excess) + PRIOR_PERIODS), LEAST_LEVEL_VARIANCE)


def _test(days: Days, onset: int) -> tuple[Rise, Floats, float] | None:
    """Return the rise since the onset, the failures that are usual on each day, and their dispersion."""
    past = np.flatnonzero(days.exposure[: max(onset, 0)] > 0)[-PAST_DAYS:]
    failures = float(days.failures[onset:].sum())
    if len(past) < days.least_past or failures < LEAST_FAILURES or not days.exposure[onset:].any():
        return None
    counts, exposure = (days.failures + days.undated)[past], days.exposure[past]
    dispersion = daily_dispersion(counts, exposure)
    counts = _without_storms(counts, exposure, dispersion)
    recent = RECENT_WEIGHT * counts[-RECENT_DAYS:].sum() / exposure[-RECENT_DAYS:].sum()
    usual = days.exposure * max((counts.sum() + 0.5) / exposure.sum(), recent)
    expected = float(usual[onset:].sum())
    # The past is about three periods long, and its mean has the variance of the level over that.
    variance = days.level_variance * 4 / 3 + dispersion / (counts.sum() + 0.5)
    chance = nbinom_at_least(failures, expected, expected / (dispersion - 1 + variance * expected))
    # Each check is a fresh try only for the part of the variance that is chance: the level is drawn once.
    tries = 1 + (TRIES - 1) * (dispersion / (dispersion + variance * expected)) ** 2
    return Rise(onset, failures, expected, min(float(chance) * tries, 1)), usual, dispersion


def _without_storms(failures: Floats, exposure: Floats, dispersion: float) -> Floats:
    """Return the counts with each week held down to about twice the median week's rate."""
    week = np.arange(len(failures))[::-1] // WEEK
    counts, used = np.bincount(week, failures), np.bincount(week, exposure)
    typical = np.median(counts / used) * used
    most = 2 * typical + 3 * np.sqrt(dispersion * (typical + dispersion))
    return np.asarray(failures * np.minimum(1, most / (counts + TINY))[week])
