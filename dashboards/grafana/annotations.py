"""What is marked on a series' charts: releases, alerts and exclusions."""

from dashboards.grafana.board import EXCLUDED, OWN_ALERTS, STATUS
from dashboards.grafana.datasource import REFERENCE, Json, sql_target


def series_annotations() -> list[Json]:
    return [
        _annotation(
            "Releases",
            "blue",
            f"""
            SELECT first_start AS "time", 'First period of ' || {_as_html("name")} AS text, 'release' AS tags
            FROM series_status
            WHERE product_id::text = '$product' AND version IS NOT NULL AND $__timeFilter(first_start)
            ORDER BY first_start DESC LIMIT 100
            """,
        ),
        _annotation(
            "Alerts",
            "red",
            f"""
            SELECT since AS "time", coalesce(resolved, greatest(since, now())) AS timeend,
                {_as_html("summary")} AS text, rule AS tags
            FROM alert_history_with_segments
            WHERE {OWN_ALERTS}
                AND since <= $__timeTo() AND coalesce(resolved, now()) >= $__timeFrom()
            ORDER BY since DESC LIMIT 100
            """,
        ),
        _annotation(
            "Exclusions",
            "purple",
            f"""
            SELECT greatest(since, $__timeFrom()) AS "time", least(until, now()) AS timeend,
                'Left out: ' || {_as_html(EXCLUDED)} || '. ' || {_as_html("reason")} AS text,
                'exclusion' AS tags
            FROM exclusion_history
            WHERE state = 'active' AND product = (SELECT product {STATUS})
                AND greatest(since, $__timeFrom()) <= least(until, now(), $__timeTo())
            ORDER BY exclusion_id DESC LIMIT 100
            """,
        ),
    ]


def _annotation(name: str, colour: str, sql: str) -> Json:
    return {"name": name, "enable": True, "iconColor": colour, "datasource": REFERENCE, "target": sql_target(sql)}


def _as_html(column: str) -> str:
    """Return the SQL that escapes an annotation's text, which Grafana shows as HTML."""
    return f"replace(replace({column}, '&', '&amp;'), '<', '&lt;')"
