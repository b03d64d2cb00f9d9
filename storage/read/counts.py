"""The counts K_m of every series, from the rollups and the imported tables.

Devices, imported logs and imported tables may all tell of the same failures. In each period the largest of the three
figures counts.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from functools import cache

from sqlalchemy import Connection, select

from storage.domain.counts import StoredCounts
from storage.domain.periods import Period
from storage.schema.tables.reports import imported_counts
from storage.schema.tables.rollups import release_days
from storage.write.releases import list_releases

LONGEST_PERIOD = timedelta(days=31)


def read_counts(connection: Connection, period: Period, today: date, since: date = date.min) -> list[StoredCounts]:
    """Up to `today`. By product: its releases in order of first appearance, then its total."""
    series = []
    for releases, total in _products(connection, period, since, today):
        series += [release for release in releases if release.version] + [total]
    return series


def export_rows(
    connection: Connection, period: Period, today: date
) -> Iterator[tuple[str, str, date, int, float | None]]:
    """Product, version, period, failures and exposure. An empty version holds what no named release explains."""
    for releases, total in _products(connection, period, date.min, date.max, today):
        named = [release for release in releases if release.version]
        nameless = {start for release in releases if not release.version for start in release.periods}
        for start, whole in sorted(total.periods.items()):
            parts = [release.periods[start] for release in named if start in release.periods]
            failures = whole.failures - sum(part.failures for part in parts)
            exposure = whole.exposure and round(whole.exposure - sum(part.exposure or 0 for part in parts), 9)
            if start in nameless or failures:
                yield total.product, "", start, failures, (exposure or None) if parts else whole.exposure
        for release in named:
            for start, tally in sorted(release.periods.items()):
                yield release.product, release.version or "", start, tally.failures, tally.exposure


def _products(
    connection: Connection, period: Period, since: date, until: date, today: date | None = None
) -> Iterator[tuple[list[StoredCounts], StoredCounts]]:
    names = list_releases(connection)
    releases = {id_: StoredCounts(*name) for id_, name in names.items()}
    totals = {product: StoredCounts(product, None) for product, _ in names.values()}
    _read_days(connection, releases, period, since, until, today or until)
    _read_tables(connection, releases, totals, period, since, until, today or until)
    by_product = defaultdict(list)
    for release in sorted(releases.values(), key=lambda release: release.first_day):
        if release.periods:
            by_product[release.product].append(release)
    for product in sorted(by_product):
        yield by_product[product], _add_up(by_product[product], totals[product])


def _read_days(
    connection: Connection, releases: dict[int, StoredCounts], period: Period, since: date, until: date, today: date
) -> None:
    start_of = cache(period.start)
    days = select(release_days).where(release_days.c.day.between(Period.MONTH.start(since), until))
    for release_id, day, failures, unlisted, imported, device_days in connection.execute(days):
        release = releases[release_id]
        tally = release.periods[start_of(day)]
        tally.reported += failures
        tally.logged += imported
        tally.device_days += device_days
        release.first_day = min(release.first_day, day)
        if failures or imported:
            release.daily[day] = max(failures, imported)
        if device_days:
            release.device_days[day] = device_days
        if unlisted:
            for start, before, after in _spread(day, Period.MONTH, period, today):
                share = round(unlisted * after) - round(unlisted * before)
                release.periods[start].reported += share
                release.unlisted[start] += share


def _read_tables(
    connection: Connection,
    releases: dict[int, StoredCounts],
    totals: dict[str, StoredCounts],
    period: Period,
    since: date,
    until: date,
    today: date,
) -> None:
    earliest = max(since, date.min + LONGEST_PERIOD) - LONGEST_PERIOD
    for row in connection.execute(select(imported_counts).where(imported_counts.c.start.between(earliest, until))):
        release = releases[row.release_id]
        release.first_day = min(release.first_day, row.start)
        for start, before, after in _spread(row.start, Period(row.period), period, today):
            own = release.periods[start]
            tally = totals[release.product].periods[start] if row.is_total else own
            tally.tabled += round(row.failures * after) - round(row.failures * before)
            if row.exposure is not None:
                tally.imported_exposure = (tally.imported_exposure or 0) + row.exposure * (after - before)


def _spread(start: date, given: Period, wanted: Period, today: date) -> Iterator[tuple[date, float, float]]:
    """Share a period evenly among those of another length: each one's start, and the shares before and after it."""
    if given is wanted:
        yield start, 0, 1
        return
    days = min(given.days(start), (today - start).days + 1) if start <= today else given.days(start)
    done = 0
    for first, count in Counter(wanted.start(start + timedelta(days=day)) for day in range(days)).items():
        yield first, done / days, (done + count) / days
        done += count


def _add_up(releases: Sequence[StoredCounts], imported: StoredCounts) -> StoredCounts:
    """A product's total. Failures of no known version may be the ones that another source has a version for."""
    total = StoredCounts(imported.product, None, first_day=releases[0].first_day)
    for release in releases:
        total.daily.update(release.daily)
        total.device_days.update(release.device_days)
        total.unlisted.update(release.unlisted)
        for start, part in release.periods.items():
            whole = total.periods[start]
            whole.reported += part.reported
            whole.logged += part.logged
            whole.tabled += part.tabled
            whole.at_least += part.failures if release.version else 0
            whole.device_days += part.device_days
            if part.imported_exposure is not None:
                whole.imported_exposure = (whole.imported_exposure or 0) + part.imported_exposure
    for start, given in imported.periods.items():
        whole = total.periods[start]
        whole.at_least = max(whole.at_least, given.tabled)
        if given.imported_exposure is not None:
            whole.imported_exposure = max(whole.imported_exposure or 0, given.imported_exposure)
    return total
