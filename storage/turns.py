"""Writers of reports take turns, and agree on one time zone."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, insert

from storage.tables.reports import meta

# One lock cannot deadlock, and costs little: all workers would queue for the row of today's counts anyway.
# The time-out frees it when its holder hangs.
LOCK = (
    "SELECT pg_advisory_xact_lock(hashtext('failcast reports')),"
    " set_config('idle_in_transaction_session_timeout', '120s', true)"
)


def take_turn(connection: Connection) -> None:
    """Wait until no other transaction is changing reports. On SQLite, a write transaction has done so already."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(LOCK)


def stored_zone(connection: Connection) -> str | None:
    return connection.exec_driver_sql("SELECT value FROM meta WHERE key = 'timezone'").scalar()


def settle_zone(connection: Connection, configured: tzinfo) -> tzinfo:
    """The zone in which the rollups are cut. The first writer decides it."""
    if name := stored_zone(connection):
        return ZoneInfo(name)
    connection.execute(insert(meta).values(key="timezone", value=str(configured)))
    return configured
