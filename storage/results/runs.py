"""The log of estimator runs."""

from datetime import date, datetime, timedelta

from msgspec import Struct
from sqlalchemy import Connection, select, update

from storage.db.database import upsert
from storage.schema.tables.runs import runs

SLOW_REFIT = timedelta(minutes=10)
ON_DEMAND_LASTS = timedelta(hours=50)  # a daily cron job may miss one run


class Run(Struct, kw_only=True):
    id: int
    started: datetime
    finished: datetime
    due_again: datetime | None  # None for a run on demand
    today: date
    series: int
    refitted: int
    stale_after: datetime
    looks_back: bool = False

    def is_overdue(self, now: datetime) -> bool:
        return now > self.stale_after


def start_run(
    connection: Connection,
    started: datetime,
    today: date,
    slot: datetime | None,
    due_again: datetime | None,
    looks_back: bool = False,
) -> int | None:
    """Return the new run's id, or None if another estimator has taken the slot."""
    insert = upsert(connection, runs).values(
        started=started, today=today, slot=slot, due_again=due_again, looks_back=looks_back
    )
    run_id: int | None = connection.scalar(insert.on_conflict_do_nothing().returning(runs.c.id))
    return run_id


def finish_run(connection: Connection, run_id: int, finished: datetime, series: int, refitted: int) -> None:
    """Record the run's end, and the moment from which its figures count as stale.

    That is once the schedule has been missed by a whole interval, and by more than a slow refit explains.
    """
    started, due, looks_back = connection.execute(
        select(runs.c.started, runs.c.due_again, runs.c.looks_back).where(runs.c.id == run_id)
    ).one()
    stale_after = due + max(due - started, SLOW_REFIT) if due else finished + ON_DEMAND_LASTS
    if looks_back:  # the figures of a past day are stale at once
        stale_after = finished - timedelta(seconds=1)
    outcome = {"finished": finished, "stale_after": stale_after, "series": series, "refitted": refitted}
    connection.execute(update(runs).where(runs.c.id == run_id).values(outcome))


def last_run(connection: Connection) -> Run | None:
    """Return the latest run that finished."""
    columns = [runs.c[name] for name in Run.__struct_fields__]
    row = connection.execute(
        select(*columns).where(runs.c.finished.is_not(None)).order_by(runs.c.id.desc()).limit(1)
    ).first()
    return Run(**row._asdict()) if row else None


def run_after(connection: Connection, day: date) -> tuple[date, date] | None:
    """Return the furthest day after this one that a run took for today, and the day on which it really ran."""
    later = select(runs.c.today, runs.c.started).where(runs.c.today > day, runs.c.finished.is_not(None))
    row = connection.execute(later.order_by(runs.c.today.desc(), runs.c.id.desc()).limit(1)).first()
    return (row.today, row.started.date()) if row else None
