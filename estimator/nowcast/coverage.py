"""How much of each day's failures a product has reported, so that missing data is not read as good news.

Where that is not known, it lies between two bounds, and is chosen so that the failure rate changes least.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from estimator.batches import Flags, Floats
from estimator.forecast.launch import lead_days
from estimator.nowcast.history import DAYS
from storage.domain.counts import StoredCounts
from storage.domain.periods import Period

EARLY = 0.2  # of a new period: too soon to have every total of the last
LONGEST_DELAY = 21  # days; what comes later is a backlog, and says nothing of the usual delay
LEAST_ARRIVAL_DAYS = 5
OUTAGE_ODDS = 0.02  # of a silence, before its length is known
PACE_DAYS = 56
LONGEST_DOUBT = 62  # days; failures that have come for longer without heartbeats do not depend on them
RATE_HALF_LIFE = 30  # days


class Window(NamedTuple):
    """The last DAYS days. Arrays have a column for each."""

    period: Period
    today: date
    share_of_today: float

    @property
    def first(self) -> date:
        return self.today - timedelta(days=DAYS - 1)

    def by_day(self, counts: Counter[date]) -> Floats:
        places = np.fromiter(map(date.toordinal, counts), int, len(counts)) - self.first.toordinal()
        inside = (places >= 0) & (places < DAYS)
        return np.bincount(places[inside], np.fromiter(counts.values(), float, len(counts))[inside], DAYS).astype(float)

    def days_of(self, start: date, period: Period) -> slice:
        begin = (start - self.first).days
        return slice(max(begin, 0), max(begin + period.days(start), 0))


def arrived_share(delays: Counter[tuple[date, int]], share_of_today: float) -> Floats:
    """Of each day's reports, by their usual delay. Each day of arrival has one vote, however many it brought."""
    by_arrival: dict[date, list[float]] = defaultdict(lambda: [0.0] * (LONGEST_DELAY + 2))
    for (arrival, delay), reports in delays.items():
        by_arrival[arrival][min(max(delay, 0), LONGEST_DELAY + 1)] += reports
    usual = [row[:-1] for row in by_arrival.values() if sum(row) > 2 * row[-1]]
    chances = np.eye(1, LONGEST_DELAY + 1)[0]
    if len(usual) >= LEAST_ARRIVAL_DAYS:
        chances = (np.array(usual) / np.sum(usual, 1, keepdims=True)).mean(0)
    late = np.maximum(chances[::-1].cumsum() - share_of_today * chances[::-1], 0)
    return np.concatenate([np.ones(DAYS - len(late)), np.maximum(1 - late, 0)])


def estimate_coverage(
    total: StoredCounts, window: Window, exposure: Floats, heard: Floats, arrived: Floats
) -> Floats | None:
    """None where there is no more to go by than complete periods. `exposure` is 0 before the product began."""
    dated, beats = window.by_day(total.daily), window.by_day(total.device_days)
    undated, tabled = _undated(total, window, dated)
    signs = np.flatnonzero(dated + beats)
    high = arrived * _believe_silences(np.where(dated + beats > 0, 1, -np.expm1(-undated)), signs, tabled, exposure)
    low = high * np.where(tabled | (np.arange(DAYS) < DAYS - LONGEST_DOUBT), 1, heard)

    if share := _share_in_totals(total, bool(dated.any())):
        least, most = _totals_coverage(total, window)
        low, high = (1 - share) * low + share * least, (1 - share) * high + share * most
    elif not dated.any() and (beats * undated).any():  # the devices send no failures: only tables tell of them
        low = high = np.where(np.arange(DAYS) <= np.flatnonzero(tabled).max(initial=-1), high, 0)
    running = window.days_of(window.period.start(window.today), window.period)
    if tabled[-1]:  # a table does not say how much of its running period it has seen
        low = np.concatenate([low[: running.start], 0 * low[running]])
    is_due = bool(share and low[running.start - 1] < 1)
    if not (len(signs) or is_due or undated[-1] or (share and high[running].any())):
        return None

    doubtful = high > low
    for start in total.periods:
        days = window.days_of(start, window.period) if doubtful.any() else slice(0)
        doubtful[days] |= doubtful[days].any() and undated[days].any()
    failures, weights = dated + undated, ~doubtful * 0.5 ** (np.arange(DAYS)[::-1] / RATE_HALF_LIFE)
    if not doubtful.any() or not (usual := (failures * weights).sum()):
        return high
    needed = failures[doubtful].sum() * (exposure * high * weights).sum() / usual - (exposure * low)[doubtful].sum()
    return np.asarray(low + (high - low) * np.clip(needed / ((exposure * (high - low)).sum() + 1e-300), 0, 1))


def _undated(total: StoredCounts, window: Window, dated: Floats) -> tuple[Floats, Flags]:
    """The failures of no known day, spread over their periods; and the days of the periods that tables tell of."""
    undated, tabled = np.zeros(DAYS), np.zeros(DAYS, bool)
    for start, tally in total.periods.items():
        if tally.tabled or total.unlisted[start]:
            days = window.days_of(start, window.period)
            length = min(window.period.days(start), (window.today - start).days + 1)
            undated[days] = max(tally.failures / length - dated[days].sum() / max(len(dated[days]), 1), 0)
            tabled[days] = tally.tabled > max(tally.reported, tally.logged)
    return undated, tabled


def _believe_silences(busy: Floats, signs: NDArray[np.intp], tabled: Flags, exposure: Floats) -> Floats:
    """The chance that nothing was lost on each day. `busy` is each day's chance of having shown a sign of life."""
    belief, began = np.ones(DAYS), int(np.argmax(exposure > 0))
    for start, end in _silences(signs, np.flatnonzero(tabled)):
        before = busy[max(start - PACE_DAYS, began) : start]
        days = len(before) + 1 + (lead_days(before) if start - began < PACE_DAYS and before.any() else 0)
        surprise = -log(1 - before.sum() / days) * (end - start - (end == DAYS) / 2)
        belief[start:end] = expit(-surprise - log(OUTAGE_ODDS)) * (1 + OUTAGE_ODDS)
    return belief


def _silences(signs: NDArray[np.intp], tabled: NDArray[np.intp]) -> Iterator[tuple[int, int]]:
    """The one that lasts, and the one between imported history and the first report."""
    if len(signs):
        yield max(signs[-1], tabled.max(initial=0)) + 1, DAYS
        if len(tabled) and tabled[-1] < signs[0]:
            yield tabled[-1] + 1, signs[0]


def _share_in_totals(total: StoredCounts, has_dated: bool) -> float:
    """Of the recent failures, those that only devices' monthly totals told of."""
    recent = sorted(start for start, tally in total.periods.items() if tally.reported)[-3:]
    if not recent:
        return float(bool(total.totals) and not has_dated)
    return sum(total.unlisted[start] for start in recent) / sum(total.periods[start].reported for start in recent)


def _totals_coverage(total: StoredCounts, window: Window) -> tuple[Floats, Floats]:
    """At least as far as the average device has told, and at most as far as any has."""
    month, bounds = Period.MONTH, np.ones((2, DAYS))
    months = sorted(total.totals) or sorted(month.start(start) for start, count in total.unlisted.items() if count)
    devices = max((total.totals[start].devices for start in months[-3:] if start in total.totals), default=1)
    is_early = window.today.day <= EARLY * month.days(window.today)
    start = min(month.start(window.today, -is_early), month.start(months[-1], 1))
    while start <= window.today:
        days, told = window.days_of(start, month), total.totals.get(start)
        reach = (told.days / devices, told.latest) if told else (0, month.days(start) * (start in months))
        passed = np.arange(DAYS)[days] - (start - window.first).days
        bounds[:, days] = np.clip(np.array(reach)[:, None] - passed, 0, 1)
        start = month.start(start, 1)
    bounds[:, -1] = np.minimum(bounds[:, -1], window.share_of_today)
    return bounds[0], bounds[1]
