"""Recovering from a host's clock that was wrong, and noticing one that still is.

Everything here is also harmless if it is the present clock that is behind: nothing is deleted that a later run cannot
work out again.
"""

from collections import Counter
from datetime import datetime, timedelta

from sqlalchemy import Connection, delete, exists, func, select, update

from storage.db import bulk
from storage.db.locks import lock_products
from storage.domain.clock import SKEW, WRITTEN
from storage.domain.periods import Period
from storage.errors import StorageError
from storage.schema.tables.alerts import alerts, notifications
from storage.schema.tables.rollups import arrivals
from storage.schema.tables.runs import nowcast_track_record, runs, track_record
from storage.write.reports import count_arrivals


def require_set_clock(connection: Connection, now: datetime) -> None:
    """Raise if the clock is surely unset. Judged at such a time, every series would be gone and every alert resolve."""
    if now < WRITTEN and any(
        connection.scalar(select(exists().where(seen >= WRITTEN))) for seen in (runs.c.started, arrivals.c.last)
    ):
        raise StorageError(f"this host's clock says {now:%Y-%m-%d}, before what the database has seen: set the clock")


def undo_future(connection: Connection, now: datetime, slot: datetime | None, period: Period) -> None:
    """Take back what a clock that was ahead has left in the future.

    `now` is in the database's zone, and `slot` is that of the refit that is about to start.
    """
    future = now + SKEW
    _move_arrivals(connection, now)
    if (connection.scalar(select(func.max(runs.c.slot))) or now) > future:
        connection.execute(update(runs).where(runs.c.slot >= (slot or now)).values(slot=None))
    for moment in (alerts.c.since, alerts.c.resolved):
        connection.execute(update(alerts).where(moment > future).values({moment: now}))
    # Such a summary covers a period that has not closed, and would keep the true one from being sent.
    is_premature = (notifications.c.kind == "summary") & (notifications.c.created > now + timedelta(days=1))
    connection.execute(delete(notifications).where(is_premature))
    for record in (track_record, nowcast_track_record):
        is_open = (record.c.period == period.value) & (record.c.start >= period.start(now.date()))
        connection.execute(update(record).where(is_open, record.c.failures.is_not(None)).values(failures=None))


def _move_arrivals(connection: Connection, now: datetime) -> None:
    """Count the reports that seem to arrive in the future as arriving now. Until then, no silence would be noticed."""
    is_future = arrivals.c.last > now + SKEW
    if products := set(connection.scalars(select(arrivals.c.product).where(is_future))):
        lock_products(connection, products)
        taking = delete(arrivals).where(is_future, arrivals.c.product.in_(products))
        reports = Counter[str]()
        for product, count in connection.execute(taking.returning(arrivals.c.product, arrivals.c.reports)):
            reports[product] += count
        bulk.save(connection, *count_arrivals(reports, now))
