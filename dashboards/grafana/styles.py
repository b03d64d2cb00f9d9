"""How a column or a line is shown: Grafana's field properties, which combine with `|`."""

from collections.abc import Mapping

from dashboards.grafana.datasource import Json

# Older Grafanas read the first, newer ones the second.
HIDDEN: Json = {"custom.hidden": True, "custom.hideFrom.viz": True}
COUNT: Json = {"unit": "locale", "decimals": 0}
AMOUNT: Json = {"unit": "short", "decimals": 1}
PRECISE: Json = {"decimals": 3}
RATIO: Json = {"unit": "suffix:×", "decimals": 2}
HOURS: Json = {"unit": "suffix: h", "decimals": 1}
PERCENT: Json = {"unit": "percentunit", "decimals": 0}
AVAILABILITY: Json = {"unit": "percentunit", "decimals": 3}
AGO: Json = {"unit": "dateTimeFromNow"}
SENTENCE: Json = {"custom.minWidth": 420, "custom.wrapText": True, "custom.inspect": True}
GAUGE: Json = {"custom.cellOptions": {"type": "gauge", "mode": "basic"}, "min": 0}
COLOURED_CELL: Json = {"custom.cellOptions": {"type": "color-text"}}

BARS: Json = {"custom.drawStyle": "bars", "custom.fillOpacity": 55, "custom.lineWidth": 0}
POINTS: Json = {"custom.drawStyle": "points", "custom.pointSize": 9, "custom.showPoints": "always"}
DASHED: Json = {"custom.lineStyle": {"fill": "dash", "dash": [10, 6]}}
DOTTED: Json = {"custom.lineStyle": {"fill": "dot", "dash": [0, 6]}}


def colour(name: str) -> Json:
    return {"color": {"mode": "fixed", "fixedColor": name}}


def warns(colours: Mapping[float, str], base: str = "green") -> Json:
    """Colour a number by the levels that it reaches."""
    steps = [{"value": level, "color": name} for level, name in colours.items()]
    return {
        "color": {"mode": "thresholds"},
        "thresholds": {"mode": "absolute", "steps": [{"value": None, "color": base}, *steps]},
    }


def words(colours: Mapping[str, str]) -> Json:
    """Colour each of a view's fixed words, and write `does-not-fit` as `Does not fit`."""
    options = {
        word: {"text": word.replace("-", " ").capitalize(), "color": name, "index": index}
        for index, (word, name) in enumerate(colours.items())
    }
    return {"mappings": [{"type": "value", "options": options}]}


def band(low: str, high: str) -> dict[str, Json]:
    """Shade between two lines."""
    edge = colour("blue") | {"custom.lineWidth": 0, "custom.showPoints": "never"}
    return {low: edge, high: edge | {"custom.fillBelowTo": low, "custom.fillOpacity": 20}}


def link(title: str, url: str) -> Json:
    return {"links": [{"title": title, "url": url}]}


CONDITIONS = words(
    dict.fromkeys(["Surge", "Off target", "Silent"], "red")
    | dict.fromkeys(["At risk", "Worsening", "Regression"], "orange")
    | {"No fresh data": "purple", "On target": "green"}
    | dict.fromkeys(["Too new", "No target", "Retired"], "text")
)
TRENDS = words({"improving": "green", "steady": "text", "worsening": "orange"})
COMPARISONS = words({"better": "green", "too-early": "text", "worse": "orange"})
RISK = PERCENT | warns({0.25: "orange", 0.5: "red"})
