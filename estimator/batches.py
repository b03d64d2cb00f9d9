"""Series are worked on many at a time, as the rows of an array.

A row's result must not depend on the other rows, down to the last bit. So batched code takes a fixed number of steps,
sums along the last axis or with `add_rows`, and uses no matrix product.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import isfinite

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

BATCH_CELLS = 20_000  # small enough to stay in the processor's cache


def alike(shapes: Iterable[tuple[int, ...]]) -> Iterator[list[int]]:
    """Return the positions of equal shapes, in batches."""
    positions = defaultdict(list)
    for position, shape in enumerate(shapes):
        positions[shape].append(position)
    for shape, equal in positions.items():
        rows = max(1, BATCH_CELLS // max(1, *shape))
        for start in range(0, len(equal), rows):
            yield equal[start : start + rows]


def add_rows(rows: Floats) -> Floats:
    """Return the sum along the first axis, always in one order. NumPy's own picks its order by the array's shape."""
    total: Floats = rows[0].copy()
    for row in rows[1:]:
        total += row
    return total


def finite(values: Floats) -> list[float | None]:
    """Return a row as a list, with None for what is undefined."""
    return [value if isfinite(value) else None for value in values.tolist()]
