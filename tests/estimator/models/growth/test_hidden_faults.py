"""Chang and Liu's model, against a filter that carries the whole number of faults."""

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from estimator.errors import InputError
from estimator.results.models import ModelFit
from tests.estimator.models.growth.fitting import fit, fit_all, timed
from tests.support.growth_reference import chang_liu, slow_chang_liu
from tests.support.simulated_growth import imperfectly_fixed

SLOWING = np.cumsum([1, 2, 1, 3, 5, 2, 8, 6, 9, 14, 11, 20.0])


def test_known_parameters_are_recovered():
    times, left = imperfectly_fixed(400, 0.1, 0.7, 40, np.random.default_rng(1))
    result = fit("chang-liu", timed(times, 40), fix_probability=0.7)
    assert result.params == pytest.approx({"a": 400, "phi": 0.1, "p": 0.7}, rel=0.12)
    assert result.growth.remaining.low <= left <= result.growth.remaining.high
    assert sum(result.fitted) == pytest.approx(len(times), rel=0.02)


@pytest.mark.parametrize("p", [0.2, 0.5, 0.95])
@pytest.mark.parametrize("quiet", [0, 30], ids=["ending in a failure", "ending quietly"])
def test_the_fit_is_the_plain_filters_maximum(p, quiet):
    end = SLOWING[-1] + quiet
    result = fit("chang-liu", timed(SLOWING, end), fix_probability=p)
    loglik, left = chang_liu(SLOWING, end, **result.params)
    assert (result.loglik, result.growth.remaining.estimate) == pytest.approx((loglik, left))
    assert result.growth.intensity == pytest.approx(result.params["phi"] * left, rel=1e-5)
    assert result.loglik > slow_chang_liu(SLOWING, end, p) - 1e-4


def test_the_unit_of_time_changes_no_forecast():
    plain, in_seconds = (fit("chang-liu", timed(SLOWING * unit), fix_probability=0.8) for unit in (1, 86_400))
    assert in_seconds.forecast == pytest.approx(plain.forecast, rel=1e-4)


@pytest.mark.parametrize("gaps", [[5] * 12, range(12, 0, -1)], ids=["steady", "worsening"])
def test_data_with_no_growth_has_no_estimate_of_a(gaps):
    result = fit("chang-liu", timed(np.cumsum(gaps)), fix_probability=0.8)
    assert result.note.startswith("The data shows no growth")
    assert (result.params["a"], result.growth.remaining) == (None, None)
    assert result.forecast == pytest.approx([1.2] * 3)


@settings(max_examples=15)
@given(st.lists(st.integers(0, 3) | st.integers(0, 10_000), min_size=3, max_size=15), st.sampled_from([0.01, 0.6, 1]))
def test_any_times_give_a_sound_result(gaps, p):
    *times, end = 1.0 + np.cumsum(gaps)
    result = fit("chang-liu", timed(times, end), fix_probability=p, goal_faults=1)
    assert msgspec.json.decode(msgspec.json.encode(result), type=ModelFit) == result  # NaN would not survive
    assert min(filter(None, [*result.fitted, *result.forecast])) >= 0
    assert result.loglik > len(times) * (np.log(len(times) / end) - 1) - 1e-6  # a constant rate's
    if left := result.growth.remaining:
        assert left.low <= left.estimate <= (left.high or np.inf) + 1e-6


def test_all_leaves_out_a_long_history_and_a_longer_one_is_refused():
    assert "chang-liu" not in fit_all([timed(np.arange(1.0, 502))], fix_probability=0.8)[0]
    with pytest.raises(InputError, match="up to 5,000 failures"):
        fit("chang-liu", timed(np.arange(1.0, 5002)), fix_probability=0.8)
