"""A segment's recent days, as the nowcast takes them.

Whether reports are late or missing is judged on the whole product, which shows it far better than a few devices can.
"""

from datetime import date, timedelta

import numpy as np
from msgspec.structs import replace

from estimator.batches import Floats
from estimator.fleet.service import Service
from estimator.nowcast.coverage import Window
from estimator.nowcast.history import DAYS
from estimator.nowcast.stored import Stored, complete_periods, undated_failures
from storage.domain.counts import StoredCounts
from storage.domain.series import Series

SHARE_DAYS = 7  # chosen: a week's heartbeats give a segment's share of the fleet on the days that lack their own


def silent_since(segment: StoredCounts, total: StoredCounts, service: Service) -> date | None:
    """Return the first day of a segment's silence, if its devices have stopped reporting while the product's go on."""
    if not (segment.device_days and total.device_days):
        return None
    last = max(segment.device_days.keys() | segment.daily.keys())
    return last + timedelta(days=1) if (max(total.device_days) - last).days > service.silent_after else None


def segment_series(
    segment: Stored, total: StoredCounts, whole: Series, service: Service, window: Window, silence: date | None
) -> Series:
    """Return a segment's last DAYS days. `whole` has its product's, and `silence` is that of `silent_since`."""
    counts, days = segment.counts, whole.days
    is_young = segment.first_start >= window.period.start(window.first)
    first = max(days.start if days else window.first, min(counts.first_day, window.today) if is_young else date.min)
    series = complete_periods(counts, window, first)
    if days is None:
        return series
    begin, skipped = (first - window.first).days, (first - days.start).days
    dated, coverage = window.by_day(counts.daily), np.array(days.coverage or np.ones(len(days.failures)))[skipped:]
    heard_days = (silence - window.first).days if silence else DAYS
    coverage[max(heard_days - begin, 0) :] = 0
    exposure = None
    if days.exposure and counts.device_days:
        shares = _shares(window.by_day(counts.device_days), window.by_day(total.device_days), service, heard_days)
        exposure = np.array(days.exposure[skipped:], float) * shares[begin:]
    one_offs = np.minimum(window.by_day(segment.loops), dated)[begin:].astype(int)
    series.running_total = undated_failures(counts, window)
    series.days = replace(
        days,
        start=first,
        failures=dated[begin:].astype(int).tolist(),
        exposure=None if exposure is None else exposure.tolist(),
        coverage=coverage.tolist(),
        excluded=[place - skipped for place in days.excluded if place >= skipped],
        one_offs=one_offs.tolist() if one_offs.any() else None,
    )
    return series


def _shares(own: Floats, product: Floats, service: Service, heard_days: int) -> Floats:
    """Return a segment's share of the product's heartbeats on each day.

    The share of the last known week stands for the days whose heartbeats may still come, and for those of a silence.
    """

    def over(days: int) -> Floats:
        part, whole = (np.convolve(beats, np.ones(days))[:DAYS] for beats in (own, product))
        latest = np.maximum.accumulate(np.where(whole > 0, np.arange(DAYS), 0))
        return np.asarray(part[latest] / np.maximum(whole[latest], 1))

    shares, known = over(service.interval), max(min(DAYS - 1 - service.delay, heard_days), 1)
    if own[:known].any():
        shares[known:] = over(min(max(SHARE_DAYS, service.interval), known - int(np.argmax(own > 0))))[known - 1]
    return shares
