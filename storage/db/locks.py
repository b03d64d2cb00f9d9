"""Writers of reports take turns."""

from sqlalchemy import Connection

# One lock cannot deadlock, and costs little: all workers would queue for the row of today's counts anyway.
# The time-out frees it when its holder hangs.
LOCK = (
    "SELECT pg_advisory_xact_lock(hashtext('failcast reports')),"
    " set_config('idle_in_transaction_session_timeout', '120s', true)"
)


def lock_reports(connection: Connection) -> None:
    """Wait until no other transaction is changing reports. On SQLite, a write transaction has done so already."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(LOCK)
