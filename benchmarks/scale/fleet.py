"""A large fleet on PostgreSQL, written straight into the tables by SQL, because ingest would take hours.

One product has had a daily heartbeat from each device for 90 days, and about one failure a month, each of two minutes.
Every device went from 1.0 to 2.0 between days 20 and 40, and a fifth have gone on to 3.0 in the last ten days. Each has
one of 40 sites and one of 6 boards, and for the last three days one site has failed thirty times as often.
"""

from base64 import b64encode
from datetime import UTC, datetime, time, timedelta
from struct import pack

from sqlalchemy import text

from storage.db.ids import last_id_query
from storage.schema.declared import metadata

DAYS = 90
PRODUCT = "radio"
DAY = "interval '1 day'"


def heard(day, device):
    """Return the SQL for the time of a device's heartbeat on a day. All come in the first hour."""
    return f":start + {day} * {DAY} + {device} % 3600 * interval '1 second'"


STATEMENTS = (
    "INSERT INTO meta VALUES ('timezone', 'UTC')",
    f"INSERT INTO revisions VALUES ('{PRODUCT}', 1)",
    f"INSERT INTO releases SELECT n, '{PRODUCT}', n || '.0' FROM generate_series(1, 3) n",
    f"""CREATE TEMPORARY TABLE fleet AS
    SELECT id::bigint, 20 + id % 21 AS second, CASE WHEN id % 5 = 0 THEN 80 + id / 5 % 10 ELSE {DAYS} END AS third,
        'device-' || lpad(id::text, 7, '0') AS name, 's' || id / 7 % 40 AS site, 'b' || id / 3 % 6 AS board
    FROM generate_series(1, :devices) id""",
    f"""CREATE TEMPORARY TABLE spans AS
    SELECT id, release, first, until
    FROM fleet, LATERAL (VALUES (1, 0, second), (2, second, third), (3, third, {DAYS})) s (release, first, until)
    WHERE first < until""",
    "SELECT setseed(0.5)",
    f"""CREATE TEMPORARY TABLE failed AS
    SELECT row_number() OVER (ORDER BY at) AS id, fleet.id AS device_id, :start + at * {DAY} AS time,
        1 + (at >= second)::integer + (at >= third)::integer AS release_id, 'kind' || floor(random() * 7) AS kind
    FROM (
        SELECT 1 + floor(random() * :devices) AS id, random() * :elapsed AS at FROM generate_series(1, 3 * :devices)
        UNION ALL
        SELECT id, :elapsed - random() * 3
        FROM fleet, generate_series(1, 6) n WHERE site = 's7' AND hashint8(id * n) > 0
    ) drawn JOIN fleet USING (id)""",
    """INSERT INTO failures (id, device_id, key, release_id, time, timed, kind, restored, ended, received)
    SELECT id, device_id, 'i:e' || id, release_id, time, true, kind, back, back, back
    FROM failed, LATERAL (SELECT time + interval '2 minutes' AS back) b""",
    """INSERT INTO failure_days
        (release_id, day, device_id, kind, signature, failures, imported, excluded, excluded_imported)
    SELECT release_id, time::date, device_id, kind, kind, count(*), 0, 0, 0
    FROM failed GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3""",
    """INSERT INTO device_months (month, device_id, failures, imported, total, listed)
    SELECT month, device_id, sum(n), 0, 0, json_object_agg(release_id, n)
    FROM (
        SELECT date_trunc('month', time)::date AS month, device_id, release_id, count(*) AS n
        FROM failed GROUP BY 1, 2, 3
    ) listed GROUP BY 1, 2 ORDER BY 1, 2""",
    f"""INSERT INTO device_releases (release_id, device_id, first_seen, last_seen, failures, repairs, downtime)
    SELECT release, id, least({heard("first", "id")}, earliest), greatest({heard("(until - 1)", "id")}, latest),
        coalesce(n, 0), coalesce(n, 0), 120 * coalesce(n, 0)
    FROM spans LEFT JOIN (
        SELECT device_id AS id, release_id AS release, count(*) AS n, min(time) AS earliest, max(time) AS latest
        FROM failed GROUP BY 1, 2
    ) f USING (id, release) ORDER BY 1, 2""",
    f"""INSERT INTO devices (id, product, name, version, first_seen, last_seen, failures, repairs, downtime, pruned,
        heartbeat_times, heartbeat_day, heartbeat_release_id, last_failure, last_failure_id, last_outage, down_until,
        longest_outage)
    SELECT id, '{PRODUCT}', name, release || '.0', :start, greatest({heard(DAYS - 1, "id")}, latest), coalesce(n, 0),
        coalesce(n, 0), 120 * coalesce(n, 0), false, :heartbeats, :today, release, latest, last_id, latest,
        latest + interval '2 minutes', 120
    FROM fleet CROSS JOIN LATERAL (SELECT 2 + (third < {DAYS})::integer AS release) r LEFT JOIN (
        SELECT device_id AS id, count(*) AS n, max(time) AS latest, max(id) AS last_id FROM failed GROUP BY 1
    ) f USING (id) ORDER BY id""",
    """INSERT INTO service_months
    SELECT month::date, id, release, (1::bigint << high) - (1::bigint << low), 0, 0
    FROM generate_series(date_trunc('month', :start), :today, interval '1 month') month, spans, LATERAL (
        SELECT greatest(CAST(:start AS date) + first - month::date, 0) AS low,
            least(CAST(:start AS date) + until, (month + interval '1 month')::date) - month::date AS high
    ) bits
    WHERE low < high ORDER BY 1, 2, 3""",
    """INSERT INTO release_days (release_id, day, failures, unlisted, imported, device_days)
    SELECT release_id, day, coalesce(failures, 0), 0, 0, devices
    FROM (
        SELECT release AS release_id, CAST(:start AS date) + day AS day, sum(n) AS devices
        FROM (SELECT release, first, until, count(*) AS n FROM spans GROUP BY 1, 2, 3) s,
            generate_series(first, until - 1) day
        GROUP BY 1, 2
    ) served LEFT JOIN (SELECT release_id, day, sum(failures) AS failures FROM failure_days GROUP BY 1, 2) f
    USING (release_id, day)""",
    """INSERT INTO release_kinds (release_id, month, kind, failures, imported)
    SELECT release_id, date_trunc('month', day), kind, sum(failures), 0 FROM failure_days GROUP BY 1, 2, 3""",
    "INSERT INTO report_delays SELECT release_id, day, 0, failures, device_days FROM release_days",
    f"""INSERT INTO attribute_spans
    SELECT '{PRODUCT}', fleet.name, a.name, CAST(:start AS date), NULL, value
    FROM fleet, LATERAL (VALUES ('board', board), ('site', site)) a (name, value)""",
    "INSERT INTO attribute_values SELECT DISTINCT product, name, value FROM attribute_spans",
    f"""INSERT INTO arrivals
    SELECT '{PRODUCT}', hour, :devices / 24, least(hour + interval '59 minutes', :now)
    FROM generate_series(:start, :now, interval '1 hour') hour""",
)

# The statements that drop and create each index of the largest tables. One that is made at the end is far quicker.
INDEXES = """
    SELECT
        coalesce(
            'ALTER TABLE ' || indrelid::regclass || ' DROP CONSTRAINT ' || conname,
            'DROP INDEX ' || indexrelid::regclass
        ),
        coalesce(
            'ALTER TABLE ' || indrelid::regclass || ' ADD CONSTRAINT ' || conname || ' ' || pg_get_constraintdef(c.oid),
            pg_get_indexdef(indexrelid)
        )
    FROM pg_index LEFT JOIN pg_constraint c ON conindid = indexrelid
    WHERE indrelid::regclass::text IN ('failures', 'failure_days', 'service_months', 'device_months', 'attribute_spans')
"""


def build(db, devices, now):
    """Fill an empty database. `now` must be past one o'clock, UTC."""
    start = datetime.combine(now.date() - timedelta(DAYS - 1), time(), UTC)
    beats = [int((start + timedelta(day)).timestamp()) * 10**6 for day in range(DAYS - 65, DAYS)]
    values = {
        "devices": devices,
        "start": start,
        "now": now,
        "today": now.date(),
        "elapsed": (now - start - timedelta(minutes=2)) / timedelta(days=1),
        "heartbeats": b64encode(pack("<65q", *beats)).decode(),
    }
    with db.write() as connection:
        connection.exec_driver_sql("SET LOCAL timezone = UTC; SET LOCAL work_mem = '512MB'; SET LOCAL jit = off")
        connection.exec_driver_sql("SET LOCAL maintenance_work_mem = '512MB'")
        indexes = connection.execute(text(INDEXES)).all()
        for statement in [*(drop for drop, _ in indexes), *STATEMENTS, *(create for _, create in indexes)]:
            connection.execute(text(statement), values)
        for name in ("releases", "devices", "failures"):
            connection.exec_driver_sql(f"SELECT setval('{name}_id_seq', ({last_id_query(metadata.tables[name])}))")
        connection.exec_driver_sql("DROP TABLE fleet, spans, failed")
    with db.autocommit() as connection:
        connection.exec_driver_sql("VACUUM ANALYZE")
