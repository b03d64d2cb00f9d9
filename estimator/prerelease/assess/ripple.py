"""Haney's ripple: the changes that planned changes force, round after round."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from estimator.errors import InputError
from estimator.prerelease.assess.graphs import ROUNDING_ERROR, Calls, Components, arrivals_from, cycles, factorise
from estimator.prerelease.assess.results import Ripple
from estimator.prerelease.ranges import LARGEST, check_positive, check_range

MOST_ROUNDS = 50_000


def ripple(names: Sequence[str], planned: Sequence[float], calls: Calls, round_time: float | None) -> Ripple:
    """Return the changes that the planned ones force in all, and the rounds that they take."""
    components = Components(names)
    for name, changes in zip(names, planned, strict=True):
        check_range(f"the changes of {name!r}", changes)
    if round_time is not None:
        check_positive("--round-time", round_time)
    forced = components.links(calls, "probability", calls.probabilities)
    if not _dies_out(cycles(forced)[1]):
        raise InputError(
            "the changes never die out: in some cycle of components, each change forces one or more in turn "
            "(the spectral radius is 1 or more)"
        )
    totals = arrivals_from(np.array(planned, float), factorise(forced))
    if not totals.sum() <= LARGEST:
        raise InputError(f"the changes multiply to over {LARGEST:g} before they die out")
    rounds = _rounds(np.array(planned, float), csr_array(forced.T))
    time = None if round_time is None else rounds * round_time
    return Ripple(float(totals.sum()), sum(planned), components.by_name(totals), rounds, time)


def _dies_out(forced: csr_array) -> bool:
    """Return whether the spectral radius is below 1, which holds just when (I − P)x = 1 has a positive solution."""
    try:
        changes = factorise(forced).solve(np.ones(forced.shape[0]))
    except RuntimeError:  # singular
        return False
    return bool(np.all((changes > 0) & (changes < 1 / ROUNDING_ERROR)))


def _rounds(changes: np.ndarray, forced_by: csr_array) -> int:
    """Return the rounds that pass until a round holds less than one change."""
    for rounds in range(MOST_ROUNDS):
        if changes.sum() < 1 - ROUNDING_ERROR:
            return rounds
        changes = forced_by @ changes
    raise InputError(f"the changes all but never die out: they take over {MOST_ROUNDS:,} rounds")
