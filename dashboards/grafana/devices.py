"""The devices' dashboard: each one's twin, a page at a time."""

from dashboards.grafana import styles as style
from dashboards.grafana.board import DEVICES, IS_WHOLE, OWN_DEVICES, STATUS, choice, dashboard, series_choices
from dashboards.grafana.datasource import Json
from dashboards.grafana.panels import stat, table

PAGE_SIZE = 100
STATES = {"up": "green", "down": "red", "silent": "orange"}

TWINS = f"FROM device_twins own WHERE {OWN_DEVICES}"
MATCHING = f"""{TWINS}
            AND '$state' IN ('any', state) AND strpos(lower(device), lower('$search')) > 0"""
PAGE = "greatest(substring('$page' FROM '^[0-9]{1,6}')::int, 1)"
FIGURES = """failures AS "Failures", downtime_hours * 3600 AS "Downtime", mtbf_hours * 3600 AS "Device MTBF",
            mttr_hours * 3600 AS "MTTR", availability AS "Availability", unknown_hours * 3600 AS "Unknown\""""
FIGURE_STYLES = dict.fromkeys(["Downtime", "Device MTBF", "MTTR", "Unknown"], style.DURATION) | {
    "Failures": style.COUNT,
    "Availability": style.AVAILABILITY,
}


def devices() -> Json:
    return dashboard(
        DEVICES,
        "Each device's state, failures, MTBF, MTTR and availability, and the same for each release.",
        [*_headline(), _releases(), _suspects(), _page()],
        time=None,
        variables=[*series_choices(total_first=True), *_filters()],
    )


def _filters() -> list[Json]:
    states = ["any", *STATES]
    return [
        {
            "type": "custom",
            "name": "state",
            "label": "State",
            "query": ",".join(states),
            "options": [{"text": state, "value": state, "selected": state == "any"} for state in states],
            "current": {"text": "any", "value": "any"},
        },
        {"type": "textbox", "name": "search", "label": "Name has", "query": "", "current": {"text": "", "value": ""}},
        choice(
            "page",
            f"""
            SELECT page::text FROM generate_series(1, (
                SELECT greatest(ceil(count(*) / {PAGE_SIZE}.0), 1)::int {MATCHING}
            )) AS pages (page) ORDER BY pages.page
            """,
        ),
    ]


def _headline() -> list[Json]:
    def count(title: str, about: str, rows: str, colours: Json) -> Json:
        sql = f"SELECT count(*) {rows} HAVING EXISTS (SELECT {TWINS})"  # with no device, none down is no good news
        return stat(title, about, sql, style.COUNT | colours, width=6)

    return [
        count("Up", "Heard from within 48 hours, with no failure open.", f"{TWINS} AND state = 'up'", {}),
        count(
            "Down",
            "The last thing heard was a failure with no end, or a last will.",
            f"{TWINS} AND state = 'down'",
            style.warns({1: "red"}),
        ),
        count("Silent", "Not heard from for 48 hours.", f"{TWINS} AND state = 'silent'", style.warns({1: "orange"})),
        count(
            "Suspects",
            "Devices that fail far more than their release explains.",
            f"FROM suspect_devices own WHERE {OWN_DEVICES}",
            style.warns({1: "orange"}),
        ),
    ]


def _releases() -> Json:
    return table(
        "Releases",
        "Over the time that devices spent on each release. MTBF is that of one device; History has the fleet's.",
        f"""
        SELECT coalesce(version, 'Not named') AS "Version", devices AS "Devices", {FIGURES}
        FROM release_twins WHERE product = (SELECT product {STATUS}) AND {IS_WHOLE}
        ORDER BY release_id DESC LIMIT {PAGE_SIZE}
        """,
        FIGURE_STYLES
        | {"Devices": style.COUNT | style.width(70), "Failures": style.COUNT | style.width(75)}
        | dict.fromkeys(["Downtime", "MTTR", "Unknown"], style.DURATION | style.width(80)),
        width=16,
        height=7,
        empty="None, or a segment is chosen",
    )


def _suspects() -> Json:
    return table(
        "Suspects",
        "They fail far more than their release explains, allowing for how many devices were compared. "
        "Look at their hardware and surroundings.",
        f"""
        SELECT device AS "Device", version AS "Version", failures AS "Failures", expected AS "Expected"
        FROM suspect_devices own WHERE {OWN_DEVICES} ORDER BY failures - expected DESC, device LIMIT {PAGE_SIZE}
        """,
        {"Failures": style.COUNT, "Expected": style.EXPECTED_COUNT},
        width=8,
        height=7,
        empty="None",
    )


def _page() -> Json:
    return table(
        "Devices, page $page",
        f"{PAGE_SIZE} to a page, those with the most failures first. The figures cover a device's whole life, "
        "without what is excluded. Unknown time, in which no heartbeat came, is no part of MTBF or availability.",
        f"""
        SELECT device || CASE WHEN excluded THEN ' (excluded)' ELSE '' END AS "Device", version AS "Version",
            state AS "State", last_seen AS "Last seen", {FIGURES}
        {MATCHING}
        ORDER BY failures DESC, device LIMIT {PAGE_SIZE} OFFSET ({PAGE} - 1) * {PAGE_SIZE}
        """,
        FIGURE_STYLES | {"State": style.words(STATES) | style.COLOURED_CELL, "Last seen": style.AGO},
        height=16,
        empty="No device",
    )
