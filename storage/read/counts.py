"""The counts K_m of every series, from the rollups and the imported tables.

Devices, imported logs and imported tables may all tell of the same failures. In each period the largest of the three
figures counts.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta

from sqlalchemy import Connection, select

from storage.db.timezone import stored_zone
from storage.domain.counts import StoredCounts, TotalsCoverage
from storage.domain.periods import Period, named_zone, spread
from storage.read.exclusions import list_exclusions
from storage.read.release_days import read_days
from storage.schema.tables.reports import imported_counts
from storage.write.releases import list_releases

LONGEST_PERIOD = timedelta(days=31)
Stretches = defaultdict[str, list[tuple[date, date]]]  # by product: first and last days


def read_counts(
    connection: Connection, period: Period, today: date, since: date = date.min, products: Collection[str] | None = None
) -> list[StoredCounts]:
    """Return every series' counts up to `today`.

    Each product's releases come in order of first appearance, then its total.
    """
    series = []
    for releases, total in _products(connection, period, products, since, today, today):
        series += [release for release in releases if release.version] + [total]
    return series


def export_rows(
    connection: Connection, period: Period, today: date, products: Collection[str] | None = None
) -> Iterator[tuple[str, str, date, int, float | None]]:
    """Yield product, version, period, failures and exposure. An empty version holds what no named release explains."""
    for releases, total in _products(connection, period, products, date.min, date.max, today):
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
    connection: Connection, period: Period, products: Collection[str] | None, since: date, until: date, today: date
) -> Iterator[tuple[list[StoredCounts], StoredCounts]]:
    names = list_releases(connection, products)
    releases = {id_: StoredCounts(*name) for id_, name in names.items()}
    totals = {product: StoredCounts(product, None) for product, _ in names.values()}
    excluded = _excluded_stretches(connection)
    read_days(connection, releases, period, since, until, today)
    _read_tables(connection, releases, totals, excluded, period, since, until, today)
    by_product = defaultdict(list)
    for release in sorted(releases.values(), key=lambda release: release.first_day):
        if release.periods:
            by_product[release.product].append(release)
    for product in sorted(by_product):
        total = _add_up(by_product[product], totals[product])
        days = _days_of(
            excluded[product],
            Period.MONTH.start(total.first_day),
            min(today, date.max - LONGEST_PERIOD) + LONGEST_PERIOD,
        )
        for series in (*by_product[product], total):
            series.excluded_days = days
        yield by_product[product], total


def _excluded_stretches(connection: Connection) -> Stretches:
    """Return the days of the exclusions that name no device, attribute or kind."""
    stretches: Stretches = defaultdict(list)
    for one in list_exclusions(connection):
        if one.device is None and one.kind is None and one.attribute is None:
            stretches[one.product].append(one.days(named_zone(stored_zone(connection))))
    return stretches


def _days_of(stretches: list[tuple[date, date]], since: date, until: date) -> frozenset[date]:
    spans = (range(max(first, since).toordinal(), min(last, until).toordinal() + 1) for first, last in stretches)
    return frozenset(date.fromordinal(day) for span in spans for day in span)


def _read_tables(
    connection: Connection,
    releases: dict[int, StoredCounts],
    totals: dict[str, StoredCounts],
    excluded: Stretches,
    period: Period,
    since: date,
    until: date,
    today: date,
) -> None:
    earliest = max(since, date.min + LONGEST_PERIOD) - LONGEST_PERIOD
    ours = imported_counts.c.release_id.in_(list(releases)), imported_counts.c.start.between(earliest, until)
    for row in connection.execute(select(imported_counts).where(*ours)):
        release = releases[row.release_id]
        if stretches := excluded.get(release.product):
            length = Period(row.period).days(row.start)
            if len(_days_of(stretches, row.start, row.start + timedelta(length - 1))) == length:
                continue
        release.first_day = min(release.first_day, row.start)
        for start, before, after in spread(row.start, Period(row.period), period, today):
            own, total = release.periods[start], totals[release.product]
            total.last_tabled = max(total.last_tabled, start)
            tally = total.periods[start] if row.is_total else own
            tally.tabled += round(row.failures * after) - round(row.failures * before)
            if row.exposure is not None:
                tally.imported_exposure = (tally.imported_exposure or 0) + row.exposure * (after - before)


def _add_up(releases: Sequence[StoredCounts], imported: StoredCounts) -> StoredCounts:
    """Return a product's total.

    Failures of no known version may be the same ones that another source has a version for.
    """
    total = StoredCounts(imported.product, None, first_day=releases[0].first_day, last_tabled=imported.last_tabled)
    for release in releases:
        for name in ("daily", "device_days", "unlisted", "failure_delays", "heartbeat_delays", "misdated"):
            getattr(total, name).update(getattr(release, name))
        for month, coverage in release.totals.items():
            covered = total.totals.setdefault(month, TotalsCoverage())
            covered.devices += coverage.devices
            covered.days += coverage.days
            covered.latest = max(covered.latest, coverage.latest)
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
