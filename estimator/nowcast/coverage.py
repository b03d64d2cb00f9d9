"""How much of each day's failures a product has reported, so that missing data is not read as good news.

Where that is not known, it lies between two bounds, and is chosen so that the failure rate changes least.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from estimator.batches import Flags, Floats
from estimator.distributions import nbinom_logpmf
from estimator.forecast.launch import lead_days
from estimator.nowcast.history import DAYS
from storage.domain.counts import StoredCounts
from storage.domain.periods import Period

# All of these are chosen.
EARLY = 0.2  # in this share of a new period it is too soon to have every total of the last
LONGEST_DELAY = 21  # days; what comes later is a backlog, and says nothing of the usual delay
LEAST_ARRIVAL_DAYS = 5  # with fewer, no usual delay is known
OUTAGE_ODDS = 0.02  # that a silence is an outage, before its length is known
PACE_DAYS = 56  # before a silence; they tell how often a day has no report
SURE_OUTAGE = 0.1  # a silence that has ended counts as an outage if its chance of being none is below this
MOST_OUTAGES = 4  # a fleet with more silences in DAYS days is one that pauses
PACE_SHAPE = 8  # of the negative binomial that gives a quiet day its chance, where none has been seen yet
LONGEST_DOUBT = 62  # days; failures that have come for longer without heartbeats do not depend on them
LONGEST_QUIET = 45  # days; by then even a monthly total is overdue, so no pace explains the silence
RATE_HALF_LIFE = 30  # days, of the weights in the usual failure rate


class Window(NamedTuple):
    """The last DAYS days. Arrays have a column for each."""

    period: Period
    today: date
    share_of_today: float  # that has gone by

    @property
    def is_over(self) -> bool:
        """Return whether `today` is a day in the past, for which no more reports will come."""
        return self.share_of_today == 1

    @property
    def first(self) -> date:
        return self.today - timedelta(days=DAYS - 1)

    def by_day(self, counts: Mapping[date, int]) -> Floats:
        places = np.fromiter(map(date.toordinal, counts), int, len(counts)) - self.first.toordinal()
        inside = (places >= 0) & (places < DAYS)
        return np.bincount(places[inside], np.fromiter(counts.values(), float, len(counts))[inside], DAYS).astype(float)

    def days_of(self, start: date, period: Period) -> slice:
        begin = (start - self.first).days
        return slice(max(begin, 0), max(begin + period.days(start), 0))


def arrived_share(delays: Counter[tuple[date, int]], share_of_today: float) -> Floats:
    """Return the share of each day's reports that has come by their usual delay. Each day of arrival has one vote."""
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
    total: StoredCounts, window: Window, exposure: Floats, heard: Floats, arrived: Floats, one_offs: Floats
) -> Floats | None:
    """Return the share of each day's failures that has been reported, or None if only complete periods are known.

    `exposure` is 0 before the product began. `heard` is the share of the fleet that sent heartbeats, and `arrived` that
    of `arrived_share`.
    """
    dated, beats = window.by_day(total.daily), window.by_day(total.device_days)
    undated, tabled = _undated(total, window, dated)
    signs = np.flatnonzero(dated + beats)
    high = arrived * _chance_of_no_outage(dated + beats, undated, tabled, exposure, window)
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
    failures = np.maximum(dated - one_offs, 0) + undated
    weights = ~doubtful * 0.5 ** (np.arange(DAYS)[::-1] / RATE_HALF_LIFE)
    if not doubtful.any() or not (usual := (failures * weights).sum()):
        return high
    needed = failures[doubtful].sum() * (exposure * high * weights).sum() / usual - (exposure * low)[doubtful].sum()
    return np.asarray(low + (high - low) * np.clip(needed / ((exposure * (high - low)).sum() + 1e-300), 0, 1))


def first_unknown_day(total: StoredCounts, window: Window, coverage: Floats | None, patience: int) -> date | None:
    """Return the first day of the product's silence, if it is too long to be taken for a fleet without failures.

    That takes at least `patience` days. Where the window holds no sign of life, its first day is returned.
    """
    last_dated = max(total.daily.keys() | total.device_days.keys(), default=date.min)
    whole = [start for start, tally in total.periods.items() if start <= total.last_tabled or tally.tabled]
    whole += total.unlisted
    ends = [window.period.start(start, 1) for start in whole] + [Period.MONTH.start(month, 1) for month in total.totals]
    first = max(window.first, last_dated + timedelta(days=1), *total.periods, *ends)
    quiet = (window.today - first).days + window.is_over
    if quiet > LONGEST_QUIET:
        return first
    is_dated = (first - last_dated).days == 1 and not total.totals
    return first if is_dated and quiet >= patience and coverage is not None and coverage[-quiet] < 0.5 else None


def _undated(total: StoredCounts, window: Window, dated: Floats) -> tuple[Floats, Flags]:
    """Return the failures of no known day, spread over their periods, and which days imported tables tell of."""
    undated, tabled = np.zeros(DAYS), np.zeros(DAYS, bool)
    for start, tally in total.periods.items():
        if tally.tabled or total.unlisted[start]:
            days = window.days_of(start, window.period)
            length = min(window.period.days(start), (window.today - start).days + 1)
            undated[days] = max(tally.failures / length - dated[days].sum() / max(len(dated[days]), 1), 0)
            tabled[days] = tally.tabled > max(tally.reported, tally.logged)
    return undated, tabled


def _chance_of_no_outage(reports: Floats, undated: Floats, tabled: Flags, exposure: Floats, window: Window) -> Floats:
    """Return the chance that nothing was lost on each day: Bayes's rule, between an outage and a run of quiet days."""
    belief, began = np.ones(DAYS), int(np.argmax(exposure > 0))
    busy = np.where(reports > 0, 1, -np.expm1(-undated))  # each day's chance of having shown a sign of life
    for start, end in _silences(np.flatnonzero(reports), np.flatnonzero(tabled)):
        days = slice(min(max(start - PACE_DAYS, began), start - 1), start)
        before, typical = busy[days], np.median((reports + undated)[days])
        lead = lead_days(before) if start - began < PACE_DAYS and before.any() else 0
        # Laplace's rule adds one quiet day to those seen, which is too many for a fleet with dozens of reports a day.
        seen = len(before) + lead + 1
        unseen_chance = min(1 / seen, np.exp(nbinom_logpmf(0, typical, PACE_SHAPE)))
        quiet_chance = (seen - 1 - before.sum()) / seen + unseen_chance
        surprise = -log(quiet_chance) * (end - start - (end == DAYS) * (1 - window.share_of_today))
        chance = expit(-surprise - log(OUTAGE_ODDS)) * (1 + OUTAGE_ODDS)
        belief[start:end] = chance if end == DAYS or chance < SURE_OUTAGE else 1
    return belief


def _silences(signs: NDArray[np.intp], tabled: NDArray[np.intp]) -> Iterator[tuple[int, int]]:
    """Yield the start and the end of the silence that lasts, and of the earlier ones, unless the fleet has many."""
    if not len(signs):
        return
    last_tabled = tabled.max(initial=0)
    yield max(signs[-1], last_tabled) + 1, DAYS
    if len(tabled) and last_tabled < signs[0]:
        yield last_tabled + 1, signs[0]
    gaps = np.flatnonzero((np.diff(signs) > 1) & (signs[:-1] > max(last_tabled, signs[0] + 7)))
    if len(gaps) <= MOST_OUTAGES:
        yield from zip(signs[gaps] + 1, signs[gaps + 1], strict=True)


def _share_in_totals(total: StoredCounts, has_dated: bool) -> float:
    """Return the share of the recent failures that only devices' monthly totals told of."""
    recent = sorted(start for start, tally in total.periods.items() if tally.reported)[-3:]
    if not recent:
        return float(bool(total.totals) and not has_dated)
    return sum(total.unlisted[start] for start in recent) / sum(total.periods[start].reported for start in recent)


def _totals_coverage(total: StoredCounts, window: Window) -> tuple[Floats, Floats]:
    """Return two bounds on each day's coverage: as far as the average device has told, and as far as any has."""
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
