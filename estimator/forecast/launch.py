"""Estimates when a series began. One that is known only by its failures was in service before the first of them."""

import numpy as np

from estimator.batches import Floats
from storage.domain.periods import Period
from storage.domain.series import Series

EARLY_DAYS = 60  # chosen: the pace of these first days tells how long the first failure took
LONE_LEAD = 14  # chosen: the days assumed before a single day with failures, which shows no pace at all
LONGEST_LEAD = 60  # days. Chosen
UNLIKELY_GAPS = 3  # derived: a wait of this many usual gaps comes by chance once in twenty times


def lead_days(failures: Floats) -> int:
    """Return the likely days in service before the first of these days, which has failures: one usual wait."""
    early = failures[:EARLY_DAYS]
    busy = np.count_nonzero(early)
    return min(round(LONE_LEAD / busy**2 + (len(early) - busy) / busy), LONGEST_LEAD)


def first_period_share(series: Series) -> float:
    """Return the share of its first period in which the series was in service, as far as its days tell."""
    days = series.days
    if days is None or series.start is None or not len(series.counts) or series.period not in list(Period):
        return 1.0
    length, before = Period(series.period).days(series.start), (days.start - series.start).days
    if not 0 < before < length or sum(days.failures[: length - before]) != series.counts[0]:
        return 1.0
    if any(days.failures[:1]) and (days.exposure is None or not days.exposure[0]):
        lead = lead_days(np.array(days.failures[:EARLY_DAYS], float))
        before = before - lead if before > UNLIKELY_GAPS * (lead + 1) else 0
    return 1 - before / length
