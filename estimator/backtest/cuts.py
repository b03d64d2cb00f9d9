"""A series as it stood at earlier points of its history."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from estimator.batches import Floats
from storage.domain.series import Series

FIRST_CUT = 4  # periods. Chosen; the first cut is sooner only where the history is no longer than this
MOST_CUTS = 24  # chosen, to bound the time that a long history takes
FARTHEST_BACK = 120  # periods from the end. Chosen: as many as the forecast looks at


class Cut(NamedTuple):
    known: Series
    outcomes: Sequence[int]  # the counts that followed, to the end of the lifetime
    lengths_ahead: Floats  # of those periods, in average periods of what is known
    lifetime: int  # in the same unit, from the start


def cuts_of(series: Series, lifetime: int | None) -> list[Cut]:
    """Return a cut after every period, or some spread evenly over a long history; none below three periods."""
    end = min(lifetime or len(series.counts), len(series.counts))
    if end < 3:
        return []
    first = max(min(FIRST_CUT, end - 1), end - FARTHEST_BACK)
    lengths = np.ones(len(series.counts)) if series.lengths is None else np.array(series.lengths, float)
    cuts = []
    for seen in np.linspace(first, end - 1, min(end - first, MOST_CUTS)).round().astype(int).tolist():
        ahead = lengths[seen:end] / lengths[:seen].mean()
        known = _first_periods(series, seen, float(lengths[:seen].sum() / lengths.sum()))
        cuts.append(Cut(known, series.counts[seen:end], ahead, seen + round(ahead.sum())))
    return cuts


def _first_periods(series: Series, seen: int, share_of_time: float) -> Series:
    """Return the series as it stood after `seen` periods, which are this share of its whole time."""
    known = replace(
        series,
        counts=series.counts[:seen],
        labels=None if series.labels is None else series.labels[:seen],
        exposure=None if series.exposure is None else series.exposure[:seen],
        lengths=None if series.lengths is None else series.lengths[:seen],
        effort={name: spent[:seen] for name, spent in series.effort.items()},
    )
    if series.daily_cumulative:
        times, totals = series.daily_cumulative
        days = bisect_right(times, seen + 1e-9)
        known.daily_cumulative = (times[:days], totals[:days])
    if series.failure_times is not None and len(series.failure_times):
        known.observed_until = share_of_time * max(series.observed_until or 0, series.failure_times[-1])
        known.failure_times = series.failure_times[: bisect_right(series.failure_times, known.observed_until)]
    return known
