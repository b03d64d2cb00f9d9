"""The one time zone in which a database cuts its days."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, text


def stored_zone(connection: Connection) -> str | None:
    return connection.exec_driver_sql("SELECT value FROM meta WHERE key = 'timezone'").scalar()


def settle_zone(connection: Connection, configured: tzinfo) -> tzinfo:
    """Return the zone in which the rollups' days are cut. If the database has none yet, it takes `configured`."""
    if name := stored_zone(connection):
        return ZoneInfo(name)
    first = "INSERT INTO meta VALUES ('timezone', :zone) ON CONFLICT DO NOTHING"
    connection.execute(text(first), {"zone": str(configured)})
    return configured if stored_zone(connection) == str(configured) else settle_zone(connection, configured)
