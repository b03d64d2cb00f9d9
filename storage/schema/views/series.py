"""The views of each series' counts, forecasts and fitted models."""

from storage.domain.conditions import Condition
from storage.schema.views.sql import IS_STOPPED, SCOPES, Dialect, Scope, series_name, verdict_label, whole_series

SERIES = "s.id AS series_id, s.product, NULLIF(s.version, '') AS version"
IS_STALE = f"s.is_good_news AND {IS_STOPPED}"
PERIOD_HOURS = "CASE s.period WHEN 'month' THEN 730 WHEN 'week' THEN 168 ELSE 24 END"
STEP = "f.step, f.start, f.mean, f.q05, f.q25, f.q50, f.q75, f.q95, f.p_no_failure, f.mtbf_hours, f.exposure, f.rate"
OUTCOME = "CASE WHEN t.failures > t.high THEN 'above' WHEN t.failures < t.low THEN 'below' ELSE 'inside' END"


def queries(sql: Dialect) -> dict[str, str]:
    return {name + scope.suffix: query for scope in SCOPES for name, query in _queries(scope).items()}


def _queries(scope: Scope) -> dict[str, str]:
    segment, is_in_scope = scope.first_column.format("s"), scope.condition.format("s")
    is_present = f"s.status <> 'gone' AND {is_in_scope}"
    return {
        "series_status": f"""
            SELECT {segment}{SERIES}, {series_name("s")} AS name, total.id AS product_id,
                CASE WHEN {IS_STALE} THEN '{Condition.NO_FRESH_DATA.label}' ELSE s.condition END AS condition,
                CASE WHEN {IS_STALE} THEN {Condition.NO_FRESH_DATA.priority} ELSE s.priority END AS priority,
                s.status, s.trend, s.period, s.first_start, s.running_start, s.running_failures, s.last_failures,
                s.mean AS forecast, s.low, s.high, s.mtbf_hours, s.rate, s.target, s.target_failures, s.risk,
                s.predecessor, earlier.id AS predecessor_id, s.ratio, s.ratio_low, s.ratio_high, s.comparison,
                s.next_risk, s.unreported, s.devices, s.stage, s.stage_since, s.stage_label,
                {verdict_label("s")} AS verdict_label, coalesce(s.is_folded, false) AS is_folded, s.place,
                s.outlook
            FROM series s
            {whole_series("total", "s.product")}
            {whole_series("earlier", "s.product", "s.predecessor")}
            WHERE {is_present}
        """,
        "series_periods": f"""
            SELECT {segment}{SERIES}, p.start, p.failures, p.exposure, p.rate,
                CAST({PERIOD_HOURS} AS double precision) / NULLIF(p.failures, 0) AS mtbf_hours
            FROM series s JOIN points p ON p.series_id = s.id
            WHERE {is_present}
        """,
        "series_forecasts": f"""
            SELECT {segment}{SERIES}, {STEP}, false AS is_nowcast
            FROM series s JOIN forecasts f ON f.series_id = s.id AND f.run_id = s.run_id
            WHERE {is_present} AND s.has_nowcast IS NOT TRUE
            UNION ALL
            SELECT {segment}{SERIES}, {STEP}, true
            FROM series s JOIN nowcasts f ON f.series_id = s.id
            WHERE {is_present} AND s.has_nowcast
        """,
        "running_period": f"""
            SELECT {segment}{SERIES}, d.day, d.failures, d.low, d.median, d.high, s.target_failures
            FROM series s JOIN running_days d ON d.series_id = s.id
            WHERE {is_present} AND s.has_nowcast
        """,
        "model_curves": f"""
            SELECT {segment}{SERIES}, c.model, c.start, c.expected,
                CASE WHEN c.expected > 1e-9 THEN {PERIOD_HOURS} / c.expected END AS mtbf_hours
            FROM series s JOIN curves c ON c.series_id = s.id
            WHERE {is_present}
        """,
        "model_fits": f"""
            SELECT {segment}{SERIES},
                f.model, f.verdict, f.note, CAST(f.params AS text) AS params, f.converged, f.on_bound,
                f.total, f.rmsd, f.chi2, f.chi2_df, f.chi2_p, f.aic,
                f.pooled_chi2, f.pooled_df, f.pooled_p
            FROM series s JOIN fits f ON f.series_id = s.id AND f.run_id = s.run_id
            WHERE {is_present}
        """,
        "forecast_record": f"""
            SELECT {segment}{SERIES}, t.start, t.mean AS forecast, t.low, t.high, t.failures, {OUTCOME} AS outcome
            FROM series s JOIN track_record t ON t.series_id = s.id
            WHERE t.failures IS NOT NULL AND {is_in_scope}
        """,
        "nowcast_record": f"""
            SELECT {segment}{SERIES},
                t.start, t.third, t.mean AS forecast, t.low, t.high, t.failures, {OUTCOME} AS outcome
            FROM series s JOIN nowcast_track_record t ON t.series_id = s.id
            WHERE t.failures IS NOT NULL AND {is_in_scope}
        """,
    }
