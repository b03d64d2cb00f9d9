"""A PostgreSQL role that can read the documented views and nothing else."""

import logging

import psycopg
from psycopg import errors, sql
from sqlalchemy import Connection, text

from storage.errors import StorageError, StorageInputError
from storage.schema.views import VIEWS

log = logging.getLogger(__name__)

Driver = psycopg.Connection[tuple[object, ...]]

LONGEST_NAME = 63  # bytes; PostgreSQL cuts a longer one without a word
MARK = "Reads failcast's views"  # the role's comment: no other role ever has its password changed
DEFAULTS = {"default_transaction_read_only": "on", "statement_timeout": "30s", "timezone": "UTC", "jit": "off"}


def grant_reader(connection: Connection, name: str, password: str) -> bool:
    """Create or update the role, and let it read the views.

    A role that someone else made only gains the grants. Return whether `password` is now known to be the role's.
    """
    if len(name.encode()) > LONGEST_NAME:
        raise StorageInputError(f"the role's name {name!r} is longer than PostgreSQL's {LONGEST_NAME} bytes")
    driver = connection.connection.driver_connection
    assert isinstance(driver, psycopg.Connection)
    try:
        is_ours = _claim(driver, name, password)
        _refuse_wider_rights(driver, name)
        _grant_views(driver, name, is_ours)
        if warning := open_schema_warning(connection):
            log.warning("%s", warning)
    except psycopg.Error as error:
        cause = str(error).strip().partition("\n")[0]
        raise StorageError(f"cannot set up the read-only role {name}: {cause}") from error
    return is_ours


def open_schema_warning(connection: Connection) -> str | None:
    """Return a warning if every role may create tables in our schema, as in a database made before PostgreSQL 15.

    That right is not revoked here, since other programs may rely on it.
    """
    query = "SELECT quote_ident(current_schema()) WHERE has_schema_privilege('public', current_schema(), 'CREATE')"
    if not (schema := connection.scalar(text(query))):
        return None
    return (
        f"every role may create tables in the schema {schema}, Grafana's read-only one too: "
        f"have its owner run REVOKE CREATE ON SCHEMA {schema} FROM PUBLIC"
    )


def _claim(driver: Driver, name: str, password: str) -> bool:
    """Create the role or set its password, unless someone else made it. Return whether it is ours."""
    found = driver.execute("SELECT shobj_description(oid, 'pg_authid') FROM pg_roles WHERE rolname = %s", [name])
    existing = found.fetchone()
    if existing and existing[0] != MARK:
        return False
    role = sql.Identifier(name)
    # Hashed here, so that the server's log of statements never holds the password.
    hashed = driver.pgconn.encrypt_password(password.encode(), name.encode(), b"scram-sha-256").decode()
    try:
        if not existing:
            driver.execute(sql.SQL("CREATE ROLE {} LOGIN NOINHERIT").format(role))
            driver.execute(sql.SQL("COMMENT ON ROLE {} IS {}").format(role, MARK))
        driver.execute(sql.SQL("ALTER ROLE {} PASSWORD {}").format(role, hashed))
    except errors.InsufficientPrivilege:
        raise StorageInputError(
            f"the database user {driver.info.user} may not set up the read-only role {name}: give it CREATEROLE, or "
            "have a role with LOGIN made for Grafana and set `database_user` and `database_password` under [grafana]"
        ) from None
    return True


def _refuse_wider_rights(driver: Driver, name: str) -> None:
    """Raise if the role can do more than read the views. Whoever can view a dashboard can run any SQL as it."""
    wider = driver.execute(
        """
        SELECT 'can manage roles or replicate' FROM pg_roles
        WHERE rolname = %(role)s AND (rolcreaterole OR rolreplication)
        UNION ALL
        SELECT 'can use the table ' || tables.relname FROM pg_class tables, pg_roles held
        WHERE tables.relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
            AND tables.relkind = 'r' AND tables.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e')
            AND pg_has_role(%(role)s, held.oid, 'MEMBER')
            AND has_table_privilege(held.oid, tables.oid, 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE')
        """,
        {"role": name},
    ).fetchone()
    if wider:
        raise StorageInputError(
            f"the role {name} {wider[0]}, and Grafana's role may only read the views: "
            "revoke that, or name another `database_user` under [grafana]"
        )


def _grant_views(driver: Driver, name: str, is_ours: bool) -> None:
    [(schema, database)] = driver.execute("SELECT current_schema(), current_database()").fetchall()
    names = {
        "role": sql.Identifier(name),
        "schema": sql.Identifier(str(schema)),
        "database": sql.Identifier(str(database)),
        "views": sql.SQL(", ").join(map(sql.Identifier, VIEWS)),
    }
    statements = [
        "GRANT CONNECT ON DATABASE {database} TO {role}",
        "GRANT USAGE ON SCHEMA {schema} TO {role}",
        "GRANT SELECT ON {views} TO {role}",
    ]
    if is_ours:
        statements.append("ALTER ROLE {role} SET search_path = {schema}")
        statements += [f"ALTER ROLE {{role}} SET {setting} = '{value}'" for setting, value in DEFAULTS.items()]
    for statement in statements:
        driver.execute(sql.SQL(statement).format(**names))
