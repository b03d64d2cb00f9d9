"""The dashboard of the monitor itself, which tells whether the other dashboards can be trusted."""

from dashboards.grafana import styles as style
from dashboards.grafana.board import HEALTH, LINK_COLUMNS, dashboard, release_links
from dashboards.grafana.datasource import Json
from dashboards.grafana.panels import chart, stat, table

LISTED = 100
OPEN = "No forecast period has closed yet"
SCORES = """count(*) AS "Made", avg((outcome = 'inside')::int) AS "Inside",
            count(*) FILTER (WHERE outcome = 'above') AS "Above", count(*) FILTER (WHERE outcome = 'below') AS "Below",
            avg(abs(failures - forecast)) AS "Mean error\""""


def health() -> Json:
    return dashboard(
        HEALTH,
        "Ingest, rejected messages, the estimator's runs, failed fits, and how past forecasts came out.",
        [
            *_headline(),
            _ingest(),
            _products(),
            _rejections(),
            _reasons(),
            _refits(),
            _failed_fits(),
            _track_record(),
            _nowcast_record(),
            _misses(),
        ],
        time=("now-7d", "now"),
    )


def estimator_state() -> Json:
    return stat(
        "Estimator",
        "While it is stopped, forecasts and alerts are out of date.",
        "SELECT estimator FROM monitor_health",
        style.words({"running": "green", "stopped": "red", "never-run": "red"}),
    )


def last_refit() -> Json:
    return stat(
        "Last refit",
        "When the estimator last finished a run.",
        "SELECT date_part('epoch', last_refit) * 1000 AS last_refit FROM monitor_health",
        style.AGO,
        empty="Never",
    )


def _headline() -> list[Json]:
    return [
        stat(
            "Last report",
            "When a device last reported over MQTT.",
            "SELECT date_part('epoch', max(last_report)) * 1000 AS last_report FROM ingest_hours",
            style.AGO,
            empty="Never",
        ),
        estimator_state(),
        last_refit(),
        stat(
            "Failed fits",
            "Models that could not be fitted in their series' last refit.",
            "SELECT count(*) FROM model_fits WHERE verdict = 'failed'",
            style.warns({1: "orange"}),
        ),
        stat(
            "Unsent alerts",
            "Sends that failed and will be tried again; `failcast status` says why.",
            "SELECT unsent_notifications FROM monitor_health",
            style.warns({1: "red"}),
        ),
        stat(
            "Inside the range",
            "The share of closed periods that ended inside their forecast's 90 % range.",
            "SELECT avg((outcome = 'inside')::int) AS share FROM forecast_record",
            style.PERCENT,
            empty="Too early",
        ),
    ]


def _in_each(unit: str, count: str, view: str, name: str) -> str:
    """Return the SQL for a sum in each hour or day.

    Empty ones get a row too, because Grafana makes a bar as wide as the gap beside it.
    """
    return f"""
        SELECT "time", coalesce(sum({count}), 0) AS "{name}"
        FROM generate_series(
            date_trunc('{unit}', greatest($__timeFrom(), now() - interval '1 year') AT TIME ZONE 'UTC'),
            least($__timeTo(), now()) AT TIME ZONE 'UTC', '1 {unit}'
        ) AS "time"
        LEFT JOIN {view} ON {"hour AT TIME ZONE 'UTC'" if unit == "hour" else unit} = "time" GROUP BY 1 ORDER BY 1
        """


def _ingest() -> Json:
    return chart(
        "Reports received",
        "Failures, totals and heartbeats by the hour of their arrival, repeats included.",
        _in_each("hour", "reports", "ingest_hours", "Reports"),
        {"Reports": style.BARS | style.colour("blue") | {"custom.axisSoftMax": 5}},
        axis="reports an hour",
    )


def _products() -> Json:
    return table(
        "Reports by product",
        "The product that was heard from longest ago comes first. Reports are those of the time range.",
        f"""
        SELECT product AS "Product", max(last_report) AS "Last report",
            coalesce(sum(reports) FILTER (WHERE $__timeFilter(hour)), 0) AS "Reports"
        FROM ingest_hours GROUP BY product ORDER BY 2, 1 LIMIT {LISTED}
        """,
        {"Last report": style.AGO, "Reports": style.COUNT},
        width=12,
    )


def _rejections() -> Json:
    return chart(
        "Rejected messages",
        "By the day of their arrival, in UTC.",
        _in_each("day", "messages", "rejection_counts", "Rejected"),
        {"Rejected": style.BARS | style.colour("orange") | {"custom.axisSoftMax": 5}},
        axis="messages a day",
    )


def _reasons() -> Json:
    return table(
        "Rejections by reason",
        "`failcast rejections` shows the messages themselves.",
        """
        SELECT reason AS "Reason", coalesce(sum(messages) FILTER (WHERE $__timeFilter(day)), 0) AS "In the time range",
            sum(messages) AS "Ever"
        FROM rejection_counts GROUP BY reason ORDER BY 2 DESC, 3 DESC, 1
        """,
        {"In the time range": style.COUNT, "Ever": style.COUNT},
        width=12,
        empty="None",
    )


def _refits() -> Json:
    return chart(
        "Refits",
        "The longest run in each hour, and the most series that one refitted. An unchanged series is not refitted.",
        """
        SELECT date_trunc('hour', finished) AS "time", max(seconds) AS "Duration", max(refitted) AS "Series refitted"
        FROM estimator_runs WHERE $__timeFilter(finished) GROUP BY 1 ORDER BY 1
        """,
        {
            "Duration": {"unit": "s"},
            "Series refitted": style.COUNT | {"custom.axisPlacement": "right", "custom.axisLabel": "series"},
        },
        axis="duration",
        counts=False,
    )


def _failed_fits() -> Json:
    return table(
        "Failed fits",
        "A model that cannot be fitted stops no other, and no forecast.",
        f"""
        SELECT name AS "Release", model AS "Model", note AS "Why", {LINK_COLUMNS}
        FROM model_fits JOIN series_status USING (series_id)
        WHERE verdict = 'failed' ORDER BY name, model LIMIT {LISTED}
        """,
        release_links("Release", width=140) | {"Model": style.width(120), "Why": style.SENTENCE},
        width=12,
        empty="None",
    )


def _track_record() -> Json:
    return _record(
        "Forecasts' track record",
        "What complete periods alone foretold, against how each period ended.",
        f"""
        SELECT to_char(start, 'YYYY-MM-DD') AS "Period from", {SCORES}
        FROM forecast_record GROUP BY start ORDER BY start DESC LIMIT {LISTED}
        """,
    )


def _nowcast_record() -> Json:
    return _record(
        "Track record within the period",
        "The first forecast in each third of a running period, against how it ended.",
        f"""
        SELECT (ARRAY['First third', 'Second third', 'Last third'])[third] AS "Made in", {SCORES}
        FROM nowcast_record GROUP BY third ORDER BY third
        """,
    )


def _record(title: str, about: str, sql: str) -> Json:
    narrow = style.width(72)
    styles = dict.fromkeys(["Made", "Above", "Below"], style.COUNT | narrow) | {
        "Inside": style.PERCENT | narrow,
        "Mean error": style.AMOUNT | style.width(105),
    }
    return table(title, f"{about} About 90 % should end inside the range.", sql, styles, width=12, height=6, empty=OPEN)


def _misses() -> Json:
    return table(
        "Outside the range",
        "The latest periods that ended above or below their forecast's range.",
        f"""
        SELECT name AS "Release", to_char(start, 'YYYY-MM-DD') AS "Period from", failures AS "Failures",
            r.low || ' to ' || r.high AS "90 % range", outcome AS "Outcome", {LINK_COLUMNS}
        FROM forecast_record r JOIN series_status USING (series_id)
        WHERE outcome <> 'inside' ORDER BY start DESC, name LIMIT {LISTED}
        """,
        release_links("Release") | {"Outcome": style.words({"above": "orange", "below": "text"}) | style.COLOURED_CELL},
        height=6,
        empty="None",
    )
