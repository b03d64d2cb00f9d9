"""Reading the present state of each series."""

from datetime import date

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import ColumnElement, Connection, bindparam, case, func, select, update

from storage.domain.alerts import RULES
from storage.domain.conditions import condition_of
from storage.domain.keys import ReleaseKey, series_name
from storage.domain.periods import Period
from storage.results.alerts import firing_alerts
from storage.schema.tables.runs import fits, series, track_record

PRESENT = series.c.status != "gone"


class SeriesState(Struct, kw_only=True):
    """A series in one row. The forecast figures are those of the running period; see `tables.runs.series`."""

    id: int
    product: str
    version: str | None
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
    condition: str | None

    @property
    def key(self) -> ReleaseKey:
        return self.product, self.version

    @property
    def name(self) -> str:
        return series_name(self.product, self.version)


class TargetState(Struct):
    """What changes between refits."""

    running_failures: int
    target: str | None
    target_failures: float | None
    risk: float | None


class TrackRecord(Struct):
    """How the forecasts of closed periods came out against their 90 % bands."""

    periods: int
    inside: int
    above: int
    below: int
    mean_absolute_error: float | None


def list_series(connection: Connection) -> list[SeriesState]:
    """By product; its releases in order of first appearance, then its total."""
    states = _states(connection, PRESENT)
    return sorted(states, key=lambda state: (state.product, state.version is None, state.first_start, state.id))


def find_series(connection: Connection, product: str, version: str | None) -> SeriesState | None:
    if "\0" in product + (version or ""):  # PostgreSQL cannot even be asked
        return None
    found = _states(connection, PRESENT & (series.c.product == product) & (series.c.version == (version or "")))
    return found[0] if found else None


def read_document(connection: Connection, series_id: int) -> str:
    """A series object, as JSON."""
    return str(connection.scalar(select(series.c.document).where(series.c.id == series_id)))


def read_documents(connection: Connection) -> dict[int, str]:
    """Every series object, as JSON, by the series' id."""
    return {row.id: row.document for row in connection.execute(select(series.c.id, series.c.document).where(PRESENT))}


def read_fingerprints(connection: Connection) -> dict[ReleaseKey, str]:
    rows = connection.execute(select(series.c.product, series.c.version, series.c.fingerprint).where(PRESENT))
    return {(product, version or None): fingerprint for product, version, fingerprint in rows}


def list_gone(connection: Connection) -> list[ReleaseKey]:
    """The series whose counts no longer exist."""
    rows = connection.execute(select(series.c.product, series.c.version).where(~PRESENT))
    return [(product, version or None) for product, version in rows]


def count_failed_fits(connection: Connection) -> int:
    latest = (fits.c.series_id == series.c.id) & (fits.c.run_id == series.c.run_id)
    return connection.scalar(select(func.count()).where(latest, PRESENT, fits.c.verdict == "failed")) or 0


def read_track_record(connection: Connection, series_id: int | None = None) -> TrackRecord:
    """The record of one series, or of all."""
    record = track_record.c
    query = select(
        func.count(),
        func.count(case((record.failures > record.high, 1))),
        func.count(case((record.failures < record.low, 1))),
        func.avg(func.abs(record.failures - record.mean)),
    ).where(record.failures.is_not(None))
    if series_id is not None:
        query = query.where(record.series_id == series_id)
    periods, above, below, error = connection.execute(query).one()
    return TrackRecord(periods, periods - above - below, above, below, error and round(float(error), 6))


def save_target_states(connection: Connection, states: dict[int, TargetState]) -> None:
    rows = [{"series_id": series_id, **asdict(state)} for series_id, state in states.items()]
    if rows:
        connection.execute(update(series).where(series.c.id == bindparam("series_id")), rows)


def update_conditions(connection: Connection) -> None:
    """Call it in each transaction that changes a series' figures or its alerts."""
    firing = {alert.key for alert in firing_alerts(connection)}
    rows = []
    for state in _states(connection, PRESENT):
        alerts = [rule.condition for name, rule in RULES.items() if (*state.key, name) in firing]
        condition = condition_of(state.status, state.trend, state.comparison, state.risk, alerts)
        if (state.product, None, "silence") in firing:
            condition = condition.when_stale
        if condition.label != state.condition:
            columns = {"priority": condition.priority, "is_good_news": condition.when_stale is not condition}
            rows.append({"series_id": state.id, "condition": condition.label, **columns})
    if rows:
        connection.execute(update(series).where(series.c.id == bindparam("series_id")), rows)


def _states(connection: Connection, condition: ColumnElement[bool]) -> list[SeriesState]:
    rows = connection.execute(select(*(series.c[name] for name in SeriesState.__struct_fields__)).where(condition))
    return [
        SeriesState(**{**row._asdict(), "version": row.version or None, "period": Period(row.period)}) for row in rows
    ]
