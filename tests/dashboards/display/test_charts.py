import pytest
from msgspec.structs import replace

import failcast
from dashboards.display.charts.periods import failures_chart
from dashboards.summaries.conclusion import conclusion
from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.timeline import labels_of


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
