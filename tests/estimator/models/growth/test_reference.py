"""Numbers from outside this project: SciPy, pysrat 0.2.7 and SFRAT, on Tohma's and Musa's data."""

import numpy as np
import openpyxl
import pytest

from estimator.models.growth.registry import BY_NAME
from tests.estimator.models.growth.fitting import counted, fit, fit_all, timed
from tests.support.growth_reference import FORMULAS, slow_search
from tests.support.real_series import read_series

SCIPY = {
    "goel-okumoto": -199.3252,
    "musa-okumoto": -252.0729,
    "delayed-s": -153.2216,
    "inflection-s": -154.8012,
    "gompertz": -154.2698,
    "rayleigh": -177.2023,
    "weibull": -151.4314,
    "power-law": -308.5348,
    "change-point": -128.9275,
    "kapur-logistic": -154.8012,
}
PYSRAT = {"gamma": -153.1398, "log-normal": -166.3693, "log-logistic": -164.5260}


@pytest.fixture(scope="module")
def counts(shared):
    return {one.name: one.counts for one in read_series()}


@pytest.fixture(scope="module")
def fits(counts):
    return dict(
        zip(counts, fit_all([counted(one) for one in counts.values()], ["all", "hyperexponential-3"]), strict=True)
    )


@pytest.fixture(scope="module")
def sys1(shared):
    book = openpyxl.load_workbook(shared / "data/files/sfrat/example_failure_data_sets.xlsx", data_only=True)
    header, *rows = book["SYS1"].values
    return timed([row[header.index("FT")] for row in rows if row[0] is not None])


def test_likelihoods_on_tohma_match_scipy_and_reach_pysrat(fits):
    tohma = fits["tohma"]
    assert {name: tohma[name].loglik for name in SCIPY} == pytest.approx(SCIPY, abs=1e-4)
    assert [name for name, loglik in PYSRAT.items() if not loglik - 1e-4 < tohma[name].loglik < loglik + 0.01] == []
    assert tohma["goel-okumoto"].params == pytest.approx({"a": 496.493, "b": 0.154756}, rel=1e-5)
    assert tohma["change-point"].params == pytest.approx(
        {"a": 480.328, "b1": 0.122081, "b2": 0.42901, "tau": 7}, rel=1e-5
    )
    assert tohma["kapur-logistic"].params["k"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "params"),
    [
        ("jelinski-moranda", {"N": 141.902892, "phi": 3.4966516e-5}),
        ("geometric", {"D": 0.01063037, "k": 0.97711477}),
        ("goel-okumoto", {"a": 142.880914, "b": 3.4203784e-5}),
    ],
)
def test_parameters_on_sys1_match_sfrat(sys1, name, params):
    assert fit(name, sys1).params == pytest.approx(params, rel=1e-5)


def test_chang_liu_on_sys1_matches_scipy_and_is_goel_okumoto_when_every_fix_works(sys1):
    result, perfect = (fit("chang-liu", sys1, fix_probability=p) for p in (0.9, 1))
    assert result.params == pytest.approx({"a": 128.645, "phi": 3.82838e-5, "p": 0.9}, rel=1e-5)
    assert result.loglik == pytest.approx(-974.8472, abs=1e-4)
    assert perfect.params == pytest.approx({"a": 142.880914, "phi": 3.4203784e-5, "p": 1}, rel=1e-4)
    plain = fit("goel-okumoto", sys1)
    assert [perfect.loglik, *perfect.forecast] == pytest.approx([plain.loglik, *plain.forecast], rel=1e-4)


def test_every_curve_settles_on_every_real_series(counts, fits):
    assert len(fits) == 88
    for series, own in fits.items():
        assert own.keys() >= FORMULAS.keys(), series
        for name, result in own.items():
            assert result.converged, (series, name)
            assert np.isfinite([result.loglik, result.aic, result.bic, result.rmsd, *result.fitted]).all()
            assert sum(result.fitted) == pytest.approx(sum(counts[series]), rel=1e-6), (series, name)


def test_no_curve_fits_a_real_series_worse_than_one_that_it_contains(fits):
    contains = {
        "inflection-s": ["goel-okumoto"],
        "gompertz": ["goel-okumoto"],
        "weibull": ["goel-okumoto", "rayleigh", "power-law"],
        "gamma": ["goel-okumoto", "delayed-s", "power-law"],
        "log-logistic": ["power-law"],
        "pareto": ["goel-okumoto", "musa-okumoto"],
        "truncated-normal": ["goel-okumoto"],
        "truncated-extreme-min": ["goel-okumoto"],
        "hyperexponential": ["goel-okumoto"],
        "hyperexponential-3": ["hyperexponential"],
        "change-point": ["goel-okumoto"],
        "kapur-logistic": ["goel-okumoto", "inflection-s"],
        "yamada-imperfect-1": ["goel-okumoto"],
        "yamada-imperfect-2": ["goel-okumoto"],
        "yamada-exponential": ["goel-okumoto"],
        "yamada-rayleigh": ["rayleigh"],
        "pham-nordmann-zhang": ["goel-okumoto", "inflection-s", "yamada-imperfect-2"],
        "pham-zhang": ["goel-okumoto", "inflection-s", "delayed-s", "pham-nordmann-zhang"],
    }
    for series, own in fits.items():
        for name, simpler in contains.items():
            assert own[name].loglik > max(own[other].loglik for other in simpler) - 1e-4, (series, name)


def test_no_real_series_gets_an_absurd_count_of_faults(counts, fits):
    for series, own in fits.items():
        for name, result in own.items():
            faults = [result.params[key] for key in BY_NAME[name].fault_counts]
            assert result.on_bound or None not in faults, (series, name)
            if left := result.growth.remaining:
                assert left.low <= left.estimate <= (left.high or np.inf) + 1e-6, (series, name)
                faults += [left.estimate, left.high]
            assert max(filter(None, faults), default=0) <= 100 * sum(counts[series]), (series, name)


def test_a_slow_search_finds_nothing_better(counts, fits):
    """One series for each curve. benchmarks/models/search.py tries every pair."""
    for series, name in zip(list(counts)[::3][: len(FORMULAS)], FORMULAS, strict=True):
        assert slow_search(name, counts[series], starts=4) < fits[series][name].loglik + 0.01, (series, name)
