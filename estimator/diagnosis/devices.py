"""The search for a few devices that have begun to fail."""

from dataclasses import dataclass

import numpy as np
from scipy.special import betainc, gammaln, xlogy

from estimator.diagnosis.contrast import TINY, Contrast
from estimator.diagnosis.onsets import EXPOSURE, FAILURES, PAST_EXPOSURE, PAST_FAILURES, USUAL, Split
from estimator.diagnosis.panel import Floats, tally
from estimator.diagnosis.search import Cause, Search, is_significant, sum_by
from estimator.diagnosis.service import Indices
from storage.domain.findings import Factor

MOST_DEVICES = 10
LEAST_FAILURES = 4
PRIOR_FAILURES = 0.5  # weak, since devices differ widely
SHOWN_PRIOR_FAILURES = 2.0  # for the expected count that is shown, which should be a fair guess and not a safe one
SMALLEST_P = 1e-300
CLEAR = 0.01  # with such a corrected p-value, a device is named whatever the others do
TERMS = 48  # of a sum, which for larger counts is sampled
MOST_TESTED = 2_000


@dataclass(frozen=True)
class Devices(Cause):
    def contrast(self, search: Search, split: Split) -> Contrast:
        own = self.spells @ split.table
        rate = _past_rate(own[PAST_FAILURES], own[PAST_EXPOSURE], SHOWN_PRIOR_FAILURES * len(self.devices))
        own[[PAST_FAILURES, PAST_EXPOSURE]] = rate, 1
        return Contrast(own, (search.remaining & ~self.spells) @ split.table)


def find_devices(search: Search) -> Devices | None:
    """Each is held to its own past, so one that always failed often is no finding."""
    panel = search.panel
    log_chance, onset, found = min(
        (_most_raised(search, split) for split in search.splits), key=lambda one: (round(one[0], 6), -len(one[2]))
    )
    log_chance += search.log_tries("device", MOST_DEVICES // 2)
    if not is_significant(log_chance):
        return None
    names, spells = [panel.device_names[device] for device in found], np.isin(panel.device, found) & search.remaining
    return Devices([Factor("device", names[0])], onset, log_chance, spells, spells[panel.failures.spell], names)


def _most_raised(search: Search, split: Split) -> tuple[float, int, Indices]:
    """The log of the chance that so many devices rise so far (Berk and Jones), the onset, and they, the worst first."""
    panel, failed = search.panel, search.panel.failures
    table = sum_by(np.where(search.remaining, panel.device, -1), len(panel.device_names), split.table)
    is_later, device = failed.day >= split.onset, panel.device[failed.spell]
    counted = failed.reported * search.remaining[failed.spell]
    later = tally(device, counted * is_later * panel.is_in_series[failed.spell], len(table))
    past = tally(device, counted * ~is_later, len(table))
    suspects = np.flatnonzero(later >= LEAST_FAILURES)
    usual = table[suspects, USUAL] * _past_rate(past[suspects], table[suspects, PAST_EXPOSURE], PRIOR_FAILURES)
    suspects = suspects[np.argsort(usual - later[suspects], kind="stable")[:MOST_TESTED]]
    if not len(suspects):
        return 0.0, split.onset, suspects

    own, fleet = table[suspects], table.sum(axis=0)
    others = fleet - own
    change = (others[:, FAILURES] + 1) / (others[:, EXPOSURE] + 1)
    exposure = np.maximum(own[:, EXPOSURE] * change, own[:, USUAL])
    burst = panel.burst_size(split.onset)
    events, past_exposure = past[suspects] / burst, own[:, PAST_EXPOSURE] / burst
    rate = _past_rate(events, past_exposure, PRIOR_FAILURES)
    chances = _chance_of(later[suspects], rate * exposure / burst, events + PRIOR_FAILURES, burst)

    order = np.lexsort((-later[suspects], chances))[:MOST_DEVICES]
    places, compared = np.arange(1, len(order) + 1), max(int(np.count_nonzero(table[:, EXPOSURE])), len(order))
    together = np.log(np.maximum(betainc(places, compared - places + 1, chances[order]), SMALLEST_P))
    named = max(int(np.argmin(together)) + 1, np.count_nonzero(chances[order] * compared < CLEAR))
    found = suspects[order[:named]]
    return float(together.min()), split.onset, found[np.argsort(-later[found], kind="stable")]


def _past_rate(failures: Floats, exposure: Floats, prior: float) -> Floats:
    """Relative to its peers'. A clean past is partly luck, but a bad one is taken at its word."""
    return np.maximum((failures + prior) / (exposure + prior), failures / (exposure + TINY) * (exposure > 0))


def _chance_of(failures: Floats, mean: Floats, shape: Floats, burst: float) -> Floats:
    """Of so many or more, from a negative binomial number of bursts whose sizes are geometric.

    That takes more bursts than end among all but the last failure, of which each ends one with the chance 1 / burst.
    """
    step = np.ceil(failures / TERMS)[:, None]
    before = failures[:, None] - 1
    ended = before - step * np.arange(TERMS)
    kept = np.maximum(ended, 0)
    ways = gammaln(before + 1) - gammaln(kept + 1) - gammaln(before - kept + 1)
    weights = np.exp(ways - kept * np.log(burst) + xlogy(before - kept, 1 - 1 / burst)) * (ended >= 0) + SMALLEST_P
    more = betainc(kept + 1, shape[:, None], (mean / (mean + shape))[:, None])
    return np.asarray(np.maximum(np.average(more, axis=1, weights=weights), SMALLEST_P))
