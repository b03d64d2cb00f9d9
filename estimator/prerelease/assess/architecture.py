"""A program's reliability from that of its components, and which of them to fix first."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array, csr_array, diags_array, eye_array
from scipy.special import xlogy

from estimator.errors import InputError
from estimator.prerelease.assess.graphs import ROUNDING_ERROR, Calls, Components, arrivals_from, cycles, factorise
from estimator.prerelease.assess.results import Architecture
from estimator.prerelease.assess.selected_inverse import selected_inverse
from estimator.prerelease.ranges import check_range, shares

NEARLY_NEVER = 1e-30  # keeps the links of a component that always fails in the sparse pattern


class Program:
    """Components that fail independently, each with the reliability and the time of one visit."""

    def __init__(
        self,
        names: Sequence[str],
        reliabilities: Sequence[float],
        times: Sequence[float] | None = None,
        backups: Sequence[float] | None = None,
    ) -> None:
        self.components = Components(names)
        self.reliabilities = self.components.chances("reliability", reliabilities)
        if backups is not None:
            self.reliabilities += (1 - self.reliabilities) * self.components.chances("backup", backups)
        for name, time in zip(names, times or (), strict=False):
            check_range(f"the time of {name!r}", time)
        self.times = None if times is None else np.array(times, float)

    def along_paths(self, paths: Sequence[Sequence[str]], probabilities: Sequence[float] | None) -> Architecture:
        """Return the reliability of a program whose runs follow these paths, and each component's share of the risk."""
        weights = np.array(shares(probabilities, "path") if probabilities else [1 / len(paths)] * len(paths))
        rows = np.repeat(np.arange(len(paths)), list(map(len, paths)))
        columns = [self.components.position(name, f"path {at}") for at, path in enumerate(paths, 1) for name in path]
        visits = coo_array((np.ones(len(rows)), (rows, columns)), shape=(len(paths), len(self.components)))
        visits.sum_duplicates()

        # A component that always fails is counted apart, since it cannot be divided out of a product.
        fatal = self.reliabilities[visits.col] == 0
        logs = visits.data * np.log(np.where(fatal, 1, self.reliabilities[visits.col]))
        path_logs, path_fatal = (np.bincount(visits.row, values, len(paths)) for values in (logs, fatal))
        passing = np.exp(path_logs) * (path_fatal == 0)
        others_passing = np.exp(path_logs[visits.row] - logs) * (path_fatal[visits.row] == fatal)
        saved = weights[visits.row] * others_passing * np.where(fatal, 1, -np.expm1(logs))

        reliability, by_path = min(1.0, float(weights @ passing)), visits.tocsr()
        result = self._result(reliability, np.bincount(visits.col, saved, len(self.components)), weights @ by_path)
        if self.times is not None:  # a failed run lasts half its path
            result.intensity = _rate(1 - reliability, weights @ (by_path @ self.times * (1 + passing) / 2))
        return result

    def with_calls(self, calls: Calls) -> Architecture:
        """Return the reliability by Cheung's model: a run walks from the first component until it ends or fails."""
        steps = self.components.links(calls, "probability", calls.probabilities)
        link_reliabilities = calls.reliabilities or [1.0] * len(calls.callers)
        sound_steps = csr_array(steps.multiply(self.components.links(calls, "reliability", link_reliabilities)))
        ends = self._ends(steps)
        start = np.eye(1, len(self.components))[0]
        own = self.reliabilities

        walk = factorise(diags_array(own, format="csr") @ sound_steps)
        passing, arrivals = walk.solve(own * ends), arrivals_from(start, walk)
        # Perfecting a component changes one row, so the Sherman-Morrison formula gives every gain from these.
        gains = (1 - own) * arrivals * (ends + sound_steps @ passing) / (1 - (1 - own) * self._returns(sound_steps))

        visits = arrivals_from(start, factorise(steps))
        callers = [self.components.position(name, "a call") for name in calls.callers]
        hazard = -xlogy(visits, own).sum() - xlogy(visits[callers] * calls.probabilities, link_reliabilities).sum()
        result = self._result(min(1.0, float(passing[0])), gains, visits)
        result.approximation = float(np.exp(-hazard))
        if self.times is not None:
            result.intensity = _rate(abs(hazard), visits @ self.times)
        return result

    def _ends(self, steps: csr_array) -> np.ndarray:
        """Return the chance that a run ends after each component."""
        names = self.components.names
        ends: np.ndarray = 1 - steps.sum(axis=1)
        if ends[worst := int(np.argmin(ends))] < -ROUNDING_ERROR:
            raise InputError(f"the probabilities of the calls from {names[worst]!r} sum to {1 - ends[worst]:g}, over 1")
        ends[ends < ROUNDING_ERROR] = 0
        groups, within = cycles(steps)
        ways_out = np.bincount(groups, ends + (steps - within).sum(axis=1))
        if (trapped := ways_out[groups] < ROUNDING_ERROR).any():
            raise InputError(
                f"no run can end once it reaches {names[int(np.argmax(trapped))]!r}: a run ends only after a "
                "component whose calls' probabilities sum to less than 1"
            )
        return ends

    def _returns(self, sound_steps: csr_array) -> np.ndarray:
        """Return how often a run that has passed a component comes back to it, on average."""
        _, within = cycles(sound_steps)
        surviving = diags_array(np.maximum(self.reliabilities, NEARLY_NEVER), format="csr") @ within
        arrivals = selected_inverse(csr_array(eye_array(len(self.components)) - surviving))
        return np.asarray(within.multiply(arrivals.T).sum(axis=1))

    def _result(self, reliability: float, gains: np.ndarray, visits: np.ndarray) -> Architecture:
        names = self.components.names
        unused = [name for name, reached in zip(names, visits, strict=True) if not reached]
        others = f" or {len(unused) - 1:,} more" * (len(unused) > 1)
        return Architecture(
            reliability,
            names[int(np.argmax(gains))] if gains.any() else None,
            self.components.by_name(gains),
            self.components.by_name(visits),
            warnings=[f"No run reaches {name!r}{others}, so that counts for nothing." for name in unused[:1]],
        )


def _rate(failures: float, time: float) -> float:
    if time <= 0:
        raise InputError("a run takes no time, so it has no failure intensity: give the time of each visit, or none")
    return float(failures / time)
