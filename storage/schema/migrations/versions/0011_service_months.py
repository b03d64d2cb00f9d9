"""A device's days in service move from a JSON column of `device_months` to a table of their own."""

from itertools import count

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

# Each entry of `releases` is [release, days with a heartbeat, failures]. A day went to the first entry that had it.
ENTRIES = {
    "sqlite": """
        SELECT m.month, m.device_id, m.excluded, e.key + 1 AS place,
            json_extract(e.value, '$[0]') AS release_id, json_extract(e.value, '$[1]') AS heard
        FROM device_months m, json_each(m.releases) e WHERE m.heartbeats <> 0
    """,
    "postgresql": """
        SELECT m.month, m.device_id, m.excluded, e.place,
            (e.value ->> 0)::bigint AS release_id, (e.value ->> 1)::integer AS heard
        FROM device_months m, json_array_elements(m.releases) WITH ORDINALITY e (value, place) WHERE m.heartbeats <> 0
    """,
}
LISTED = {
    "sqlite": """
        SELECT json_group_object(CAST(json_extract(value, '$[0]') AS text), json_extract(value, '$[2]'))
        FROM json_each(releases) WHERE json_extract(value, '$[2]') <> 0
    """,
    "postgresql": """
        SELECT coalesce(json_object_agg(value ->> 0, value -> 2), '{}')
        FROM json_array_elements(releases) WHERE value ->> 2 <> '0'
    """,
}
# No two rows of a device's month share a day, so the sum of their masks is their union.
LATER_ENTRIES = """
    INSERT INTO service_months
    SELECT month, device_id, release_id, heard & ~taken, heard & taken, excluded
    FROM (
        SELECT e.*, (
            SELECT coalesce(sum(s.days), 0) FROM service_months s WHERE s.month = e.month AND s.device_id = e.device_id
        ) AS taken
        FROM entries e WHERE place = :place AND heard <> 0
    ) later
"""


def upgrade() -> None:
    op.create_table(
        "service_months",
        sa.Column("month", sa.Date, primary_key=True),
        *(sa.Column(name, sa.BigInteger, primary_key=True) for name in ("device_id", "release_id")),
        *(sa.Column(name, sa.Integer, nullable=False) for name in ("days", "passed", "excluded")),
        sqlite_with_rowid=False,
    )
    connection = op.get_bind()
    entries = ENTRIES[connection.dialect.name]
    op.execute(
        "INSERT INTO service_months SELECT month, device_id, release_id, heard, 0, excluded"
        f" FROM ({entries}) e WHERE place = 1 AND heard <> 0 ORDER BY 1, 2"
    )
    op.execute(f"CREATE TEMPORARY TABLE entries AS SELECT * FROM ({entries}) e WHERE place > 1")
    op.execute("CREATE INDEX ix_entries_place ON entries (place)")
    for place in count(2):
        if not connection.scalar(sa.text("SELECT 1 FROM entries WHERE place = :place LIMIT 1"), {"place": place}):
            break
        connection.execute(sa.text(LATER_ENTRIES), {"place": place})
    op.execute("DROP TABLE entries")

    op.execute("DELETE FROM device_months WHERE failures = 0 AND imported = 0 AND total_release_id IS NULL")
    op.add_column("device_months", sa.Column("listed", sa.JSON, nullable=False, server_default="{}"))
    op.execute(f"UPDATE device_months SET listed = ({LISTED[connection.dialect.name]})")
    for column in ("heartbeats", "releases"):
        op.execute(f"ALTER TABLE device_months DROP COLUMN {column}")
