"""Components and the links between them, as sparse matrices."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, eye_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU, splu

from estimator.errors import InputError
from estimator.prerelease.ranges import check_chance

MOST_COMPONENTS = 20_000
MOST_CALLS = 200_000
ROUNDING_ERROR = 1e-9


@dataclass(frozen=True)
class Calls:
    callers: Sequence[str]
    callees: Sequence[str]
    probabilities: Sequence[float]
    reliabilities: Sequence[float] | None = None  # of the links themselves


class Components:
    def __init__(self, names: Sequence[str]) -> None:
        if len(names) > MOST_COMPONENTS:
            raise InputError(f"there are {len(names):,} components, and the limit is {MOST_COMPONENTS:,}")
        self.names = names
        self._positions = {name: position for position, name in enumerate(names)}
        if len(self._positions) < len(names):
            raise InputError(f"the component {Counter(names).most_common(1)[0][0]!r} is listed more than once")

    def __len__(self) -> int:
        return len(self.names)

    def position(self, name: str, named_by: str) -> int:
        if name not in self._positions:
            raise InputError(f"{named_by} names {name!r}, which is not among the components")
        return self._positions[name]

    def chances(self, what: str, values: Sequence[float]) -> np.ndarray:
        for name, value in zip(self.names, values, strict=True):
            check_chance(f"the {what} of {name!r}", value)
        return np.array(values, float)

    def by_name(self, values: np.ndarray) -> dict[str, float]:
        return dict(zip(self.names, values.tolist(), strict=True))

    def links(self, calls: Calls, what: str, chances: Sequence[float]) -> csr_array:
        """Return a chance for each call, with a row for its caller and a column for its callee."""
        if len(chances) > MOST_CALLS:
            raise InputError(f"there are {len(chances):,} calls, and the limit is {MOST_CALLS:,}")
        entries: dict[tuple[int, int], float] = {}
        for caller, callee, chance in zip(calls.callers, calls.callees, chances, strict=True):
            call = f"the call from {caller!r} to {callee!r}"
            check_chance(f"the {what} of {call}", chance)
            if (place := (self.position(caller, call), self.position(callee, call))) in entries:
                raise InputError(f"{call} is listed more than once")
            entries[place] = chance
        rows, columns = np.array(list(entries), np.int32).reshape(-1, 2).T
        matrix = csr_array((np.array(list(entries.values()), float), (rows, columns)), shape=(len(self), len(self)))
        matrix.eliminate_zeros()
        return matrix


def cycles(links: csr_array) -> tuple[np.ndarray, csr_array]:
    """Return each component's group of those that can all reach one another, and the links that stay within a group."""
    _, groups = connected_components(links, connection="strong")
    each = links.tocoo()
    within = groups[each.row] == groups[each.col]
    return groups, csr_array((each.data[within], (each.row[within], each.col[within])), shape=links.shape)


def arrivals_from(start: np.ndarray, walk: "SuperLU[np.float64]") -> np.ndarray:
    """Return how often each component is reached, over all the steps that follow `start`."""
    arrivals: np.ndarray = walk.solve(start, "T")  # type: ignore[call-overload]  # the stubs lack `trans`
    return arrivals


def factorise(links: csr_array) -> "SuperLU[np.float64]":
    """Return the LU factors of I − links.

    Where the walks die out, the matrix needs no pivoting, which keeps it sparse and its solutions positive.
    """
    matrix = (eye_array(links.shape[0]) - links).tocsc()
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
