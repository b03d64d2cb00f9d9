"""What devices and logs tell of each release, day by day."""

from datetime import date, timedelta
from functools import cache
from itertools import pairwise

import numpy as np
from sqlalchemy import Connection, func, or_, select

from storage.db.arrays import Numbers, ordinal, read_columns
from storage.domain.counts import DELAYS_KEPT_DAYS, MISDATED_DAYS, StoredCounts, Tally, TotalsCoverage, counted_failures
from storage.domain.periods import Period
from storage.read.misdated import true_start
from storage.schema.tables.rollups import device_months, release_days, report_delays

Releases = dict[int, StoredCounts]
RELEASE, DAY, FAILURES, IMPORTED, DEVICE_DAYS = range(5)  # the rows of the array of days


def read_days(
    connection: Connection, releases: Releases, period: Period, since: date, until: date, today: date
) -> None:
    """Fill in the releases' counts."""
    row, since = release_days.c, Period.MONTH.start(since)
    ours, backdated = row.release_id.in_(list(releases)), _read_delays(connection, releases, today)
    columns = [row.release_id, ordinal(connection, row.day), row.failures, row.imported, row.device_days]
    days = read_columns(connection, columns, ours, *([] if backdated else [row.day.between(since, until)]))
    if backdated:
        _date_on_arrival(days, releases, backdated)
        days = days[:, (days[DAY] >= since.toordinal()) & (days[DAY] <= until.toordinal())]
    _fill(releases, days, period)
    totals = select(row.release_id, row.day, row.unlisted, row.totals, row.total_seconds)
    totals = totals.where(ours, row.day.between(since, until), or_(row.unlisted > 0, row.totals > 0))
    for release_id, month, unlisted, devices, seconds in connection.execute(totals):
        release = releases[release_id]
        if devices:
            release.totals[month] = TotalsCoverage(devices, seconds / 86_400, Period.MONTH.days(month))
        if unlisted:
            release.add_total(month, unlisted, period, today)
    _read_latest_totals(connection, releases, today)


def _read_latest_totals(connection: Connection, releases: Releases, today: date) -> None:
    row, recent = device_months.c, [Period.MONTH.start(today, -back) for back in (0, 1)]
    if senders := [id_ for id_, release in releases.items() if not release.totals.keys().isdisjoint(recent)]:
        latest = select(row.total_release_id, row.month, func.max(row.total_seconds)).group_by(
            row.total_release_id, row.month
        )
        for id_, month, seconds in connection.execute(
            latest.where(row.month.in_(recent), row.total_release_id.in_(senders))
        ):
            if month in releases[id_].totals:
                releases[id_].totals[month].latest = seconds / 86_400


def _fill(releases: Releases, days: Numbers, period: Period) -> None:
    if not days.size:
        return
    days = _sum_by(days[RELEASE], days[DAY], days[FAILURES:].clip(min=0))
    distinct, place = np.unique(days[DAY], return_inverse=True)
    calendar = np.array([date.fromordinal(day) for day in distinct.tolist()], object)
    dates, starts = calendar[place], np.array([period.start(day).toordinal() for day in calendar])[place]
    failures, device_days = counted_failures(days[FAILURES], days[IMPORTED]), days[DEVICE_DAYS]
    for first, end in pairwise([*np.flatnonzero(np.diff(days[RELEASE], prepend=0)).tolist(), days.shape[1]]):
        release = releases[int(days[RELEASE, first])]
        release.first_day = dates[first]
        for counter, counts in ((release.daily, failures), (release.device_days, device_days)):
            rows = first + np.flatnonzero(counts[first:end])
            dict.update(counter, zip(dates[rows].tolist(), counts[rows].tolist(), strict=True))
    date_of = cache(date.fromordinal)
    for release_id, start, reported, logged, served in _sum_by(days[RELEASE], starts, days[FAILURES:]).T.tolist():
        releases[release_id].periods[date_of(start)] = Tally(reported, logged, device_days=served)


def _sum_by(release: Numbers, day: Numbers, counts: Numbers) -> Numbers:
    keys = release << 32 | day
    order = np.argsort(keys, kind="stable")
    firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return np.vstack([release[order[firsts]], day[order[firsts]], np.add.reduceat(counts[:, order], firsts, axis=1)])


def _read_delays(connection: Connection, releases: Releases, today: date) -> dict[tuple[int, int], int]:
    """Fill in the recent delays, and return the arrival day of each release's day that was reported years late."""
    row, date_of = report_delays.c, cache(date.fromordinal)
    backdated: dict[tuple[int, int], int] = {}
    recent = row.arrived.between(
        max(today, date.min + timedelta(DELAYS_KEPT_DAYS)) - timedelta(DELAYS_KEPT_DAYS), today
    )
    columns = [row.release_id, ordinal(connection, row.arrived), row.days_late, row.failures, row.heartbeats]
    delays = read_columns(
        connection, columns, row.release_id.in_(list(releases)), recent | (row.days_late > MISDATED_DAYS)
    )
    for release_id, arrived, late, failures, heartbeats in zip(*delays.tolist(), strict=True):
        if late > MISDATED_DAYS:
            backdated[release_id, arrived - late] = min(arrived, backdated.get((release_id, arrived - late), arrived))
            continue
        release, key = releases[release_id], (date_of(arrived), late)
        if failures:
            release.failure_delays[key] = failures
        if heartbeats:
            release.heartbeat_delays[key] = heartbeats
    return backdated


def _date_on_arrival(days: Numbers, releases: Releases, backdated: dict[tuple[int, int], int]) -> None:
    """Move the misdated days: those that stand apart from their release's history, or from their product's."""
    arrived = np.array([backdated.get(key, 0) for key in zip(*days[:FAILURES].tolist(), strict=True)], np.int64)
    arrived[days[IMPORTED] > 0] = 0
    reports, doubtful = days[FAILURES:].sum(axis=0), {release_id for release_id, _ in backdated}
    products = {releases[release_id].product for release_id in doubtful}
    groups = [[id_ for id_, release in releases.items() if release.product == product] for product in products]
    moving = np.zeros(len(arrived), bool)
    for group in [[release_id] for release_id in doubtful] + groups:
        if len(rows := np.flatnonzero(np.isin(days[RELEASE], group) & ~moving)):
            moving[rows] = days[DAY, rows] < true_start(days[DAY, rows], reports[rows], arrived[rows] > 0)
    for row in np.flatnonzero(moving):
        releases[int(days[RELEASE, row])].misdated[date.fromordinal(days[DAY, row])] = int(reports[row])
    days[DAY, moving] = arrived[moving]
