"""A product's stored counts, as the series of days that the nowcast takes."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

import numpy as np

from estimator.batches import Floats
from estimator.nowcast.coverage import Window, arrived_share, estimate_coverage
from estimator.nowcast.heartbeats import estimate_service
from estimator.nowcast.history import DAYS
from storage.domain.counts import StoredCounts
from storage.domain.keys import series_name
from storage.domain.series import DailyCounts, RunningTotal, Series

LEAST_ARRIVED = 0.3  # of a day's heartbeats, for the rest to be judged by


def recent_series(
    product: Sequence[StoredCounts], firsts: Sequence[date], window: Window, is_live: bool
) -> list[Series]:
    """`product` has the releases, then the total; `firsts` their first periods. Old data is no longer on its way."""
    total, period = product[-1], window.period
    failure_delays, heartbeat_delays = (
        (total.failure_delays, total.heartbeat_delays) if is_live else (Counter(), Counter())
    )
    beats_arrived = arrived_share(heartbeat_delays, window.share_of_today)
    beats_arrived[-1] = 1  # today's are allowed for in any case
    scale = np.divide(1, beats_arrived, np.zeros(DAYS), where=beats_arrived >= LEAST_ARRIVED)
    service = estimate_service(np.array([window.by_day(counts.device_days) for counts in product]) * scale)
    begins = [
        0 if first < period.start(window.first) else min(max((counts.first_day - window.first).days, 0), DAYS - 1)
        for counts, first in zip(product, firsts, strict=True)
    ]
    fleet = np.nan_to_num(service.exposure[-1], nan=np.nanmean(service.exposure[-1])) if service else np.ones(DAYS)
    fleet[: begins[-1]] = 0
    arrived = arrived_share(failure_delays, window.share_of_today)
    coverage = estimate_coverage(total, window, fleet, service.heard if service else np.ones(DAYS), arrived)
    return [
        _series(counts, window, begin, service.exposure[row] if service else None, coverage)
        for row, (counts, begin) in enumerate(zip(product, begins, strict=True))
    ]


def _series(
    counts: StoredCounts, window: Window, begin: int, exposure: Floats | None, coverage: Floats | None
) -> Series:
    period, first = window.period, date.fromordinal(window.first.toordinal() + begin)
    starts = period.starts(first, window.today)
    series = Series(
        name=series_name(counts.product, counts.version),
        counts=[counts.failures(start) for start in starts],
        period=period.value,
        start=period.start(first),
    )
    if coverage is not None:
        dated, running = window.by_day(counts.daily), period.start(window.today)
        series.days = DailyCounts(
            start=first,
            failures=dated[begin:].astype(int).tolist(),
            exposure=None if exposure is None else exposure[begin:].tolist(),
            coverage=coverage[begin:].tolist(),
            excluded=[(day - first).days for day in counts.excluded_days if first <= day <= window.today],
        )
        if undated := counts.failures(running) - int(dated[window.days_of(running, period)].sum()):
            series.running_total = RunningTotal(failures=undated, days=(window.today - running).days + 1)
    return series
