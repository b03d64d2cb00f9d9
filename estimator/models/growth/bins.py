"""The likelihood of a curve, for many histories at once, with the scale parameter profiled out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import gammaln

from estimator.batches import Floats
from estimator.models.growth.history import History
from estimator.models.growth.model import Curve
from estimator.models.growth.search import Objective, Rows, values

# chosen: a failure time is treated as a bin this narrow, relative to the time, so that curves need no density
INSTANT = 2e-4
MAX_LOG_MASS = 1e5  # chosen: past this, the logarithm of a curve's whole mass has too few digits left to subtract
BLOCK = 8_000  # values computed at a time: arrays this small stay in the cache, and cost no system call


@dataclass(frozen=True)
class Sample:
    """The bins of one history that hold failures, in time scaled to end at 1."""

    starts: Floats
    ends: Floats
    counts: Floats
    constant: float  # the part of the log-likelihood that no curve changes

    @classmethod
    def of(cls, history: History) -> "Sample":
        total = history.failures
        if not total:
            return cls(np.empty(0), np.empty(0), np.empty(0), 0.0)
        profile = total * np.log(total) - total
        if history.times is None:
            edges, held = history.edges / history.end, history.counts > 0
            counts = history.counts[held]
            return cls(edges[:-1][held], edges[1:][held], counts, profile - gammaln(counts + 1).sum())
        times, ties = np.unique(history.times / history.end, return_counts=True)
        starts, ends = times * (1 - INSTANT / 2), times * (1 + INSTANT / 2)
        if times[0] == 0:  # many curves have no finite density there: all that is known is "before the next one"
            ends[0] = times[1] / 2 if len(times) > 1 else 0.5
        return cls(starts, ends, ties.astype(float), profile - (ties * np.log((ends - starts) * history.end)).sum())

    def coarse(self, bins: int) -> "Sample":
        """Return the same failures, merged into at most `bins` bins."""
        if len(self.counts) <= bins:
            return self
        firsts = np.arange(bins) * len(self.counts) // bins
        ends = np.maximum.reduceat(self.ends, firsts)
        return Sample(self.starts[firsts], ends, np.add.reduceat(self.counts, firsts), self.constant)


@dataclass(frozen=True)
class Bins:
    """Samples laid end to end.

    A row closes with the bin of its whole window, weighted by minus its failures, so that the weighted sum of log
    masses is the multinomial log-likelihood.
    """

    starts: Floats
    ends: Floats
    weights: Floats
    sizes: Rows

    @classmethod
    def of(cls, samples: Sequence[Sample]) -> "Bins":
        return cls(
            np.concatenate([part for sample in samples for part in (sample.starts, [0.0])]),
            np.concatenate([part for sample in samples for part in (sample.ends, [1.0])]),
            np.concatenate([part for sample in samples for part in (sample.counts, [-sample.counts.sum()])]),
            np.array([len(sample.counts) + 1 for sample in samples]),
        )

    @property
    def lasts(self) -> Rows:
        """Return the position of each row's last bin."""
        return np.cumsum(self.sizes) - 1

    def take(self, rows: Rows) -> "Bins":
        sizes = self.sizes[rows]
        cells = np.arange(sizes.sum()) + np.repeat(self.lasts[rows] + 1 - np.cumsum(sizes), sizes)
        return Bins(self.starts[cells], self.ends[cells], self.weights[cells], sizes)

    def with_unseen(self, unseen: Floats) -> "Bins":
        """Return the rows extended over all time, with `unseen` failures in a bin after the data's end."""
        lasts = self.lasts
        ends, weights = self.ends.copy(), self.weights.copy()
        ends[lasts] = np.inf
        weights[lasts] -= unseen
        starts = np.insert(self.starts, lasts, 1.0)
        return Bins(starts, np.insert(ends, lasts, np.inf), np.insert(weights, lasts, unseen), self.sizes + 1)

    def objective(self, curve: Curve) -> Objective:
        return lambda rows: partial(self.take(rows).loglik, curve)

    def loglik(self, curve: Curve, x: Floats) -> Floats:
        """Return the log-likelihood of `curve` at the coordinates `x`, indexed by [point, row]."""
        starts, ends, lasts = self.starts, self.ends, self.lasts
        shared = x.shape[1] < len(lasts)
        if shared:  # every row is tried at the same points, and series of one length have the same bins
            spans, places = np.unique(starts + 1j * ends, return_inverse=True)
            starts, ends = spans.real.copy(), spans.imag.copy()
        parameters = values(curve.axes, x)
        scores = np.empty((len(x), len(lasts)))
        step = max(1, BLOCK // len(starts))
        for block in (slice(first, first + step) for first in range(0, len(x), step)):
            spread = (p[block] if shared else np.repeat(p[block], self.sizes, -1) for p in parameters)
            logs = np.atleast_2d(curve.log_mass(starts, ends, *spread))
            logs = logs.take(places, -1) if shared else logs
            sums = np.add.reduceat(logs * self.weights, lasts + 1 - self.sizes, -1)
            scores[block] = np.where((np.abs(logs[:, lasts]) < MAX_LOG_MASS) & np.isfinite(sums), sums, -np.inf)
        return scores
