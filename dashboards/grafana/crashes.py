"""The table of crashes on a release's dashboard."""

from dashboards.grafana import styles as style
from dashboards.grafana.board import STATUS
from dashboards.grafana.datasource import Json
from dashboards.grafana.panels import table
from storage.domain.crashes import STATUS_TONES

MOST_ROWS, MOST_RELEASES = 100, 4


def crashes() -> Json:
    statuses = style.words({status: style.TONES[tone] for status, tone in STATUS_TONES.items()})
    return table(
        "Crashes",
        "Those that this release has had or was meant to fix, by the devices affected on all releases. "
        "`failcast failures --signature` lists the failures of one.",
        f"""
        SELECT signature AS "Crash", status AS "Status", devices AS "Devices", failures AS "Failures", (
            SELECT string_agg(
                version || ': ' || coalesce(round(per_1000_device_days::numeric, 2)::text, '–'), ', ' ORDER BY position
            )
            FROM (
                SELECT * FROM crash_rates r WHERE r.product = c.product AND r.place = c.place
                ORDER BY position DESC LIMIT {MOST_RELEASES}
            ) latest
        ) AS "Per 1,000 device-days", reason AS "Why",
            left(coalesce(example_message, example_backtrace), 200) AS "Example"
        FROM crash_status c
        WHERE product = (SELECT product {STATUS}) AND ((SELECT version {STATUS}) IS NULL OR EXISTS (
            SELECT FROM crash_rates r WHERE r.product = c.product AND r.place = c.place
            AND r.version = (SELECT version {STATUS}) AND (r.failures > 0 OR r.version = c.since_version)
        ))
        ORDER BY place LIMIT {MOST_ROWS}
        """,
        dict.fromkeys(["Crash", "Per 1,000 device-days", "Why", "Example"], style.SENTENCE)
        | {
            "Status": statuses | style.COLOURED_CELL | style.width(90),
            "Devices": style.DEVICES,
            "Failures": style.COUNT | style.width(85),
        },
        height=10,
        empty="No failure has a backtrace, a message or a severity",
    )
