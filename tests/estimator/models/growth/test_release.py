"""When to release, against closed forms and plain searches."""

from math import exp, log

import numpy as np
import pytest

from estimator.errors import InputError
from estimator.models.growth.options import GrowthOptions
from estimator.results.models import ReleaseTime
from tests.estimator.models.growth.fitting import FADING, counted, fit, fit_all, textbook

GOALS = {"goal_intensity": 0.1, "goal_faults": 0.5, "goal_reliability": 0.9, "mission": 2}
COSTS = {"cost_in_test": 1, "cost_in_field": 50, "cost_of_time": 4}
HUMP = [2, 9, 15, 19, 16, 13, 9, 7, 4, 2]


def test_goel_okumoto_matches_the_closed_forms():
    result = fit("goel-okumoto", FADING, **GOALS, **COSTS)
    a, b = result.params.values()
    times = {
        "intensity": log(a * b / 0.1) / b,
        "faults": log(a / 0.5) / b,
        "reliability": log(a * (1 - exp(-2 * b)) / -log(0.9)) / b,
        "cost": log(a * b * 49 / 4) / b,
    }
    assert {goal: one.time for goal, one in result.growth.release.items()} == pytest.approx(times, rel=1e-6)
    assert result.growth.release["cost"].wait == pytest.approx(times["cost"] - 12)
    assert result.growth.intensity == pytest.approx(a * b * exp(-12 * b), rel=1e-5)


def test_every_curve_meets_its_goals_where_it_says():
    [fits] = fit_all([counted(HUMP)], goal_reliability=0.5, mission=1, life=40, **COSTS)
    interior = {name: result for name, result in fits.items() if not result.on_bound}
    assert len(interior) > 10
    times = np.linspace(0, 40, 40_001)
    for name, result in interior.items():
        curve, release = textbook(name, result.params, times), result.growth.release
        assert release["cost"].time == pytest.approx(times[np.argmin(4 * times - 49 * curve)], abs=2e-3), name
        if (time := release["reliability"].time) is not None:
            assert np.diff(textbook(name, result.params, [time, time + 1])) == pytest.approx(log(2), rel=1e-5), name


def test_the_quiet_start_of_an_s_curve_does_not_meet_a_goal():
    assert fit("delayed-s", HUMP, goal_intensity=1).growth.release["intensity"].time > 10


def test_a_goal_met_already_leaves_no_wait():
    release = fit("goel-okumoto", FADING, goal_intensity=5, goal_faults=1000).growth.release
    assert 0 < release["intensity"].time < 12
    assert release["intensity"].wait == 0
    assert release["faults"] == ReleaseTime(0, 0)


@pytest.mark.parametrize("costs", [{"cost_of_time": 1e6}, {"cost_in_test": 60}])
def test_testing_that_never_pays_ends_at_once(costs):
    assert fit("goel-okumoto", FADING, **COSTS | costs).growth.release["cost"] == ReleaseTime(0, 0)


def test_with_no_growth_no_goal_is_met():
    release = fit("goel-okumoto", [5] * 6, **GOALS, **COSTS).growth.release
    assert list(release.values()) == [ReleaseTime(None, None)] * 4


def test_imperfect_fixes_count_faults_not_failures():
    result = fit("kapur-garg", FADING, fix_probability=0.5, goal_faults=0.5)
    a, b, p = result.params.values()
    assert result.fitted[0] == pytest.approx(a / p * (1 - exp(-b * p)))
    assert result.growth.remaining.estimate == pytest.approx(a * exp(-b * p * 12))
    assert result.growth.release["faults"].time == pytest.approx(log(a / 0.5) / (b * p), rel=1e-6)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"goal_intensity": 0}, "--goal-intensity must be above 0, not 0"),
        ({"goal_faults": float("nan")}, "--goal-faults must be above 0, not nan"),
        ({"fix_probability": 1.5}, "at most 1"),
        ({"goal_reliability": 1, "mission": 1}, "between 0 and 1"),
        ({"goal_reliability": 0.9}, "go together"),
        ({"cost_in_field": 5}, "needs all of"),
        ({"life": 5}, "needs all of"),
    ],
)
def test_impossible_goals_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        GrowthOptions(**options)
