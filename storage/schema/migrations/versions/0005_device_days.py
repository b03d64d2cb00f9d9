"""Failures and days in service for each device, release and day; exclusions; outages of the link.

No stored count changes. The new rollups are rebuilt from what is there: see "Upgrading" in docs/counting.md.
"""

import base64
import struct
from calendar import monthrange
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

INSTANT = sa.DateTime(timezone=True)
ROW_ID = sa.BigInteger().with_variant(sa.Integer, "sqlite")
DEVICES_A_STEP = 5_000
FAILURE_DAYS = "release_id day device_id kind failures imported excluded excluded_imported"
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
TYPES: dict[str, Any] = (
    dict.fromkeys(("day", "month", "arrived"), sa.Date)
    | dict.fromkeys(("time", "received", "first_seen", "last_seen", "total_time", "last_failure"), INSTANT)
    | dict.fromkeys(("releases", "readings"), sa.JSON)
)
ADDED: dict[str, dict[str, tuple[Any, str | None]]] = {  # each column's type, and its default unless it may be NULL
    "failures": {"recovered": (sa.Boolean, None)},
    "release_days": dict.fromkeys(("signs", "totals", "total_seconds"), (sa.BigInteger, "0")),
    "devices": {
        "heartbeat_times": (sa.Text, ""),
        "heartbeat_day": (sa.Date, None),
        "heartbeat_release_id": (sa.BigInteger, None),
        "last_failure": (INSTANT, None),
        "last_failure_id": (sa.BigInteger, None),
        "link_lost": (INSTANT, None),
        "offline": (sa.Double, "0"),
    },
    "stints": {"offline": (sa.Double, "0"), "days_away": (sa.Integer, "0")},
    "device_months": {
        "total_seconds": (sa.Integer, "0"),
        "readings": (sa.JSON, "[]"),
        "releases": (sa.JSON, "[]"),
        "excluded": (sa.Integer, "0"),
    },
}
VIEWS = {
    "version_devices": """
        SELECT r.product, NULLIF(r.version, '') AS version, d.day, d.device_days AS devices,
            CAST(d.device_days AS double precision) / sum(d.device_days) OVER (PARTITION BY r.product, d.day) AS share
        FROM releases r JOIN release_days d ON d.release_id = r.id
        WHERE d.device_days > 0
    """,
    "exclusion_history": """
        SELECT id AS exclusion_id, product, device, kind, since, until,
            CASE WHEN undone IS NULL THEN 'active' ELSE 'undone' END AS state, reason, created, undone
        FROM exclusions
    """,
}


def upgrade() -> None:
    _create_tables()
    for table, columns in ADDED.items():
        for name, (kind, default) in columns.items():
            op.add_column(table, sa.Column(name, kind, nullable=default is None, server_default=default))
    op.drop_index("ix_failures_received")
    op.execute("CREATE INDEX ix_failures_received ON failures (received) WHERE source IS NULL")
    for name, query in VIEWS.items():
        op.execute(f"CREATE VIEW {name} AS {query}")
    _replace_twin_views()
    op.execute("INSERT INTO revisions SELECT DISTINCT product, 0 FROM releases")
    if op.get_bind().dialect.name == "postgresql":
        _number_by_sequence()
    zone = ZoneInfo(op.get_bind().scalar(sa.text("SELECT value FROM meta WHERE key = 'timezone'")) or "UTC")
    _rebuild(zone)


def _replace_twin_views() -> None:
    is_sqlite = op.get_bind().dialect.name == "sqlite"
    seconds = ("((julianday({}) - 2440587.5) * 86400)" if is_sqlite else "date_part('epoch', {})").format
    span = f"({seconds('d.last_seen')} - {seconds('d.first_seen')})"
    own = _twin_figures(span, "d.failures", "d.failures", "d.repairs", "d.downtime", "d.offline")
    sums = (f"sum(d.{column})" for column in ("failures", "repairs", "downtime", "offline"))
    counted = "sum(CASE WHEN d.failures < x.failures THEN 0 ELSE d.failures - coalesce(x.failures, 0) END)"
    views = {
        "device_twins": f"""
            SELECT d.product, d.name AS device, NULLIF(d.version, '') AS version,
                CASE
                    WHEN d.open_failure IS NOT NULL OR d.link_lost >= d.last_seen THEN 'down'
                    WHEN {seconds("CURRENT_TIMESTAMP")} - {seconds("d.last_seen")} > 48 * 3600 THEN 'silent'
                    ELSE 'up'
                END AS state,
                d.first_seen, d.last_seen, {own}
            FROM devices d
        """,
        "release_twins": f"""
            SELECT r.id AS release_id, r.product, NULLIF(r.version, '') AS version, count(*) AS devices,
                {_twin_figures(f"sum({span} - d.days_away * 86400.0)", counted, *sums)}
            FROM releases r JOIN stints d ON d.release_id = r.id
            LEFT JOIN (
                SELECT release_id, device_id,
                    sum(CASE WHEN excluded > excluded_imported THEN excluded ELSE excluded_imported END) AS failures
                FROM failure_days WHERE excluded > 0 OR excluded_imported > 0 GROUP BY release_id, device_id
            ) x ON x.release_id = d.release_id AND x.device_id = d.device_id
            WHERE d.device_id NOT IN (
                SELECT devices.id FROM exclusions e JOIN devices ON devices.product = e.product AND name = e.device
                WHERE e.undone IS NULL AND e.kind IS NULL AND e.since IS NULL AND e.until IS NULL
            )
            GROUP BY r.id, r.product, r.version
        """,
    }
    for name, query in views.items():
        if is_sqlite:
            op.execute(f"DROP VIEW {name}")
        # Replacing keeps PostgreSQL's grants, and the views that users have built on ours.
        op.execute(f"CREATE {'' if is_sqlite else 'OR REPLACE '}VIEW {name} AS {query}")


def _twin_figures(service: str, counted: str, failures: str, repairs: str, downtime: str, offline: str) -> str:
    """Times are in seconds. `counted` is `failures` less those that are excluded."""
    down = f"({downtime} + {offline})"
    uptime = f"CASE WHEN {service} > {down} THEN {service} - {down} ELSE 0 END"
    mended = f"CASE WHEN {repairs} < {failures} THEN {repairs} ELSE {failures} END"
    return f"""
        CAST({counted} AS bigint) AS failures, {down} / 3600 AS downtime_hours,
        NULLIF({uptime}, 0) / 3600 / NULLIF({counted}, 0) AS mtbf_hours,
        {downtime} / 3600 / NULLIF({mended}, 0) AS mttr_hours,
        CASE WHEN {repairs} > 0 OR {failures} = 0 OR {offline} > 0 THEN {uptime} / NULLIF({service}, 0) END
            AS availability
    """


def _number_by_sequence() -> None:
    """Writers of different products no longer take turns, so none can count on from the highest id."""
    for table in ("releases", "devices", "failures"):
        op.execute(f"CREATE SEQUENCE {table}_id_seq OWNED BY {table}.id")
        op.execute(f"ALTER TABLE {table} ALTER id SET DEFAULT nextval('{table}_id_seq')")
        op.execute(f"SELECT setval('{table}_id_seq', max(id)) FROM {table}")


def _columns(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    options = {"nullable": False, "autoincrement": False} | options
    return [sa.Column(name, kind, **options) for name in names]


def _create_tables() -> None:
    op.create_table("revisions", *_columns(sa.Text, "product", primary_key=True), *_columns(sa.BigInteger, "revision"))
    op.create_table(
        "failure_days",
        *_columns(sa.BigInteger, "release_id", primary_key=True),
        *_columns(sa.Date, "day", primary_key=True),
        *_columns(sa.BigInteger, "device_id", primary_key=True),
        *_columns(sa.Text, "kind", primary_key=True),
        *_columns(sa.Integer, "failures", "imported", "excluded", "excluded_imported"),
        sqlite_with_rowid=False,
    )
    partial = sa.text("excluded > 0 OR excluded_imported > 0")
    op.create_index(
        "ix_failure_days_excluded", "failure_days", ["release_id"], sqlite_where=partial, postgresql_where=partial
    )
    op.create_table(
        "report_delays",
        *_columns(sa.BigInteger, "release_id", primary_key=True),
        *_columns(sa.Date, "arrived", primary_key=True),
        *_columns(sa.Integer, "days_late", primary_key=True),
        *_columns(sa.BigInteger, "failures", "heartbeats"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "link_outages",
        *_columns(sa.BigInteger, "device_id", primary_key=True),
        *_columns(INSTANT, "time", primary_key=True),
        *_columns(sa.BigInteger, "release_id"),
        sa.Column("ended", INSTANT),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "exclusions",
        sa.Column("id", ROW_ID, primary_key=True),
        *_columns(sa.Text, "product"),
        *_columns(sa.Text, "device", "kind", nullable=True),
        *_columns(INSTANT, "since", "until", nullable=True),
        *_columns(sa.Text, "reason"),
        *_columns(INSTANT, "created"),
        sa.Column("undone", INSTANT),
        sqlite_autoincrement=True,
    )


def _rebuild(zone: ZoneInfo) -> None:
    """A range of devices at a time, so that memory does not grow with the fleet."""
    served = {(row.release_id, row.day) for row in _rows("release_id day", "release_days WHERE device_days > 0")}
    totals: defaultdict[tuple[int, date], list[int]] = defaultdict(list)
    delays: Counter[tuple[int, date, int]] = Counter()
    [(last_id,)] = _rows("max(id)", "devices")
    for first in range(1, (last_id or 0) + 1, DEVICES_A_STEP):
        ids = f"BETWEEN {first} AND {first + DEVICES_A_STEP - 1}"
        listed = _rebuild_failures(ids, zone, delays)
        _rebuild_devices(ids, zone, served, listed, totals)
    _insert(
        "report_delays", "release_id arrived days_late failures heartbeats", [(*key, n, 0) for key, n in delays.items()]
    )
    op.execute("UPDATE release_days SET signs = 1 WHERE failures + unlisted + imported + device_days = 0")
    rows = [(*key, len(seconds), len(seconds), sum(seconds)) for key, seconds in totals.items()]
    _update("release_days", "release_id day", "signs totals total_seconds", rows)
    _keep_deleted_failures()


def _rebuild_failures(ids: str, zone: ZoneInfo, delays: Counter[tuple[int, date, int]]) -> dict[Any, Counter[int]]:
    """Returns the reported failures by month and device, and then by release."""
    counts: defaultdict[tuple[int, date, int, str], list[int]] = defaultdict(lambda: [0, 0])
    listed: defaultdict[tuple[date, int], Counter[int]] = defaultdict(Counter)
    last: dict[int, tuple[datetime, int]] = {}
    for row in _rows("id release_id device_id kind time received source", f"failures WHERE device_id {ids}"):
        day = _aware(row.time).astimezone(zone).date()
        counts[row.release_id, day, row.device_id, row.kind][row.source is not None] += 1
        if row.source is None:
            listed[day.replace(day=1), row.device_id][row.release_id] += 1
            last[row.device_id] = max((row.time, row.id), last.get(row.device_id, (row.time, 0)))
            arrived = _aware(row.received).astimezone(zone).date()
            if not 90 < (late := max((arrived - day).days, 0)) <= 730:
                delays[row.release_id, arrived, late] += 1
    _insert("failure_days", FAILURE_DAYS, [(*key, *both, 0, 0) for key, both in counts.items()])
    _update("devices", "id", "last_failure last_failure_id", [(id_, *latest) for id_, latest in last.items()])
    return listed


def _rebuild_devices(
    ids: str,
    zone: ZoneInfo,
    served: set[tuple[int, date]],
    listed: dict[Any, Counter[int]],
    totals: defaultdict[tuple[int, date], list[int]],
) -> None:
    last_seen = {row.id: _aware(row.last_seen) for row in _rows("id last_seen", f"devices WHERE id {ids}")}
    stints: defaultdict[int, list[tuple[date, date, int]]] = defaultdict(list)
    for row in _rows("device_id release_id first_seen last_seen", f"stints WHERE device_id {ids}"):
        first, last = (_aware(seen).astimezone(zone).date() for seen in (row.first_seen, row.last_seen))
        stints[row.device_id].append((first, last, row.release_id))
    months = []
    for row in _rows(
        "month device_id heartbeats total total_time total_release_id", f"device_months WHERE device_id {ids}"
    ):
        masks, failures = (
            _share_days(row.month, row.heartbeats, stints[row.device_id], served),
            listed[row.month, row.device_id],
        )
        releases = [[id_, masks[id_], failures[id_]] for id_ in sorted(masks.keys() | failures.keys())]
        readings, seconds = [], 0
        if row.total_release_id is not None:
            time = row.total_time and _aware(row.total_time)
            readings = [[row.total_release_id, row.total, time and time.timestamp()]]
            start = datetime(row.month.year, row.month.month, 1, tzinfo=zone)
            gone_by = ((time or last_seen[row.device_id]).astimezone(zone) - start).total_seconds()
            seconds = min(max(int(gone_by), 0) + 1, monthrange(start.year, start.month)[1] * 86_400)
            totals[row.total_release_id, row.month].append(seconds)
        months.append((row.month, row.device_id, releases, readings, seconds))
    _update("device_months", "month device_id", "releases readings total_seconds", months)
    # The times of heartbeats are known from the device's last sign of life on.
    horizons = {id_: struct.pack("<q", (seen - EPOCH) // timedelta(microseconds=1)) for id_, seen in last_seen.items()}
    _update(
        "devices", "id", "heartbeat_times", [(id_, base64.b64encode(one).decode()) for id_, one in horizons.items()]
    )


def _share_days(
    month: date, mask: int, stints: list[tuple[date, date, int]], served: set[tuple[int, date]]
) -> Counter[int]:
    """Which release a day in service went to was not kept. It is taken to be the last that the device began before."""
    stints = [one for one in stints if one[0] < month + timedelta(31) and one[1] >= month] or stints
    if len(stints) == 1 and mask:
        return Counter({stints[0][2]: mask})
    masks: Counter[int] = Counter()
    for bit in range(mask.bit_length()):
        if mask >> bit & 1 and stints:
            day = month + timedelta(bit)
            ranked = [
                ((id_, day) in served, first <= day <= last, first < day, first, id_) for first, last, id_ in stints
            ]
            masks[max(ranked)[-1]] |= 1 << bit
    return masks


def _keep_deleted_failures() -> None:
    """Those that retention has deleted go under the device 0. Their kinds are known by the month, and dealt out."""
    kinds: defaultdict[tuple[int, date], Counter[str]] = defaultdict(Counter)
    for row in _rows("release_id month kind failures", "release_kinds WHERE failures > 0"):
        kinds[row.release_id, row.month][row.kind] = row.failures
    days = Counter(
        {(row.release_id, row.day): row.failures for row in _rows("release_id day failures", "release_days")}
    )
    for release_id, day, kind, kept in _rows("release_id day kind sum(failures)", "failure_days GROUP BY 1, 2, 3"):
        days[release_id, day] -= int(kept)
        kinds[release_id, day.replace(day=1)][kind] -= int(kept)
    rows = []
    for (release_id, day), left in sorted((+days).items()):
        spare = kinds[release_id, day.replace(day=1)]
        for kind in sorted(+spare):
            if share := min(left, spare[kind]):
                rows.append((release_id, day, 0, kind, share, 0, 0, 0))
                spare[kind], left = spare[kind] - share, left - share
    _insert("failure_days", FAILURE_DAYS, rows)


def _rows(columns: str, source: str) -> Iterator[Any]:
    query = sa.select(*(sa.literal_column(name, TYPES.get(name)) for name in columns.split())).select_from(
        sa.text(source)
    )
    yield from op.get_bind().execute(query.execution_options(yield_per=10_000))


def _table(name: str, columns: list[str]) -> sa.TableClause:
    return sa.table(name, *(sa.column(column, TYPES.get(column)) for column in columns))


def _insert(table: str, columns: str, rows: list[Any]) -> None:
    if rows:
        names = columns.split()
        op.get_bind().execute(_table(table, names).insert(), [dict(zip(names, row, strict=True)) for row in rows])


def _update(name: str, key: str, columns: str, rows: list[Any]) -> None:
    if rows:
        table = _table(name, key.split() + columns.split())
        statement = table.update().where(*(table.c[part] == sa.bindparam(f"_{part}") for part in key.split()))
        names = [f"_{part}" for part in key.split()] + columns.split()
        op.get_bind().execute(statement, [dict(zip(names, row, strict=True)) for row in rows])


def _aware(time: datetime) -> datetime:
    return time if time.tzinfo else time.replace(tzinfo=UTC)
