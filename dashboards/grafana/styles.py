"""How a column or a line is shown: Grafana's field properties, which combine with `|`."""

from collections.abc import Mapping

from dashboards.grafana.datasource import Json
from dashboards.summaries import trends
from storage.domain.conditions import NOTABLE_RISK, Condition
from storage.domain.verdicts import Verdict

TONES = {"alarm": "red", "warning": "orange", "unknown": "purple", "good": "green", "plain": "text"}

# Older Grafanas read the first, newer ones the second.
HIDDEN: Json = {"custom.hidden": True, "custom.hideFrom.viz": True}
COUNT: Json = {"unit": "locale", "decimals": 0}
AMOUNT: Json = {"unit": "short", "decimals": 1}
PRECISE: Json = {"decimals": 3}
DURATION: Json = {"unit": "s", "decimals": 1}  # Grafana turns seconds into minutes, hours or days
PERCENT: Json = {"unit": "percentunit", "decimals": 0}
AVAILABILITY: Json = {"unit": "percentunit", "decimals": 3}
AGO: Json = {"unit": "dateTimeFromNow"}
SENTENCE: Json = {"custom.wrapText": True, "custom.inspect": True}
GAUGE: Json = {"custom.cellOptions": {"type": "gauge", "mode": "basic"}, "min": 0}
COLOURED_CELL: Json = {"custom.cellOptions": {"type": "color-text"}}

BARS: Json = {"custom.drawStyle": "bars", "custom.fillOpacity": 55, "custom.lineWidth": 0}
POINTS: Json = {"custom.drawStyle": "points", "custom.pointSize": 9, "custom.showPoints": "always"}
DASHED: Json = {"custom.lineStyle": {"fill": "dash", "dash": [10, 6]}}
LINE: Json = {"custom.showPoints": "never"}


def colour(name: str) -> Json:
    return {"color": {"mode": "fixed", "fixedColor": name}}


def width(pixels: int) -> Json:
    return {"custom.width": pixels}


def warns(colours: Mapping[float, str]) -> Json:
    """Colour a number by the levels that it reaches. Below them it is plain: a zero may only mean no data."""
    steps = [{"value": level, "color": name} for level, name in colours.items()]
    return {
        "color": {"mode": "thresholds"},
        "thresholds": {"mode": "absolute", "steps": [{"value": None, "color": "text"}, *steps]},
    }


def words(colours: Mapping[str, str]) -> Json:
    """Colour each of a view's fixed words, and write `does-not-fit` as `Does not fit`."""
    return _values({word: (word.replace("-", " ").capitalize(), name) for word, name in colours.items()})


def endings(tones: Mapping[str, str]) -> Json:
    """Colour a text by how it ends, in the tone that the page gives it."""
    options = [{"pattern": f"/{ending}$/", "result": {"color": TONES[tone]}} for ending, tone in tones.items()]
    return {"mappings": [{"type": "regex", "options": one} for one in options]}


def _values(shown: Mapping[str, tuple[str, str]]) -> Json:
    options = {
        value: {"text": text, "color": name, "index": index}
        for index, (value, (text, name)) in enumerate(shown.items())
    }
    return {"mappings": [{"type": "value", "options": options}]}


def band(low: str, high: str) -> dict[str, Json]:
    """Shade between two lines."""
    edge = colour("blue") | {"custom.lineWidth": 0, "custom.showPoints": "never"}
    return {low: edge, high: edge | {"custom.fillBelowTo": low, "custom.fillOpacity": 20}}


def link(title: str, url: str) -> Json:
    return {"links": [{"title": title, "url": url}]}


def _between(*ranges: tuple[float, float, str]) -> Json:
    options = [{"from": low, "to": high, "result": {"text": text}} for low, high, text in ranges]
    return {"mappings": [{"type": "range", "options": one} for one in options]}


OBSERVED = colour("#8e9aaf")
TARGET = colour("red") | DASHED | LINE
EXPECTED_COUNT = COUNT | _between((0.005, 0.95, "<1"))
# A forecast is never certain, so a chance is never rounded to 0 or 100 %.
MISSED = 2  # stands for the risk of a target that is already missed, so that the column stays a number
CHANCE = PERCENT | _between((0, 0.01, "<1%"), (0.99, 1, ">99%"), (MISSED, MISSED, "missed"))
RISK = CHANCE | warns({NOTABLE_RISK: "orange", 0.5: "red"})
DEVICES = COUNT | width(80)

CONDITIONS = endings({condition.label: condition.tone for condition in Condition})
VERDICTS = endings({verdict.label: verdict.tone for verdict in Verdict}) | COLOURED_CELL
TRENDS = _values({name: (trend.label, TONES[trend.tone]) for name, trend in trends.TRENDS.items()})
ALERT_COLUMNS = {"Rule": width(100), "Since": AGO | width(140), "What happened": SENTENCE}
