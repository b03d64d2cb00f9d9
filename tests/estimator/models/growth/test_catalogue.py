"""Choosing, refusing and ranking models."""

from math import log

import numpy as np
import pytest
from msgspec.structs import replace

from estimator.errors import InputError
from estimator.models.growth.catalogue import fit_models
from estimator.models.growth.options import GrowthOptions
from estimator.models.growth.registry import BY_NAME, MODELS, check_names
from tests.estimator.models.growth.fitting import FADING, USUAL_CURVES, counted, fit, fit_all, textbook, timed

TIMES = np.cumsum([1, 2, 1, 3, 5, 2, 8, 6, 9, 14, 11, 20.0])


def test_no_name_is_used_twice():
    assert len(BY_NAME) == sum(1 + len(model.aliases) for model in MODELS)


def test_all_stands_for_the_models_that_suit_each_series():
    counts, short, empty = fit_all([counted(FADING), counted([3, 1]), counted([0, 0, 0])])
    assert counts.keys() == set(USUAL_CURVES)
    assert {"change-point", "kapur-logistic"} < counts.keys()
    assert short.keys() == {name for name, result in counts.items() if len(result.params) == 2}
    assert empty == {}


def test_likelihoods_of_different_data_are_ranked_apart():
    [fits] = fit_all([replace(timed(TIMES), effort={"hours": [3, 4, 5, 5, 4, 3, 3, 2, 2, 1]})], fix_probability=0.9)
    assert fits.keys() == {model.name for model in MODELS} - {f"hyperexponential-{terms}" for terms in (3, 4, 5, 6)}
    for data in ("counts", "failure-times"):
        ranked = {name: result for name, result in fits.items() if result.growth.data == data}
        assert {name.startswith("effort-") for name in ranked} == {data == "counts"}
        assert [result.growth.rank for result in ranked.values()] == list(range(1, len(ranked) + 1))
        assert sorted(ranked, key=lambda name: ranked[name].aic) == list(ranked)


def test_checks_forecast_and_total_follow_from_the_curve():
    result = fit("weibull", FADING, lifetime=18)
    curve = np.diff(textbook("weibull", result.params, range(19)))
    squares = (curve[:12] - FADING) ** 2
    assert result.forecast == pytest.approx(curve[12:15])
    assert result.total == pytest.approx(curve.sum())
    assert (result.rmsd, result.chi2) == pytest.approx((squares.mean() ** 0.5, (squares / curve[:12]).sum()))
    assert (result.chi2_df, result.bic) == (9, pytest.approx(3 * log(12) - 2 * result.loglik))


def test_the_holdout_error_is_that_of_a_fit_without_the_last_fifth():
    misses = np.subtract(fit("gamma", FADING[:9]).forecast, FADING[9:])
    assert fit("gamma", FADING).growth.holdout_rmsd == pytest.approx(np.mean(misses**2) ** 0.5)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("wiebull", "no model 'wiebull'; did you mean 'weibull'"),
        ("jelinski-moranda", "needs the time of each failure"),
        ("effort-weibull", "needs a column of testing effort"),
        ("kapur-garg", "needs --fix-probability"),
    ],
)
def test_a_model_that_cannot_be_fed_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        fit(name, FADING)


def test_a_model_that_suits_only_some_series_says_why_not_the_others():
    fits = fit_all([timed(TIMES), counted(FADING), timed([4.0], 9)], ["geometric"])
    assert fits[0]["geometric"].converged
    assert "needs the time of each failure" in fits[1]["geometric"].note
    assert "at least 2 failures" in fits[2]["geometric"].note


def test_the_scheduled_refit_takes_models_on_counts_only():
    check_names(["all", "static", "duane", "kapur-garg"], counts_only=True)
    with pytest.raises(InputError, match="geometric needs failure times"):
        check_names(["geometric"], counts_only=True)
    with pytest.raises(InputError, match=r"estimator\.fix_probability"):
        check_names(["kapur-garg"], counts_only=True, fix_probability_set=False)


def test_curves_only_gives_the_same_curves():
    [fits] = fit_models([counted(FADING)], ["gamma"], 3, None, GrowthOptions(), curves_only=True)
    assert replace(fits["gamma"], growth=None) == replace(fit("gamma", FADING), growth=None)
    assert fits["gamma"].growth.holdout_rmsd is None


def test_progress_rises_to_its_total_over_several_batches():
    reports = []
    series = [counted(np.arange(900, 0, -1))] * 7
    fit_models(series, ["goel-okumoto", "rayleigh"], 1, None, GrowthOptions(), lambda *report: reports.append(report))
    assert reports == [(5, 14), (10, 14), (12, 14), (14, 14)]
