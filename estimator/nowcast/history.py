"""A series laid out day by day: what has been seen, and the use whose failures are still to come."""

from collections.abc import Sequence
from datetime import date, timedelta
from math import ceil

import numpy as np
from msgspec import Struct

from estimator.batches import Floats
from estimator.forecast.launch import lead_days
from estimator.nowcast.outlook import exposure_ahead
from storage.domain.periods import Period
from storage.domain.series import DailyCounts, Series

WEEKS = 26  # chosen
DAYS = 7 * WEEKS  # of history; earlier days bear on the nowcast through the forecast of the complete periods


class DayHistory(Struct, kw_only=True):
    """One series' days, as the nowcast takes them. Where it has no exposure, each day in service counts as 1."""

    # The last DAYS days, up to the last that has been seen.
    failures: Floats  # without the one-offs; those whose day is not known are spread over their period
    exposure: Floats
    coverage: Floats  # the share of each day's failures that has been reported
    # From the first day of the running period to the last of the horizon.
    start: date
    ends: list[int]  # of each period, in days from `start`
    seen: int  # how many of these days are in the history
    ahead: Floats  # the exposure of the others
    so_far: int
    has_exposure: bool
    is_last_day_over: bool
    share_in_service: float  # of the running period, where the series began within it
    dated: float  # the share of the failures whose day is known
    dated_so_far: Floats  # each day's failures in the running period, without those that were spread

    def running(self, values: Floats) -> Floats:
        """Return the part of a history's values that lies in the running period."""
        return values[DAYS - self.seen :]

    @property
    def unseen(self) -> Floats:
        """Return the exposure whose failures have not been counted yet, by day from the running period's first."""
        return np.concatenate([self.running(self.exposure * (1 - self.coverage)), self.ahead])

    @property
    def period_exposures(self) -> Floats:
        return self.by_period(np.concatenate([self.running(self.exposure), self.ahead]))

    def by_period(self, daily: Floats) -> Floats:
        """Return each period's sum, of values that start with the running period."""
        return np.add.reduceat(daily, [0, *self.ends[:-1]])


def lay_out(series: Series, horizon: int) -> DayHistory | None:
    """Return the series' days, or None if there is no more to go by than complete periods."""
    if series.start is None or series.period not in list(Period) or not (series.days or series.running_total):
        return None
    period = Period(series.period)
    try:
        start = period.start(series.start, len(series.counts))
        ends = [(period.start(start, step) - start).days for step in range(1, horizon + 1)]
    except (ValueError, OverflowError):  # the calendar ends with the year 9999
        return None
    days = series.days or _undated_days(series.start, start, series.running_total.days if series.running_total else 0)
    seen = (days.start - start).days + len(days.failures)
    if not 0 <= seen <= ends[0] or (period is Period.DAY and not seen):  # the days are not those of these counts
        return None
    failures, coverage = _last_days(days.failures), np.ones(DAYS)
    if days.coverage is not None:
        coverage = 1 - _last_days(1 - np.asarray(days.coverage[-DAYS:]))
    one_offs = _last_days(days.one_offs or ())
    exposure, has_exposure = _exposure(days, failures - one_offs)
    lead = (
        lead_days(failures[-len(days.failures) :])
        if not has_exposure and len(days.failures) < DAYS and any(days.failures[:1])
        else 0
    )
    exposure[max(DAYS - len(days.failures) - lead, 0) : max(DAYS - len(days.failures), 0)] = 1
    ahead = exposure_ahead(exposure, ends[-1] - seen) if has_exposure else np.ones(ends[-1] - seen)
    exposure[[DAYS - len(days.failures) + day for day in days.excluded if len(days.failures) - day <= DAYS]] = 0
    if days.is_withdrawn:
        ahead, coverage = 0 * ahead, coverage if has_exposure else np.ones(DAYS)
    if not (exposure * coverage).any():
        return None
    dated, total = failures.sum(), series.running_total
    dated_so_far = failures[DAYS - seen :].copy()
    so_far = int(dated_so_far.sum()) + (total.failures if total else 0)
    _spread_undated(failures, exposure * coverage, [*series.counts, so_far], period, start, seen)
    return DayHistory(
        failures=failures - one_offs,
        exposure=exposure,
        coverage=coverage,
        start=start,
        ends=ends,
        seen=seen,
        ahead=ahead,
        so_far=so_far,
        has_exposure=has_exposure,
        is_last_day_over=days.is_last_day_over,
        share_in_service=1 - max((days.start - start).days - lead, 0) / ends[0],
        dated=min(1.0, float((dated + 0.5) / (failures.sum() + 0.5))),
        dated_so_far=dated_so_far,
    )


def _last_days(values: Sequence[float | None] | Floats) -> Floats:
    """Return exactly DAYS values, with zeros before the first."""
    recent = np.array(values[-DAYS:], float)
    return np.concatenate([np.zeros(DAYS - len(recent)), recent])


def _undated_days(first: date, running: date, covered: float) -> DailyCounts:
    """Return days without failures for a table of periods, whose last row is a running total of `covered` days."""
    before = min((running - first).days, DAYS)
    coverage = np.clip(before + covered - np.arange(before + ceil(covered)), 0, 1).tolist()
    return DailyCounts(start=running - timedelta(days=before), failures=[0] * len(coverage), coverage=coverage)


def _exposure(days: DailyCounts, failures: Floats) -> tuple[Floats, bool]:
    """Return each day's exposure, and whether any was given. One that is unknown, or 0 beside failures, is bridged."""
    in_service = _last_days(np.ones(len(days.failures)))
    if days.exposure is None:
        return in_service, False
    given = _last_days(days.exposure)
    known = np.flatnonzero((in_service > 0) & np.isfinite(given) & ((given > 0) | ((given == 0) & (failures == 0))))
    if not given[known].any():
        return in_service, False
    exposure = in_service * np.interp(np.arange(DAYS), known, given[known])
    in_use = np.flatnonzero(exposure)
    return np.where((exposure == 0) & (failures > 0), exposure[in_use].min(), exposure), True


def _spread_undated(
    failures: Floats, covered: Floats, counts: Sequence[int], period: Period, running: date, seen: int
) -> None:
    """Add to each period's days what its count has over them. `counts` ends with the running period's."""
    end = DAYS
    for back, count in enumerate(reversed(counts)):
        begin = DAYS - seen - (running - period.start(running, -back)).days
        days = slice(max(begin, 0), end)
        listed = failures[days].sum()
        if begin < 0:  # the history holds only the end of this period
            count = 0 if listed or not end else round(count * end / (end - begin))
        if count > listed and covered[days].any():
            failures[days] += (count - listed) * covered[days] / covered[days].sum()
        if begin <= 0:
            return
        end = begin
