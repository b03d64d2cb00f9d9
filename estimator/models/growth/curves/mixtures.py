"""The hyperexponential curve with more than two terms. Each starts from the fit with one term fewer."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from numpy import expm1, log

from estimator.batches import Floats
from estimator.models.growth.curves.classic import HYPEREXPONENTIAL
from estimator.models.growth.history import History
from estimator.models.growth.logspace import add, decay, rise
from estimator.models.growth.model import Curve
from estimator.models.growth.search import Axis, Starts

MOST_TERMS = 6
NEW_RATES = np.geomspace(0.3, 1000, 8)  # chosen: the rates at which a further term is tried
NEW_WEIGHT = 0.03  # chosen: the further term's starting weight, relative to all the others


def _terms(shape: Sequence[Floats]) -> tuple[Floats, Floats]:
    """Return each term's rate, and its failures within the data relative to the first term's.

    Unlike a term's faults, its failures stay finite as its rate tends to 0.
    """
    count = (len(shape) + 1) // 2
    return np.array(shape[:count]), np.array([np.ones_like(shape[0]), *shape[count:]])


def _log_mass(s: Floats, t: Floats, *shape: Floats) -> Floats:
    return reduce(add, (log(w) - rise(b) + decay(b * s, b * t) for b, w in zip(*_terms(shape), strict=True)))


def _params(scale: Floats, end: Floats, *shape: Floats) -> dict[str, Floats]:
    rates, weights = _terms(shape)
    fastest_first = np.argsort(-rates, 0)
    faults, rates = (np.take_along_axis(one, fastest_first, 0) for one in (weights / -expm1(-rates), rates))
    total = reduce(np.add, faults)
    params = {"a": scale * total}
    for term, (own, rate) in enumerate(zip(faults, rates, strict=True), 1):
        params |= {f"p{term}": own / total, f"b{term}": rate / end}
    return params


def _starts(histories: Sequence[History], simpler: Sequence[dict[str, Floats]]) -> Starts:
    [params] = simpler
    terms, ends = range(1, len(params) // 2 + 1), np.array([history.end for history in histories])
    rates = np.column_stack([params[f"b{term}"] * ends for term in terms])
    weights = np.column_stack([params[f"p{term}"] for term in terms]) * -expm1(-rates)
    weights /= weights.sum(-1, keepdims=True)
    rows = np.repeat(np.arange(len(ends)), len(NEW_RATES))
    # The new term comes first, so that the others' weights are relative to one that is not negligible.
    points = np.column_stack([np.tile(NEW_RATES, len(ends)), rates[rows], weights[rows] / NEW_WEIGHT])
    return rows, log(np.clip(points, Axis.least, Axis.most))


def _one_more_term(simpler: Curve) -> Curve:
    terms = len(simpler.axes) // 2 + 2
    return Curve(
        name=f"hyperexponential-{terms}",
        formula=f"a·Σ p_i(1 − e^(−b_i·t)) over {terms} terms, Σ p_i = 1",
        assumes=f"{terms} kinds of fault. Fitted only when named.",
        most_unnamed=0,
        axes=(*(Axis(4**term / 2, 4**term * 2) for term in range(terms)), *[Axis(0.1, 10)] * (terms - 1)),
        log_mass=_log_mass,
        params=_params,
        contains=(simpler,),
        starts=_starts,
    )


MODELS = [_one_more_term(HYPEREXPONENTIAL)]
while len(MODELS) < MOST_TERMS - 2:
    MODELS.append(_one_more_term(MODELS[-1]))
