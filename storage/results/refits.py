"""Storing what a refit found."""

from collections.abc import Iterable, Sequence
from itertools import islice

from msgspec import Struct
from sqlalchemy import Connection, Table, delete, insert, select, update

from storage.db.database import upsert
from storage.domain.keys import ReleaseKey
from storage.schema.tables.runs import curves, fits, forecasts, points, series, track_record

Row = dict[str, object]

CHUNK = 500  # series at a time, which bounds both memory and the number of SQL parameters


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
        _append(connection, points, ids, [refit.points for refit in chunk])
        _append(connection, curves, ids, [refit.curves for refit in chunk])
        _append(connection, fits, ids, [refit.fits for refit in chunk], run_id=run_id)
        _append(connection, forecasts, ids, [refit.forecasts for refit in chunk], run_id=run_id)
        _keep_track_record(connection, run_id, ids)


def mark_gone(connection: Connection, keys: Iterable[ReleaseKey]) -> None:
    """Hide series whose counts no longer exist. Their past fits and forecasts stay."""
    for product, version in keys:
        named = (series.c.product == product) & (series.c.version == (version or ""))
        connection.execute(update(series).where(named).values(status="gone", fingerprint=""))


def _save_series(connection: Connection, run_id: int, refits: Sequence[Refit]) -> list[int]:
    rows = [refit.series | {"run_id": run_id} for refit in refits]
    statement = upsert(connection, series)
    replaced = {name: statement.excluded[name] for name in rows[0]}
    saving = statement.on_conflict_do_update(index_elements=["product", "version"], set_=replaced)
    saved = connection.execute(saving.returning(series.c.id, series.c.product, series.c.version), rows)
    ids = {(row.product, row.version): row.id for row in saved}
    return [ids[row["product"], row["version"]] for row in rows]


def _append(connection: Connection, table: Table, ids: list[int], groups: list[list[Row]], **constant: int) -> None:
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
    connection.execute(
        update(track_record)
        .values(failures=points.c.failures)
        .where(
            track_record.c.series_id.in_(ids),
            series.c.id == track_record.c.series_id,
            series.c.period == track_record.c.period,
            points.c.series_id == track_record.c.series_id,
            points.c.start == track_record.c.start,
        )
    )
