"""Least squares for curves of the form scale · shape(b), on many series at once.

For any b the best scale has a closed form, which leaves a search along one line: a scan finds the valley, and golden
sections narrow it down.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from estimator.batches import Flags, Floats

Shape = Callable[[Floats], Floats]  # a column of b's to a row of values for each

GOLDEN = (5**0.5 - 1) / 2
SECTIONS = 30  # chosen: the steps of the golden-section search


class LeastSquaresFit(NamedTuple):
    """Columns, with a row for each series."""

    scale: Floats
    b: Floats
    on_bound: Flags


def solve(shape: Shape, observed: Floats, candidates: Floats) -> LeastSquaresFit:
    """Return the scale and the b that fit each row of `observed` best.

    `candidates` holds each series' values of b to scan, ascending. The first and the last are the bounds.
    """

    def fit(b: Floats) -> tuple[Floats, Floats]:
        values = shape(b)
        scale = (values * observed).sum(-1, keepdims=True) / (values * values).sum(-1, keepdims=True)
        squares = ((scale * values - observed) ** 2).sum(-1, keepdims=True)
        return scale, np.where(np.isnan(squares), np.inf, squares)

    scan = np.hstack([fit(column[:, None])[1] for column in candidates.T])
    best = scan.argmin(-1, keepdims=True)
    low = np.take_along_axis(candidates, np.maximum(best - 1, 0), -1)
    high = np.take_along_axis(candidates, np.minimum(best + 1, scan.shape[-1] - 1), -1)
    b = _golden_search(lambda b: fit(b)[1], low, high)

    least = fit(b)[1] * (1 + 1e-12)
    at_low, at_high = scan[:, :1] <= least, scan[:, -1:] <= least
    b = np.where(at_low, candidates[:, :1], np.where(at_high, candidates[:, -1:], b))
    return LeastSquaresFit(fit(b)[0], b, at_low | at_high)


def _golden_search(loss: Callable[[Floats], Floats], near: Floats, far: Floats) -> Floats:
    """Return the point of least loss between two ends, by golden-section search.

    The best point so far always lies between the ends, closer to `near`.
    """
    best = far + GOLDEN * (near - far)
    least = loss(best)
    for _ in range(SECTIONS):
        trial = near + GOLDEN * (far - near)
        value = loss(trial)
        better = value < least
        near, far = np.where(better, best, trial), np.where(better, far, near)
        best, least = np.where(better, trial, best), np.where(better, value, least)
    return best
