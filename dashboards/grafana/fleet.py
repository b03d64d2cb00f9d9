"""The fleet's dashboard: which release is in trouble?"""

from dashboards.grafana import styles as style
from dashboards.grafana.board import ALERT_TEXT, FLEET, LINK_COLUMNS, PRODUCTS, TREND, choice, dashboard, release_links
from dashboards.grafana.datasource import Json
from dashboards.grafana.health import estimator_state, last_refit
from dashboards.grafana.panels import chart, stat, table
from storage.domain.conditions import Condition
from storage.domain.periods import Period

LISTED = 500
CHOSEN = "product_id::text = ANY (ARRAY[$product]::text[])"  # `IN ()` is an error, while there is no product
FIRING = f"FROM alert_history WHERE resolved IS NULL AND (product_id IS NULL OR {CHOSEN})"
BY_RISK = f"""ORDER BY priority, condition <> '{Condition.STOP_ROLLOUT.label}', risk DESC NULLS LAST, version IS NULL,
            forecast DESC NULLS LAST, series_id"""
CALM = ", ".join(f"'{condition.label}'" for condition in Condition if condition.tone in ("good", "plain"))
SPANS = {Period.MONTH: "now-1y", Period.WEEK: "now-26w", Period.DAY: "now-30d"}


def fleet(period: Period) -> Json:
    return dashboard(
        FLEET,
        "Every release, the one most at risk first, with the alerts that fire and the roll-outs under way.",
        [*_headline(period), _alerts(), _ranking(period), _rollouts(), _targets(period), _totals(period)],
        time=(SPANS[period], "now"),
        variables=[choice("product", PRODUCTS, several=True)],
    )


def _headline(period: Period) -> list[Json]:
    return [
        stat(
            "Most at risk",
            "The release in the gravest condition.",
            f"""
            SELECT CASE WHEN condition IN ({CALM}) THEN 'None' ELSE name || ': ' || condition END AS release
            FROM series_status WHERE {CHOSEN} {BY_RISK} LIMIT 1
            """,
            style.CONDITIONS,
            width=8,
            empty="No forecast yet",
        ),
        stat(
            "Alerts firing",
            "Muted ones too. While the estimator is not running, or has seen no product, none is not good news.",
            f"""
            SELECT CASE WHEN count(*) > 0 OR (SELECT estimator FROM monitor_health) = 'running'
                AND EXISTS (SELECT FROM series_status WHERE {CHOSEN}) THEN count(*) END AS alerts
            {FIRING}
            """,
            style.warns({0: "green", 1: "red"}),
            empty="Unknown",
        ),
        stat(
            f"Failures this {period}",
            f"So far in the running {period}, over the chosen products.",
            f"SELECT sum(running_failures) FROM series_status WHERE {CHOSEN} AND version IS NULL",
            style.COUNT,
        ),
        estimator_state(),
        last_refit(),
    ]


def _alerts() -> Json:
    return table(
        "Alerts firing",
        "The newest first.",
        f"""
        SELECT name AS "Release", rule AS "Rule", since AS "Since", {ALERT_TEXT} AS "What happened", {LINK_COLUMNS}
        {FIRING} ORDER BY since DESC, alert_id LIMIT {LISTED}
        """,
        release_links("Release", width=160) | style.ALERT_COLUMNS,
        height=8,
        empty="None",
    )


def _ranking(period: Period) -> Json:
    return table(
        "Releases by risk",
        f"The {LISTED} most at risk. The forecast is for the running {period}, which ends within the range nine "
        "times in ten. A product's name alone stands for its total over all versions.",
        f"""
        SELECT name AS "Release", condition AS "Condition", last_failures AS "Last {period}",
            running_failures AS "So far", forecast AS "Forecast", low || ' to ' || high AS "90 % range",
            floor(target_failures) AS "Target", risk AS "Chance of a miss", {TREND} AS "Trend", {LINK_COLUMNS}
        FROM series_status WHERE {CHOSEN}
        {BY_RISK} LIMIT {LISTED}
        """,
        release_links("Release")
        | dict.fromkeys([f"Last {period}", "So far", "Target"], style.COUNT | style.width(100))
        | {
            "Condition": style.CONDITIONS | style.COLOURED_CELL,
            "Forecast": style.EXPECTED_COUNT | style.width(100),
            "90 % range": style.width(130) | {"custom.align": "right"},
            "Chance of a miss": style.RISK | style.COLOURED_CELL | style.width(150),
            "Trend": style.TRENDS | style.COLOURED_CELL,
        },
        height=12,
        empty="No forecast yet",
    )


def _rollouts() -> Json:
    return table(
        "Roll-outs under way",
        "The releases that the gate is still judging, or says to stop.",
        f"""
        SELECT name AS "Release", verdict AS "Verdict", devices AS "Devices", reason AS "Why", {LINK_COLUMNS}
        FROM rollout_status WHERE {CHOSEN}
            AND (NOT settled OR series_id IN (SELECT series_id {FIRING} AND rule = 'regression'))
        ORDER BY verdict <> 'stop', verdict <> 'wait', name LIMIT {LISTED}
        """,
        release_links("Release", width=160)
        | {
            "Verdict": style.VERDICTS | style.width(100),
            "Devices": style.COUNT | style.width(90),
            "Why": style.SENTENCE,
        },
        height=5,
        empty="None",
    )


def _targets(period: Period) -> Json:
    return table(
        "Targets",
        f"For each release with a target, the one that it is likeliest to miss. The chance for the next {period} is "
        "given in the last quarter of this one.",
        f"""
        SELECT name AS "Release", target AS "Target", risk AS "Miss now", next_risk AS "Miss next", {LINK_COLUMNS}
        FROM series_status WHERE {CHOSEN} AND target IS NOT NULL
        ORDER BY risk DESC NULLS LAST, name LIMIT {LISTED}
        """,
        release_links("Release", width=120)
        | dict.fromkeys(["Miss now", "Miss next"], style.RISK | style.COLOURED_CELL | style.width(95))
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
