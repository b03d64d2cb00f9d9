"""Grafana's alert rules. Three repeat failcast's own alerts, so that both fire and resolve together."""

from dashboards.grafana.board import HEALTH, RELEASE
from dashboards.grafana.datasource import UID, Json, sql_target
from dashboards.grafana.settings import GrafanaSettings

GROUP = "failcast"
INTERVAL_SECONDS = 60
EXPRESSION = "__expr__"

FIGURE = '{{ printf "%.0f" $values.A.Value }}'
RELEASE_LINK = (
    "{{ externalURL }}d/" + RELEASE + "?var-product={{ $labels.product_id }}&var-version={{ $labels.series_id }}"
)


def rules(settings: GrafanaSettings) -> list[Json]:
    """The rules, in the form that the API and the provisioning files share."""
    forwarded = [
        _forwarded(
            "target",
            "A release may miss its target",
            "s.risk * 100",
            "may miss its target: the chance is " + FIGURE + " %.",
        ),
        _forwarded(
            "surge",
            "Failures are surging",
            "s.running_failures",
            "fails far more than forecast: " + FIGURE + " so far in this period.",
        ),
        _forwarded(
            "silence",
            "A fleet has gone silent",
            "date_part('epoch', now() - a.since) / 60",
            "has stopped reporting; failcast noticed it " + FIGURE + " minutes ago.",
        ),
    ]
    routing = {"notification_settings": {"receiver": settings.contact_point}} if settings.contact_point else {}
    paused = {"isPaused": not settings.forward_alerts}
    return [*(rule | paused | routing for rule in forwarded), _estimator_stopped() | routing]


def _forwarded(name: str, title: str, figure: str, news: str) -> Json:
    # Text columns become labels, which must not change while an alert fires; the one number may.
    sql = f"""
        SELECT a.name AS release, a.product, coalesce(a.version, '') AS version,
            coalesce(a.product_id::text, '') AS product_id, coalesce(a.series_id::text, '') AS series_id,
            greatest({figure}, 0)::float8 AS figure
        FROM alert_history a LEFT JOIN series_status s USING (series_id)
        WHERE a.resolved IS NULL AND a.rule = '{name}'
    """
    annotations = {"summary": "{{ $labels.release }} " + news, "link": RELEASE_LINK}
    return _rule(name, title, sql, above=-1) | {"for": "0s", "noDataState": "OK", "annotations": annotations}


def _estimator_stopped() -> Json:
    sql = "SELECT (estimator <> 'running')::int AS stopped FROM monitor_health"
    annotations = {
        "summary": "failcast's estimator is not running, so its forecasts and alerts are out of date.",
        "link": "{{ externalURL }}d/" + HEALTH,
    }
    rule = _rule("estimator", "The estimator has stopped", sql, above=0)
    return rule | {"for": "5m", "noDataState": "Alerting", "annotations": annotations}


def _rule(name: str, title: str, sql: str, above: float) -> Json:
    threshold = {
        "refId": "B",
        "type": "threshold",
        "datasource": {"type": EXPRESSION, "uid": EXPRESSION},
        "expression": "A",
        "conditions": [{"evaluator": {"type": "gt", "params": [above]}}],
    }
    return {
        "uid": f"failcast-{name}",
        "title": title,
        "condition": "B",
        "execErrState": "Error",
        "isPaused": False,
        "labels": {"source": "failcast", "rule": name},
        "data": [
            {"refId": "A", "datasourceUid": UID, "relativeTimeRange": {"from": 600, "to": 0}, "model": sql_target(sql)},
            {"refId": "B", "datasourceUid": EXPRESSION, "relativeTimeRange": {"from": 0, "to": 0}, "model": threshold},
        ],
    }
