"""The views of devices: their twins and attributes."""

from storage.schema.views.sql import Dialect, escaped_sql

EXCLUDED_ALTOGETHER = """
    SELECT b.id FROM exclusions e JOIN devices b ON b.product = e.product AND b.name = e.device
    WHERE e.undone IS NULL AND e.kind IS NULL AND e.since IS NULL AND e.until IS NULL
"""


def queries(sql: Dialect) -> dict[str, str]:
    """Return the views. Until the estimator has measured a twin, it has only what its ended outages tell."""
    return {
        "device_twins": f"""
            SELECT d.product, d.name AS device, NULLIF(d.version, '') AS version,
                CASE
                    WHEN d.open_failure IS NOT NULL OR d.link_lost >= d.last_seen THEN 'down'
                    WHEN {sql.seconds("CURRENT_TIMESTAMP")} - {sql.seconds("d.last_seen")} > 48 * 3600 THEN 'silent'
                    ELSE 'up'
                END AS state,
                d.first_seen, d.last_seen,
                CASE WHEN f.excluded_failures > d.failures THEN 0 ELSE d.failures - coalesce(f.excluded_failures, 0) END
                    AS failures,
                coalesce(f.downtime_hours, (d.downtime + d.offline) / 3600) AS downtime_hours, f.mtbf_hours,
                CASE WHEN f.device_id IS NULL THEN {_mttr("d.downtime", "d.repairs", "d.failures")}
                    ELSE f.mttr_hours END AS mttr_hours,
                f.availability, f.service_hours, f.unknown_hours, f.excluded_failures,
                EXISTS (
                    SELECT 1 FROM exclusions e
                    WHERE e.product = d.product AND e.undone IS NULL AND e.kind IS NULL
                        AND (e.device = d.name OR e.attribute IS NOT NULL AND e.attribute IN (
                            SELECT {escaped_sql("a.name")} || '=' || {escaped_sql("a.value")} FROM attribute_spans a
                            WHERE a.product = d.product AND a.device = d.name AND a.until IS NULL
                        ))
                        AND (e.since IS NULL OR e.since <= {sql.now}) AND (e.until IS NULL OR e.until > {sql.now})
                ) AS excluded
            FROM devices d LEFT JOIN device_figures f ON f.device_id = d.id AND d.id NOT IN ({EXCLUDED_ALTOGETHER})
        """,
        "release_twins": f"""
            SELECT r.id AS release_id, r.product, NULLIF(r.version, '') AS version, f.devices, f.failures,
                f.downtime_hours, f.mtbf_hours, f.mttr_hours, f.availability, f.service_hours, f.unknown_hours,
                f.excluded_failures
            FROM releases r JOIN release_figures f ON f.release_id = r.id
            WHERE f.devices > 0
            UNION ALL
            SELECT r.id, r.product, NULLIF(r.version, ''), count(*), CAST(sum(d.failures) AS bigint),
                sum(d.downtime + d.offline) / 3600, NULL,
                {_mttr("sum(d.downtime)", "sum(d.repairs)", "sum(d.failures)")}, NULL, 0, 0, 0
            FROM releases r JOIN device_releases d ON d.release_id = r.id
            WHERE r.id NOT IN (SELECT release_id FROM release_figures) AND d.device_id NOT IN ({EXCLUDED_ALTOGETHER})
            GROUP BY r.id, r.product, r.version
        """,
        "suspect_devices": """
            SELECT d.product, d.name AS device, NULLIF(s.version, '') AS version, s.failures, s.expected
            FROM suspects s JOIN devices d ON d.id = s.device_id
        """,
        "device_attributes": "SELECT product, device, name AS attribute, value, since, until FROM attribute_spans",
        "dropped_attributes": "SELECT product, reason, times, attribute, device, last FROM attribute_drops",
    }


def _mttr(seconds: str, repairs: str, failures: str) -> str:
    """Return the SQL for the MTTR in hours. An imported log may repeat the repairs that a device reported."""
    return f"{seconds} / 3600 / NULLIF(CASE WHEN {repairs} < {failures} THEN {repairs} ELSE {failures} END, 0)"
