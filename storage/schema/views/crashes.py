"""The views of crashes and their verdicts."""

from storage.schema.views.sql import Dialect, whole_series


def queries(sql: Dialect) -> dict[str, str]:
    return {
        "crash_status": f"""
            SELECT total.id AS product_id, c.product, c.place, c.signature, c.status, c.reason, c.severity, c.failures,
                c.devices, c.first_day, c.last_day, c.since_version, c.device_days_needed, c.days_needed,
                {_example("message")} AS example_message, {_example("backtrace")} AS example_backtrace
            FROM crashes c {whole_series("total", "c.product")}
        """,
        "crash_rates": """
            SELECT c.product, c.place, c.signature, r.position, r.version, r.failures, r.devices, r.device_days,
                r.per_1000_device_days
            FROM crashes c JOIN crash_releases r ON r.product = c.product AND r.place = c.place
        """,
    }


def _example(column: str) -> str:
    return f"""(
        SELECT NULLIF(e.{column}, '') FROM crash_examples e JOIN releases r ON r.id = e.release_id
        WHERE r.product = c.product AND e.signature = c.signature ORDER BY e.time DESC, e.release_id DESC LIMIT 1
    )"""
