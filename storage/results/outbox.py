"""The outbox: a row for each message and channel, which says whether it was sent and when to try it next."""

from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import (
    BindParameter,
    ColumnElement,
    Connection,
    bindparam,
    delete,
    exists,
    func,
    literal,
    select,
    update,
)

from storage.db.database import upsert
from storage.domain.alerts import Alert
from storage.results.alerts import find_alerts
from storage.results.mutes import MUTE_END, is_unmuted
from storage.schema.tables.alerts import alerts, notifications
from storage.schema.tables.base import Instant

outbox = notifications.c
WAITING = outbox.due.is_not(None)
NEVER = datetime(9000, 1, 1, tzinfo=UTC)  # when a message that was given up is due; it still shows as unsent


class OutboxEntry(Struct, kw_only=True):
    event: str  # names the cause; a channel gets one message for it
    alert_id: int | None
    kind: str  # firing, resolved, summary
    title: str
    body: str


class Notification(OutboxEntry, kw_only=True):
    id: int
    channel: str
    attempts: int
    due: datetime
    subject: tuple[str | None, ...]  # the alert's product, version, rule and segment


class FailingChannel(Struct):
    channel: str
    waiting: int  # messages that it has not taken
    since: datetime  # when the oldest of them was written
    error: str


def unannounced_alerts(connection: Connection, channel: str, now: datetime) -> list[Alert]:
    """Return the unmuted alerts whose present state the channel has no message for.

    One that it never saw fire needs no resolution, and one that has outlasted a mute is announced again.
    """
    since_its_mute = WAITING | MUTE_END.is_(None) | (outbox.sent >= MUTE_END)
    has_fired = alerts.c.resolved.is_(None) & ~_told(channel, "firing", since_its_mute)
    has_resolved = alerts.c.resolved.is_not(None) & _told(channel, "firing") & ~_told(channel, "resolved")
    return find_alerts(connection, (has_fired | has_resolved) & is_unmuted(now))


def alerts_to_repeat(connection: Connection, channel: str, resolved_after: datetime) -> list[Alert]:
    """Return the announced alerts that fire, that resolved lately, or of which a message is still unsent."""
    waiting = select(outbox.alert_id).where(outbox.channel == channel, WAITING)
    recent = alerts.c.resolved.is_(None) | (alerts.c.resolved > resolved_after)
    return find_alerts(connection, (recent & _told(channel, "firing")) | alerts.c.id.in_(waiting))


def enqueue(connection: Connection, channel: str, messages: Sequence[OutboxEntry], now: datetime) -> None:
    rows = [asdict(message) | {"channel": channel, "created": now, "attempts": 0, "due": now} for message in messages]
    if rows:
        connection.execute(upsert(connection, notifications).on_conflict_do_nothing(), rows)


def waiting_notifications(connection: Connection, channel: str, now: datetime) -> list[Notification]:
    """Return the messages that are still to be tried, oldest first, without those of muted alerts."""
    columns = {name: outbox[name] for name in Notification.__struct_fields__ if name != "subject"}
    query = (
        select(*columns.values(), alerts.c.product, alerts.c.version, alerts.c.rule, alerts.c.segment)
        .outerjoin_from(notifications, alerts)
        .where(outbox.channel == channel, outbox.due < NEVER, is_unmuted(now))
        .order_by(outbox.id)
    )
    return [
        Notification(**dict(zip(columns, fields, strict=True)), subject=(product, version, rule, segment))
        for *fields, product, version, rule, segment in connection.execute(query)
    ]


def claim(connection: Connection, notification: Notification, now: datetime, until: datetime) -> bool:
    """Take a message for sending, unless another estimator has. If we die, it is due again at `until`."""
    free = (outbox.id == notification.id) & (outbox.due <= now)
    return connection.execute(update(notifications).where(free).values(due=until)).rowcount == 1


def bring_forward(connection: Connection, later_than: datetime, due: datetime) -> None:
    """Make the messages that are due after `later_than` due at `due`, but for those that were given up."""
    connection.execute(update(notifications).where(outbox.due > later_than, outbox.due < NEVER).values(due=due))


def record_sent(connection: Connection, notification: Notification, now: datetime) -> None:
    """Record that the channel took a message.

    Its given-up messages stop showing as unsent, unless their alert still fires.
    """
    _record(connection, outbox.id == notification.id, now, None)
    still_fires = exists().where(alerts.c.id == outbox.alert_id, alerts.c.resolved.is_(None))
    past = (outbox.channel == notification.channel) & (outbox.due == NEVER) & ~still_fires
    connection.execute(update(notifications).where(past).values(due=None))


def record_failure(connection: Connection, notification: Notification, error: str, due: datetime) -> None:
    """Record a failed try, and when the next is due. NEVER gives the message up."""
    _record(connection, outbox.id == notification.id, due, error)


def record_repeat(
    connection: Connection, channel: str, sent: Sequence[Alert], now: datetime, error: str | None
) -> None:
    """Record that the state of these alerts was sent again, or that this failed."""
    firing = _written_out([alert.id for alert in sent if not alert.resolved])
    resolved = _written_out([alert.id for alert in sent if alert.resolved])
    # An alert that resolved while it was being sent as firing keeps its resolution waiting.
    covered = (outbox.alert_id.in_(firing) & (outbox.kind == "firing")) | outbox.alert_id.in_(resolved)
    changed = WAITING | outbox.alert_id.in_(firing) if error else WAITING
    _record(connection, (outbox.channel == channel) & covered & changed, now, error)


def drop_abandoned(connection: Connection, channels: Collection[str], before: datetime) -> None:
    """Forget old unsent messages of channels that are no longer in the settings."""
    connection.execute(delete(notifications).where(WAITING, outbox.channel.not_in(channels), outbox.created < before))


def failing_channels(connection: Connection) -> list[FailingChannel]:
    """Return the channels that have unsent messages of which a try has failed."""
    query = (
        select(outbox.channel, func.count(), func.min(outbox.created), func.max(outbox.error))
        .where(WAITING)
        .group_by(outbox.channel)
        .having(func.count(outbox.error) > 0)
        .order_by(outbox.channel)
    )
    return [FailingChannel(*row) for row in connection.execute(query)]


def _told(channel: str, kind: str, *conditions: ColumnElement[bool]) -> ColumnElement[bool]:
    return exists().where(outbox.alert_id == alerts.c.id, outbox.channel == channel, outbox.kind == kind, *conditions)


def _written_out(ids: list[int]) -> BindParameter[Any]:
    """Return ids as literals of the statement, since a database takes only some 32,000 parameters."""
    return bindparam(None, ids, type_=outbox.id.type, expanding=True, literal_execute=True)


def _record(connection: Connection, which: ColumnElement[bool], now: datetime, error: str | None) -> None:
    outcome = {"due": now} if error else {"due": None, "sent": func.coalesce(outbox.sent, literal(now, Instant))}
    connection.execute(update(notifications).where(which).values(attempts=outbox.attempts + 1, error=error, **outcome))
