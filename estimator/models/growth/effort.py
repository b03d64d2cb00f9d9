"""Fit a testing-effort model: its effort curve by least squares, then a growth curve with effort in place of time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from estimator.batches import Floats
from estimator.models.growth.bins import MAX_LOG_MASS
from estimator.models.growth.fitter import Fitter
from estimator.models.growth.history import History
from estimator.models.growth.model import Curve, EffortModel, Estimate, Params
from estimator.models.growth.remaining import MAX_FAULT_RATIO
from estimator.models.growth.search import Rows, Surface, maximise, values


@dataclass
class Effort:
    """An effort curve, fitted."""

    curve: Curve
    shape: list[Floats]
    log_scale: float
    end: float

    @classmethod
    def fit(cls, curve: Curve, history: History) -> "Effort":
        assert history.effort is not None
        times, spent = history.edges[1:] / history.end, np.cumsum(history.effort)

        def compare(x: Floats) -> tuple[Floats, Floats]:
            """Return minus the logarithm of the squared error, and the logarithm of the scale that makes it least."""
            logs = curve.log_mass(0 * times, times, *(value[..., None] for value in values(curve.axes, x)))
            shares = np.exp(logs - logs[..., -1:])
            scale = (shares * spent).sum(-1) / (shares * shares).sum(-1)
            score = -np.log((((scale[..., None] * shares - spent) / spent[-1]) ** 2).sum(-1) + 1e-10)
            usable = np.isfinite(score) & (np.abs(logs[..., -1]) < MAX_LOG_MASS)
            return np.where(usable, score, -np.inf), np.log(scale) - logs[..., -1]

        def objective(rows: Rows) -> Surface:
            return lambda x: compare(x)[0].reshape(x.shape[:-1])

        [x] = maximise(objective, curve.axes, 1).x
        return cls(curve, values(curve.axes, x), float(compare(x)[1]), history.end)

    def until(self, t: Floats) -> Floats:
        """Return the effort spent up to each time."""
        logs = self.curve.log_mass(np.zeros_like(t), t / self.end, *self.shape)
        return np.where(t > 0, np.exp(self.log_scale + logs), 0.0)

    def params(self) -> Params:
        params = {k: float(v) for k, v in self.curve.params(np.exp(self.log_scale), self.end, *self.shape).items()}
        endless = params.get("N", 0) > MAX_FAULT_RATIO * self.until(np.array([self.end]))[0]
        return params | ({"N": np.nan} if endless else {})


def fit_effort_model(model: EffortModel, histories: Sequence[History]) -> list[Estimate]:
    efforts = [Effort.fit(model.effort, history) for history in histories]
    fitter = Fitter([_in_effort(history, effort) for history, effort in zip(histories, efforts, strict=True)])
    rows = range(len(histories))
    estimates = fitter.estimates(model.detection, rows)
    for estimate, effort, remaining in zip(estimates, efforts, fitter.remaining(model.detection, rows), strict=True):
        _to_time(estimate, effort)
        estimate.remaining = remaining
    return estimates


def _in_effort(history: History, effort: Effort) -> History:
    """Return the history with cumulative effort as its time axis."""
    # An interval keeps a sliver of effort, so that failures where the curve has run out stay possible.
    spent = np.diff(effort.until(history.edges))
    return History(np.append(0.0, np.cumsum(np.maximum(spent, 1e-12 * spent.sum()))), history.counts)


def _to_time(estimate: Estimate, effort: Effort) -> None:
    """Convert an estimate from the effort axis back to time, in place."""
    in_effort = estimate.expected
    estimate.expected = lambda s, t: in_effort(effort.until(s), effort.until(t))
    estimate.params |= effort.params()
    if estimate.limit and np.isnan(estimate.params["a"]):
        estimate.limit = "the data shows no growth: failures keep pace with the effort, so a has no finite estimate"
    elif np.isnan(estimate.params.get("N", 0)):
        estimate.limit = "the effort shows no end, so N has no finite estimate"
