"""Reading the present state of each series."""

from collections.abc import Collection
from datetime import date

import msgspec
from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import ColumnElement, Connection, Table, case, func, select

from storage.domain.keys import ReleaseKey, SeriesKey, series_name
from storage.domain.periods import Period
from storage.schema.tables.runs import fits, nowcast_track_record, series, track_record

PRESENT = series.c.status != "gone"
IS_WHOLE = series.c.segment == ""
FIELDS = msgspec.json.Decoder(dict[str, msgspec.Raw])


class SeriesState(Struct, kw_only=True):
    """A series in one row. The forecast figures are those of the running period; see `tables.runs.series`."""

    id: int
    product: str
    version: str | None
    segment: str
    run_id: int
    status: str
    period: Period
    first_start: date
    running_start: date
    running_failures: int
    last_failures: int | None
    trend: str
    mean: float | None
    low: int | None
    high: int | None
    mtbf_hours: float | None
    rate: float | None
    predecessor: str | None
    ratio: float | None
    ratio_low: float | None
    ratio_high: float | None
    comparison: str | None
    target: str | None
    target_failures: float | None
    risk: float | None
    next_risk: float | None
    outlook: str | None
    unreported: float | None
    unknown_since: date | None
    condition: str | None
    devices: int | None
    stage: str | None
    stage_since: date | None
    stage_label: str | None
    verdict_label: str | None
    is_folded: bool | None
    place: int | None

    @property
    def key(self) -> ReleaseKey:
        return self.product, self.version

    @property
    def series_key(self) -> SeriesKey:
        return self.product, self.version, self.segment

    @property
    def name(self) -> str:
        return series_name(*self.series_key)


class TrackRecord(Struct):
    """How the forecasts of closed periods came out against their 90 % bands."""

    periods: int
    inside: int
    above: int
    below: int
    mean_absolute_error: float | None
    nowcasts: "TrackRecord | None" = None  # the first in each third of a period, which `periods` then counts


def list_series(connection: Connection, with_segments: bool = False) -> list[SeriesState]:
    """Return each product's releases in order of first appearance, then its total. Segments come after all of these."""
    states = _states(connection, PRESENT if with_segments else PRESENT & IS_WHOLE)
    return sorted(
        states, key=lambda one: (bool(one.segment), one.product, one.segment, not one.version, one.first_start, one.id)
    )


def read_segments(connection: Connection, product: str) -> list[tuple[SeriesState, str]]:
    """Return a product's segments, each with its series object as the last refit left it."""
    own = PRESENT & ~IS_WHOLE & (series.c.product == product)
    documents = dict(connection.execute(select(series.c.id, series.c.document).where(own)).all())
    return [(state, documents[state.id]) for state in _states(connection, own)] if documents else []


def find_series(connection: Connection, product: str, version: str | None, segment: str = "") -> SeriesState | None:
    if "\0" in product + (version or "") + segment:  # PostgreSQL cannot even be asked
        return None
    found = _states(connection, PRESENT & is_named(product, version, segment))
    return found[0] if found else None


def is_named(product: str, version: str | None, segment: str) -> ColumnElement[bool]:
    return (series.c.product == product) & (series.c.version == (version or "")) & (series.c.segment == segment)


def read_document(connection: Connection, series_id: int) -> str:
    """Return a series object, as JSON."""
    row = connection.execute(select(series.c.document, series.c.check_document).where(series.c.id == series_id)).one()
    return _merged(*row)


def read_documents(connection: Connection) -> dict[int, str]:
    """Return every series object, as JSON, by the series' id."""
    rows = connection.execute(select(series.c.id, series.c.document, series.c.check_document).where(PRESENT))
    return {series_id: _merged(refitted, checked) for series_id, refitted, checked in rows}


def read_refit_documents(connection: Connection, products: Collection[str]) -> dict[int, str]:
    """Return the series objects of some products' releases and totals, as the last refit left them."""
    rows = connection.execute(
        select(series.c.id, series.c.document).where(PRESENT, IS_WHOLE, series.c.product.in_(products))
    )
    return {row.id: row.document for row in rows}


def read_fingerprints(connection: Connection) -> dict[SeriesKey, str]:
    query = select(series.c.product, series.c.version, series.c.segment, series.c.fingerprint).where(PRESENT)
    return {(row.product, row.version or None, row.segment): row.fingerprint for row in connection.execute(query)}


def list_gone(connection: Connection) -> list[ReleaseKey]:
    """Return the releases and totals whose counts no longer exist."""
    rows = connection.execute(select(series.c.product, series.c.version).where(~PRESENT, IS_WHOLE))
    return [(product, version or None) for product, version in rows]


def fleet_sizes(connection: Connection) -> dict[str, int]:
    """Return today's devices of each product that sends heartbeats."""
    is_total = PRESENT & IS_WHOLE & (series.c.version == "")
    query = select(series.c.product, series.c.devices).where(is_total, series.c.devices > 0)
    return {row.product: row.devices for row in connection.execute(query)}


def count_failed_fits(connection: Connection) -> int:
    latest = (fits.c.series_id == series.c.id) & (fits.c.run_id == series.c.run_id)
    return connection.scalar(select(func.count()).where(latest, PRESENT, fits.c.verdict == "failed")) or 0


def read_track_record(connection: Connection, series_id: int | None = None) -> TrackRecord:
    """Return the record of one series, or of all releases and totals."""
    forecasts, nowcasts = (_score(connection, table, series_id) for table in (track_record, nowcast_track_record))
    return replace(forecasts, nowcasts=nowcasts if nowcasts.periods else None)


def _merged(refitted: str, checked: str | None) -> str:
    return msgspec.json.encode(FIELDS.decode(refitted) | FIELDS.decode(checked)).decode() if checked else refitted


def _score(connection: Connection, table: Table, series_id: int | None) -> TrackRecord:
    record = table.c
    query = select(
        func.count(),
        func.count(case((record.failures > record.high, 1))),
        func.count(case((record.failures < record.low, 1))),
        func.avg(func.abs(record.failures - record.mean)),
    ).where(record.failures.is_not(None))
    query = query.where(record.series_id.in_(select(series.c.id).where(IS_WHOLE) if series_id is None else [series_id]))
    periods, above, below, error = connection.execute(query).one()
    return TrackRecord(periods, periods - above - below, above, below, error and round(float(error), 6))


def _states(connection: Connection, condition: ColumnElement[bool]) -> list[SeriesState]:
    rows = connection.execute(select(*(series.c[name] for name in SeriesState.__struct_fields__)).where(condition))
    return [
        SeriesState(**{**row._asdict(), "version": row.version or None, "period": Period(row.period)}) for row in rows
    ]
