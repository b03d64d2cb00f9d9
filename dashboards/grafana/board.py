"""What every dashboard is made of: its frame, variables, annotations and links."""

from collections.abc import Iterator, Sequence

from dashboards.grafana.datasource import REFERENCE, Json, sql_target
from dashboards.grafana.styles import HIDDEN, MISSED, link
from storage.domain.segments import SEPARATOR, SEVERITY
from storage.domain.standing import ENDED
from storage.schema.views.sql import escaped_sql

COLUMNS = 24
FLEET, RELEASE, HISTORY = "failcast-fleet", "failcast-release", "failcast-history"
DEVICES, HEALTH = "failcast-devices", "failcast-health"
TITLES = {FLEET: "Fleet", RELEASE: "Release", HISTORY: "History", DEVICES: "Devices", HEALTH: "Monitor health"}


def _or_none_yet(options: str) -> str:
    """Return a variable's query with a row for when it finds none. Without one, "All" expands to an invalid `IN ()`."""
    return f"WITH found AS ({options}) TABLE found UNION ALL SELECT 'None yet', '' WHERE NOT EXISTS (TABLE found)"


# Variables hold ids and never names. Devices choose the names, and Grafana would expand a macro inside one.
PRODUCTS = _or_none_yet("""
    SELECT product AS __text, product_id::text AS __value FROM series_status
    GROUP BY product, product_id ORDER BY min(place), product
""")
SERIES = "substring('$version' FROM '^[0-9]{1,18}')::bigint"  # NULL while there is none, or if the URL holds nonsense
STATUS = f"FROM series_status_with_segments WHERE series_id = {SERIES}"
# Picks the chosen series' rows from a view that has no series_id. A product's total has no version, and takes all.
OWN_ROWS = f"""product = (SELECT product {STATUS})
            AND coalesce(version, '') = coalesce((SELECT version {STATUS}), version, '')"""
IS_WHOLE = f"(SELECT segment IS NULL {STATUS})"  # for the views that cannot be narrowed to a segment
# Picks the devices that have the chosen segment's attributes now, from a view that is given the name `own`.
OWN_DEVICES = f"""{OWN_ROWS} AND NOT EXISTS (
                SELECT FROM unnest(string_to_array((SELECT segment {STATUS}), '{SEPARATOR}')) AS parts (part)
                WHERE part NOT LIKE '{SEVERITY}=%' AND NOT EXISTS (
                    SELECT FROM device_attributes a
                    WHERE (a.product, a.device) = (own.product, own.device) AND a.until IS NULL
                        AND part = {escaped_sql("a.attribute")} || '=' || {escaped_sql("a.value")}
                )
            )"""
OWN_ALERTS = f"(series_id = {SERIES} OR rule = 'silence' AND product_id::text = '$product')"
EXCLUDED = "coalesce(nullif(concat_ws(', ', 'device ' || device, attribute, 'kind ' || kind), ''), 'everything')"
ALERT_TEXT = """summary
            || coalesce(' Muted until ' || to_char(muted_until AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI UTC.'), '')"""
ALERT_ORDER = "ORDER BY muted_until IS NOT NULL, gravity, devices DESC NULLS LAST, alert_id"
# A series that is too short is stored as steady, and the counts of one that its devices have left only tell of that.
TREND = f"CASE WHEN status = 'ok' AND coalesce(stage, '') NOT IN {ENDED} THEN trend END"
RISK = f"CASE WHEN risk = 1 THEN {MISSED} ELSE risk END"
LINK_COLUMNS = "product_id::text AS product_id, series_id::text AS series_id"
LINKED_ROW = "var-product=${__data.fields.product_id}&var-version=${__data.fields.series_id}"


def release_links(column: str, width: int | None = None) -> dict[str, Json]:
    """Return the styles that link `column` to the release's dashboard, in a table that selects LINK_COLUMNS."""
    opens = link("Open this release", f"/d/{RELEASE}?{LINKED_ROW}") | ({"custom.width": width} if width else {})
    return {column: opens, "product_id": HIDDEN, "series_id": HIDDEN}


def dashboard(
    uid: str,
    about: str,
    panels: Sequence[Json],
    *,
    time: tuple[str, str] | None,
    variables: Sequence[Json] = (),
    annotations: Sequence[Json] = (),
) -> Json:
    return {
        "uid": uid,
        "title": TITLES[uid],
        "description": about,
        "tags": ["failcast"],
        "schemaVersion": 42,
        "timezone": "utc",  # periods are dates, which another zone would draw on the day before
        **({"time": {"from": time[0], "to": time[1]}} if time else {"timepicker": {"hidden": True}}),
        "weekStart": "monday",
        "refresh": "1m",
        "graphTooltip": 1,
        "links": [_link(uid, other) for other in TITLES if other != uid],
        "templating": {"list": list(variables)},
        "annotations": {"list": list(annotations)},
        "panels": list(_lay_out(panels)),
    }


def choice(name: str, sql: str, *, several: bool = False) -> Json:
    """Return a variable whose options come from a query."""
    query = sql_target(sql)["rawSql"]
    variable = {"type": "query", "name": name, "label": name.title(), "datasource": REFERENCE, "query": query}
    everything = {"current": {"text": ["All"], "value": ["$__all"]}} if several else {}
    # Reloaded at each refresh: "All" means the options that were known at the last load.
    return variable | {"refresh": 2, "multi": several, "includeAll": several, "allowCustomValue": False} | everything


def fixed_choice(name: str, values: Sequence[str]) -> Json:
    """Return a variable with these options, which opens on the first."""
    options = [{"text": value, "value": value, "selected": value == values[0]} for value in values]
    current = {"text": values[0], "value": values[0]}
    return {
        "type": "custom",
        "name": name,
        "label": name.title(),
        "query": ",".join(values),
        "options": options,
        "current": current,
    }


def series_choices(*, total_first: bool = False) -> list[Json]:
    """Return the variables that choose a series. Each opens on its first option, the one in the gravest condition."""
    versions = f"""
        SELECT coalesce(version, 'All versions') || coalesce(' (' || segment || ')', '') AS __text,
            series_id::text AS __value
        FROM series_status_with_segments WHERE product_id::text = '$product'
        ORDER BY {"segment IS NOT NULL, version IS NOT NULL, " if total_first else ""}place, priority, series_id DESC
    """
    return [choice("product", PRODUCTS), choice("version", _or_none_yet(versions)) | {"label": "Version or segment"}]


def whole(column: str) -> str:
    """Return the SQL that writes an expected count as text, with `<1` for one that is small but not zero."""
    return f"CASE WHEN {column} > 0.005 AND {column} < 0.95 THEN '<1' ELSE round({column})::text END"


def _link(here: str, there: str) -> Json:
    same_choices = {here, there} <= {RELEASE, HISTORY, DEVICES}
    return {
        "type": "link",
        "title": TITLES[there],
        "url": f"/d/{there}",
        "icon": "dashboard",
        "tooltip": "",
        "tags": [],
        "asDropdown": False,
        "targetBlank": False,
        "keepTime": False,
        "includeVars": same_choices,
    }


def _lay_out(panels: Sequence[Json]) -> Iterator[Json]:
    """Yield the panels with their positions: left to right, and on to the next row when one is full."""
    x = y = bottom = 0
    for number, panel in enumerate(panels, 1):
        size = panel["gridPos"]
        if x + size["w"] > COLUMNS:
            x, y = 0, bottom
        yield panel | {"id": number, "gridPos": size | {"x": x, "y": y}}
        x, bottom = x + size["w"], max(bottom, y + size["h"])
