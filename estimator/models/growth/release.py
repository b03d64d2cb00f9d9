"""When to release: the time at which a fitted curve meets each of the user's goals."""

from collections.abc import Callable

import numpy as np

from estimator.batches import Floats
from estimator.models.growth.model import Estimate
from estimator.models.growth.options import GrowthOptions
from estimator.results.models import ReleaseTime

Excess = Callable[[Floats], Floats]  # above 0 at the times when a goal is not met

# chosen: the times searched, as multiples of the data's length. A goal not met by the last is reported as never met.
TIMES = np.unique(np.concatenate([np.geomspace(1e-9, 1e4, 300), np.linspace(0.01, 4, 400)]))
NEVER = ReleaseTime(None, None)


def intensity(estimate: Estimate, t: Floats) -> Floats:
    """Return the failures per unit of time just after t."""
    return estimate.expected(t, t * (1 + 1e-7)) / (t * 1e-7)


def release_times(
    estimate: Estimate, end: float, goals: GrowthOptions, faults_per_failure: float
) -> dict[str, ReleaseTime]:
    """Return when each goal that the user set is met, by the goal's name."""
    times: dict[str, float | None] = {}
    if rate := goals.goal_intensity:
        times["intensity"] = _met_from(lambda t: intensity(estimate, t) - rate, end)
    if (faults := goals.goal_faults) and (remaining := estimate.remaining):
        times["faults"] = _met_from(
            lambda t: (remaining.estimate - _since(estimate, end, t)) * faults_per_failure - faults, end
        )
    elif faults:
        times["faults"] = None
    if (reliability := goals.goal_reliability) and (mission := goals.mission):
        times["reliability"] = _met_from(lambda t: estimate.expected(t, t + mission) + np.log(reliability), end)
    if goals.cost_in_test is not None and goals.cost_in_field and goals.cost_of_time:
        saving = goals.cost_in_field - goals.cost_in_test
        times["cost"] = _cheapest(estimate, end, saving, goals.cost_of_time, goals.life)
    return {goal: NEVER if time is None else ReleaseTime(time, max(0.0, time - end)) for goal, time in times.items()}


def _since(estimate: Estimate, end: float, t: Floats) -> Floats:
    """Return m(t) − m(end)."""
    return np.asarray(np.sign(t - end) * estimate.expected(np.minimum(t, end), np.maximum(t, end)))


def _met_from(excess: Excess, end: float) -> float | None:
    """Return the time at which the goal comes to hold, or None if it never does.

    An S-shaped curve's quiet start does not count, nor does a lull that is over.
    """
    times = TIMES * end
    met = excess(times) <= 0
    if met.all():
        return 0.0
    onsets = np.flatnonzero(~met[:-1] & met[1:])
    if not onsets.size or not met[onsets[-1] + 1 :][times[onsets[-1] + 1 :] <= end].all():
        return None
    return _crossing(excess, *times[onsets[-1] : onsets[-1] + 2])


def _crossing(excess: Excess, early: float, late: float) -> float:
    """Return the first time between `early` and `late` at which the goal is met, by repeated subdivision."""
    for _ in range(5):
        times = np.linspace(early, late, 65)
        first = 1 + int(np.argmax(np.append(excess(times[1:-1]) <= 0, True)))
        early, late = times[first - 1], times[first]
    return float(late)


def _cheapest(estimate: Estimate, end: float, saving: float, cost_of_time: float, life: float | None) -> float | None:
    """Return the release time of least cost, or None if more testing always pays.

    Testing pays while the faults that it finds save more than its time costs.
    """

    def excess(t: Floats) -> Floats:
        return saving * intensity(estimate, t) - cost_of_time

    times = TIMES * end if life is None else np.append(TIMES[life > TIMES * end] * end, life)
    pays = excess(times) > 0
    stops = [_crossing(excess, *times[i : i + 2]) for i in np.flatnonzero(pays[:-1] & ~pays[1:])]
    candidates = np.array([0.0, *stops, times[-1]])
    costs = cost_of_time * candidates - saving * estimate.expected(0 * candidates, candidates)
    best = int(np.argmin(np.where(np.isnan(costs), np.inf, costs)))
    return None if life is None and best == len(candidates) - 1 else float(candidates[best])
