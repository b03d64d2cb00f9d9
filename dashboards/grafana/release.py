"""One release's dashboard.

Its charts leave the time range to Grafana, which then offers to zoom to a history that lies outside it.
"""

from dashboards.grafana import styles as style
from dashboards.grafana.board import (
    OWN_ROWS,
    RELEASE,
    SERIES,
    STATUS,
    annotation,
    as_html,
    dashboard,
    release_links,
    series_choices,
)
from dashboards.grafana.datasource import Json
from dashboards.grafana.panels import chart, stat, table

OBSERVED = style.colour("#8e9aaf")
MODEL_LINES = {
    "Static model": style.colour("purple") | style.DOTTED,
    "Dynamic model": style.colour("orange") | style.DOTTED,
}
VERDICTS = style.words({"fits": "green", "does-not-fit": "orange", "too-little-data": "text", "failed": "red"})


def release() -> Json:
    return dashboard(
        RELEASE,
        "The history, forecast and checks of one release, or of a product's total.",
        [
            *_headline(),
            _forecast(),
            _coming_periods(),
            _rates(),
            _mtbf(),
            _days(),
            _kinds(),
            _comparison(),
            _beside_predecessor(),
            _intensity(),
            _checks(),
            _alerts(),
        ],
        time=("now-2y", "now+6M"),
        variables=series_choices(),
        annotations=_annotations(),
    )


def _headline() -> list[Json]:
    return [
        stat("Condition", "The gravest thing that is true of it.", f"SELECT condition {STATUS}", style.CONDITIONS),
        stat(
            "Chance of a miss",
            "The chance that the running period misses its target.",
            f"SELECT risk {STATUS}",
            style.RISK,
            empty="No target",
        ),
        stat("So far", "Failures in the running period.", f"SELECT running_failures {STATUS}", style.COUNT),
        stat(
            "Forecast",
            "Failures in the whole running period, and the range that holds them nine times in ten.",
            f"SELECT round(forecast::numeric, 1) || ' (' || low || ' to ' || high || ')' AS forecast {STATUS}",
            {},
        ),
        stat("MTBF", "The forecast time between failures, fleet-wide.", f"SELECT mtbf_hours {STATUS}", style.HOURS),
        stat("Trend", "Whether failures have been growing rarer.", f"SELECT trend {STATUS}", style.TRENDS),
    ]


def _forecast() -> Json:
    return chart(
        "Failures and forecast",
        "The band holds a period's count nine times in ten. The target is the running period's limit.",
        f"""
        SELECT start AS "time", p.failures AS "Failures",
            CASE WHEN start = s.running_start THEN s.running_failures END AS "So far",
            f.mean AS "Forecast", f.q95 AS "High", f.q05 AS "Low",
            {_in_view("c.static")} AS "Static model",
            {_in_view("c.dynamic")} AS "Dynamic model",
            s.target_failures AS "Target"
        FROM (SELECT start, failures FROM series_periods WHERE series_id = {SERIES}) p
        FULL JOIN (SELECT start, mean, q05, q95 FROM series_forecasts WHERE series_id = {SERIES}) f USING (start)
        FULL JOIN ({_both_models("expected")}) c USING (start)
        FULL JOIN (SELECT running_start AS start {STATUS}) running USING (start)
        CROSS JOIN (SELECT running_start, running_failures, target_failures {STATUS}) s
        ORDER BY 1
        """,
        style.band("Low", "High")
        | MODEL_LINES
        | {
            "Failures": style.BARS | OBSERVED,
            "So far": style.POINTS | style.colour("text"),
            "Forecast": style.colour("blue") | {"custom.lineWidth": 3},
            "Target": style.colour("red") | style.DASHED | {"custom.showPoints": "never"},
        },
        axis="failures a period",
        width=16,
        height=11,
    )


def _coming_periods() -> Json:
    return table(
        "Coming periods",
        "The forecast from the running period on, with its 90 % range and the chance of no failure at all.",
        f"""
        SELECT to_char(start, 'YYYY-MM-DD') AS "From", mean AS "Forecast", q05 || ' to ' || q95 AS "Range",
            p_no_failure AS "No failure"
        FROM series_forecasts WHERE series_id = {SERIES} ORDER BY step
        """,
        {"Forecast": style.AMOUNT, "No failure": style.PERCENT},
        width=8,
        height=11,
    )


def _rates() -> Json:
    return chart(
        "Failure rate",
        "Failures for the amount of use, so that a growing fleet does not look like worse software. It needs "
        "heartbeats, or an imported exposure, whose own unit then stands for device-days.",
        f"""
        SELECT start AS "time", rate * 1000 AS "Rate", NULL::float8 AS "Forecast"
        FROM series_periods WHERE series_id = {SERIES} AND rate IS NOT NULL
        UNION ALL
        SELECT start, NULL, rate * 1000 FROM series_forecasts WHERE series_id = {SERIES} AND rate IS NOT NULL
        ORDER BY 1
        """,
        {"Rate": OBSERVED, "Forecast": style.colour("blue")},
        axis="per 1,000 device-days",
    )


def _mtbf() -> Json:
    return chart(
        "MTBF",
        "The mean time between failures in the whole fleet. A period with no failure has none.",
        f"""
        SELECT start AS "time", p.mtbf_hours AS "Observed", f.mtbf_hours AS "Forecast",
            c.static AS "Static model", c.dynamic AS "Dynamic model"
        FROM (SELECT start, mtbf_hours FROM series_periods WHERE series_id = {SERIES}) p
        FULL JOIN (SELECT start, mtbf_hours FROM series_forecasts WHERE series_id = {SERIES}) f USING (start)
        LEFT JOIN ({_both_models("mtbf_hours")}) c USING (start)
        ORDER BY 1
        """,
        MODEL_LINES | {"Observed": style.POINTS | OBSERVED, "Forecast": style.colour("blue")},
        axis="hours",
        log=True,  # a curve that falls towards no failures would flatten the rest
    )


def _days() -> Json:
    return chart(
        "Failures by day",
        "The last 60 days, as reports arrive, without waiting for a refit. Monthly totals are left out.",
        f"""
        SELECT day AS "time", sum(failures) AS "Failures" FROM daily_failures
        WHERE {OWN_ROWS} AND $__timeFilter(day) GROUP BY day ORDER BY day
        """,
        {"Failures": style.BARS | OBSERVED},
        axis="failures a day",
    ) | {"timeFrom": "60d"}


def _kinds() -> Json:
    return table(
        "Failure kinds",
        "The twenty most frequent over the release's life, and how many fell in its latest month with any.",
        f"""
        WITH own AS (SELECT month, kind, failures FROM failure_kinds WHERE {OWN_ROWS})
        SELECT coalesce(kind, 'Not named') AS "Kind", sum(failures) AS "Failures",
            sum(failures) / sum(sum(failures)) OVER () AS "Share",
            coalesce(sum(failures) FILTER (WHERE month = (SELECT max(month) FROM own)), 0) AS "Latest month"
        FROM own GROUP BY kind ORDER BY 2 DESC, 1 LIMIT 20
        """,
        {"Failures": style.COUNT, "Share": style.PERCENT | style.GAUGE | style.colour("blue") | {"max": 1}},
        width=12,
    )


def _comparison() -> Json:
    return table(
        "Compared with its predecessor",
        "This release's failure rate over that of the one before, with a 90 % range. Below 1 is better.",
        f"""
        SELECT predecessor AS "Predecessor", comparison AS "Verdict", ratio AS "Ratio", ratio_low AS "Low",
            ratio_high AS "High", product_id::text AS product_id, predecessor_id::text AS series_id
        {STATUS} AND predecessor IS NOT NULL
        """,
        release_links("Predecessor")
        | dict.fromkeys(["Ratio", "Low", "High"], style.RATIO)
        | {"Verdict": style.COMPARISONS | style.COLOURED_CELL},
        width=12,
    )


def _beside_predecessor() -> Json:
    return chart(
        "Beside its predecessor",
        "The two releases' failures in each period.",
        f"""
        SELECT start AS "time", version AS metric, failures FROM series_periods
        WHERE series_id IN ({SERIES}, (SELECT predecessor_id {STATUS})) AND version IS NOT NULL
        ORDER BY 1
        """,
        {},
        axis="failures a period",
    )


def _intensity() -> Json:
    return chart(
        "Failure intensity by model",
        "Each model's curve over the counts. `models` under [estimator] adds models of the catalogue.",
        f"""
        SELECT start AS "time", 'Failures' AS metric, failures::float8 FROM series_periods WHERE series_id = {SERIES}
        UNION ALL
        SELECT start, model, expected FROM model_curves WHERE series_id = {SERIES}
        ORDER BY 1
        """,
        {"Failures": style.POINTS | OBSERVED},
        axis="failures a period",
        width=24,
    )


def _checks() -> Json:
    return table(
        "Fit checks",
        "How well each model describes the past. A small p for χ² speaks against it; a lower RMSD or AIC is better. "
        "The forecast and the alerts do not rest on these models.",
        f"""
        SELECT model AS "Model", verdict AS "Verdict", chi2 AS "χ²", chi2_df AS "df", chi2_p AS "p", rmsd AS "RMSD",
            aic AS "AIC", total AS "Lifetime total",
            (SELECT string_agg(key || ' = ' || round(value::numeric, 4), ', ') FROM json_each_text(params::json))
                AS "Parameters",
            note AS "In words"
        FROM model_fits WHERE series_id = {SERIES}
        ORDER BY model NOT IN ('static', 'dynamic'), aic NULLS LAST, model
        """,
        dict.fromkeys(["χ²", "RMSD", "AIC", "Lifetime total"], style.AMOUNT)
        | {
            "Model": {"custom.minWidth": 150},
            "Verdict": VERDICTS | style.COLOURED_CELL | {"custom.minWidth": 130},
            "p": style.PRECISE,
            "Parameters": {"custom.minWidth": 240},
            "In words": style.SENTENCE,
        },
    )


def _alerts() -> Json:
    return table(
        "Alerts",
        "The last hundred of this release.",
        f"""
        SELECT state AS "State", rule AS "Rule", since AS "Since", resolved AS "Resolved", summary AS "What happened"
        FROM alert_history WHERE series_id = {SERIES} ORDER BY alert_id DESC LIMIT 100
        """,
        {
            "State": style.words({"firing": "red", "resolved": "green"}) | style.COLOURED_CELL | {"custom.width": 90},
            "Rule": {"custom.width": 90},
            "Since": {"custom.width": 170},
            "Resolved": {"custom.width": 170},
            "What happened": style.SENTENCE,
        },
        height=6,
    )


def _annotations() -> list[Json]:
    return [
        annotation(
            "Releases",
            "blue",
            f"""
            SELECT first_start AS "time", 'First period of ' || {as_html("name")} AS text, 'release' AS tags
            FROM series_status
            WHERE product_id::text = '$product' AND version IS NOT NULL AND $__timeFilter(first_start)
            ORDER BY first_start DESC LIMIT 100
            """,
        ),
        annotation(
            "Alerts",
            "red",
            f"""
            SELECT since AS "time", coalesce(resolved, greatest(since, now())) AS timeend,
                {as_html("summary")} AS text, rule AS tags
            FROM alert_history
            WHERE (series_id = {SERIES} OR rule = 'silence' AND product_id::text = '$product')
                AND since <= $__timeTo() AND coalesce(resolved, now()) >= $__timeFrom()
            ORDER BY since DESC LIMIT 100
            """,
        ),
    ]


def _in_view(curve: str) -> str:
    """SQL that ends a curve where it runs away into the future, since it would flatten the rest of the chart."""
    highest = "max(greatest(p.failures, f.q95)) OVER ()"
    return f"CASE WHEN start < s.running_start OR {curve} <= 1.5 * {highest} THEN {curve} END"


def _both_models(column: str) -> str:
    """SQL for the static and the dynamic curve, side by side."""
    return f"""
            SELECT start, max({column}) FILTER (WHERE model = 'static') AS static,
                max({column}) FILTER (WHERE model = 'dynamic') AS dynamic
            FROM model_curves WHERE series_id = {SERIES} GROUP BY start
        """
