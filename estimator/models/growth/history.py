"""A series as the growth models see it: on a time axis, in the data's own unit."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import kl_div

from estimator.batches import Floats
from estimator.errors import InputError
from storage.domain.series import MOST_FAILURE_TIMES, Series

Expected = Callable[[Floats, Floats], Floats]  # the failures expected between two times, in the data's own unit


@dataclass(frozen=True)
class History:
    edges: Floats  # of the intervals, from 0
    counts: Floats
    times: Floats | None = None  # of the failures
    effort: Floats | None = None  # in each interval

    @classmethod
    def of(cls, series: Series, effort_column: str | None) -> "History":
        counts = np.array(series.counts, float)
        edges = np.append(0.0, np.cumsum(np.ones(len(counts)) if series.lengths is None else series.lengths))
        effort = _effort(series, effort_column)
        if series.failure_times is None or not 0 < len(series.failure_times) <= MOST_FAILURE_TIMES:
            return cls(edges, counts, None, effort)
        times = np.array(series.failure_times, float)
        end = max(series.observed_until or 0.0, times[-1])
        return cls(edges / edges[-1] * end, counts, times, effort) if end else cls(edges, counts, None, effort)

    @property
    def end(self) -> float:
        return float(self.edges[-1])

    @property
    def failures(self) -> int:
        return int(self.counts.sum()) if self.times is None else len(self.times)

    @property
    def observations(self) -> int:
        return len(self.counts if self.times is None else self.times)

    def dispersion(self, expected: Expected, parameters: int) -> float:
        """Return the counts' variance over Poisson's: the deviance per degree of freedom, and at least 1."""
        fitted = np.maximum(expected(self.edges[:-1], self.edges[1:]), 1e-300)
        active = len(np.trim_zeros(self.counts))  # quiet ends fit any fading curve, and prove nothing
        return max(1.0, float(2 * kl_div(self.counts, fitted).sum() / max(1, active - parameters)))

    def first(self, intervals: int) -> "History":
        """Return the history as it was known after its first `intervals` intervals."""
        counts = self.counts[:intervals]
        times = None if self.times is None else self.times[self.times <= self.edges[intervals]]
        return History(
            self.edges[: intervals + 1], counts, times, None if self.effort is None else self.effort[:intervals]
        )


def _effort(series: Series, column: str | None) -> Floats | None:
    """Return the effort column that is asked for, which may be the exposure, or else the first one."""
    columns = {name: np.array(values, float) for name, values in series.effort.items()}
    if column is None:
        return next(iter(columns.values()), None)
    if series.exposure is not None:
        columns.setdefault("exposure", np.array(series.exposure, float))
    matches = [column] if column in columns else [name for name in columns if name.casefold() == column.casefold()]
    if not matches:
        raise InputError(
            f"--effort: {series.name} has no effort column {column!r}; it has {', '.join(columns) or 'none'}"
        )
    return columns[matches[0]]
