from statistics import fmean, median

import pytest
from scipy.stats import poisson

from estimator.backtest.scores import backtest_series
from estimator.options import ForecastOptions
from storage.domain.series import Series
from tests.estimator.forecasting import band, forecast
from tests.support.commands import failcast

COUNTS = [19, 14, 13, 9, 8, 25, 6, 3, 3, 0, 2, 1]


def backtest(counts, progress=None, **options):
    return backtest_series([Series(name="test", counts=counts)], ForecastOptions(**options), progress)[0]


def test_scores_are_those_of_forecasts_made_without_the_future():
    result = backtest(COUNTS)
    assert (result.cuts, result.total) == (list(range(4, 12)), 103)
    made = [(forecast(COUNTS[:seen]), COUNTS[seen]) for seen in result.cuts]
    headline, static = result.models["headline"], result.models["static"]
    assert headline.error == pytest.approx(fmean(abs(one.forecast[0].mean - seen) for one, seen in made))
    assert headline.band_held == fmean(band(one.forecast[0])[0] <= k <= band(one.forecast[0])[1] for one, k in made)

    curves = [(one.models["static"].forecast[0], seen) for one, seen in made]
    assert static.error == pytest.approx(fmean(abs(mean - seen) for mean, seen in curves))
    assert static.above_band == fmean(seen > poisson.ppf(0.95, mean) for mean, seen in curves)
    totals = [forecast(COUNTS[:seen], lifetime=12).models["static"].total for seen in result.cuts]
    assert static.total_error == pytest.approx(median(abs(total / 103 - 1) for total in totals))


def test_a_model_that_is_exactly_right_has_no_error():
    score = backtest([2**power for power in range(10, 0, -1)]).models["static"]
    assert (score.error, score.horizon_error, score.total_error) == pytest.approx((0, 0, 0), abs=1e-3)


def test_catalogue_models_are_scored_and_progress_only_advances():
    shares = []
    result = backtest(COUNTS, lambda done, total: shares.append(done / total), models=("goel-okumoto", "weibull"))
    assert set(result.models) == {"headline", "static", "dynamic", "goel-okumoto", "weibull"}
    assert result.models["weibull"].forecasts == 8
    assert shares == sorted(shares)
    assert shares[0] < shares[-1] == 1


@pytest.mark.slow
def test_a_long_history_is_cut_at_most_24_times():
    assert len(backtest([5, 7] * 200).cuts) == 24


def test_the_command_shows_each_model_and_says_what_is_too_short(tmp_path):
    rows = [f"{name},{m},{k}" for name, counts in (("[old]", COUNTS), ("new", [1, 2])) for m, k in enumerate(counts, 1)]
    (path := tmp_path / "counts.csv").write_text("\n".join(["series,period,failures", *rows]))
    shown = failcast("backtest", path).out
    assert all(text in shown for text in ("[old]: forecast after 4 to 11", "headline", "dynamic", "new: too short"))
    assert failcast("backtest", path, "--json").json()["series"][0]["models"]["static"]["forecasts"] == 8
