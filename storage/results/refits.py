"""Storing what a refit found."""

from collections.abc import Iterable, Sequence
from itertools import islice

from msgspec import Struct
from sqlalchemy import Connection, Table, case, delete, insert, select, update

from storage.db.database import upsert
from storage.domain.keys import SeriesKey
from storage.results.series import is_named
from storage.schema.tables.runs import curves, fits, forecasts, nowcast_track_record, points, series, track_record

Row = dict[str, object]

KEY = ("product", "version", "segment")
CHUNK = 500  # series at a time, which bounds both memory and the number of SQL parameters
# A check has fresher values for these columns, so a refit leaves them alone while the period lasts.
CHECKED = {"check_document", "has_nowcast", "running_failures", "mean", "low", "high", "mtbf_hours", "rate"}
CHECKED |= {
    "predecessor",
    "ratio",
    "ratio_low",
    "ratio_high",
    "comparison",
    "target",
    "target_failures",
    "risk",
    "next_risk",
    "outlook",
    "unreported",
}


class Refit(Struct, kw_only=True):
    """One refitted series, as rows of the tables of the same names, without their ids."""

    series: Row
    points: list[Row]
    curves: list[Row]
    fits: list[Row]
    forecasts: list[Row]


def save_refits(connection: Connection, run_id: int, refits: Iterable[Refit]) -> None:
    pending = iter(refits)
    while chunk := list(islice(pending, CHUNK)):
        ids = _save_series(connection, run_id, chunk)
        for table in (points, curves):
            connection.execute(delete(table).where(table.c.series_id.in_(ids)))
        append_rows(connection, points, ids, [refit.points for refit in chunk])
        append_rows(connection, curves, ids, [refit.curves for refit in chunk])
        append_rows(connection, fits, ids, [refit.fits for refit in chunk], run_id=run_id)
        append_rows(connection, forecasts, ids, [refit.forecasts for refit in chunk], run_id=run_id)
        _keep_track_record(connection, run_id, ids)


def mark_gone(connection: Connection, keys: Iterable[SeriesKey]) -> None:
    """Hide series whose counts no longer exist. Their past fits and forecasts stay."""
    for key in keys:
        connection.execute(update(series).where(is_named(*key)).values(status="gone", fingerprint=""))


def _save_series(connection: Connection, run_id: int, refits: Sequence[Refit]) -> list[int]:
    rows = [refit.series | {"run_id": run_id} for refit in refits]
    statement = upsert(connection, series)
    new, old = statement.excluded, series.c
    goes_on = (old.running_start == new.running_start) & (old.period == new.period) & (old.status == new.status)
    is_checked = goes_on & old.check_document.is_not(None)
    replaced = {name: new[name] for name in rows[0]} | {
        name: case((is_checked, old[name]), else_=new[name]) for name in sorted(CHECKED)
    }
    saving = statement.on_conflict_do_update(index_elements=KEY, set_=replaced)
    saved = connection.execute(saving.returning(series.c.id, *(series.c[name] for name in KEY)), rows)
    ids = {tuple(key): id_ for id_, *key in saved}
    return [ids[tuple(row[name] for name in KEY)] for row in rows]


def append_rows(connection: Connection, table: Table, ids: list[int], groups: list[list[Row]], **constant: int) -> None:
    rows = [{"series_id": id_, **constant, **row} for id_, group in zip(ids, groups, strict=True) for row in group]
    if rows:
        connection.execute(insert(table), rows)


def _keep_track_record(connection: Connection, run_id: int, ids: list[int]) -> None:
    """Note the new forecasts for the running period, and score the periods that have closed."""
    made = select(
        series.c.id, series.c.period, forecasts.c.start, forecasts.c.mean, forecasts.c.q05, forecasts.c.q95
    ).where(
        series.c.id.in_(ids), forecasts.c.series_id == series.c.id, forecasts.c.run_id == run_id, forecasts.c.step == 1
    )
    noting = upsert(connection, track_record).from_select(["series_id", "period", "start", "mean", "low", "high"], made)
    connection.execute(
        noting.on_conflict_do_update(
            index_elements=list(track_record.primary_key),
            set_={name: noting.excluded[name] for name in ("mean", "low", "high")},
            where=track_record.c.failures.is_(None),  # a forecast that has been scored is never rewritten
        )
    )
    for record in (track_record, nowcast_track_record):
        connection.execute(
            update(record)
            .values(failures=points.c.failures)
            .where(
                record.c.series_id.in_(ids),
                series.c.id == record.c.series_id,
                series.c.period == record.c.period,
                points.c.series_id == record.c.series_id,
                points.c.start == record.c.start,
            )
        )
