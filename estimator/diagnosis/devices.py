"""The search for a few devices that have begun to fail."""

import numpy as np
from scipy.special import betainc, gammaln, xlogy

from estimator.batches import Flags, Floats
from estimator.diagnosis.contrast import is_significant, log_tries
from estimator.diagnosis.panel import Indices, tally
from estimator.diagnosis.search import CURRENT_DAYS, Cause, Search
from estimator.diagnosis.splits import FAILURES, USUAL, Split
from estimator.distributions import TINY, nbinom_sf
from storage.domain.findings import Factor

# All of these are chosen.
MOST_DEVICES, MOST_TESTED = 10, 2_000
LEAST_FAILURES = 4
PRIOR_FAILURES = 0.5  # weak, since devices differ widely
CLEAR = 0.01  # with such a corrected p-value, a device is named whatever the others do
COMPARABLE = 0.1  # devices are named together if they have this share of the worst one's extra failures
TERMS = 48  # of a sum, which for larger counts is sampled
SMALLEST_P = 1e-300


def find_devices(search: Search, among: Flags) -> Cause | None:
    """Return the devices of these spells that rose furthest. One that always failed often is no finding."""
    panel = search.panel
    rows = np.flatnonzero(among[panel.failures.spell] & (search.counted > 0))
    log_p, onset, found = min(
        (_most_raised(search, split, rows) for split in search.splits), key=lambda one: round(one[0], 6)
    )
    log_p += log_tries("device", MOST_DEVICES // 2, len(search.splits))
    if not is_significant(log_p):
        return None
    names, spells = [str(panel.fleet.devices[one]) for one in found], np.isin(panel.device, found) & search.remaining
    return Cause([Factor("device", names[0])], onset, log_p, spells, spells[panel.failures.spell], devices=names)


def _most_raised(search: Search, split: Split, rows: Indices) -> tuple[float, int, Indices]:
    """Return the log of the chance that so many devices rise so far, the onset, and those devices, the worst first.

    Each device has a p-value against its own past, and the smallest are combined by Berk and Jones's test (1979).
    """
    panel, failed, size = search.panel, search.panel.failures, len(search.panel.fleet.devices)
    day, spell, counted = failed.day[rows], failed.spell[rows], search.counted[rows]
    in_series, current = (
        counted * (day < split.end) * panel.is_in_series[spell],
        max(split.onset, split.end - CURRENT_DAYS),
    )
    later, lately = (tally(panel.device[spell], in_series * (day >= first), size) for first in (split.onset, current))
    is_current = 2 * lately * (split.end - split.onset) >= later * (split.end - current)
    suspects = np.flatnonzero((later >= LEAST_FAILURES) & (is_current | (len(search.splits) == 1)))
    if not len(suspects):
        return 0.0, split.onset, suspects
    capped, usual = (panel.by_device(split.table[:, column]) for column in (FAILURES, USUAL))
    suspects = suspects[np.argsort((usual * split.per_capped - later)[suspects], kind="stable")[:MOST_TESTED]]

    # A clean past is partly luck, but a bad one is taken at its word.
    past = tally(panel.device[spell], counted * (day < split.onset), size)[suspects]
    served = panel.fleet.usage.served[:, suspects]
    by_own_past = past * served[split.onset : split.end].sum(axis=0) / np.maximum(served[: split.onset].sum(axis=0), 1)
    rise = np.maximum((capped.sum() - capped[suspects] + 1) / (usual.sum() - usual[suspects] + 1), 1)
    burst = max(split.per_capped, panel.fleet.rates.dispersion / 2 + 0.5)  # derived: for geometric bursts
    expected = np.maximum(usual[suspects] * split.per_capped, by_own_past) * rise
    chances = _chance_of(later[suspects], expected / burst + TINY, np.minimum(past / burst, 10) + PRIOR_FAILURES, burst)

    order = np.lexsort((-later[suspects], chances))[:MOST_DEVICES]
    places, compared = np.arange(1, len(order) + 1), max(int(np.count_nonzero(usual)), len(order))
    together = np.log(np.maximum(betainc(places, compared - places + 1, chances[order]), SMALLEST_P))
    named = max(int(np.argmin(together)) + 1, np.count_nonzero(chances[order] * compared < CLEAR))
    found, extra = suspects[order[:named]], (later[suspects] - expected)[order[:named]]
    found = found[(extra >= COMPARABLE * extra.max()) | (extra == extra.max())]
    return float(together.min()), split.onset, found[np.argsort(-later[found], kind="stable")]


def _chance_of(failures: Floats, mean: Floats, shape: Floats, burst: float) -> Floats:
    """Return the chance of so many failures or more, from a negative binomial number of bursts of geometric size.

    That takes more bursts than end among all but the last failure, of which each ends one with the chance 1 / burst.
    """
    step = np.ceil(failures / TERMS)[:, None]
    before = failures[:, None] - 1
    ended = before - step * np.arange(TERMS)
    kept = np.maximum(ended, 0)
    ways = gammaln(before + 1) - gammaln(kept + 1) - gammaln(before - kept + 1)
    weights = np.exp(ways - kept * np.log(burst) + xlogy(before - kept, 1 - 1 / burst)) * (ended >= 0) + SMALLEST_P
    more = nbinom_sf(kept, mean[:, None], shape[:, None])
    return np.asarray(np.maximum(np.average(more, axis=1, weights=weights), SMALLEST_P))
