"""Maximise many small objectives at once: scan a grid, then climb from its peaks by Newton's method.

A row is one problem. Nothing here mixes rows, so a row's result is the same in any batch.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Floats

Rows = NDArray[np.intp]
Surface = Callable[[Floats], Floats]  # coordinates [point, row or 1, axis] -> heights [point, row]
Objective = Callable[[Rows], Surface]  # the surface of those rows, which may repeat

GRID_POINTS = {1: 24, 2: 12, 3: 10, 4: 8}  # along each axis, by the number of axes
STARTS = {1: 2, 2: 3, 3: 6, 4: 12}
NUDGE = 1e-4  # for finite differences
TOLERANCE = 1e-7  # of the height
MOST_STEPS = 300
GRACE = 12  # steps that any climb may take
PATIENCE = 20  # steps within which it must then be on course to be the highest
CRAWL = 1e-3  # a gain in one step
LONGEST_STRIDE = 3.0
FLAT = 1e-3  # a curvature below this pins nothing down


@dataclass(frozen=True)
class Axis:
    """A parameter, searched on a log scale. The grid spans `first` to `last`; a climb stays in `least` to `most`."""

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


@dataclass
class Summits:
    """Where each row's climb ended."""

    x: Floats
    height: Floats
    converged: NDArray[np.bool_]


def values(axes: Sequence[Axis], x: Floats) -> list[Floats]:
    """The parameters at some coordinates, an array for each axis."""
    return [axis.value(x[..., i].copy()) for i, axis in enumerate(axes)]


def maximise(objective: Objective, axes: Sequence[Axis], count: int, known: Floats | None = None) -> Summits:
    """The highest point of each of `count` rows. It is of no interest where it lies below the height `known`."""
    rows = np.arange(count)
    if not axes:
        nowhere = np.empty((count, 0))
        return Summits(nowhere, objective(rows)(nowhere[None])[0], np.ones(count, bool))
    owners, starts = _grid_peaks(objective(rows), axes)
    ends = climb(objective, axes, owners, starts, known=known)
    best = np.lexsort((-ends.height, owners))[np.searchsorted(owners, rows)]
    return Summits(ends.x[best], ends.height[best], ends.converged[best])


def climb(
    objective: Objective,
    axes: Sequence[Axis],
    rows: Rows,
    starts: Floats,
    tolerance: float = TOLERANCE,
    known: Floats | None = None,
) -> Summits:
    """Go uphill from each start, on the surface of its row."""
    x, (low, high) = starts.copy(), _box(axes)
    height = objective(rows)(x[None])[0]
    stride = np.ones(len(x))
    converged = np.isfinite(height)
    active = np.flatnonzero(converged & bool(axes))
    record = np.full(rows.max(initial=0) + 1, -np.inf) if known is None else known.copy()
    for step in range(MOST_STEPS):
        if not active.size:
            break
        surface, here, each = objective(rows[active]), x[active], np.arange(active.size)
        slope, bend = _derivatives(surface, here, height[active])
        free = ~((here <= low) & (slope < 0) | (here >= high) & (slope > 0))
        steps, promise = _steps(slope * free, bend * free[:, None] * free[:, :, None], stride[active])
        trials = np.clip(here + steps, low, high)
        heights = surface(trials)
        best = heights.argmax(0)
        gain = heights[best, each] - height[active]
        rose, length = gain > 0, np.abs(steps[best, each]).max(-1)
        x[active[rose]] = trials[best, each][rose]
        height[active[rose]] = heights[best, each][rose]
        stride[active] = np.where(rose, np.clip(2 * length, stride[active] / 4, LONGEST_STRIDE), stride[active] / 16)
        enough = tolerance + 1e-14 * np.abs(height[active])
        if step >= GRACE:  # a climb that crawls along below its row's record is given up
            np.maximum.at(record, rows, height)
            enough = np.maximum(enough, np.minimum((record[rows[active]] - height[active]) / PATIENCE, CRAWL))
        active = active[(np.maximum(promise, gain) > enough) & (stride[active] > 1e-7)]
    converged[active] = False
    return Summits(x, height, converged)


def is_loose(objective: Objective, axes: Sequence[Axis], summits: Summits) -> NDArray[np.bool_]:
    """Whether each row ended on a bound, or on a level ridge, which is how a maximum at infinity looks."""
    if not axes:
        return np.zeros(len(summits.x), bool)
    surface, (low, high) = objective(np.arange(len(summits.x))), _box(axes)
    curvatures, directions = np.linalg.eigh(-_derivatives(surface, summits.x, summits.height)[1])
    # With large counts the curvature is mostly rounding error, so take a real step along the ridge as well.
    along = surface(summits.x + np.array([-1, 1])[:, None, None] * directions[:, :, 0]).max(0)
    bound = ((summits.x <= low) | (summits.x >= high)).any(-1)
    return np.asarray(bound | (curvatures[:, 0] < FLAT) | (along > summits.height - FLAT / 2))


def _box(axes: Sequence[Axis]) -> tuple[Floats, Floats]:
    low, high = np.reshape([axis.coordinate(np.array([axis.least, axis.most])) for axis in axes], (-1, 2)).T
    return low, high


def _grid_peaks(surface: Surface, axes: Sequence[Axis]) -> tuple[Rows, Floats]:
    """The highest grid points that stand above their neighbours, and the row of each. Every row gets at least one."""
    size = len(axes)
    spans = [axis.coordinate(np.array([axis.first, axis.last])) for axis in axes]
    lines = [np.linspace(first, last, GRID_POINTS[size]) for first, last in spans]
    grid = np.stack(np.meshgrid(*lines, indexing="ij"), -1).reshape(-1, size)
    heights = surface(grid[:, None])
    cube = heights.reshape(*[GRID_POINTS[size]] * size, -1)
    peak = np.ones(cube.shape, bool)
    for axis in range(size):
        along, flags = np.moveaxis(cube, axis, 0), np.moveaxis(peak, axis, 0)
        rises = along[1:] > along[:-1] + TOLERANCE  # so that a plateau has one peak
        flags[1:] &= rises
        flags[:-1] &= ~rises
    peaks = np.where(peak.reshape(heights.shape), heights, -np.inf).T
    order = np.argsort(-peaks, axis=-1, kind="stable")[:, : STARTS[size]]
    wanted = np.isfinite(np.take_along_axis(peaks, order, -1))
    wanted[:, 0] = True
    return np.nonzero(wanted)[0], grid[order[wanted]]


@cache
def _stencil(size: int) -> Floats:
    unit = np.eye(size)
    diagonals = [unit[i] + unit[j] for i, j in combinations(range(size), 2)]
    forward = np.array([*unit, *diagonals])
    return np.reshape([NUDGE * forward, -NUDGE * forward], (-1, 1, size))


def _derivatives(surface: Surface, x: Floats, height: Floats) -> tuple[Floats, Floats]:
    """The gradient and the Hessian by central differences. Both are zero at the edge of what can be computed."""
    size = x.shape[-1]
    rises = surface(x + _stencil(size)) - height
    ahead, behind = np.split(np.where(np.isfinite(rises).all(0), rises, 0), 2)
    second = (ahead + behind) / NUDGE**2
    bend = np.empty((len(x), size, size))
    bend[:, range(size), range(size)] = second[:size].T
    for k, (i, j) in enumerate(combinations(range(size), 2), size):
        bend[:, i, j] = bend[:, j, i] = (second[k] - second[i] - second[j]) / 2
    return (ahead - behind)[:size].T / (2 * NUDGE), bend


def _steps(slope: Floats, bend: Floats, stride: Floats) -> tuple[Floats, Floats]:
    """Steps worth trying, and the gain that the plain one promises."""
    curvatures, directions = np.linalg.eigh(-bend)
    pull = (directions * slope[:, :, None]).sum(1)
    newton = pull / np.maximum(curvatures, 1e-12)  # where the surface curves up, go as far as the stride allows
    reach = stride[:, None]
    plain = np.clip(newton, -reach, reach)
    bold = np.where(np.abs(plain) > 0.2, 2.5 * plain, plain)  # towards a limit, Newton's steps are all too short
    timid = np.clip(newton / 2, -reach / 4, reach / 4)
    steps = (directions * np.array([plain, bold, timid])[:, :, None, :]).sum(-1)
    return steps, (pull * np.clip(newton, -1, 1)).sum(-1)
