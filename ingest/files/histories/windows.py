"""Which days a file has observed. A period that it observed only in part is called a stub, and is not fitted."""

import math
from collections import defaultdict
from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ingest.files.histories.types import CountTable, DailyRows, Instants
from storage.domain.periods import Period

Warn = Callable[[str], None]
ONE_DAY = timedelta(1)
RECENT_PERIODS = 3  # chosen: how many periods show the recent rate
# chosen: a silence is unlikely if this many failures were expected in it, which happens by chance once in 20,000 times
UNLIKELY_SILENCE = 10
LONG_SILENCE = 24  # chosen: after this many silent periods, a log is taken to have ended
STUB_ODDS = 10  # chosen: the prior odds that the export was cut, rather than that nothing failed


class Window(NamedTuple):
    first: date
    last: date
    last_share: float = 1.0  # of the last day

    def complete(self, period: Period) -> tuple[int, int]:
        """Return the numbers of the first period seen whole, and of the one after the last."""
        return period.number(self.first - ONE_DAY) + 1, period.number(self.last + ONE_DAY)


def daily_rows(days: NDArray[np.datetime64]) -> DailyRows:
    failures = np.bincount((days - days.min()).view(np.int64))
    return DailyRows(days.min().item(), failures, failures > 0)


def table_windows(table: CountTable, today: date) -> list[Window]:
    """Return the days observed for each release.

    A version that comes or goes while its product has rows counts as observed for that whole period.
    """
    period, windows = table.period or Period.MONTH, []
    products = defaultdict(list)
    for release in table.releases:
        if release.daily:
            products[release.name, release.product].append(release.daily)
    edges = [day for days in products.values() for one in days for day in (one.first, one.last)] or [today]
    whole = Window(min(edges), max(edges))
    listed = {key: _rows_window(days, period, whole) for key, days in products.items()}
    for release in table.releases:
        assert release.first
        first, last = release.first, period.start(release.first, len(release.counts)) - ONE_DAY
        if release.daily:
            rows = listed[release.name, release.product]
            first, last = max(first, rows.first), min(last, rows.last)
        elif table.weeks:  # a week counts in the month of its date, so the month before may have this one's first days
            first, last = max(first, table.weeks[0] - timedelta(6)), min(last, table.weeks[1])
        has_today = release.daily is not None and period is not Period.DAY
        windows.append(Window(first, min(last, today if has_today else today - ONE_DAY)))
    return windows


def log_window(clock: Instants, period: Period, today: date, warn: Warn, stated: bool) -> Window:
    """Return the days that a log observed. It runs until today, unless it plainly stopped before."""
    days = clock.astype("datetime64[D]")
    rows = daily_rows(days)
    first, last = _rows_window([rows], period, Window(rows.first, rows.last)).first, rows.last
    if last > today:
        return Window(first, today)
    if last < today:
        silence = period.number(today) - period.number(last) - 1
        since = max(period.start(rows.first), period.start(last, 1 - RECENT_PERIODS))
        recent = rows.failures[max(0, (since - rows.first).days) :].sum() / (
            period.number(last) - period.number(since) + 1
        )
        stopped = silence * recent > UNLIKELY_SILENCE or silence > LONG_SILENCE
        quiet = (min(today, period.start(last, 2)) - last).days - 1
        if stated or not (stopped or _silence_surprisal(rows.listed[::-1], quiet, period) > UNLIKELY_SILENCE):
            if silence > 0 and not stated:
                warn(f"The {period}s after {period.label(last)} count as 0. If the log is older, give --as-of.")
            return Window(first, today - ONE_DAY)
        warn(
            f"The log is taken to end with {period.label(last)}, since its last row is of {last}. "
            "Give the day it was saved with --as-of."
        )
        end = period.start(last, 1) - ONE_DAY
        if end < today and not _is_stub(rows.listed[::-1], (end - last).days, period):
            return Window(first, end)
    # The last of n rows lies on average n / (n + 1) of the way to the moment of the export.
    share = float((clock.max() - days.max()) / np.timedelta64(1, "D") * (1 + 1 / rows.failures[-1]))
    return Window(first, last, min(share or 1.0, 1.0))


def _rows_window(releases: list[DailyRows], period: Period, file: Window) -> Window:
    """Return the days from the first row to the last.

    They are widened to whole periods if only days with failures are listed.
    """
    first, last = min(one.first for one in releases), max(one.last for one in releases)
    listed = np.zeros((last - first).days + 1, bool)
    for one in releases:
        listed[(one.first - first).days :][: len(one.listed)] |= one.listed
    every_day = any((one.listed & (one.failures == 0)).any() for one in releases) or (listed.all() and first < last)

    def is_cut(days: NDArray[np.bool_], quiet: int, file_goes_on: bool) -> bool:
        if every_day and quiet > _longest_gap(days):
            return True
        return (
            _silence_surprisal(days, quiet, period) > UNLIKELY_SILENCE
            if file_goes_on
            else _is_stub(days, quiet, period)
        )

    start, end = period.start(first), min(file.last, period.start(last, 1) - ONE_DAY)
    return Window(
        first if is_cut(listed, (first - start).days, file.first < start) else start,
        last if is_cut(listed[::-1], (end - last).days, end < file.last) else end,
    )


def _is_stub(listed: NDArray[np.bool_], quiet: int, period: Period) -> bool:
    """Return whether the `quiet` days between a period's edge and the nearest row, `listed[0]`, were unobserved."""
    days = round(period.hours / 24)
    busy_days = listed[: RECENT_PERIODS * days].sum() / max(1, min(RECENT_PERIODS, len(listed) / days))
    return _silence_surprisal(listed, quiet, period) > math.log1p(STUB_ODDS * busy_days)


def _silence_surprisal(listed: NDArray[np.bool_], quiet: int, period: Period) -> float:
    """Return −ln of the chance of `quiet` days with no row, judged by the nearby days in `listed`.

    A gap no longer than one seen nearby, such as a weekend, gives 0.
    """
    near = listed[: RECENT_PERIODS * round(period.hours / 24)]
    if quiet <= _longest_gap(near):
        return 0.0
    return -quiet * math.log(1 - near.sum() / (len(near) + quiet))


def _longest_gap(listed: NDArray[np.bool_]) -> int:
    return int(np.diff(np.flatnonzero(listed)).max(initial=1)) - 1
