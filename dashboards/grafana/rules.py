"""Grafana's alert rules. All but one repeat failcast's own alerts, so that both fire and resolve together."""

from dashboards.grafana.board import HEALTH, RELEASE
from dashboards.grafana.datasource import UID, Json, sql_target
from dashboards.grafana.settings import GrafanaSettings
from storage.domain.alerts import RULES

GROUP = "failcast"
INTERVAL_SECONDS = 60
EXPRESSION = "__expr__"

FIGURE = '{{ printf "%.0f" $values.A.Value }}'
RELEASE_LINK = (
    "{{ externalURL }}d/" + RELEASE + "?var-product={{ $labels.product_id }}&var-version={{ $labels.series_id }}"
)
MINUTES_FIRING = "date_part('epoch', now() - a.since) / 60"
WORDING = {  # a title, the one figure and its sentence; a rule that is not listed gets plain ones
    "target": ("A release may miss its target", "s.risk * 100", f"may miss its target: the chance is {FIGURE} %."),
    "surge": (
        "Failures are surging",
        MINUTES_FIRING,
        f"fails far more than usual; failcast noticed it {FIGURE} minutes ago.",
    ),
    "regression": (
        "A roll-out should stop",
        MINUTES_FIRING,
        f"is worse than its baseline; the gate said stop {FIGURE} minutes ago.",
    ),
    "loop": ("Devices are in a crash loop", "a.devices", f"has devices in a crash loop: {FIGURE} of them."),
    "silence": (
        "A fleet has gone silent",
        MINUTES_FIRING,
        f"has stopped reporting; failcast noticed it {FIGURE} minutes ago.",
    ),
}


def rules(settings: GrafanaSettings) -> list[Json]:
    """Return the rules, in the form that the API and the provisioning files share."""
    forwarded = [_forwarded(name) for name in RULES]
    routing = {"notification_settings": {"receiver": settings.contact_point}} if settings.contact_point else {}
    paused = {"isPaused": not settings.forward_alerts}
    return [*(rule | paused | routing for rule in forwarded), _estimator_stopped() | routing]


def _forwarded(name: str) -> Json:
    headline = RULES[name].headline
    title, figure, news = WORDING.get(name, (headline.capitalize(), MINUTES_FIRING, f"({headline}, {FIGURE} minutes)"))
    # Text columns become labels, which must not change while an alert fires; the one number may.
    sql = f"""
        SELECT a.name AS release, a.product, coalesce(a.version, '') AS version,
            coalesce(a.segment, '') AS segment,
            coalesce(a.product_id::text, '') AS product_id, coalesce(a.series_id::text, '') AS series_id,
            greatest({figure}, 0)::float8 AS figure
        FROM alert_history_with_segments a LEFT JOIN series_status_with_segments s USING (series_id)
        WHERE a.resolved IS NULL AND a.muted_until IS NULL AND a.rule = '{name}'
    """
    annotations = {"summary": "{{ $labels.release }} " + news, "link": RELEASE_LINK}
    # Any other state on an error would send the firing alerts as resolved while the database is away.
    states = {"noDataState": "OK", "execErrState": "KeepLast"}
    return _rule(name, title, sql, above=-1) | states | {"for": "0s", "annotations": annotations}


def _estimator_stopped() -> Json:
    sql = "SELECT (estimator <> 'running')::int AS stopped FROM monitor_health"
    annotations = {
        "summary": "failcast's estimator is not running, or its database is away. Forecasts and alerts are stale.",
        "link": "{{ externalURL }}d/" + HEALTH,
    }
    rule = _rule("estimator", "The estimator has stopped", sql, above=0)
    return rule | {"for": "5m", "noDataState": "Alerting", "execErrState": "Alerting", "annotations": annotations}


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
        "isPaused": False,
        "labels": {"source": "failcast", "rule": name},
        "data": [
            {"refId": "A", "datasourceUid": UID, "relativeTimeRange": {"from": 600, "to": 0}, "model": sql_target(sql)},
            {"refId": "B", "datasourceUid": EXPRESSION, "relativeTimeRange": {"from": 0, "to": 0}, "model": threshold},
        ],
    }
