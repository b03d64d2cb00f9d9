from datetime import date
from zoneinfo import ZoneInfo

import pytest
from msgspec.structs import replace

import failcast
from dashboards.display.charts.days import running_chart
from dashboards.display.charts.exclusions import STRIP
from dashboards.display.charts.periods import failures_chart
from dashboards.summaries.conclusion import conclusion
from dashboards.summaries.exclusions import ExclusionSummary
from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.timeline import labels_of
from estimator.results.series import RunningPeriod
from storage.domain.exclusions import Exclusion
from tests.support.reports import at


def layers_of(result, **standing):
    chart = failures_chart(result, replace(SeriesSummary.of(result), **standing))
    return chart, {layer.label: layer.values for layer in chart.layers}


@pytest.mark.parametrize(
    ("period", "last", "following"),
    [
        ("month", "2025-12", ["2026-01", "2026-02"]),
        ("week", "2026-W52", ["2026-W53", "2027-W01"]),
        ("day", "2028-02-28", ["2028-02-29", "2028-03-01"]),
        ("month", "9999-12", ["+1", "+2"]),
        ("interval", "17", ["18", "19"]),
        ("month", "Sprint B", ["+1", "+2"]),
    ],
)
def test_labels_run_on_into_the_forecast(period, last, following):
    result = replace(failcast.forecast([3]), period=period, periods=[last])
    assert labels_of(result, 2) == [last, *following]


@pytest.mark.parametrize(
    ("period", "last", "when"),
    [("day", "2026-03-04", "on 2026-03-05"), ("interval", "20", "in interval 21"), ("week", "B", "in the next week")],
)
def test_the_conclusion_names_the_coming_period(period, last, when):
    result = replace(failcast.forecast([9, 8]), period=period, periods=["first", last])
    assert f"failures {when}," in conclusion(result, SeriesSummary.of(result))[0]


def test_a_long_history_is_cut_and_says_so():
    chart, layers = layers_of(failcast.forecast(range(1000)))
    assert chart.title.endswith("the last 240 of 1,000")
    assert (chart.labels[0], layers["Failures"][0]) == ("761", 760)
    assert layers["Forecast"][239] is None is not layers["Forecast"][240]


def test_a_far_target_does_not_flatten_the_counts():
    _, layers = layers_of(failcast.forecast([3, 2, 3]), target_failures=1e6)
    assert layers["Target: 1,000,000, far above"] == []


def test_a_young_releases_chart_starts_near_its_first_failure():
    running = RunningPeriod(period="2026-07", failures=9, start=date(2026, 7, 1), days=31, counted=[0] * 19 + [4, 9])
    young = replace(failcast.forecast([3]), counts=[], running=running)
    chart = running_chart(young, SeriesSummary.of(young))
    assert (chart.labels[0], chart.layers[0].values) == ("17 Jul", [0, 0, 0, 4, 9])
    older = replace(young, counts=[3])
    assert running_chart(older, SeriesSummary.of(older)).labels[0] == "1 Jul"


@pytest.mark.parametrize(
    ("parts", "heights"),
    [
        ({"since": "2026-01-31T22:00", "until": "2026-02-28T22:00"}, [None, 1, None]),  # February in Kyiv
        ({"since": "2026-02-10", "until": "2026-03-02"}, [None, STRIP, STRIP]),
        ({"device": "bench"}, [STRIP] * 3),
        ({"kind": "test", "until": "2026-01-02"}, [STRIP, None, None]),
        ({"until": "2025-06-01"}, None),
    ],
)
def test_an_exclusion_is_hatched_where_it_holds(parts, heights):
    times = {name: at(parts.get(name)) for name in ("since", "until")}
    exclusion = Exclusion(
        1, "radio", parts.get("device"), parts.get("kind"), **times, reason="", created=at("2026-07-01")
    )
    result = replace(failcast.forecast([3, 2]), start=date(2026, 1, 1))
    _, layers = layers_of(result, exclusions=[ExclusionSummary.of(exclusion, ZoneInfo("Europe/Kyiv"))])
    assert layers.get("Excluded") == heights
