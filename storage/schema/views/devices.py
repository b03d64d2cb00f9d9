"""The views of devices: their twins and attributes."""

from storage.schema.views.sql import Dialect, counted


def queries(sql: Dialect) -> dict[str, str]:
    span = f"({sql.seconds('d.last_seen')} - {sql.seconds('d.first_seen')})"
    sums = (f"sum(d.{column})" for column in ("failures", "repairs", "downtime", "offline"))
    included = "sum(CASE WHEN d.failures < x.failures THEN 0 ELSE d.failures - coalesce(x.failures, 0) END)"
    return {
        "device_twins": f"""
            SELECT d.product, d.name AS device, NULLIF(d.version, '') AS version,
                CASE
                    WHEN d.open_failure IS NOT NULL OR d.link_lost >= d.last_seen THEN 'down'
                    WHEN {sql.seconds("CURRENT_TIMESTAMP")} - {sql.seconds("d.last_seen")} > 48 * 3600 THEN 'silent'
                    ELSE 'up'
                END AS state,
                d.first_seen, d.last_seen,
                {_twin_figures(span, "d.failures", "d.failures", "d.repairs", "d.downtime", "d.offline")}
            FROM devices d
        """,
        "release_twins": f"""
            SELECT r.id AS release_id, r.product, NULLIF(r.version, '') AS version, count(*) AS devices,
                {_twin_figures(f"sum({span} - d.days_away * 86400.0)", included, *sums)}
            FROM releases r JOIN device_releases d ON d.release_id = r.id
            LEFT JOIN (
                SELECT release_id, device_id, sum({counted("excluded", "excluded_imported")}) AS failures
                FROM failure_days WHERE excluded > 0 OR excluded_imported > 0 GROUP BY release_id, device_id
            ) x ON x.release_id = d.release_id AND x.device_id = d.device_id
            WHERE d.device_id NOT IN (
                SELECT devices.id FROM exclusions e JOIN devices ON devices.product = e.product AND name = e.device
                WHERE e.undone IS NULL AND e.kind IS NULL AND e.since IS NULL AND e.until IS NULL
            )
            GROUP BY r.id, r.product, r.version
        """,
        "suspect_devices": """
            SELECT d.product, d.name AS device, NULLIF(s.version, '') AS version, s.failures, s.expected
            FROM suspects s JOIN devices d ON d.id = s.device_id
        """,
        "device_attributes": "SELECT product, device, name AS attribute, value, since, until FROM attribute_spans",
        "dropped_attributes": "SELECT product, reason, times, attribute, device, last FROM attribute_drops",
    }


def _twin_figures(service: str, included: str, failures: str, repairs: str, downtime: str, offline: str) -> str:
    """Return the columns that all twins have. Times are in seconds, and `included` is `failures` less the excluded."""
    down = f"({downtime} + {offline})"
    uptime = f"CASE WHEN {service} > {down} THEN {service} - {down} ELSE 0 END"
    mended = f"CASE WHEN {repairs} < {failures} THEN {repairs} ELSE {failures} END"
    return f"""
        CAST({included} AS bigint) AS failures, {down} / 3600 AS downtime_hours,
        NULLIF({uptime}, 0) / 3600 / NULLIF({included}, 0) AS mtbf_hours,
        {downtime} / 3600 / NULLIF({mended}, 0) AS mttr_hours,
        CASE WHEN {repairs} > 0 OR {failures} = 0 OR {offline} > 0 THEN {uptime} / NULLIF({service}, 0) END
            AS availability
    """
