"""Maximise many small objectives at once: scan a grid, then refine its peaks by Newton's method.

A row is one problem. Nothing here mixes rows, so a row's result is the same in any batch.

The constants of the search are chosen. benchmarks/models/search.py checks its maxima against SciPy's Nelder-Mead.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Floats

Rows = NDArray[np.intp]
Surface = Callable[[Floats], Floats]  # coordinates [point, row or 1, axis] -> scores [point, row]
Objective = Callable[[Rows], Surface]  # the surface of those rows, which may repeat
Starts = tuple[Rows, Floats]  # the row of each, in order and with none left out, and its coordinates

GRID_POINTS = {1: 24, 2: 12, 3: 10, 4: 8}  # along each axis, by the number of axes
STARTS = {1: 2, 2: 3, 3: 6, 4: 12}  # grid peaks that are refined, by the number of axes
DIFFERENCE_STEP = 1e-4  # for finite differences
TOLERANCE = 1e-7  # of the objective
MOST_STEPS = 300
MIN_STEPS = 12  # steps that any start may take
PATIENCE = 20  # steps within which it must then be on course to be the highest
STALL_GAIN = 1e-3  # a start that trails its row's best goes on while a step gains more than this
MAX_TRUST_RADIUS = 3.0
FLAT = 1e-3  # a curvature below this leaves a parameter unidentified


@dataclass(frozen=True)
class Axis:
    """A parameter, searched on a log scale. The grid spans `first` to `last`; the search stays in `least` to `most`."""

    first: float
    last: float
    least: float = 1e-12
    most: float = 1e12

    def coordinate(self, value: Floats) -> Floats:
        return np.log(value)

    def value(self, coordinate: Floats) -> Floats:
        return np.exp(coordinate)


@dataclass(frozen=True)
class SignedAxis(Axis):
    """A parameter of either sign: linear near zero, logarithmic far from it."""

    least: float = -1e6
    most: float = 1e6

    def coordinate(self, value: Floats) -> Floats:
        return np.arcsinh(value)

    def value(self, coordinate: Floats) -> Floats:
        return np.sinh(coordinate)


@dataclass(frozen=True)
class DiscreteAxis(Axis):
    """A parameter that keeps the value it starts with, so each candidate needs a start. Such axes come last."""

    def coordinate(self, value: Floats) -> Floats:
        return value

    def value(self, coordinate: Floats) -> Floats:
        return coordinate


@dataclass
class Optima:
    """Where each row's search ended."""

    x: Floats
    score: Floats
    converged: NDArray[np.bool_]


def values(axes: Sequence[Axis], x: Floats) -> list[Floats]:
    """Return the parameters at some coordinates, an array for each axis."""
    return [axis.value(x[..., i].copy()) for i, axis in enumerate(axes)]


def maximise(
    objective: Objective, axes: Sequence[Axis], count: int, known: Floats | None = None, starts: Starts | None = None
) -> Optima:
    """Return the highest point of each of `count` rows.

    A search that stalls below the score `known` is given up early.
    """
    rows = np.arange(count)
    if not axes:
        nowhere = np.empty((count, 0))
        return Optima(nowhere, objective(rows)(nowhere[None])[0], np.ones(count, bool))
    owners, points = starts or _grid_peaks(objective(rows), axes)
    ends = newton(objective, axes, owners, points, known=known)
    best = np.lexsort((-ends.score, owners))[np.searchsorted(owners, rows)]
    return Optima(ends.x[best], ends.score[best], ends.converged[best])


def newton(
    objective: Objective,
    axes: Sequence[Axis],
    rows: Rows,
    starts: Floats,
    tolerance: float = TOLERANCE,
    known: Floats | None = None,
) -> Optima:
    """Run Newton's method from each start, on the surface of its row."""
    points, (low, high) = starts.copy(), _bounds(axes)
    x, discrete = np.split(points, [len(low)], -1)  # views
    score = objective(rows)(points[None])[0]
    radius = np.ones(len(x))
    converged = np.isfinite(score)
    active = np.flatnonzero(converged & bool(axes))
    incumbent = np.full(rows.max(initial=0) + 1, -np.inf) if known is None else known.copy()
    for step in range(MOST_STEPS):
        if not active.size:
            break
        surface, here, each = _holding(objective(rows[active]), discrete[active]), x[active], np.arange(active.size)
        gradient, hessian = _derivatives(surface, here, score[active])
        free = ~((here <= low) & (gradient < 0) | (here >= high) & (gradient > 0))
        steps, predicted_gain = _steps(gradient * free, hessian * free[:, None] * free[:, :, None], radius[active])
        trials = np.clip(here + steps, low, high)
        scores = surface(trials)
        best = scores.argmax(0)
        gain = scores[best, each] - score[active]
        rose, length = gain > 0, np.abs(steps[best, each]).max(-1)
        x[active[rose]] = trials[best, each][rose]
        score[active[rose]] = scores[best, each][rose]
        radius[active] = np.where(rose, np.clip(2 * length, radius[active] / 4, MAX_TRUST_RADIUS), radius[active] / 16)
        enough = tolerance + 1e-14 * np.abs(score[active])
        if step >= MIN_STEPS:  # a start that stalls below its row's best is given up
            np.maximum.at(incumbent, rows, score)
            enough = np.maximum(enough, np.minimum((incumbent[rows[active]] - score[active]) / PATIENCE, STALL_GAIN))
        active = active[(np.maximum(predicted_gain, gain) > enough) & (radius[active] > 1e-7)]
    converged[active] = False
    return Optima(points, score, converged)


def is_unidentified(objective: Objective, axes: Sequence[Axis], optima: Optima) -> NDArray[np.bool_]:
    """Return whether each row ended on a bound, or on a level ridge, which is how a maximum at infinity looks."""
    if not axes:
        return np.zeros(len(optima.x), bool)
    low, high = _bounds(axes)
    x, discrete = np.split(optima.x, [len(low)], -1)
    surface = _holding(objective(np.arange(len(x))), discrete)
    curvatures, directions = np.linalg.eigh(-_derivatives(surface, x, optima.score)[1])
    # With large counts the curvature is mostly rounding error, so take a real step along the ridge as well.
    along = surface(x + np.array([-1, 1])[:, None, None] * directions[:, :, 0]).max(0)
    bound = ((x <= low) | (x >= high)).any(-1)
    return np.asarray(bound | (curvatures[:, 0] < FLAT) | (along > optima.score - FLAT / 2))


def _bounds(axes: Sequence[Axis]) -> tuple[Floats, Floats]:
    """Return the lower and upper bounds of the continuous axes, as coordinates."""
    spans = [axis.coordinate(np.array([axis.least, axis.most])) for axis in axes if not isinstance(axis, DiscreteAxis)]
    low, high = np.reshape(spans, (-1, 2)).T
    return low, high


def _holding(surface: Surface, discrete: Floats) -> Surface:
    """Return the surface over the continuous axes, with the discrete ones held fixed."""
    if not discrete.size:
        return surface
    return lambda x: surface(np.concatenate([x, np.broadcast_to(discrete, (len(x), *discrete.shape))], -1))


def _grid_peaks(surface: Surface, axes: Sequence[Axis]) -> Starts:
    """Return the highest grid points that stand above their neighbours, and the row of each.

    Every row gets at least one.
    """
    size = len(axes)
    spans = [axis.coordinate(np.array([axis.first, axis.last])) for axis in axes]
    lines = [np.linspace(first, last, GRID_POINTS[size]) for first, last in spans]
    grid = np.stack(np.meshgrid(*lines, indexing="ij"), -1).reshape(-1, size)
    scores = surface(grid[:, None])
    cube = scores.reshape(*[GRID_POINTS[size]] * size, -1)
    peak = np.ones(cube.shape, bool)
    for axis in range(size):
        along, flags = np.moveaxis(cube, axis, 0), np.moveaxis(peak, axis, 0)
        rises = along[1:] > along[:-1] + TOLERANCE  # so that a plateau has one peak
        flags[1:] &= rises
        flags[:-1] &= ~rises
    peaks = np.where(peak.reshape(scores.shape), scores, -np.inf).T
    order = np.argsort(-peaks, axis=-1, kind="stable")[:, : STARTS[size]]
    wanted = np.isfinite(np.take_along_axis(peaks, order, -1))
    wanted[:, 0] = True
    return np.nonzero(wanted)[0], grid[order[wanted]]


@cache
def _stencil(size: int) -> Floats:
    unit = np.eye(size)
    diagonals = [unit[i] + unit[j] for i, j in combinations(range(size), 2)]
    forward = np.array([*unit, *diagonals])
    return np.reshape([DIFFERENCE_STEP * forward, -DIFFERENCE_STEP * forward], (-1, 1, size))


def _derivatives(surface: Surface, x: Floats, score: Floats) -> tuple[Floats, Floats]:
    """Return the gradient and the Hessian by central differences. Both are zero at the edge of what can be computed."""
    size = x.shape[-1]
    rises = surface(x + _stencil(size)) - score
    ahead, behind = np.split(np.where(np.isfinite(rises).all(0), rises, 0), 2)
    second = (ahead + behind) / DIFFERENCE_STEP**2
    hessian = np.empty((len(x), size, size))
    hessian[:, range(size), range(size)] = second[:size].T
    for k, (i, j) in enumerate(combinations(range(size), 2), size):
        hessian[:, i, j] = hessian[:, j, i] = (second[k] - second[i] - second[j]) / 2
    return (ahead - behind)[:size].T / (2 * DIFFERENCE_STEP), hessian


def _steps(gradient: Floats, hessian: Floats, radius: Floats) -> tuple[Floats, Floats]:
    """Return the trial steps (plain, longer and shorter), and the gain predicted for the plain one."""
    curvatures, directions = np.linalg.eigh(-hessian)
    projected = (directions * gradient[:, :, None]).sum(1)
    full = projected / np.maximum(curvatures, 1e-12)  # where the surface curves up, go to the trust radius
    reach = radius[:, None]
    plain = np.clip(full, -reach, reach)
    longer = np.where(np.abs(plain) > 0.2, 2.5 * plain, plain)  # towards a limit, Newton's steps are all too short
    shorter = np.clip(full / 2, -reach / 4, reach / 4)
    steps = (directions * np.array([plain, longer, shorter])[:, :, None, :]).sum(-1)
    return steps, (projected * np.clip(full, -1, 1)).sum(-1)
