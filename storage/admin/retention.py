"""Deleting old details. Counts live in the rollups, and a deleted failure leaves its key behind."""

from collections.abc import Callable
from datetime import datetime, time, timedelta

from sqlalchemy import (
    ColumnElement,
    Connection,
    Text,
    column,
    delete,
    exists,
    func,
    select,
    update,
    values,
)

from storage.admin.deleting import ROWS_AT_ONCE, delete_some
from storage.db import bulk
from storage.db.database import Database, take_lock
from storage.db.locks import lock_products, lock_rejections
from storage.db.timezone import stored_zone
from storage.domain.counts import DELAYS_KEPT_DAYS, MISDATED_DAYS
from storage.domain.periods import named_zone
from storage.read.exclusions import list_exclusions
from storage.schema.declared import metadata
from storage.schema.tables.alerts import alerts, notifications
from storage.schema.tables.base import Instant
from storage.schema.tables.reports import failures, link_outages, rejections, releases
from storage.schema.tables.rollups import arrivals, devices, report_delays
from storage.schema.tables.runs import fits, forecasts, runs, series
from storage.settings import RetentionSettings
from storage.write.revisions import touch_products
from storage.write.tombstones import save_tombstones

RUNS_A_CHUNK = 200  # the database checks each against the fits
ARRIVALS_KEPT = timedelta(days=400)


def prune(db: Database, settings: RetentionSettings, now: datetime) -> None:
    steps: list[tuple[int, Callable[[Connection, datetime], bool]]] = [
        (settings.reports_days, _prune_failures),
        (settings.reports_days, _prune_link_outages),
        (settings.rejections_days, _prune_rejections),
        (settings.runs_days, _prune_runs),
        (settings.notifications_days, _prune_notifications),
    ]
    for days, prune_chunk in steps:
        has_more = days > 0
        while has_more:
            with db.write() as connection:
                has_more = prune_chunk(connection, now - timedelta(days=days))
            if has_more:
                db.let_others_write()
    with db.write() as connection:
        connection.execute(delete(arrivals).where(arrivals.c.hour < now - ARRIVALS_KEPT))
        delays = report_delays.c
        is_old = delays.arrived < now.date() - timedelta(DELAYS_KEPT_DAYS + 1)
        connection.execute(delete(report_delays).where(is_old, delays.days_late <= MISDATED_DAYS))


def _prune_failures(connection: Connection, before: datetime) -> bool:
    """Delete some old failures of one product, and return whether there may be more.

    Imported rows stay, so that a corrected file can still replace them.
    """
    old = select(failures.c.id).join(releases, releases.c.id == failures.c.release_id)
    old = old.where(failures.c.received < before, failures.c.source.is_(None))
    product = connection.scalar(old.with_only_columns(releases.c.product).where(*_splits_no_day(connection)).limit(1))
    if product is None:
        return False
    lock_products(connection, [product])
    chosen = old.add_columns(failures.c.device_id, failures.c.key).where(releases.c.product == product)
    rows = connection.execute(chosen.where(*_splits_no_day(connection)).limit(ROWS_AT_ONCE)).all()
    bulk.delete(connection, failures, [(row.id,) for row in rows])
    save_tombstones(connection, [(row.device_id, row.key) for row in rows if row.key is not None])
    theirs = devices.c.id.in_({row.device_id for row in rows})
    connection.execute(update(devices).where(theirs, ~devices.c.pruned).values(pruned=True))
    touch_products(connection, [product])
    return True


def _splits_no_day(connection: Connection) -> list[ColumnElement[bool]]:
    """Return conditions that spare the failures of a day that an exclusion splits, since it needs their times."""
    zone = named_zone(stored_zone(connection))
    days = sorted({(one.product, day) for one in list_exclusions(connection) for day in one.split_days(zone)})
    if not days:
        return []
    # A list of rows, since SQLite takes no more than a thousand conditions.
    rows = [
        (product, *(datetime.combine(day + timedelta(ahead), time(), zone) for ahead in (0, 1)))
        for product, day in days
    ]
    kept = (
        values(column("product", Text), column("since", Instant), column("until", Instant)).data(rows).cte("split_days")
    )
    return [
        ~exists().where(
            kept.c.product == releases.c.product, kept.c.since <= failures.c.time, failures.c.time < kept.c.until
        )
    ]


def _prune_link_outages(connection: Connection, before: datetime) -> bool:
    return delete_some(connection, link_outages, link_outages.c.ended < before)


def _prune_rejections(connection: Connection, before: datetime) -> bool:
    lock_rejections(connection)
    return delete_some(connection, rejections, rejections.c.received < before)


def _prune_runs(connection: Connection, before: datetime) -> bool:
    """Delete some old runs, fits or forecasts, and return whether there may be more.

    The last run stays, and so do each series' present fit and the fits that its alerts fired on.
    """
    take_lock(connection, "estimator")
    last = select(func.max(runs.c.id)).where(runs.c.finished.is_not(None)).correlate(None).scalar_subquery()
    is_old = (runs.c.started < before) & (runs.c.id < last)
    for table in (fits, forecasts):
        fired = exists().where(
            alerts.c.run_id == table.c.run_id,
            alerts.c.product == series.c.product,
            alerts.c.version == series.c.version,
            alerts.c.segment == series.c.segment,
        )
        needed = exists().where(
            series.c.id == table.c.series_id, (series.c.run_id == table.c.run_id) | fired.correlate_except(alerts)
        )
        if delete_some(connection, table, table.c.run_id.in_(select(runs.c.id).where(is_old)), ~needed):
            return True
    users = [key.parent for table in metadata.tables.values() for key in table.foreign_keys if key.column is runs.c.id]
    unused = [runs.c.id.not_in(select(user).where(user.is_not(None))) for user in users]
    return delete_some(connection, runs, is_old, *unused, most=RUNS_A_CHUNK)


def _prune_notifications(connection: Connection, before: datetime) -> bool:
    """Delete old notifications. A sent one stays while it is still needed to keep it from being sent again."""
    take_lock(connection, "outbox")
    note, other = notifications.c, notifications.alias().c
    waiting = select(other.alert_id).where(other.due.is_not(None), other.alert_id.is_not(None))
    settled = select(alerts.c.id).where(alerts.c.resolved < before, alerts.c.id.not_in(waiting))
    latest = select(func.max(other.id)).where(other.alert_id.is_(None)).group_by(other.channel)
    is_old_summary = note.alert_id.is_(None) & (note.sent < before) & note.id.not_in(latest)
    connection.execute(delete(notifications).where(note.alert_id.in_(settled) | is_old_summary))
    return False
