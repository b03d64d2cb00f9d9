"""Mutes hold back the notifications of some alerts for a time."""

from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, func, insert, select, update

from storage.domain.alerts import RULES, Mute
from storage.domain.attributes import UNSTORABLE
from storage.errors import StorageInputError
from storage.schema.tables.alerts import alerts
from storage.schema.tables.diagnosis import mutes

LONGEST_TEXT = 1_000


def add_mute(
    connection: Connection,
    product: str,
    version: str | None,
    rule: str | None,
    since: datetime,
    until: datetime,
    reason: str,
) -> Mute:
    if rule is not None and rule not in RULES:
        raise StorageInputError(f"there is no alert rule {rule!r}; the rules are {', '.join(RULES)}")
    if any(UNSTORABLE.search(text) or len(text) > LONGEST_TEXT for text in (product, version or "", reason)):
        raise StorageInputError(f"a mute's names and reason must be valid text of at most {LONGEST_TEXT:,} characters")
    values = {"product": product, "version": version, "rule": rule, "since": since, "until": until, "reason": reason}
    return Mute(**connection.execute(insert(mutes).values(values).returning(mutes)).one()._asdict())


def end_mute(connection: Connection, id_: int, now: datetime) -> Mute:
    """Ending it again changes nothing."""
    connection.execute(update(mutes).where(mutes.c.id == id_, mutes.c.until > now).values(until=now))
    row = connection.execute(select(mutes).where(mutes.c.id == id_)).first()
    if row is None:
        raise StorageInputError(f"there is no mute {id_}; `failcast mute --list` shows those in force")
    return Mute(**row._asdict())


def list_mutes(connection: Connection, now: datetime) -> list[Mute]:
    """Those in force, oldest first."""
    query = select(mutes).where(mutes.c.until > now).order_by(mutes.c.id)
    return [Mute(**row._asdict()) for row in connection.execute(query)]


def of_longest_mute(column: ColumnElement[Any]) -> ColumnElement[Any]:
    """For a query on `alerts`: this column of the mute that covers the alert longest. It may be over."""
    covering = select(column).where(
        mutes.c.product == alerts.c.product,
        func.coalesce(mutes.c.version, alerts.c.version) == alerts.c.version,
        func.coalesce(mutes.c.rule, alerts.c.rule) == alerts.c.rule,
    )
    return covering.order_by(mutes.c.until.desc(), mutes.c.id.desc()).limit(1).correlate(alerts).scalar_subquery()


MUTE_END = of_longest_mute(mutes.c.until)


def is_unmuted(now: datetime) -> ColumnElement[bool]:
    """For a query on `alerts`."""
    return MUTE_END.is_(None) | (now >= MUTE_END)
