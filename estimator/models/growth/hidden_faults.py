"""Fit Chang and Liu's model, in which the number of faults left is hidden, by filtering the times between failures.

The faults that have never struck stay Poisson, with mean a·e^(−φt). So the filter need only carry the law of
the few that have struck and outlived their fix, and is exact however large a is.
"""

import numpy as np
from scipy.special import gammaln

from estimator.batches import Floats
from estimator.models.growth.history import History
from estimator.models.growth.model import Estimate
from estimator.models.growth.remaining import MAX_FAULT_RATIO, faults_remaining
from estimator.models.growth.search import Axis, Rows, Surface, maximise, newton, values

MOST_FILTERED = 5_000  # failures: the filter takes them one at a time
TIE = 1e-5  # chosen: the model must beat a constant rate by this much in log-likelihood
NEGLIGIBLE = 1e-60  # chosen: the filter drops states less likely than this
TRIM_EVERY = 8  # failures between two trims of the filter's states
# The decay φp over the whole data, and the failures expected within it over those seen.
AXES = (Axis(0.03, 100, least=1e-6, most=1e6), Axis(1, 1, least=1e-3, most=1e3))
SCAN = AXES[0].coordinate(np.geomspace(AXES[0].first, AXES[0].last, 12))


def fit_hidden_faults(history: History, p: float) -> Estimate:
    assert history.times is not None
    n, end, times = history.failures, history.end, history.times / history.end

    def parameters(x: Floats) -> tuple[Floats, Floats]:
        decay, ratio = values(AXES, x)
        return ratio * n * p / -np.expm1(-decay), decay / p

    def objective(rows: Rows) -> Surface:
        return lambda x: _filter(times, p, *parameters(x))[0]

    scan = np.column_stack([SCAN, np.zeros_like(SCAN)])
    start = scan[_filter(times, p, *parameters(scan))[0].argmax(0, keepdims=True)]
    optimum = maximise(objective, AXES, 1, starts=(np.zeros(1, np.intp), start))
    [a], [phi] = parameters(optimum.x)
    [score], [left] = _filter(times, p, *parameters(optimum.x))
    steady_score = n * np.log(n) - n
    is_steady = score < steady_score + TIE
    failures, to_come, rate = a / p, left / p, phi * p / end  # as if every fix worked, like the other models' estimates

    def expected(s: Floats, t: Floats) -> Floats:
        """Return the failures expected from s to t.

        The past is predicted from the start, and the future from the data's end.
        """
        if is_steady:
            return (t - s) * n / end
        (past_s, past_t), (future_s, future_t) = np.minimum([s, t], end), np.maximum(np.array([s, t]) - end, 0)
        past = failures * np.exp(-rate * past_s) * -np.expm1(-rate * (past_t - past_s))
        return np.asarray(past + to_come * np.exp(-rate * future_s) * -np.expm1(-rate * (future_t - future_s)))

    estimate = Estimate(
        params={"a": failures, "phi": rate},
        size=2,
        loglik=float(max(score, steady_score) - n * np.log(end)),
        converged=bool(optimum.converged[0]),
        expected=expected,
    )
    if is_steady or failures > MAX_FAULT_RATIO * n:
        estimate.limit = "the data shows no growth, so a has no finite estimate"
        estimate.params["a"] = np.nan
        return estimate
    x = np.repeat(optimum.x, 2, 0)  # each end of the interval resumes from its last optimum

    def profile(sides: Rows, _: Rows, unseen: Floats) -> Floats:
        """Return the profile log-likelihood of `unseen` faults left.

        Given a and φ, the faults left are taken as Poisson about the filter's mean.
        """

        def joint(rows: Rows, at: Floats) -> Floats:
            loglik, mean = _filter(times, p, *parameters(at))
            scores = loglik + unseen[rows] * np.log(mean) - mean
            return np.where(np.isfinite(scores), scores, -np.inf)

        optima = newton(lambda rows: lambda at: joint(rows, at), AXES, np.arange(len(sides)), x[sides], tolerance=0.02)
        x[sides] = optima.x
        return np.asarray(optima.score - gammaln(unseen + 1))

    faults, seen, dispersion = np.array([[left], [n * p], [history.dispersion(expected, estimate.size)]])
    [remaining] = faults_remaining(profile, faults, seen, dispersion)
    estimate.remaining = remaining and remaining.times(1 / p)
    return estimate


def _filter(times: Floats, p: float, a: Floats, phi: Floats) -> tuple[Floats, Floats]:
    """Return, for each a and φ, the log-likelihood of failure times that end at 1, and the mean faults left."""
    shape, a, phi = a.shape, a.ravel(), phi.ravel()
    unstruck = a * np.exp(-phi * times[:, None])
    log_survivals = -phi * np.diff(times, prepend=0, append=1)[:, None]  # of one fault, over each gap
    survivors, law = np.zeros((1, 1)), np.ones((1, len(a)))  # [number of survivors, point]
    totals = np.empty_like(log_survivals)
    numbers = np.arange(len(times) + 2.0)[:, None]
    for i, log_survival in enumerate(log_survivals[:-1]):
        law *= np.exp(log_survival * survivors)
        struck = np.zeros((len(law) + 2, len(a)))  # from one survivor fewer to one more, before the fix
        struck[1:-1] = law * survivors
        struck[2:] += law * unstruck[i]
        law = (1 - p) * struck
        law[:-1] += p * struck[1:]
        totals[i] = law.sum(0)
        law /= totals[i]
        first = int(survivors[0, 0]) - 1
        if first < 0:
            law, first = law[1:], 0
        if i % TRIM_EVERY == 0 and (held := np.flatnonzero((law > NEGLIGIBLE).any(1))).size:
            law, first = law[held[0] : held[-1] + 1], first + held[0]
        survivors = numbers[first : first + len(law)]
    law *= np.exp(log_survivals[-1] * survivors)
    totals[-1] = law.sum(0)
    loglik = np.log(totals).sum(0) + len(times) * np.log(phi) + a * np.expm1(-phi)
    left = a * np.exp(-phi) + (law * survivors).sum(0) / totals[-1]
    return np.where(np.isfinite(loglik), loglik, -np.inf).reshape(shape), left.reshape(shape)
