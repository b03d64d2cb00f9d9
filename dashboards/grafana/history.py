"""The dashboard of one release's past and coming periods, with the models' checks at the foot.

Its charts leave the time range to Grafana, which then offers to zoom to a history that lies outside it.
"""

from dashboards.grafana import styles as style
from dashboards.grafana.annotations import series_annotations
from dashboards.grafana.board import ALERT_TEXT, EXCLUDED, HISTORY, SERIES, STATUS, TREND, dashboard, series_choices
from dashboards.grafana.datasource import Json
from dashboards.grafana.panels import chart, stat, table
from dashboards.grafana.release import condition
from storage.domain.periods import Period

# Short, since the release that needs a look is most often a young one.
SPANS = {Period.MONTH: ("now-6M", "now+5M"), Period.WEEK: ("now-10w", "now+5w"), Period.DAY: ("now-14d", "now+5d")}
MODELS = f"""FROM model_fits_with_segments WHERE series_id = {SERIES}
        ORDER BY model NOT IN ('static', 'dynamic'), aic NULLS LAST, model"""
PREDECESSOR = f"(SELECT predecessor_id {STATUS})"
EARLIER = style.colour("purple") | style.DASHED | {"custom.lineWidth": 1}
PAST_AND_COMING = {"Observed": style.OBSERVED, "Forecast": style.colour("blue"), "Its predecessor": EARLIER}
FITS = style.words({"fits": "green", "does-not-fit": "orange", "too-little-data": "text", "failed": "red"})


def history(period: Period) -> Json:
    return dashboard(
        HISTORY,
        f"One release's {period}s, past and coming, its past alerts, and the checks of the reliability models.",
        [
            *_headline(period),
            _forecast(period),
            _coming_periods(period),
            _rates(),
            _mtbf(),
            _alerts(),
            _exclusions(),
            _intensity(period),
            _checks(),
            _notes(),
        ],
        time=SPANS[period],
        variables=series_choices(),
        annotations=series_annotations(),
    )


def _headline(period: Period) -> list[Json]:
    return [
        condition(),
        stat("Past trend", "Whether failures have been growing rarer.", f"SELECT {TREND} {STATUS}", style.TRENDS),
        stat(
            f"Last {period}", f"Failures in the last complete {period}.", f"SELECT last_failures {STATUS}", style.COUNT
        ),
        stat(
            "Fleet MTBF",
            "The forecast time from a failure on any device to the next on any. Devices has that of one device.",
            f"SELECT mtbf_hours * 3600 AS mtbf {STATUS}",
            style.DURATION,
            width=5,
        ),
        stat(
            "Rate over its predecessor's",
            "With its 90 % range; below 1 is better. Once a roll-out is settled, see the chart of the rate.",
            f"""
            SELECT '×' || round(ratio::numeric, 1) || ' (' || round(ratio_low::numeric, 1) || ' to '
                || coalesce(round(ratio_high::numeric, 1)::text, '∞') || ')' AS ratio {STATUS}
                AND NOT EXISTS (SELECT FROM rollout_status WHERE series_id = {SERIES} AND settled)
            """,
            {},
            width=7,
        ),
    ]


def _forecast(period: Period) -> Json:
    return chart(
        "Failures and forecast",
        f"The band holds a {period}'s count nine times in ten. The target is the running {period}'s limit.",
        f"""
        SELECT start AS "time", p.failures AS "Failures",
            CASE WHEN start = s.running_start THEN s.running_failures END AS "So far",
            f.mean AS "Forecast", f.q95 AS "High", f.q05 AS "Low", floor(s.target_failures) AS "Target",
            e.failures AS "Its predecessor"
        FROM (SELECT start, failures FROM series_periods_with_segments WHERE series_id = {SERIES}) p
        FULL JOIN (SELECT start, mean, q05, q95 FROM series_forecasts_with_segments WHERE series_id = {SERIES}) f
            USING (start)
        FULL JOIN (SELECT start, failures FROM series_periods_with_segments WHERE series_id = {PREDECESSOR}) e
            USING (start)
        FULL JOIN (SELECT running_start AS start {STATUS}) running USING (start)
        CROSS JOIN (SELECT running_start, running_failures, target_failures {STATUS}) s
        ORDER BY 1
        """,
        style.band("Low", "High")
        | {
            "Failures": style.BARS | style.OBSERVED,
            "So far": style.POINTS | style.colour("text"),
            "Forecast": style.colour("blue") | {"custom.lineWidth": 3},
            "Target": style.TARGET,
            "Its predecessor": EARLIER,
        },
        axis=f"failures a {period}",
        width=15,
        height=10,
    )


def _coming_periods(period: Period) -> Json:
    return table(
        f"Coming {period}s",
        f"The forecast from the running {period} on, with its 90 % range and the chance of no failure at all.",
        f"""
        SELECT to_char(start, '{"YYYY-MM" if period is Period.MONTH else "YYYY-MM-DD"}') AS "{period.title()}",
            mean AS "Forecast", q05 || ' to ' || q95 AS "Range", p_no_failure AS "No failure"
        FROM series_forecasts_with_segments WHERE series_id = {SERIES} ORDER BY step
        """,
        {"Forecast": style.EXPECTED_COUNT | style.width(85), "No failure": style.CHANCE | style.width(95)},
        width=9,
        height=10,
        empty="No forecast yet",
    )


def _past_and_coming(figure: str) -> str:
    return f"""
        SELECT start AS "time", p.figure AS "Observed", f.figure AS "Forecast", e.figure AS "Its predecessor"
        FROM (SELECT start, {figure} AS figure FROM series_periods_with_segments WHERE series_id = {SERIES}) p
        FULL JOIN (SELECT start, {figure} AS figure FROM series_forecasts_with_segments WHERE series_id = {SERIES}) f
            USING (start)
        FULL JOIN (SELECT start, {figure} AS figure FROM series_periods_with_segments WHERE series_id = {PREDECESSOR}) e
            USING (start)
        WHERE coalesce(p.figure, f.figure, e.figure) IS NOT NULL ORDER BY 1
        """


def _rates() -> Json:
    return chart(
        "Failure rate",
        "Failures for the amount of use, so that a growing fleet does not look like worse software. It needs "
        "heartbeats, or an imported exposure, whose own unit then stands for device-days.",
        _past_and_coming("rate * 1000"),
        PAST_AND_COMING,
        axis="in 1,000 device-days",
        counts=False,
        empty="No heartbeats, so no rate",
    )


def _mtbf() -> Json:
    return chart(
        "Fleet MTBF",
        "The mean time between failures on any device. A period with no failure has none.",
        _past_and_coming("mtbf_hours"),
        PAST_AND_COMING,
        axis="hours",
        counts=False,
    )


def _alerts() -> Json:
    return table(
        "Alerts",
        "The last hundred of this release.",
        f"""
        SELECT rule AS "Rule", since AS "Since", resolved AS "Resolved", {ALERT_TEXT} AS "What happened"
        FROM alert_history_with_segments WHERE series_id = {SERIES} ORDER BY alert_id DESC LIMIT 100
        """,
        style.ALERT_COLUMNS | {"Resolved": style.AGO | style.width(140)},
        height=7,
        empty="None has fired",
    )


def _exclusions() -> Json:
    return table(
        "Left out of the counts",
        "The product's exclusions that are in force.",
        f"""
        SELECT {EXCLUDED} AS "What", since AS "From", until AS "Until", reason AS "Why"
        FROM exclusion_history WHERE state = 'active' AND product = (SELECT product {STATUS})
        ORDER BY exclusion_id DESC LIMIT 100
        """,
        {"From": style.width(170), "Until": style.width(170), "Why": style.SENTENCE},
        height=4,
        empty="Nothing",
    )


def _intensity(period: Period) -> Json:
    return chart(
        "Failure intensity by model",
        "Each model's curve over the counts, until it runs away. The dynamic curve's fall to zero is an assumption. "
        "`models` under [estimator] adds models of the catalogue.",
        f"""
        WITH seen AS (SELECT start, failures::float8 FROM series_periods_with_segments WHERE series_id = {SERIES})
        SELECT start AS "time", 'Failures' AS metric, failures FROM seen
        UNION ALL
        SELECT start, model, expected FROM model_curves_with_segments WHERE series_id = {SERIES}
            AND (start IN (SELECT start FROM seen) OR expected <= (SELECT 2 * max(failures) FROM seen))
        ORDER BY 1
        """,
        {"Failures": style.POINTS | style.OBSERVED},
        axis=f"failures a {period}",
        counts=False,
        width=24,
        empty=f"No complete {period} yet",
    )


def _checks() -> Json:
    return table(
        "Fit checks",
        "How well each model describes the past. A small p for χ², which pools quiet periods, speaks against it. "
        "A lower RMSD or AIC is better. Where there are heartbeats, the field models' a is per device-day. "
        "The forecast and the alerts do not rest on these models.",
        f"""
        SELECT model AS "Model", verdict AS "Verdict", pooled_chi2 AS "χ²", pooled_df AS "df", pooled_p AS "p",
            rmsd AS "RMSD", aic AS "AIC", total AS "Lifetime",
            (SELECT string_agg(key || ' = ' || round(value::numeric, 4), ', ') FROM json_each_text(params::json))
                AS "Parameters"
        {MODELS}
        """,
        dict.fromkeys(["χ²", "RMSD", "AIC"], style.AMOUNT | style.width(70))
        | {
            "Model": style.width(130),
            "Verdict": FITS | style.COLOURED_CELL | style.width(120),
            "df": style.width(50),
            "p": style.PRECISE | style.width(70),
            "Lifetime": style.EXPECTED_COUNT | style.width(85),
            "Parameters": style.SENTENCE,
        },
        height=5,
        empty="Too few periods to fit a model",
    )


def _notes() -> Json:
    return table(
        "The fits in words",
        "What each model's checks mean, and what its curve assumes.",
        f'SELECT model AS "Model", note AS "Note" {MODELS}',
        {"Model": style.width(130), "Note": style.SENTENCE},
        height=6,
        empty="Too few periods to fit a model",
    )
