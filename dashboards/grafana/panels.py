"""Panels, each made of one SQL query and a style for its columns."""

from collections.abc import Mapping

from dashboards.grafana.datasource import REFERENCE, Json, sql_target
from dashboards.grafana.styles import colour

Styles = Mapping[str, Json]  # by the column's name


def stat(title: str, about: str, sql: str, style: Json, *, width: int = 4, empty: str = "–") -> Json:
    """One figure or word."""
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
        "text": {"valueSize": 26},
    }
    defaults = colour("text") | {"noValue": empty} | style
    return _panel("stat", title, about, sql_target(sql), options, defaults, {}, width, 3)


def table(title: str, about: str, sql: str, styles: Styles, *, width: int = 24, height: int = 8) -> Json:
    # No default unit or decimals: either would turn the version 2.10 into the number 2.1.
    custom = {"align": "auto", "cellOptions": {"type": "auto"}, "inspect": False, "minWidth": 90}
    options = {"frameIndex": 0, "showHeader": True, "cellHeight": "sm"}
    defaults = colour("text") | {"custom": custom}
    return _panel("table", title, about, sql_target(sql), options, defaults, styles, width, height)


def chart(
    title: str, about: str, sql: str, styles: Styles, *, axis: str, log: bool = False, width: int = 12, height: int = 8
) -> Json:
    """Lines over time: a numeric column for each, or the three columns `time`, `metric` and a value."""
    custom = {"drawStyle": "line", "lineWidth": 2, "fillOpacity": 0, "showPoints": "auto", "axisLabel": axis}
    options = {
        "legend": {"displayMode": "list", "placement": "bottom", "showLegend": True, "calcs": []},
        "tooltip": {"mode": "multi", "sort": "none"},
    }
    scale = {"custom": custom | {"scaleDistribution": {"type": "log", "log": 10}}} if log else {"min": 0}
    defaults = {"unit": "short", "color": {"mode": "palette-classic"}, "custom": custom} | scale
    return _panel("timeseries", title, about, sql_target(sql, "time_series"), options, defaults, styles, width, height)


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
    overrides = [
        {
            "matcher": {"id": "byName", "options": column},
            "properties": [{"id": name, "value": value} for name, value in style.items()],
        }
        for column, style in styles.items()
    ]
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
