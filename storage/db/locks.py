"""Locks that make the writers of one product take turns.

On SQLite all writers do, since a write transaction locks the file.

A transaction locks all its products in one call, and the rejections after them, so that no two can deadlock.
"""

from collections.abc import Collection

import msgspec
from sqlalchemy import Connection

TIME_OUT = "set_config('idle_in_transaction_session_timeout', '120s', true)"  # frees a lock whose holder hangs
EVERY_PRODUCT = "hashtext('failcast reports')"
MOST_LOCKS = 1_000  # of one transaction; PostgreSQL has room for 6,400 in all by default
PRODUCTS = f"""
    SELECT pg_advisory_xact_lock(hashtext('failcast product'), slot)
    FROM pg_advisory_xact_lock_shared({EVERY_PRODUCT}), {TIME_OUT},
        (SELECT DISTINCT hashtext(name) AS slot FROM json_array_elements_text(%s::json) name) slots
    ORDER BY slot
"""


def lock_products(connection: Connection, products: Collection[str]) -> None:
    """Wait until no other transaction is changing these products."""
    if len(products) > MOST_LOCKS:
        lock_reports(connection)
    elif products and connection.dialect.name == "postgresql":
        connection.exec_driver_sql(PRODUCTS, (msgspec.json.encode(list(products)).decode(),))


def lock_reports(connection: Connection) -> None:
    """Wait until no other transaction is changing any product."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({EVERY_PRODUCT}), {TIME_OUT}")


def lock_rejections(connection: Connection) -> None:
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock(hashtext('failcast rejections')), {TIME_OUT}")
