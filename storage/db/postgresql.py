"""Connections to PostgreSQL that outlast a failover, a pooler and a network that swallows packets."""

import re
from typing import Any
from urllib.parse import urlencode

from sqlalchemy import URL, Engine, create_engine, event
from sqlalchemy.engine import ExceptionContext

from storage.errors import StorageError

CONNECT_SECONDS = 10
SILENCE_SECONDS = 20  # after which either end gives up on the other; left alone, Linux waits a quarter of an hour
READ_ONLY = "25006"
SEVERAL_HOSTS = re.compile(r"(postgres[\w+]*://(?:[^@]*@)?)([^@/?]*,[^@/?]*)(/[^?@]*)?(?:\?(.*))?")
HOST_AND_PORT = re.compile(r"\[?(.*?)\]?(?::(\d*))?")
# The server must notice too, or a transaction that we have given up would keep its locks.
SESSION = """
SELECT pg_backend_pid(), set_config('tcp_user_timeout', %(milliseconds)s, false),
    set_config('tcp_keepalives_idle', %(interval)s, false), set_config('tcp_keepalives_interval', %(interval)s, false)
"""


def hosts_in_query(text: str) -> str:
    """Rewrite libpq's `//one:5432,other/name` into the form that SQLAlchemy takes.

    The first host also stays in place, so that messages can name the database.
    """
    if not (url := SEVERAL_HOSTS.fullmatch(text)):
        return text
    start, addresses, path, query = url.groups("")
    found = [HOST_AND_PORT.fullmatch(address) for address in addresses.split(",")]
    pairs = [(address[1], address[2] or "5432") for address in found if address]
    listed = {"host": ",".join(host for host, _ in pairs), "port": ",".join(port for _, port in pairs)}
    return f"{start}{addresses.partition(',')[0]}{path}?{urlencode(listed)}&{query}".rstrip("&")


def postgresql_engine(url: URL, name: str) -> Engine:
    interval, milliseconds = max(1, SILENCE_SECONDS // 4), 1000 * SILENCE_SECONDS
    defaults = {
        "connect_timeout": CONNECT_SECONDS,
        "tcp_user_timeout": milliseconds,
        "keepalives_idle": interval,
        "keepalives_interval": interval,
        "keepalives_count": 3,
        "application_name": "failcast",
    }
    if "," in ",".join(url.normalized_query.get("host", ())):
        defaults["target_session_attrs"] = "read-write"
    arguments = {key: value for key, value in defaults.items() if key not in url.query} | {"client_encoding": "utf8"}
    # Whatever the server's default: a writer that has waited for its turn must see what the one before it wrote.
    engine = create_engine(
        url, connect_args=arguments, isolation_level="READ COMMITTED", pool_pre_ping=True, hide_parameters=True
    )
    patience = {"milliseconds": url.query.get("tcp_user_timeout", str(milliseconds)), "interval": str(interval)}

    @event.listens_for(engine, "connect", insert=True)
    def configure(connection: Any, _: object) -> None:
        # Any other encoding refuses some names, and with them every report of the batch.
        if (encoding := connection.info.parameter_status("server_encoding")) not in ("UTF8", "SQL_ASCII"):
            connection.close()
            raise StorageError(f"the database {name} keeps text as {encoding}: create it with ENCODING 'UTF8'")
        if not connection.info.parameter_status("DateStyle").startswith("ISO"):  # psycopg reads no other
            connection.execute("SET DateStyle = ISO")
        connection.execute("SET TimeZone = UTC")  # Python subtracts two times of one zone by their wall clocks
        connection.execute("SET jit = off")  # compiling a query with many subqueries takes seconds, and saves less
        # A pooler makes up the process id, and may give each transaction a server that lacks what we have prepared.
        if connection.execute(SESSION, patience).fetchone()[0] != connection.info.backend_pid:
            connection.prepare_threshold = None
        connection.commit()

    @event.listens_for(engine, "handle_error")
    def leave_a_standby(context: ExceptionContext) -> None:
        """Drop a connection that has turned read-only. After a failover, only a new one leads to the primary."""
        if getattr(context.original_exception, "sqlstate", None) == READ_ONLY:
            context.is_disconnect = True

    return engine
