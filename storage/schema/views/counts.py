"""The views of each release's counts, and of what is left out of them."""

from storage.schema.views.sql import Dialect, counted

RELEASE = "r.product, NULLIF(r.version, '') AS version"


def queries(sql: Dialect) -> dict[str, str]:
    return {
        "daily_failures": f"""
            SELECT {RELEASE}, d.day, {counted("d.failures", "d.imported")} AS failures, d.device_days
            FROM releases r JOIN release_days d ON d.release_id = r.id
        """,
        "failure_kinds": f"""
            SELECT {RELEASE}, k.month, NULLIF(k.kind, '') AS kind, {counted("k.failures", "k.imported")} AS failures
            FROM releases r JOIN release_kinds k ON k.release_id = r.id
            WHERE k.failures > 0 OR k.imported > 0
        """,
        "version_devices": f"""
            SELECT {RELEASE}, d.day, d.device_days AS devices,
                CAST(d.device_days AS double precision) / sum(d.device_days) OVER (PARTITION BY r.product, d.day)
                    AS share
            FROM releases r JOIN release_days d ON d.release_id = r.id
            WHERE d.device_days > 0
        """,
        "exclusion_history": """
            SELECT id AS exclusion_id, product, device, kind, since, until,
                CASE WHEN undone IS NULL THEN 'active' ELSE 'undone' END AS state, reason, created, undone,
                attribute
            FROM exclusions
        """,
    }
