"""The views of failcast's own health."""

from storage.schema.views.sql import Dialect


def queries(sql: Dialect) -> dict[str, str]:
    now, started, finished, stale = map(sql.seconds, ("CURRENT_TIMESTAMP", "r.started", "r.finished", "r.stale_after"))
    return {
        "ingest_hours": "SELECT a.product, a.hour, a.reports, a.last AS last_report FROM arrivals a",
        "rejection_counts": "SELECT day, reason, messages FROM rejection_days WHERE messages > 0",
        "estimator_runs": f"""
            SELECT r.id AS run_id, r.started, r.finished, r.due_again, r.today, r.series, r.refitted,
                {finished} - {started} AS seconds
            FROM runs r
        """,
        "monitor_health": f"""
            SELECT r.finished AS last_refit, {now} - {finished} AS seconds_since_refit, r.due_again, r.today,
                CASE WHEN r.id IS NULL THEN 'never-run' WHEN {now} > {stale} THEN 'stopped' ELSE 'running' END
                    AS estimator,
                (SELECT count(*) FROM notifications WHERE due IS NOT NULL AND error IS NOT NULL) AS unsent_notifications
            FROM (SELECT max(id) AS id FROM runs WHERE finished IS NOT NULL) latest
            LEFT JOIN runs r ON r.id = latest.id
        """,
    }
