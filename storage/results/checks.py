"""Storing what a check found between two refits."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from itertools import islice

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import Connection, bindparam, delete, select, update

from storage.db import bulk
from storage.db.database import upsert
from storage.results.refits import CHUNK, Row, append_rows
from storage.schema.tables.runs import checks, nowcast_track_record, nowcasts, running_days, series


class LastCheck(Struct, frozen=True):
    """What a product's last check rested on."""

    fingerprint: str  # of all that went into it
    occasion: str  # the refit that it followed, and its hour
    due: datetime | None  # when it must be repeated, even with no news


class RunningDay(Struct, gc=False):
    series_id: int
    day: date
    failures: int | None
    low: int | None
    median: int | None
    high: int | None


class CheckedSeries(Struct, kw_only=True):
    """What a check stores of one series. Each field holds rows of the table of the same name."""

    id: int
    series: Row
    nowcasts: list[Row]
    running_days: list[RunningDay]
    nowcast_track_record: list[Row]


def read_last_checks(connection: Connection) -> dict[int, LastCheck]:
    """Return each product's last check, by the id of the product's total."""
    return {
        row.series_id: LastCheck(row.fingerprint, row.occasion, row.due) for row in connection.execute(select(checks))
    }


def save_last_checks(connection: Connection, latest: Mapping[int, LastCheck]) -> None:
    if latest:
        statement = upsert(connection, checks)
        replaced = {name: statement.excluded[name] for name in LastCheck.__struct_fields__}
        rows = [{"series_id": series_id, **asdict(check)} for series_id, check in latest.items()]
        connection.execute(statement.on_conflict_do_update(index_elements=["series_id"], set_=replaced), rows)


def save_checked_series(connection: Connection, checked: Sequence[CheckedSeries]) -> None:
    pending = iter(checked)
    while chunk := list(islice(pending, CHUNK)):
        ids = [one.id for one in chunk]
        rows = [{"series_id": one.id, **one.series} for one in chunk]
        connection.execute(update(series).where(series.c.id == bindparam("series_id")), rows)
        for table in (nowcasts, running_days):
            connection.execute(delete(table).where(table.c.series_id.in_(ids)))
        append_rows(connection, nowcasts, ids, [one.nowcasts for one in chunk])
        bulk.save(connection, running_days, [day for one in chunk for day in one.running_days])
        if notes := [{"series_id": one.id, **row} for one in chunk for row in one.nowcast_track_record]:
            connection.execute(upsert(connection, nowcast_track_record).on_conflict_do_nothing(), notes)
