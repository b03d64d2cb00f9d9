"""One release's dashboard: will this period miss its target, may the roll-out go on, and what is the cause?"""

from dashboards.grafana import styles as style
from dashboards.grafana.annotations import series_annotations
from dashboards.grafana.board import (
    ALERT_ORDER,
    ALERT_TEXT,
    IS_WHOLE,
    OWN_ALERTS,
    OWN_ROWS,
    RELEASE,
    RISK,
    SERIES,
    STATUS,
    dashboard,
    release_links,
    series_choices,
    whole,
)
from dashboards.grafana.crashes import crashes
from dashboards.grafana.datasource import Json
from dashboards.grafana.panels import chart, stat, table
from storage.domain.periods import Period

RUNNING = {Period.MONTH: "now/M", Period.WEEK: "now/w", Period.DAY: "now/d"}  # as an end, Grafana rounds it up
CHARTED_VERSIONS = 4
RECENT = {"timeFrom": "14d"}
LIMIT = "coalesce(floor(target_failures)::text, 'Uptime')"
ROLLOUT = f"FROM rollout_status WHERE series_id = {SERIES}"


def release(period: Period) -> Json:
    return dashboard(
        RELEASE,
        f"The running {period} of one release, or of a product's total, with its roll-out and its alerts.",
        [
            *_headline(period),
            _alerts(),
            _running(period),
            _findings(),
            _verdict(),
            _gate_figures(),
            _devices_by_version(),
            _rates(),
            _days(),
            _kinds(),
            crashes(),
        ],
        time=(RUNNING[period], RUNNING[period]),
        variables=series_choices(),
        annotations=series_annotations(),
    )


def condition() -> Json:
    return stat("Condition", "The gravest thing that is true of it.", f"SELECT condition {STATUS}", style.CONDITIONS)


def _headline(period: Period) -> list[Json]:
    return [
        condition(),
        stat("Stage", "Where it stands in its roll-out.", f"SELECT stage_label {STATUS}", {}, width=5),
        stat("Devices", "Those that run it today.", f"SELECT devices {STATUS}", style.COUNT, width=2),
        stat("So far", f"Failures in the running {period}.", f"SELECT running_failures {STATUS}", style.COUNT, width=2),
        stat(
            f"Forecast for this {period}",
            f"Failures in the whole running {period}, and the range that holds them nine times in ten.",
            f"SELECT {whole('forecast')} || ' (' || low || ' to ' || high || ')' AS forecast {STATUS}",
            {},
            width=5,
        ),
        stat(
            "Target",
            "The most failures that meet the target that it is likeliest to miss.",
            f"SELECT CASE WHEN target IS NULL THEN 'None' ELSE {LIMIT} END AS target {STATUS}",
            {},
            width=2,
        ),
        stat(
            "Risk",
            f"The chance that this {period} misses its target.",
            f"SELECT {RISK} AS risk {STATUS}",
            style.RISK,
            width=2,
        ),
        stat(
            "Next risk",
            f"The chance that the next {period} misses its target. It is given in the last quarter of this one.",
            f"SELECT next_risk {STATUS}",
            style.RISK,
            width=2,
        ),
    ]


def _alerts() -> Json:
    return table(
        "Alerts firing",
        "The History dashboard has the past ones.",
        f"""
        SELECT rule AS "Rule", since AS "Since", {ALERT_TEXT} AS "What happened", detail AS "Details"
        FROM alert_history_with_segments WHERE resolved IS NULL AND {OWN_ALERTS} {ALERT_ORDER}
        """,
        style.ALERT_COLUMNS | {"Details": style.SENTENCE},
        height=6,
        empty="None",
    )


def _running(period: Period) -> Json:
    return chart(
        f"This {period}, day by day",
        "The count up to the end of each day. The band holds it nine times in ten.",
        f"""
        SELECT day AS "time", failures AS "So far", median AS "Median", high AS "High", low AS "Low",
            floor(target_failures) AS "Target"
        FROM running_period_with_segments WHERE series_id = {SERIES} ORDER BY day
        """,
        style.band("Low", "High")
        | {
            "So far": style.colour("text") | style.LINE | {"custom.lineWidth": 3},
            "Median": style.colour("blue") | style.LINE,
            "Target": style.TARGET,
        },
        axis="failures",
        width=13,
        height=10,
        empty="No failures by day to go by",
    )


def _findings() -> Json:
    return table(
        "Where the extra failures come from",
        "What has changed, the strongest first. One failure may be in several rows, such as a board's and a kind's. "
        "`failcast explain` looks at any time.",
        f"""
        SELECT label || CASE WHEN is_new THEN ' (new)' ELSE '' END AS "Cause", share AS "Share", ratio AS "Rate",
            to_char(since, 'YYYY-MM-DD') AS "Since"
        FROM series_findings WHERE series_id = {SERIES} ORDER BY place
        """,
        {
            "Cause": style.SENTENCE,
            "Share": style.PERCENT | style.GAUGE | style.colour("orange") | {"max": 1},
            "Rate": {"unit": "prefix:×", "decimals": 1} | style.width(75),
            "Since": style.width(105),
        },
        width=11,
        height=10,
        empty="No cause stands out, or no alert fires",
    )


def _verdict() -> Json:
    return table(
        "Roll-out",
        "The gate's verdict on the days that it judged. Go means that the rise that matters has been ruled out.",
        f"""
        SELECT verdict_label AS "Verdict", baseline AS "Baseline",
            to_char(since, 'YYYY-MM-DD') || ' to ' || to_char(through, 'YYYY-MM-DD') AS "Days judged",
            concat_ws(' ', CASE WHEN settled THEN 'Settled on those days, and not updated since.' END, reason) AS "Why",
            notes AS "Left out or assumed",
            product_id::text AS product_id, baseline_id::text AS series_id
        {ROLLOUT}
        """,
        release_links("Baseline", width=110)
        | {
            "Verdict": style.VERDICTS | style.width(120),
            "Days judged": style.width(210),
            "Why": style.SENTENCE,
            "Left out or assumed": style.SENTENCE,
        },
        height=5,
        empty="No baseline to compare with",
    )


def _gate_figures() -> Json:
    return table(
        "What the verdict rests on",
        "The figures of the days judged. The ratio is that of the two rates below.",
        f"""
        SELECT devices AS "Got the release", device_days AS "Device-days", failures AS "Failures",
            {_two_digits("ratio")} || ' × (range ' || {_two_digits("ratio_low")}
                || coalesce(' to ' || {_two_digits("ratio_high")}, ' or more') || ')' AS "Ratio of the rates",
            went_back AS "Went back", silent AS "Fell silent"
        {ROLLOUT} AND through IS NOT NULL
        """,
        dict.fromkeys(["Got the release", "Device-days", "Failures", "Went back", "Fell silent"], style.COUNT)
        | {"Ratio of the rates": {"custom.align": "right"}},
        height=4,
        empty="No day has been judged",
    )


def _devices_by_version() -> Json:
    return (
        chart(
            "Devices on each version",
            f"Those with a heartbeat on each complete day. It names this release and the largest {CHARTED_VERSIONS}.",
            f"""
            WITH days AS (
                SELECT day, coalesce(version, 'Not named') AS version, devices FROM version_devices
                WHERE product = (SELECT product {STATUS}) AND {IS_WHOLE} AND $__timeFilter(day)
                    AND day < (SELECT today FROM monitor_health)
            ), named AS (
                (SELECT version FROM days GROUP BY version ORDER BY sum(devices) DESC, version LIMIT {CHARTED_VERSIONS})
                UNION SELECT version {STATUS}
            )
            SELECT day AS "time", coalesce(named.version, 'Other versions') AS metric, sum(devices) AS devices
            FROM days LEFT JOIN named USING (version) GROUP BY 1, 2 ORDER BY 1
            """,
            {},
            axis="devices",
            height=7,
            empty="No heartbeats, or a segment is chosen",
        )
        | RECENT
    )


def _rates() -> Json:
    return table(
        "Failures in 1,000 device-days, on the days judged",
        "The two rates, with their 90 % ranges.",
        f"""
        SELECT side.name AS "Release", {_two_digits("side.rate")}::float8 AS "Rate",
            {_two_digits("low")} || ' to ' || {_two_digits("high")} AS "Range"
        FROM (SELECT * {ROLLOUT}) r, LATERAL (VALUES
            (1, r.version, r.rate, r.rate_low, r.rate_high),
            (2, 'Without the upgrade', r.baseline_rate, r.baseline_rate_low, r.baseline_rate_high)
        ) AS side (place, name, rate, low, high)
        WHERE side.rate IS NOT NULL ORDER BY place
        """,
        {
            "Release": style.width(170),
            "Rate": style.GAUGE | style.colour("blue"),
            "Range": style.width(140),
        },
        width=12,
        height=7,
        empty="No rates to compare",
    )


def _two_digits(column: str) -> str:
    """Return the SQL that rounds as the gate's reason does: to two significant digits, or else to a whole number."""
    return f"trim_scale(round({column}::numeric, greatest(1 - floor(log(greatest({column}, 1e-9)))::int, 0)))"


def _days() -> Json:
    return (
        chart(
            "Failures by day",
            "As reports arrive, without waiting for a refit. Monthly totals are left out.",
            f"""
            SELECT day AS "time", sum(failures) AS "Failures" FROM daily_failures
            WHERE {OWN_ROWS} AND {IS_WHOLE} AND $__timeFilter(day) GROUP BY day ORDER BY day
            """,
            {"Failures": style.BARS | style.OBSERVED},
            axis="failures a day",
            empty="No reports by day, or a segment is chosen",
        )
        | RECENT
    )


def _kinds() -> Json:
    return table(
        "Failure kinds",
        "The twenty most frequent over the release's life, and how many fell in its latest month with any.",
        f"""
        WITH own AS (SELECT month, kind, failures FROM failure_kinds WHERE {OWN_ROWS} AND {IS_WHOLE})
        SELECT coalesce(kind, 'Not named') AS "Kind", sum(failures) / sum(sum(failures)) OVER () AS "Share",
            sum(failures) AS "In all",
            coalesce(sum(failures) FILTER (WHERE month = (SELECT max(month) FROM own)), 0) AS "Latest month"
        FROM own GROUP BY kind ORDER BY 3 DESC, 1 LIMIT 20
        """,
        {
            "Share": style.PERCENT | style.GAUGE | style.colour("blue") | {"max": 1},
            "In all": style.COUNT | style.width(80),
            "Latest month": style.COUNT | style.width(120),
        },
        width=12,
        empty="No failures with a kind, or a segment is chosen",
    )
