"""A product's stored counts, as the series of days that the nowcast takes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.fleet.model import Fleet
from estimator.nowcast.coverage import Window, arrived_share, estimate_coverage, first_unknown_day
from estimator.nowcast.history import DAYS
from estimator.nowcast.service import Exposure, estimate_exposure
from storage.domain.counts import StoredCounts
from storage.domain.keys import series_name
from storage.domain.series import DailyCounts, RunningTotal, Series

STRAY_FAILURES = 3  # chosen: so few, on a release that no device runs, were reported late or misdated
LEAST_ABSENCE = 14  # days. Chosen: a release may be quiet for fewer although it is run
LEAST_BUSY_DAYS = 10  # chosen: in a stretch as long as the silence. Chance then explains it once in 1,000 at most


class Stored(NamedTuple):
    """What is known of one series."""

    counts: StoredCounts  # the recent ones
    first_start: date  # of its first period, which may be older
    loops: Mapping[date, int]  # the failures of crash loops that have ended, by day


class RecentSeries(NamedTuple):
    series: list[Series]
    unknown_since: date | None  # the first day of a silence that cannot be taken for good news


def recent_series(product: Sequence[Stored], fleet: Fleet, window: Window) -> RecentSeries:
    """Return the last DAYS days of a product's releases and then of its total."""
    total, period = product[-1].counts, window.period
    exposure = estimate_exposure(fleet, [one.counts for one in product], window)
    begins = [
        0 if first < period.start(window.first) else min(max((counts.first_day - window.first).days, 0), DAYS - 1)
        for counts, first, _ in product
    ]
    sizes, heard = np.ones((2, DAYS))
    if exposure:
        sizes, heard = np.nan_to_num(exposure.by_series[-1], nan=np.nanmean(exposure.by_series[-1])), exposure.heard
    sizes[: begins[-1]] = 0
    arrived = arrived_share(Counter() if window.is_over else total.failure_delays, window.share_of_today)
    dated = np.array([window.by_day(one.counts.daily) for one in product])
    one_offs = _one_offs(dated, np.array([window.by_day(one.loops) for one in product]), exposure)
    coverage = estimate_coverage(total, window, sizes, heard, arrived, one_offs[-1])

    found = []
    for row, ((counts, *_), begin) in enumerate(zip(product, begins, strict=True)):
        first = window.first + timedelta(days=begin)
        found.append(complete_periods(counts, window, first))
        if coverage is not None:
            found[-1].running_total = undated_failures(counts, window)
            found[-1].days = DailyCounts(
                start=first,
                failures=dated[row, begin:].astype(int).tolist(),
                exposure=exposure.by_series[row, begin:].tolist() if exposure else None,
                coverage=coverage[begin:].tolist(),
                excluded=[(day - first).days for day in counts.excluded_days if first <= day <= window.today],
                one_offs=one_offs[row, begin:].astype(int).tolist() if one_offs[row].any() else None,
                is_withdrawn=bool(exposure and exposure.is_withdrawn[row]),
                is_last_day_over=window.is_over,
            )
    patience = fleet.service.silent_after + int(np.count_nonzero(arrived[:-1] < 0.5))
    return RecentSeries(found, first_unknown_day(total, window, coverage, patience))


def complete_periods(counts: StoredCounts, window: Window, first: date) -> Series:
    return Series(
        name=series_name(*counts.key),
        counts=[counts.failures(start) for start in window.period.starts(first, window.today)],
        period=window.period.value,
        start=window.period.start(first),
    )


def _one_offs(dated: Floats, loops: Floats, exposure: Exposure | None) -> Floats:
    """Return the failures that are not forecast from: those of loops, and stray ones of a release that is not run."""
    one_offs = np.minimum(loops, dated)
    for row, ordinary in enumerate((dated - one_offs)[:-1]):
        if exposure and exposure.is_withdrawn[row]:
            strays = ordinary * (exposure.by_series[row] == 0)
        else:
            strays = 0 * ordinary if exposure else _strays(ordinary)
        one_offs[[row, -1]] += strays
    return one_offs


def _strays(failures: Floats) -> Floats:
    """Return a release's last failures if they are very few, and end a silence in which it would have had many.

    Without heartbeats that is all that tells a late or misdated report from a release that is in use again.
    """
    days = np.flatnonzero(failures)
    for before, after in pairwise(days[-STRAY_FAILURES - 1 :].tolist()):
        quiet = after - before - 1
        usual = np.count_nonzero(failures[max(before - quiet, 0) : before])
        if quiet >= LEAST_ABSENCE and usual >= LEAST_BUSY_DAYS and failures[after:].sum() <= STRAY_FAILURES:
            return np.where(np.arange(DAYS) >= after, failures, 0)
    return np.zeros(DAYS)


def undated_failures(counts: StoredCounts, window: Window) -> RunningTotal | None:
    running = window.period.start(window.today)
    undated = counts.failures(running) - sum(failures for day, failures in counts.daily.items() if day >= running)
    return RunningTotal(failures=undated, days=(window.today - running).days + 1) if undated else None
