"""The documented SQL views, for Grafana and other readers. None of them reads a table of raw reports."""

from collections.abc import Callable

from alembic import op

revision = "0003"
down_revision = "0002"

Seconds = Callable[[str], str]  # writes a moment as seconds since 1970

PRESENT = "s.status <> 'gone'"
SERIES = "s.id AS series_id, s.product, NULLIF(s.version, '') AS version"
PERIOD_HOURS = "CASE s.period WHEN 'month' THEN 730 WHEN 'week' THEN 168 ELSE 24 END"


def upgrade() -> None:
    seconds = _sqlite_seconds if op.get_bind().dialect.name == "sqlite" else _postgresql_seconds
    for name, query in (_monitor_views(seconds) | _series_views() | _device_views(seconds)).items():
        op.execute(f"CREATE VIEW {name} AS {query}")


def _sqlite_seconds(moment: str) -> str:
    return f"((julianday({moment}) - 2440587.5) * 86400)"


def _postgresql_seconds(moment: str) -> str:
    return f"date_part('epoch', {moment})"


def _name(table: str) -> str:
    return f"CASE WHEN {table}.version = '' THEN {table}.product ELSE {table}.product || ' ' || {table}.version END"


def _larger(first: str, second: str) -> str:
    return f"CASE WHEN {first} > {second} THEN {first} ELSE {second} END"


def _twin_figures(service: str, failures: str, repairs: str, downtime: str) -> str:
    """`service` and `downtime` are in seconds."""
    uptime = _larger(f"{service} - {downtime}", "0")
    mended = f"CASE WHEN {repairs} < {failures} THEN {repairs} ELSE {failures} END"
    return f"""
        CAST({failures} AS bigint) AS failures, {downtime} / 3600 AS downtime_hours,
        CASE WHEN {service} > {downtime} THEN ({service} - {downtime}) / 3600 / NULLIF({failures}, 0) END AS mtbf_hours,
        {downtime} / 3600 / NULLIF({mended}, 0) AS mttr_hours,
        CASE WHEN {repairs} > 0 OR {failures} = 0 THEN {uptime} / NULLIF({service}, 0) END AS availability
    """


def _monitor_views(seconds: Seconds) -> dict[str, str]:
    now, started, finished, due = map(seconds, ("CURRENT_TIMESTAMP", "r.started", "r.finished", "r.due_again"))
    return {
        "ingest_hours": "SELECT a.product, a.hour, a.reports, a.last AS last_report FROM arrivals a",
        "rejection_counts": "SELECT day, reason, messages FROM rejection_days WHERE messages > 0",
        "estimator_runs": f"""
            SELECT r.id AS run_id, r.started, r.finished, r.due_again, r.today, r.series, r.refitted,
                {finished} - {started} AS seconds
            FROM runs r
        """,
        # A schedule may slip by one interval, and by ten minutes at least. A run on demand is good for 50 hours.
        "monitor_health": f"""
            SELECT r.finished AS last_refit, {now} - {finished} AS seconds_since_refit, r.due_again, r.today,
                CASE
                    WHEN r.id IS NULL THEN 'never-run'
                    WHEN r.due_again IS NULL AND {now} - {finished} > 50 * 3600 THEN 'stopped'
                    WHEN {now} - {due} > 600 AND {now} - {due} > {due} - {started} THEN 'stopped'
                    ELSE 'running'
                END AS estimator,
                (SELECT count(*) FROM notifications WHERE due IS NOT NULL AND error IS NOT NULL) AS unsent_notifications
            FROM (SELECT max(id) AS id FROM runs WHERE finished IS NOT NULL) latest
            LEFT JOIN runs r ON r.id = latest.id
        """,
    }


def _series_views() -> dict[str, str]:
    firing = "SELECT product, version FROM alerts WHERE resolved IS NULL AND rule ="
    conditions = {  # the gravest first, as on the built-in page
        "Surge": f"(s.product, s.version) IN ({firing} 'surge')",
        "Off target": f"(s.product, s.version) IN ({firing} 'target')",
        "Silent": f"(s.product, s.version) IN ({firing} 'silence')",
        "At risk": "s.status <> 'retired' AND s.risk >= 0.25",
        "Worsening": "s.status <> 'retired' AND s.trend = 'worsening'",
        "Regression": "s.status <> 'retired' AND s.comparison = 'worse'",
        "No fresh data": f"""s.status <> 'retired'
            AND ((s.product, '') IN ({firing} 'silence') OR (SELECT estimator FROM monitor_health) = 'stopped')""",
        "Too new": "s.status = 'too-short'",
        "On target": "s.status <> 'retired' AND s.risk IS NOT NULL",
        "No target": "s.status <> 'retired'",
        "Retired": "s.status = 'retired'",
    }
    condition = " ".join(f"WHEN {test} THEN '{label}'" for label, test in conditions.items())
    priority = " ".join(f"WHEN {test} THEN {place}" for place, test in enumerate(conditions.values(), 1))
    return {
        "series_status": f"""
            SELECT {SERIES}, {_name("s")} AS name, total.id AS product_id,
                CASE {condition} END AS condition, CASE {priority} END AS priority,
                s.status, s.trend, s.period, s.first_start, s.running_start, s.running_failures, s.last_failures,
                s.mean AS forecast, s.low, s.high, s.mtbf_hours, s.rate, s.target, s.target_failures, s.risk,
                s.predecessor, earlier.id AS predecessor_id, s.ratio, s.ratio_low, s.ratio_high, s.comparison
            FROM series s
            LEFT JOIN series total ON total.product = s.product AND total.version = ''
            LEFT JOIN series earlier ON earlier.product = s.product AND earlier.version = s.predecessor
            WHERE {PRESENT}
        """,
        "series_periods": f"""
            SELECT {SERIES}, p.start, p.failures, p.exposure, p.rate,
                CAST({PERIOD_HOURS} AS double precision) / NULLIF(p.failures, 0) AS mtbf_hours
            FROM series s JOIN points p ON p.series_id = s.id
            WHERE {PRESENT}
        """,
        "series_forecasts": f"""
            SELECT {SERIES}, f.step, f.start, f.mean, f.q05, f.q25, f.q50, f.q75, f.q95,
                f.p_no_failure, f.mtbf_hours, f.exposure, f.rate
            FROM series s JOIN forecasts f ON f.series_id = s.id AND f.run_id = s.run_id
            WHERE {PRESENT}
        """,
        "model_curves": f"""
            SELECT {SERIES}, c.model, c.start, c.expected,
                CASE WHEN c.expected > 1e-9 THEN {PERIOD_HOURS} / c.expected END AS mtbf_hours
            FROM series s JOIN curves c ON c.series_id = s.id
            WHERE {PRESENT}
        """,
        "model_fits": f"""
            SELECT {SERIES}, f.model, f.verdict, f.note, CAST(f.params AS text) AS params, f.converged, f.on_bound,
                f.total, f.rmsd, f.chi2, f.chi2_df, f.chi2_p, f.aic
            FROM series s JOIN fits f ON f.series_id = s.id AND f.run_id = s.run_id
            WHERE {PRESENT}
        """,
        "forecast_record": f"""
            SELECT {SERIES}, t.start, t.mean AS forecast, t.low, t.high, t.failures,
                CASE WHEN t.failures > t.high THEN 'above' WHEN t.failures < t.low THEN 'below' ELSE 'inside' END
                    AS outcome
            FROM series s JOIN track_record t ON t.series_id = s.id
            WHERE t.failures IS NOT NULL
        """,
        "alert_history": f"""
            SELECT a.id AS alert_id, s.id AS series_id, a.product, NULLIF(a.version, '') AS version,
                {_name("a")} AS name, total.id AS product_id, a.rule,
                CASE WHEN a.resolved IS NULL THEN 'firing' ELSE 'resolved' END AS state, a.since, a.resolved, a.summary
            FROM alerts a
            LEFT JOIN series s ON s.product = a.product AND s.version = a.version
            LEFT JOIN series total ON total.product = a.product AND total.version = ''
        """,
    }


def _device_views(seconds: Seconds) -> dict[str, str]:
    release = "r.product, NULLIF(r.version, '') AS version"
    service = f"({seconds('d.last_seen')} - {seconds('d.first_seen')})"
    return {
        "daily_failures": f"""
            SELECT {release}, d.day, {_larger("d.failures", "d.imported")} AS failures, d.device_days
            FROM releases r JOIN release_days d ON d.release_id = r.id
        """,
        "failure_kinds": f"""
            SELECT {release}, k.month, NULLIF(k.kind, '') AS kind, {_larger("k.failures", "k.imported")} AS failures
            FROM releases r JOIN release_kinds k ON k.release_id = r.id
            WHERE k.failures > 0 OR k.imported > 0
        """,
        "device_twins": f"""
            SELECT d.product, d.name AS device, NULLIF(d.version, '') AS version,
                CASE
                    WHEN d.open_failure IS NOT NULL THEN 'down'
                    WHEN {seconds("CURRENT_TIMESTAMP")} - {seconds("d.last_seen")} > 48 * 3600 THEN 'silent'
                    ELSE 'up'
                END AS state,
                d.first_seen, d.last_seen, {_twin_figures(service, "d.failures", "d.repairs", "d.downtime")}
            FROM devices d
        """,
        "release_twins": f"""
            SELECT r.id AS release_id, {release}, count(*) AS devices,
                {_twin_figures(f"sum{service}", "sum(d.failures)", "sum(d.repairs)", "sum(d.downtime)")}
            FROM releases r JOIN stints d ON d.release_id = r.id
            GROUP BY r.id, r.product, r.version
        """,
        "suspect_devices": """
            SELECT d.product, d.name AS device, NULLIF(s.version, '') AS version, s.failures, s.expected
            FROM suspects s JOIN devices d ON d.id = s.device_id
        """,
    }
