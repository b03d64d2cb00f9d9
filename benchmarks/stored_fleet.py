"""A SQLite database with a year of a fleet's reports, written by SQL because ingest would take far longer.

Each product has two versions. Every device sends a daily heartbeat, and every failure lasts two minutes.
"""

import sqlite3
from contextlib import closing

from storage.db.database import Database
from storage.db.sqlite_file import file_url
from storage.domain.periods import Period

PRODUCTS = 10


def instant(seconds):
    return f"datetime({seconds}, 'unixepoch') || '.000000'"


def numbers(count):
    return f"WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < {count})"


MONTH = "substr(time, 1, 8) || '01'"
SECOND_HALF = "(2 * t >= :start + :end)"
STATEMENTS = (
    "INSERT INTO meta VALUES ('timezone', 'UTC')",
    f"""{numbers("2 * :products")}
    INSERT INTO releases SELECT i + 1, 'product' || (i / 2), (i % 2 + 1) || '.0' FROM n""",
    f"""{numbers(":reports")}
    INSERT INTO failures (id, device_id, key, release_id, time, timed, kind, restored, ended, received)
    SELECT i + 1, d + 1, 'i:e' || i, d % :products * 2 + 1 + {SECOND_HALF}, {instant("t")}, 1, 'kind' || (i % 7),
        {instant("t + 120")}, {instant("t + 120")}, {instant("t + 120")}
    FROM (SELECT i, (i * 2654435761 >> 9) % :devices AS d, :start + i * (:end - :start) / :reports AS t FROM n)""",
    f"""{numbers(":devices")}
    INSERT INTO device_releases
    SELECT i % :products * 2 + 1 + half, i + 1, {instant(":start + half * (:end - :start) / 2")},
        {instant(":start + (half + 1) * (:end - :start) / 2")}, 0, 0, 0, 0, 0
    FROM n, (SELECT 0 AS half UNION SELECT 1) ORDER BY 1, 2""",
    """UPDATE device_releases SET failures = n, repairs = n, downtime = 120 * n
    FROM (SELECT release_id AS r, device_id AS d, count(*) AS n FROM failures NOT INDEXED GROUP BY 1, 2)
    WHERE release_id = r AND device_id = d""",
    """INSERT INTO devices
        (id, product, name, version, first_seen, last_seen, failures, repairs, downtime, pruned,
        heartbeat_times, offline)
    SELECT device_id, 'product' || ((device_id - 1) % :products), printf('device-%08d', device_id - 1), '2.0',
        min(first_seen), max(last_seen), sum(failures), sum(repairs), sum(downtime), 0, '', 0
    FROM device_releases GROUP BY device_id""",
    """UPDATE devices SET (last_outage, down_until) =
        (SELECT time, ended FROM failures WHERE device_id = devices.id AND ended IS NOT NULL ORDER BY ended DESC)""",
    """INSERT INTO release_days
    SELECT release_id, substr(time, 1, 10), count(*), 0, 0, :devices / :products, 0, 0, 0
    FROM failures GROUP BY 1, 2""",
    """INSERT INTO failure_days
    SELECT release_id, substr(time, 1, 10), device_id, kind, kind, '', count(*), 0, 0, 0
    FROM failures GROUP BY 1, 2, 3, 4""",
    f"INSERT INTO release_kinds SELECT release_id, {MONTH}, kind, count(*), 0 FROM failures GROUP BY 1, 2, 3",
    """INSERT INTO service_months
    SELECT month, id, (id - 1) % :products * 2 + 1 + (2 * strftime('%s', month) >= :start + :end), (1 << 28) - 1, 0, 0
    FROM (SELECT DISTINCT month FROM release_kinds ORDER BY month) CROSS JOIN devices""",
    f"""INSERT INTO device_months (month, device_id, failures, imported, total)
    SELECT {MONTH}, device_id, count(*), 0, 0 FROM failures GROUP BY 1, 2""",
    f"""{numbers("(:end - :start) / 3600")}
    INSERT INTO arrivals SELECT product, {instant(":start + i * 3600")}, 1, {instant(":start + i * 3600 + 3599")}
    FROM n, (SELECT DISTINCT product FROM releases)""",
)


def build(path, reports, devices, now, products=PRODUCTS):
    Database(file_url(path)).close()
    first = Period.MONTH.start(now.date(), -11)
    start = now.replace(first.year, first.month, 1, 0, 0, 0, 0)
    values = {
        "reports": reports,
        "devices": devices,
        "products": products,
        "start": int(start.timestamp()),
        "end": int(now.timestamp()) - 120,
    }
    with closing(sqlite3.connect(path, isolation_level=None)) as file:
        file.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -2000000")
        for statement in STATEMENTS:
            file.execute(statement, values)
