from math import exp

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.stats import chi2, poisson

from estimator.models.checks import check_fits
from estimator.models.field.curves import two_point_start
from tests.estimator.forecasting import forecast

COUNTS = [19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1]


@pytest.mark.parametrize(
    ("model", "reference"),
    [
        ("static", (23.773026, 0.2321329, 0.714074, 1.086055, 1.162792, 89.590060)),
        ("dynamic", (193.093708, 0.740219, 1.379783, 2.990734, 1.597155, 92.107526)),
    ],
)
def test_reference_values_from_scipy(model, reference):
    fit = forecast(COUNTS, lifetime=18).models[model]
    assert (*fit.params.values(), fit.rmsd, fit.chi2, fit.forecast[0], fit.total) == pytest.approx(reference, rel=1e-5)
    assert (fit.chi2_df, fit.verdict, fit.converged, fit.on_bound) == (10, "fits", True, False)
    assert fit.chi2_p == pytest.approx(chi2.sf(reference[3], 10), rel=1e-5)
    assert fit.loglik == pytest.approx(poisson.logpmf(COUNTS, fit.fitted).sum())
    assert fit.aic == pytest.approx(4 - 2 * fit.loglik)


def test_the_dynamic_start_from_two_points():
    start = two_point_start(*np.array([3, sum(COUNTS[:3]), 12, sum(COUNTS)], float), lifetime=18)
    assert start == pytest.approx((178.645994, 0.692783), rel=1e-5)


def test_indicators_are_those_of_the_last_period():
    indicators = forecast(COUNTS).models["static"].indicators
    last = 23.773026 * exp(-0.2321329 * 12)
    assert (indicators.intensity, indicators.mtbf_hours) == pytest.approx((last, 730 / last), rel=1e-4)
    assert (indicators.p_no_failure, indicators.p_failure) == pytest.approx((exp(-last), 1 - exp(-last)), rel=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_scipy_finds_no_better_fit(seed):
    random = np.random.default_rng(seed)
    months = np.arange(1, random.integers(4, 40))
    level = 10 ** random.uniform(0.5, 5) * np.exp(random.normal(-0.05, 0.1) * months)
    counts = random.poisson(level * random.gamma(3, 1 / 3, len(months)))
    models = forecast(counts.tolist(), lifetime=60).models
    for name, observed, fitted, curve in [
        ("static", counts, np.array, lambda a, b: a * np.exp(-b * months)),
        ("dynamic", counts.cumsum(), np.cumsum, lambda a, b: a * (months / 60) ** b * np.exp(-b * months / 60)),
    ]:
        tries = [least_squares(lambda x, f=curve, y=observed: f(*x) - y, (observed.max(), b)) for b in (0.01, 0.5)]
        assert ((fitted(models[name].fitted) - observed) ** 2).sum() <= 2 * min(t.cost for t in tries) * (1 + 1e-6)


def test_a_worsening_release_has_a_negative_b():
    assert forecast([1, 2, 4, 8, 16, 32]).models["static"].params == pytest.approx(
        {"a": 0.5, "b": -np.log(2)}, rel=1e-5
    )


def test_the_total_of_a_flat_series_is_t_times_its_count():
    assert forecast([5] * 6, lifetime=18).models["static"].total == pytest.approx(90, rel=1e-5)


def test_the_dynamic_model_stops_at_its_lifetime():
    assert [value is None for value in forecast(COUNTS, 4, 14).models["dynamic"].forecast] == [False, False, True, True]
    assert forecast(COUNTS, horizon=30).models["dynamic"].lifetime == 42


def test_a_failed_fit_stops_no_other():
    result = forecast(COUNTS, lifetime=6)
    assert (result.models["dynamic"].verdict, result.models["static"].verdict) == ("failed", "fits")
    assert result.forecast


@pytest.mark.parametrize("counts", [[9, 0, 0, 0, 0], [0, 0, 0, 0, 9]])
def test_a_fit_on_a_bound_is_flagged(counts):
    assert all(fit.on_bound and "bound" in fit.note for fit in forecast(counts).models.values())


def test_the_dynamic_model_is_fitted_day_by_day_where_dates_are_known():
    days = np.arange(1, 181) / 30
    totals = (5000 * (days / 18) ** 0.7 * np.exp(-0.7 * days / 18)).round()
    totals_by_month = np.diff(totals[29::30], prepend=0).astype(int).tolist()
    totals[:20] = 0  # only the days show that the first failures came late
    by_day = forecast(totals_by_month, lifetime=18, daily_cumulative=(days.tolist(), totals.tolist()))
    best = least_squares(lambda x: x[0] * (days / 18) ** x[1] * np.exp(-x[1] * days / 18) - totals, (5000, 0.7)).x
    assert list(by_day.models["dynamic"].params.values()) == pytest.approx(best, rel=1e-4)
    assert forecast(totals_by_month, lifetime=18).models["dynamic"].params["b"] == pytest.approx(0.7, rel=1e-2)


def test_with_exposure_the_curve_is_a_rate():
    fit = forecast([10, 20, 40, 80], exposure=[100, 200, 400, 800]).models["static"]
    assert fit.params == pytest.approx({"a": 0.1, "b": 0}, abs=1e-6)


@pytest.mark.parametrize(
    ("counts", "fitted", "verdict"),
    [
        ([0, 1, 0, 0, 1, 0], [0.3] * 6, "too-little-data"),
        ([30, 5, 40, 2, 33, 10], [20] * 6, "does-not-fit"),
        # One late failure makes the plain χ² enormous; pooled with its neighbours it is nothing unusual.
        ([40, 20, 10, 5, 2, 0, 1], [40, 20, 10, 5, 2, 1, 0.001], "fits"),
    ],
)
def test_the_verdict_rests_on_pooled_periods(counts, fitted, verdict):
    assert check_fits(np.array([counts], float), np.array([fitted], float), 2)[0].verdict == verdict
