"""The one time zone in which a database cuts its days."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, insert

from storage.schema.tables.reports import meta


def stored_zone(connection: Connection) -> str | None:
    return connection.exec_driver_sql("SELECT value FROM meta WHERE key = 'timezone'").scalar()


def settle_zone(connection: Connection, configured: tzinfo) -> tzinfo:
    """The zone in which the rollups are cut. The first writer decides it."""
    if name := stored_zone(connection):
        return ZoneInfo(name)
    connection.execute(insert(meta).values(key="timezone", value=str(configured)))
    return configured
