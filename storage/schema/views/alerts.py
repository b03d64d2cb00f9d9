"""The views of alerts, their causes and mutes, and the verdicts on roll-outs."""

from storage.domain.alerts import RULES
from storage.schema.views.sql import SCOPES, Dialect, Scope, longest_mute, series_name, verdict_label, whole_series

GRAVITIES = " ".join(f"WHEN '{name}' THEN {rule.condition.gravity + 1}" for name, rule in RULES.items())


def queries(sql: Dialect) -> dict[str, str]:
    return {
        **{f"alert_history{scope.suffix}": _alert_history(sql, scope) for scope in SCOPES},
        "series_findings": f"""
            SELECT s.id AS series_id, f.product, NULLIF(f.version, '') AS version, f.place, f.label, f.attribute,
                f.value, f.also_attribute, f.also_value, f.since, f.failures, f.expected, f.ratio, f.share,
                f.fleet_share, f.is_new, f.summary
            FROM findings f {whole_series("s", "f.product", "f.version")}
        """,
        "mute_history": f"""
            SELECT id AS mute_id, product, version, rule,
                CASE WHEN until > {sql.now} THEN 'active' ELSE 'ended' END AS state, since, until, reason,
                device, attribute
            FROM mutes
        """,
        "rollout_status": f"""
            SELECT s.id AS series_id, r.product, r.version, r.product || ' ' || r.version AS name,
                total.id AS product_id, r.baseline, earlier.id AS baseline_id, r.verdict, r.reason, r.cause, r.lacks,
                r.since, r.through, r.settled, r.devices, r.device_days, r.failures, r.silent,
                r.ratio, r.ratio_low, r.ratio_high, r.rate, r.rate_low, r.rate_high,
                r.baseline_rate, r.baseline_rate_low, r.baseline_rate_high, r.days_needed, r.devices_needed,
                {verdict_label("s")} AS verdict_label, {sql.json_number("r.document", "went_back")} AS went_back,
                {sql.json_sentences("r.document", "notes")} AS notes
            FROM rollouts r
            {whole_series("s", "r.product", "r.version")}
            {whole_series("total", "r.product")}
            {whole_series("earlier", "r.product", "r.baseline")}
            WHERE s.status IS NULL OR s.status <> 'gone'
        """,
    }


def _alert_history(sql: Dialect, scope: Scope) -> str:
    return f"""
        SELECT {scope.first_column.format("a")}a.id AS alert_id, s.id AS series_id, a.product,
            NULLIF(a.version, '') AS version,
            {series_name("a")} AS name, total.id AS product_id, a.rule,
            CASE WHEN a.resolved IS NULL THEN 'firing' ELSE 'resolved' END AS state, a.since, a.resolved, a.summary,
            {_while_muted(sql, "until")} AS muted_until, {_while_muted(sql, "reason")} AS mute_reason,
            a.detail, a.devices, CASE a.rule {GRAVITIES} END AS gravity
        FROM alerts a
        LEFT JOIN series s ON s.product = a.product AND s.version = a.version AND s.segment = a.segment
        {whole_series("total", "a.product")}
        WHERE {scope.condition.format("a")}
    """


def _while_muted(sql: Dialect, column: str) -> str:
    """Return the SQL for a column of the mute that now holds back the firing alert `a`."""
    is_muted = f"a.resolved IS NULL AND {longest_mute('a', 'until')} > {sql.now}"
    return f"CASE WHEN {is_muted} THEN {longest_mute('a', column)} END"
