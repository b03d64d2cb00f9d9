"""The fleet's dashboard: which release is in trouble?"""

from dashboards.grafana import styles as style
from dashboards.grafana.board import FLEET, LINK_COLUMNS, PRODUCTS, choice, dashboard, release_links
from dashboards.grafana.datasource import Json
from dashboards.grafana.health import estimator_state, last_refit
from dashboards.grafana.panels import chart, stat, table

LISTED = 500
CHOSEN = "product_id::text = ANY (ARRAY[$product]::text[])"  # `IN ()` is an error, while there is no product
FIRING = f"FROM alert_history WHERE resolved IS NULL AND (product_id IS NULL OR {CHOSEN})"
BY_RISK = "ORDER BY priority, risk DESC NULLS LAST, version IS NULL, forecast DESC NULLS LAST, series_id"


def fleet() -> Json:
    return dashboard(
        FLEET,
        "Every release, the one most at risk first, with the targets and the alerts that fire.",
        [*_headline(), _alerts(), _ranking(), _targets(), _totals()],
        time=("now-2y", "now+6M"),
        variables=[choice("product", PRODUCTS, several=True)],
    )


def _headline() -> list[Json]:
    return [
        stat(
            "Most at risk",
            "The release in the gravest condition.",
            f"""
            SELECT CASE WHEN condition IN ('Too new', 'On target', 'No target', 'Retired') THEN 'none'
                ELSE name || ': ' || lower(condition) END AS release
            FROM series_status WHERE {CHOSEN} {BY_RISK} LIMIT 1
            """,
            style.colour("orange") | style.words({"none": "green"}),
            width=8,
            empty="No forecast yet",
        ),
        stat(
            "Alerts firing",
            "Target, surge and silence alerts. While the estimator is not running, none is not good news.",
            f"""
            SELECT CASE WHEN count(*) > 0 OR (SELECT estimator FROM monitor_health) = 'running' THEN count(*) END
                AS alerts
            {FIRING}
            """,
            style.warns({0: "green", 1: "red"}, base="text"),
            empty="Unknown",
        ),
        stat(
            "Failures this period",
            "So far in the running period, over the chosen products.",
            f"SELECT sum(running_failures) FROM series_status WHERE {CHOSEN} AND version IS NULL",
            style.COUNT,
        ),
        estimator_state(),
        last_refit(),
    ]


def _alerts() -> Json:
    return table(
        "Alerts firing",
        "What failcast has told its notification channels, the newest first.",
        f"""
        SELECT name AS "Release", rule AS "Rule", since AS "Since", summary AS "What happened", {LINK_COLUMNS}
        {FIRING} ORDER BY since DESC, alert_id LIMIT {LISTED}
        """,
        release_links("Release")
        | {"Rule": {"custom.width": 90}, "Since": style.AGO | {"custom.width": 130}, "What happened": style.SENTENCE},
        height=6,
    )


def _ranking() -> Json:
    return table(
        "Releases by risk",
        f"The {LISTED} most at risk. The forecast is for the running period, which ends between Low and High nine "
        "times in ten. A product's name alone stands for its total over all versions.",
        f"""
        SELECT name AS "Release", condition AS "Condition", risk AS "Chance of a miss", target_failures AS "Target",
            forecast AS "Forecast", low AS "Low", high AS "High", running_failures AS "So far",
            last_failures AS "Last period", trend AS "Trend", comparison AS "To predecessor", mtbf_hours AS "MTBF",
            {LINK_COLUMNS}
        FROM series_status WHERE {CHOSEN}
        {BY_RISK} LIMIT {LISTED}
        """,
        release_links("Release")
        | dict.fromkeys(["Low", "High", "So far", "Last period"], style.COUNT)
        | {
            "Condition": style.CONDITIONS | style.COLOURED_CELL | {"custom.minWidth": 120},
            "Chance of a miss": style.RISK | style.COLOURED_CELL | {"custom.minWidth": 140},
            "Target": style.AMOUNT,
            "Forecast": style.AMOUNT,
            "Trend": style.TRENDS | style.COLOURED_CELL,
            "To predecessor": style.COMPARISONS | style.COLOURED_CELL,
            "MTBF": style.HOURS,
        },
        height=11,
    )


def _targets() -> Json:
    return table(
        "Targets",
        "For each release with a target, the limit that it is most likely to miss in the running period.",
        f"""
        SELECT name AS "Release", target AS "Target", risk AS "Chance of a miss", {LINK_COLUMNS}
        FROM series_status WHERE {CHOSEN} AND target IS NOT NULL
        ORDER BY risk DESC, name LIMIT {LISTED}
        """,
        release_links("Release")
        | {"Target": {"custom.minWidth": 280}, "Chance of a miss": style.RISK | style.GAUGE | {"max": 1}},
        width=12,
    )


def _totals() -> Json:
    return chart(
        "Failures by product",
        "Complete periods, for the ten products with the most failures in the last one.",
        f"""
        SELECT start AS "time", product AS metric, failures FROM series_periods
        WHERE $__timeFilter(start) AND series_id IN (
            SELECT series_id FROM series_status WHERE {CHOSEN} AND version IS NULL
            ORDER BY last_failures DESC NULLS LAST, product LIMIT 10
        )
        ORDER BY 1
        """,
        {},
        axis="failures a period",
    )
