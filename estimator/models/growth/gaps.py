"""Fit a hazard model to the times between failures, by maximum likelihood."""

import numpy as np
from scipy.special import xlogy

from estimator.batches import Floats
from estimator.models.growth.history import History
from estimator.models.growth.model import Estimate, Hazard
from estimator.models.growth.remaining import MAX_FAULT_RATIO, faults_remaining
from estimator.models.growth.search import Rows, Surface, maximise

TIE = 1e-5  # chosen: a bound is preferred if its log-likelihood is within this of the best


def fit_hazard(model: Hazard, history: History) -> Estimate:
    assert history.times is not None
    n, end = history.failures, history.end
    gaps = np.diff(history.times, prepend=0, append=end)  # the last one is still open
    exposures, before = gaps**model.power / model.power, np.arange(n + 1.0)

    def profile(parameter: Floats) -> Floats:
        shape = model.shape(parameter[..., None], n, before)
        scores = np.log(shape[..., :-1]).sum(-1) - n * np.log((shape * exposures).sum(-1))
        return np.where(np.isfinite(scores), scores, -np.inf)

    def objective(rows: Rows) -> Surface:
        return lambda x: profile(model.axis.value(x[..., 0]))

    optimum = maximise(objective, (model.axis,), 1)
    candidates = np.array([model.axis.least, model.axis.most, *model.axis.value(optimum.x[0])])
    scores = profile(candidates)
    chosen = int(np.argmax(scores >= scores.max() - TIE))
    parameter, on_bound = candidates[chosen], chosen < 2
    shape = model.shape(parameter, n, before)
    first = n / (shape * exposures).sum()

    def expected(s: Floats, t: Floats) -> Floats:
        """Return the failures expected from s to t.

        The past is predicted from the start, and the future from the last failure.
        """
        past = model.mean(parameter, n, first, 0, np.minimum([s, t], end))
        future = model.mean(parameter, n, first, n, np.maximum(np.array([s, t]) - end, 0))
        return np.asarray(past[1] - past[0] + (future[1] - future[0]))

    estimate = Estimate(
        params={name: float(value) for name, value in model.params(parameter, n, first).items()},
        size=2,
        loglik=float(scores[chosen] + n * np.log(n) - n + xlogy(model.power - 1, gaps[:-1]).sum()),
        converged=bool(optimum.converged[0]),
        expected=expected,
    )
    steady = shape[-1] > 1 - 1 / MAX_FAULT_RATIO
    if not model.finite:
        if on_bound:
            estimate.limit = "the data shows no growth" if steady else "the maximum lies on a bound"
        return estimate
    if steady:
        estimate.limit = "the data shows no growth, so N has no finite estimate"
        estimate.params["N"] = np.nan
    elif on_bound:
        estimate.limit = "the maximum lies on a bound: every fault has been found"
    left, seen, dispersion = np.array([[max(parameter, 2e-6)], [n], [history.dispersion(expected, estimate.size)]])
    [estimate.remaining] = faults_remaining(lambda *at: profile(at[-1]), left, seen, dispersion)
    return estimate
