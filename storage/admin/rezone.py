"""Moving a database to another time zone."""

from collections.abc import Callable
from zoneinfo import ZoneInfo

from msgspec.structs import replace
from sqlalchemy import Connection, delete, select, update

from storage.admin.exclusions import apply_exclusions
from storage.db.locks import lock_reports
from storage.db.timezone import settle_zone
from storage.read.exclusions import list_exclusions
from storage.read.revisions import product_revisions
from storage.schema.tables.reports import failures, meta
from storage.schema.tables.rollouts import rollouts
from storage.write.batch_writer import BatchWriter
from storage.write.removal import CHUNK
from storage.write.revisions import touch_products
from storage.write.rows import FailureRow


def change_zone(connection: Connection, zone: ZoneInfo, progress: Callable[[int], None]) -> int:
    """Count each stored failure on its day in `zone`, and return how many changed their day.

    Heartbeats, and failures that retention has deleted, are kept by the day alone and stay where they are.
    """
    lock_reports(connection)
    old_zone, after, seen, moved = settle_zone(connection, zone), 0, 0, 0
    products = list(product_revisions(connection))
    following = select(failures).order_by(failures.c.id).limit(CHUNK)
    while rows := [FailureRow(**row._asdict()) for row in connection.execute(following.where(failures.c.id > after))]:
        moving = [row for row in rows if row.time.astimezone(old_zone).date() != row.time.astimezone(zone).date()]
        for ledger_zone, sign in ((old_zone, -1), (zone, 1)):
            writer = BatchWriter(connection, ledger_zone, products)
            writer.count_again(moving, sign)
            writer.save()
        after, seen, moved = rows[-1].id, seen + len(rows), moved + len(moving)
        progress(seen)
    connection.execute(update(meta).where(meta.c.key == "timezone").values(value=zone.key))
    for exclusion in list_exclusions(connection):  # their days begin at other times now
        apply_exclusions(connection, replace(exclusion, since=None, until=None), zone)
    connection.execute(delete(rollouts))
    touch_products(connection, products)
    return moved
