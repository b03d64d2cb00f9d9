"""The failures that count, by release, day, device, kind, signature and severity."""

from collections.abc import Collection
from datetime import date

from sqlalchemy import Connection, Subquery, case, exists, func, select

from storage.schema.tables.rollups import failure_days, release_days


def counted_days(
    connection: Connection, release_ids: Collection[int], first_day: date = date.min, last_day: date = date.max
) -> Subquery:
    """Return a subquery with the key of `failure_days` and `failures`, net of exclusions. Both days are included.

    A device and a log may tell of the same failures in different detail. So of each device, day and kind, the rows
    of the source that has more count, whatever their signatures. A row's count may be 0.
    """
    row, day = failure_days.c, release_days.c
    overlaps = exists().where(
        day.release_id.in_(release_ids), day.day.between(first_day, last_day), day.failures > 0, day.imported > 0
    )
    counted = row.failures + row.imported
    if connection.scalar(select(overlaps)):
        lead = func.sum(row.failures - row.imported).over(
            partition_by=(row.release_id, row.day, row.device_id, row.kind)
        )
        counted = case((lead >= 0, row.failures), else_=row.imported)
    query = select(*failure_days.primary_key, counted.label("failures"))
    return query.where(row.release_id.in_(release_ids), row.day.between(first_day, last_day)).subquery("counted_days")
