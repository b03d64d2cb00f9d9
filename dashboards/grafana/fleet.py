"""The first screen in Grafana: whether the fleet is healthy, what its devices run, and what needs a decision."""

from collections.abc import Iterable

from dashboards.grafana import styles as style
from dashboards.grafana.board import (
    ALERT_ORDER,
    ALERT_TEXT,
    FLEET,
    LINK_COLUMNS,
    PRODUCTS,
    RELEASE,
    RISK,
    TREND,
    choice,
    dashboard,
    fixed_choice,
    release_links,
)
from dashboards.grafana.datasource import Json
from dashboards.grafana.health import estimator_state, last_refit
from dashboards.grafana.panels import chart, stat, table
from dashboards.summaries import headline as says
from storage.domain.conditions import Condition
from storage.domain.periods import Period
from storage.domain.standing import FOLDED
from storage.domain.verdicts import Verdict

LISTED = 500
CHOSEN = "product_id::text = ANY (ARRAY[$product]::text[])"  # `IN ()` is an error, while there is no product
FIRING = f"FROM alert_history_with_segments WHERE resolved IS NULL AND (product_id IS NULL OR {CHOSEN})"
SPANS = {Period.MONTH: "now-1y", Period.WEEK: "now-26w", Period.DAY: "now-30d"}
UNFOLDS = "'$releases' = 'all'"


def fleet(period: Period) -> Json:
    return dashboard(
        FLEET,
        "Whether the fleet is healthy, what its devices run, and what needs a decision today.",
        [*_headline(), _alerts(), _rollouts(), _ranking(), _targets(period), _totals(period)],
        time=(SPANS[period], "now"),
        variables=[choice("product", PRODUCTS, several=True), fixed_choice("releases", ["main", "all"])],
    )


def _labels(words: Iterable[Condition | Verdict]) -> str:
    return ", ".join(f"'{word.label}'" for word in words)


def _headline() -> list[Json]:
    return [
        _health(),
        stat(
            "Most devices run",
            "The release with the most devices today, and its share of its product's.",
            f"""
            SELECT s.name || ', ' || round(100.0 * s.devices / total.devices) || ' %' AS release
            FROM (SELECT * FROM series_status WHERE {CHOSEN}) s
            JOIN series_status total ON total.series_id = s.product_id
            WHERE s.version IS NOT NULL AND s.devices > 0 AND total.devices > 0 ORDER BY s.devices DESC, s.place LIMIT 1
            """,
            {},
            width=6,
            empty="No heartbeats",
        ),
        estimator_state(),
        last_refit(),
    ]


def _health() -> Json:
    """Return the panel with the page's headline."""
    shown = f"FROM series_status_with_segments WHERE {CHOSEN} AND NOT is_folded"
    worrying = _labels(condition for condition in Condition if condition.tone in ("alarm", "warning"))
    unheard = _labels([Condition.NO_FRESH_DATA])
    return stat(
        "Health",
        "The gravest thing that is true of the chosen products. Releases that are folded away have no say in it.",
        f"""
        SELECT coalesce(
            {_naming(FIRING, ALERT_ORDER, says.NEEDS_ATTENTION)},
            (SELECT '{says.OUT_OF_DATE}' FROM monitor_health WHERE estimator = 'stopped'),
            {_naming(f"{shown} AND condition IN ({worrying})", "ORDER BY place", says.WORTH_WATCHING)},
            {_naming(f"{shown} AND version IS NULL AND condition = {unheard}", "ORDER BY place", says.UNHEARD)},
            (SELECT '{says.HEALTHY}' {shown} AND (status = 'ok' OR forecast IS NOT NULL) LIMIT 1),
            (SELECT '{says.TOO_LITTLE_DATA}' FROM series_status WHERE {CHOSEN} LIMIT 1)
        ) AS health
        """,
        style.endings(says.TONES),
        width=10,
        empty=says.NO_FORECAST,
    )


def _naming(source: str, order: str, verb: says.Verb) -> str:
    """Return the SQL for a sentence that names the first of these rows' series, and counts the others."""
    return f"""(
        WITH found AS (SELECT name, product, version, segment, row_number() OVER ({order}) AS number {source}),
        named AS (
            SELECT name, min(number) AS number FROM found
            WHERE coalesce(version, segment) IS NOT NULL
                OR product NOT IN (SELECT product FROM found WHERE version IS NOT NULL AND segment IS NULL)
            GROUP BY name
        )
        SELECT name || CASE WHEN count(*) OVER () = 1 THEN ' {verb.singular}'
            ELSE ' and ' || count(*) OVER () - 1 || ' more {verb.plural}' END
        FROM named ORDER BY number LIMIT 1
    )"""


def _alerts() -> Json:
    return table(
        "Alerts firing",
        "The gravest first, and then those that affect the most devices. A release's dashboard has the details.",
        f"""
        SELECT name AS "Release", rule AS "Rule", devices AS "Devices hit", since AS "Since",
            {ALERT_TEXT} AS "What happened", {LINK_COLUMNS}
        {FIRING} {ALERT_ORDER} LIMIT {LISTED}
        """,
        release_links("Release", width=160) | style.ALERT_COLUMNS | {"Devices hit": style.COUNT | style.width(100)},
        height=6,
        empty="None",
    )


def _rollouts() -> Json:
    under_way = _labels(verdict for verdict in Verdict if verdict.is_under_way)
    return table(
        "Roll-outs under way",
        "The releases that the gate is still judging, or says to stop.",
        f"""
        SELECT s.name AS "Release", s.verdict_label AS "Verdict", s.devices AS "Devices", reason AS "Why",
            {LINK_COLUMNS}
        FROM series_status s JOIN (SELECT series_id, reason FROM rollout_status) r USING (series_id)
        WHERE {CHOSEN} AND s.verdict_label IN ({under_way})
        ORDER BY array_position(ARRAY[{under_way}], s.verdict_label), s.devices DESC NULLS LAST, place LIMIT {LISTED}
        """,
        release_links("Release", width=160)
        | {"Verdict": style.VERDICTS | style.width(100), "Devices": style.DEVICES, "Why": style.SENTENCE},
        height=5,
        empty="None",
    )


def _ranking() -> Json:
    """Return the table of releases. Its last row stands for those that are folded away, and its link unfolds them."""
    columns = {
        "Condition": "condition",
        "Stage": """CASE WHEN coalesce(version, segment) IS NULL AND product_id IN (
            SELECT product_id FROM series_status WHERE version IS NOT NULL
        ) THEN 'All versions' ELSE stage_label END""",
        "Devices": "devices",
        "So far": "running_failures",
        "Forecast": "forecast",
        "90 % range": "low || ' to ' || high",
        "Risk": RISK,
        "Past trend": TREND,
        "Verdict": "verdict_label",
    }
    return table(
        "Releases",
        "The gravest first, and then those on the most devices. The "
        "forecast is for the running period, Risk is the chance of missing the target, and Verdict is against the "
        "release's baseline.",
        f"""
        (
            SELECT name AS "Release", {", ".join(f'{value} AS "{title}"' for title, value in columns.items())},
                '{RELEASE}?var-product=' || product_id || '&var-version=' || series_id AS path, place
            FROM series_status_with_segments
            WHERE {CHOSEN} AND ({UNFOLDS} OR NOT is_folded) ORDER BY place, priority LIMIT {LISTED}
        )
        UNION ALL
        SELECT count(*) || ' {FOLDED}' || CASE WHEN count(*) > 1 THEN 's' ELSE '' END,
            {", ".join("sum(devices)::bigint" if title == "Devices" else "NULL" for title in columns)},
            '{FLEET}?var-releases=all', min(place)
        FROM series_status WHERE {CHOSEN} AND is_folded AND NOT {UNFOLDS} HAVING count(*) > 0
        ORDER BY place
        """,
        {
            "Release": style.link("Open", "/d/${__data.fields.path:raw}"),
            "Condition": style.CONDITIONS | style.COLOURED_CELL | style.width(115),
            "Stage": style.width(190),
            "Devices": style.DEVICES,
            "So far": style.COUNT | style.width(70),
            "Forecast": style.EXPECTED_COUNT | style.width(80),
            "90 % range": style.width(120) | {"custom.align": "right"},
            "Risk": style.RISK | style.COLOURED_CELL | style.width(65),
            "Past trend": style.TRENDS | style.COLOURED_CELL | style.width(110),
            "Verdict": style.VERDICTS | style.width(100),
            "path": style.HIDDEN,
            "place": style.HIDDEN,
        },
        height=12,
        empty="No forecast yet",
    )


def _targets(period: Period) -> Json:
    return table(
        "Targets",
        f"For each release with a target, the one that it is likeliest to miss. The chance for the next {period} is "
        "given in the last quarter of this one.",
        f"""
        SELECT name AS "Release", target || coalesce('. ' || outlook, '') AS "Target",
            {RISK} AS "Risk", next_risk AS "Next risk", {LINK_COLUMNS}
        FROM series_status_with_segments
        WHERE {CHOSEN} AND target IS NOT NULL AND ({UNFOLDS} OR NOT is_folded OR segment IS NOT NULL)
        ORDER BY risk DESC NULLS LAST, place LIMIT {LISTED}
        """,
        release_links("Release", width=120)
        | dict.fromkeys(["Risk", "Next risk"], style.RISK | style.COLOURED_CELL | style.width(95))
        | {"Target": style.SENTENCE},
        width=12,
        empty="No target is set",
    )


def _totals(period: Period) -> Json:
    return chart(
        "Failures by product",
        f"Complete {period}s, for the ten products with the most failures in the last one.",
        f"""
        SELECT start AS "time", product AS metric, failures FROM series_periods
        WHERE $__timeFilter(start) AND series_id IN (
            SELECT series_id FROM series_status WHERE {CHOSEN} AND version IS NULL
            ORDER BY last_failures DESC NULLS LAST, product LIMIT 10
        )
        ORDER BY 1
        """,
        {},
        axis=f"failures a {period}",
        empty=f"No complete {period} yet",
    )
