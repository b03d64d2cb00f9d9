"""Mutes hold back the notifications of some alerts for a time."""

from datetime import datetime

from sqlalchemy import ColumnElement, Connection, Text, insert, literal_column, select, update

from storage.domain.alerts import RULES, Mute
from storage.domain.attributes import UNSTORABLE
from storage.errors import StorageInputError
from storage.schema.tables.base import Instant
from storage.schema.tables.diagnosis import mutes
from storage.schema.views.sql import longest_mute

LONGEST_TEXT = 1_000
# For a query on `alerts`: the end and the reason of the mute that holds the alert back longest. It may be over.
MUTE_END = literal_column(longest_mute("alerts", "until"), Instant)
MUTE_REASON = literal_column(longest_mute("alerts", "reason"), Text)


def add_mute(
    connection: Connection,
    product: str,
    version: str | None,
    rule: str | None,
    since: datetime,
    until: datetime,
    reason: str,
    *,
    device: str | None = None,
    attribute: str | None = None,
) -> Mute:
    if rule is not None and rule not in RULES:
        raise StorageInputError(f"there is no alert rule {rule!r}; the rules are {', '.join(RULES)}")
    texts = {"product": product, "version": version, "reason": reason, "device": device, "attribute": attribute}
    if any(UNSTORABLE.search(text) or len(text) > LONGEST_TEXT for text in texts.values() if text):
        raise StorageInputError(f"a mute's names and reason must be valid text of at most {LONGEST_TEXT:,} characters")
    values = texts | {"rule": rule, "since": since, "until": until}
    return Mute(**connection.execute(insert(mutes).values(values).returning(mutes)).one()._asdict())


def end_mute(connection: Connection, id_: int, now: datetime) -> Mute:
    """End a mute now, and return it. Ending it again changes nothing."""
    connection.execute(update(mutes).where(mutes.c.id == id_, mutes.c.until > now).values(until=now))
    row = connection.execute(select(mutes).where(mutes.c.id == id_)).first()
    if row is None:
        raise StorageInputError(f"there is no mute {id_}; `failcast mute --list` shows those in force")
    return Mute(**row._asdict())


def list_mutes(connection: Connection, now: datetime) -> list[Mute]:
    """Return the mutes in force, oldest first."""
    query = select(mutes).where(mutes.c.until > now).order_by(mutes.c.id)
    return [Mute(**row._asdict()) for row in connection.execute(query)]


def is_unmuted(now: datetime) -> ColumnElement[bool]:
    """Return the condition, for a query on `alerts`, that no mute holds the alert back."""
    return MUTE_END.is_(None) | (now >= MUTE_END)
