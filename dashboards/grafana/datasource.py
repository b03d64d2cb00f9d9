"""The PostgreSQL data source, and the read-only role behind it."""

from typing import Any

from dashboards.errors import DashboardSettingError
from dashboards.grafana.settings import GrafanaSettings
from storage.admin.reader_role import LONGEST_NAME, grant_reader
from storage.db.database import Database, parse_url
from storage.errors import StorageInputError

Json = dict[str, Any]

UID = "failcast"
REFERENCE = {"type": "grafana-postgresql-datasource", "uid": UID}
ROLE_SUFFIX = "_grafana"
SOCKET_PORT = 5432  # Grafana takes a socket's folder, and no port with it


def sql_target(sql: str, shape: str = "table", ref: str = "A") -> Json:
    """Return a query in the form that panels, annotations and alert rules share. `shape` is table or time_series."""
    lines = sql.strip("\n").rstrip().splitlines()
    margin = len(lines[0]) - len(lines[0].lstrip())
    return {
        "refId": ref,
        "datasource": REFERENCE,
        "rawSql": "\n".join(line.removeprefix(" " * margin) for line in lines),
        "format": shape,
        "editorMode": "code",
        "rawQuery": True,
    }


def require_postgresql(url: str) -> None:
    if parse_url(url).get_backend_name() != "postgresql":
        raise DashboardSettingError(
            "Grafana needs PostgreSQL, and this database is SQLite: set `db` or --db to postgresql://user@host/name"
        )


def describe(db: Database, settings: GrafanaSettings) -> Json:
    """Return the data source without its password. Settings that are not given come from failcast's connection."""
    require_postgresql(db.name)
    with db.read() as connection:
        driver: Any = connection.connection.driver_connection
        host, port, database = driver.info.host, driver.info.port, driver.info.dbname
        version, encrypted = driver.info.server_version, driver.pgconn.ssl_in_use
        sslmode = driver.info.get_parameters().get("sslmode", "")
    if not sslmode.startswith("verify"):  # Grafana has no `prefer`
        sslmode = "require" if encrypted else "disable"
    stem = database.encode()[: LONGEST_NAME - len(ROLE_SUFFIX)].decode(errors="ignore")
    authority = {"tlsConfigurationMethod": "file-path", "sslRootCertFile": settings.database_sslrootcert}
    return REFERENCE | {
        "name": "failcast",
        "access": "proxy",
        "url": settings.database_address or _address(host, port),
        "user": settings.database_user or stem + ROLE_SUFFIX,
        "jsonData": {
            "database": database,
            "sslmode": settings.database_sslmode or sslmode,
            "postgresVersion": version // 10_000 * 100,
            "timescaledb": False,
            "maxOpenConns": 10,  # Grafana's 100 would be all that PostgreSQL allows, and lock ingest out
            **(authority if settings.database_sslrootcert else {}),
        },
    }


def set_up_role(db: Database, name: str, password: str) -> bool:
    """Return whether the role took `password`, which one made by someone else does not."""
    try:
        with db.write(lock="reader role") as connection:
            return grant_reader(connection, name, password)
    except StorageInputError as error:
        raise DashboardSettingError(str(error)) from None


def _address(host: str, port: int) -> str:
    if host.startswith("/"):  # the folder of a Unix socket
        if port != SOCKET_PORT:
            raise DashboardSettingError(
                f"Grafana can use a socket only on port {SOCKET_PORT}, and PostgreSQL's is on {port}: "
                f"set `database_address` under [grafana], such as 127.0.0.1:{port}"
            )
        return host
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
