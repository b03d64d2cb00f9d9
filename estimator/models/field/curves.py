"""The two curves, each fitted to rows of series. Time runs from 0, in periods, and period m ends at time m.

`exposure_rate` is the exposure per period, or 1 without exposure: each curve is a rate per unit of it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from estimator.batches import Flags, Floats
from estimator.models.field.least_squares import solve

STEEPEST_STATIC = 10.0  # chosen: the largest |b|, a factor of 22,000 from one period to the next
# chosen: the values of b that the dynamic fit scans. The first and the last are its bounds.
DYNAMIC_B = np.geomspace(1e-4, 500, 28)


class Curves(NamedTuple):
    """Columns, with a row for each series."""

    a: Floats
    b: Floats
    on_bound: Flags
    between: Callable[[Floats, Floats], Floats]  # failures per unit of exposure, from one time to another


def fit_static(edges: Floats, exposure_rate: Floats, counts: Floats) -> Curves:
    """Fit N_m = a·e^(−b·m) by least squares on the counts."""
    start, end = edges[:, :-1], edges[:, 1:]

    def origin(b: Floats) -> Floats:
        """Return the time of the curve's higher end. Measuring from there keeps the exponential from overflowing."""
        return np.where(b > 0, 0, end[:, -1:])

    def between(b: Floats, start: Floats, end: Floats) -> Floats:
        """Return the sum of the geometric series, which holds for parts of a period too."""
        first, length = np.exp(b * (origin(b) - start)), end - start
        if (length == 1).all():
            return first
        return first * np.where(b == 0, length, np.expm1(-b * length) / np.expm1(-b))

    widest = np.arcsinh(STEEPEST_STATIC * counts.shape[-1])
    candidates = np.sinh(np.linspace(-widest, widest, 48)) / counts.shape[-1]
    scale, b, on_bound = solve(
        lambda b: exposure_rate * between(b, start, end), counts, np.tile(candidates, (len(counts), 1))
    )
    return Curves(scale * np.exp(b * (1 + origin(b))), b, on_bound, lambda start, end: scale * between(b, start, end))


def fit_dynamic(edges: Floats, exposure_rate: Floats, cumulative: Floats, lifetime: int) -> Curves:
    """Fit C(m) = a·(m/T)^b·e^(−b·m/T) by least squares on the cumulative counts at the ends of periods or days."""
    latest = _exponent(edges[:, -1:], lifetime)
    exponent = _exponent(edges, lifetime) - latest  # never above 0, so nothing overflows

    def shape(b: Floats) -> Floats:
        curve = np.exp(b * exponent)
        return np.cumsum(exposure_rate * (curve[:, 1:] - curve[:, :-1]), -1)

    i = max(cumulative.shape[-1] // 4 - 1, 0)
    _, start = two_point_start(edges[:, i + 1], cumulative[:, i], edges[:, -1], cumulative[:, -1], lifetime)
    start = np.clip(np.nan_to_num(start, nan=1.0), DYNAMIC_B[0] * 1.1, DYNAMIC_B[-1] / 1.1)
    candidates = np.sort(np.column_stack([np.tile(DYNAMIC_B, (len(start), 1)), start]))
    scale, b, on_bound = solve(shape, cumulative, candidates)

    def up_to(time: Floats) -> Floats:
        return np.where(time <= lifetime, scale * np.exp(b * (_exponent(time, lifetime) - latest)), np.nan)

    return Curves(scale * np.exp(-b * latest), b, on_bound, lambda start, end: up_to(end) - up_to(start))


def two_point_start(i: Floats, c_i: Floats, j: Floats, c_j: Floats, lifetime: int) -> tuple[Floats, Floats]:
    """Return the a and b of the dynamic curve that passes through two points."""
    b = np.log(c_j / c_i) / (_exponent(j, lifetime) - _exponent(i, lifetime))
    return c_i * np.exp(-b * _exponent(i, lifetime)), b


def _exponent(time: Floats, lifetime: int) -> Floats:
    """Return ln(m/T) − m/T, the x for which C(m) = a·e^(b·x)."""
    return np.log(time / lifetime) - time / lifetime
