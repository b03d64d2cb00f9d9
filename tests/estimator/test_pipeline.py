import json

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from estimator import pipeline
from estimator.errors import InputError
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from estimator.results.series import SeriesForecast
from storage.domain.series import Series
from tests.estimator.forecasting import forecast
from tests.support.commands import failcast

COUNTS = st.one_of(st.just(0), st.integers(0, 20), st.integers(0, 10**6), st.integers(0, 10**15))
EXPOSURES = st.one_of(st.none(), st.just(0), st.integers(1, 100), st.floats(1e-6, 1e12))


@pytest.mark.filterwarnings("error")
@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(st.lists(st.tuples(COUNTS, EXPOSURES), min_size=2, max_size=16), st.booleans())
def test_any_series_gets_a_finite_ordered_forecast_that_survives_json(periods, exposed):
    counts, exposure = map(list, zip(*periods, strict=True))
    result = forecast(counts, horizon=3, exposure=exposure if exposed else None)
    assert msgspec.json.decode(msgspec.json.encode(result), type=SeriesForecast) == result
    for step in result.forecast:
        assert 0 <= step.p_no_failure <= 1
        for law in (step, step.cumulative):
            assert law.mean > 0
            assert [0, *law.quantiles.values()] == sorted([0, *law.quantiles.values()])


def test_a_result_is_the_same_bytes_whatever_comes_with_it():
    random = np.random.default_rng(0)
    series = [
        Series(
            name=str(number),
            counts=random.poisson(10 ** random.uniform(-1, 6) * random.gamma(4, 0.25, months)).tolist(),
            exposure=random.uniform(50, 100, months).tolist() if number % 3 == 0 else None,
            lengths=random.uniform(1, 2, months).tolist() if number % 7 == 0 else None,
        )
        for number, months in enumerate(random.choice([2, 9, 36], 600))
    ]
    together = forecast_series(series, ForecastOptions())
    for one, result in list(zip(series, together, strict=True))[::20]:
        assert msgspec.json.encode(forecast_series([one], ForecastOptions())[0]) == msgspec.json.encode(result)


def test_one_month_is_too_short_and_stops_no_other():
    series = [Series(name=str(months), counts=[4] * months) for months in (1, 12, 0)]
    results = forecast_series(series, ForecastOptions())
    assert [(one.status, len(one.forecast)) for one in results] == [("too-short", 0), ("ok", 6), ("too-short", 0)]


@pytest.mark.filterwarnings("error")
def test_the_longest_horizon_stays_finite():
    last = forecast([10**power for power in range(13)], horizon=1000).forecast[-1]
    assert 10**12 < last.mean < 10**16


@pytest.mark.parametrize("wrong", [{"horizon": 0}, {"horizon": 1001}, {"lifetime": 0}])
def test_options_out_of_range_are_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        ForecastOptions(**wrong)


@pytest.mark.parametrize(
    ("counts", "verdict"),
    [
        ([19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1], "improving"),
        ([1, 2, 4, 8, 16, 32], "worsening"),
        ([5] * 6, "steady"),
        ([100, 300, 80, 250, 120, 90, 400, 210], "steady"),  # Poisson's test alone would say worsening
    ],
)
def test_the_trend_has_laplaces_statistic_and_a_verdict_that_allows_for_scatter(counts, verdict):
    n, total = len(counts), sum(counts)
    laplace = (np.arange(n) @ counts - (n - 1) / 2 * total) / np.sqrt((n * n - 1) / 12 * total)
    trend = forecast(counts).trend
    assert (trend.laplace, trend.verdict) == (pytest.approx(laplace, abs=1e-9), verdict)


def test_steady_scattered_fleets_are_seldom_said_to_have_a_trend():
    counts = np.random.default_rng(0).negative_binomial(5, 5 / 505, (500, 18)).tolist()
    results = forecast_series([Series(name="", counts=row) for row in counts], ForecastOptions(horizon=1))
    assert np.mean([result.trend.verdict != "steady" for result in results]) < 0.08


def test_json_printed_in_parts_is_the_json_printed_whole(tmp_path, monkeypatch):
    rows = [f"radio,{version},{period},{version * 10 + period}" for version in range(1, 6) for period in range(1, 5)]
    (path := tmp_path / "counts.csv").write_text("\n".join(["product,version,period,failures", *rows]))
    monkeypatch.setattr(pipeline, "IN_MEMORY", 2)
    in_parts = json.loads(failcast("forecast", path, "--json").out)["series"]
    assert in_parts == failcast("forecast", path, "--json", "--exceed", 1).json()["series"]
    assert [one["comparison"]["predecessor"] for one in in_parts if one["comparison"]] == ["1", "2", "3", "4"]
