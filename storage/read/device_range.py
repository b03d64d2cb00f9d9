"""Reading the failures by day of a few devices, from a table whose key begins with the release and the day."""

from collections.abc import Collection
from datetime import date

from sqlalchemy import Connection, func, select

from storage.db import bulk
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import failure_days
from storage.write.rows import FailureDayRow


def read_failure_days(
    connection: Connection,
    release_ids: Collection[int],
    device_ids: tuple[int, int],
    since: date = date.min,
    until: date = date.max,
) -> list[FailureDayRow]:
    """Return these releases' rows for the devices from the first id to the second, between two days.

    It costs two searches of the index for each release and day that had a failure, however large the fleet is.
    """
    row = failure_days.c
    earliest = select(func.min(row.day)).where(row.release_id == releases.c.id, row.day >= since).scalar_subquery()
    days = select(releases.c.id, earliest.label("day")).where(releases.c.id.in_(release_ids)).cte(recursive=True)
    following = select(func.min(row.day)).where(row.release_id == days.c.id, row.day > days.c.day).scalar_subquery()
    days = days.union_all(select(days.c.id, following).where(days.c.day < until))
    keys = [(*pair, *device_ids) for pair in connection.execute(select(days).where(days.c.day <= until))]
    return bulk.fetch(
        connection, failure_days, FailureDayRow, ("release_id", "day", "device_id>=", "device_id<="), keys
    )
