"""Panels, each made of one SQL query and a style for its columns."""

from collections.abc import Mapping

from dashboards.grafana.datasource import REFERENCE, Json, sql_target
from dashboards.grafana.styles import COUNT, colour
from storage.domain.number_formats import UNKNOWN

Styles = Mapping[str, Json]  # by the column's name


def stat(title: str, about: str, sql: str, style: Json, *, width: int = 4, empty: str = UNKNOWN) -> Json:
    """Return a panel that shows one figure or word. `about` is its description, and `empty` stands in for no row."""
    options = {
        "reduceOptions": {"calcs": ["lastNotNull"], "fields": "/.*/", "values": False},  # the pattern admits text
        "colorMode": "value",
        "graphMode": "none",
        "textMode": "value",
        "justifyMode": "center",
        "orientation": "auto",
        "wideLayout": True,
        "showPercentChange": False,
        "percentChangeColorMode": "standard",
    }
    defaults = colour("text") | {"noValue": empty} | style
    return _panel("stat", title, about, sql_target(sql), options, defaults, {}, width, 3)


def table(
    title: str, about: str, sql: str, styles: Styles, *, width: int = 24, height: int = 8, empty: str = "Nothing yet"
) -> Json:
    """Return a table panel. Columns with no width of their own share what is left, so none is pushed out of view."""
    # No default unit or decimals: either would turn the version 2.10 into the number 2.1.
    custom = {"align": "auto", "cellOptions": {"type": "auto"}, "inspect": False, "minWidth": 50}
    options = {"frameIndex": 0, "showHeader": True, "cellHeight": "sm"}
    defaults = colour("text") | {"custom": custom, "noValue": empty}
    panel = _panel("table", title, about, sql_target(sql), options, defaults, styles, width, height)
    panel["fieldConfig"]["overrides"].append(_override("byRegexp", ".*", {"noValue": UNKNOWN}))  # for a cell
    return panel


def chart(
    title: str,
    about: str,
    sql: str,
    styles: Styles,
    *,
    axis: str,
    counts: bool = True,
    width: int = 12,
    height: int = 8,
    empty: str = "Nothing yet",
) -> Json:
    """Return a panel of lines over time.

    The query gives `time` and a numeric column for each line, or the three columns `time`, `metric` and a value.
    """
    custom = {"drawStyle": "line", "lineWidth": 2, "fillOpacity": 0, "showPoints": "auto", "axisLabel": axis}
    options = {
        "legend": {"displayMode": "list", "placement": "bottom", "showLegend": True, "calcs": []},
        "tooltip": {"mode": "multi", "sort": "none"},
    }
    figures = COUNT if counts else {"unit": "short"}
    defaults = figures | {"color": {"mode": "palette-classic"}, "custom": custom, "min": 0, "noValue": empty}
    return _panel("timeseries", title, about, sql_target(sql, "time_series"), options, defaults, styles, width, height)


def _override(matcher: str, columns: str, style: Json) -> Json:
    properties = [{"id": name, "value": value} for name, value in style.items()]
    return {"matcher": {"id": matcher, "options": columns}, "properties": properties}


def _panel(
    kind: str,
    title: str,
    about: str,
    target: Json,
    options: Json,
    defaults: Json,
    styles: Styles,
    width: int,
    height: int,
) -> Json:
    overrides = [_override("byName", column, style) for column, style in styles.items()]
    return {
        "type": kind,
        "title": title,
        "description": about,
        "datasource": REFERENCE,
        "gridPos": {"w": width, "h": height},
        "targets": [target],
        "options": options,
        "fieldConfig": {"defaults": defaults, "overrides": overrides},
    }
