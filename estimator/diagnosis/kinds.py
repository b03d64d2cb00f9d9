"""The search among the kinds of failure."""

from collections.abc import Iterator

import numpy as np

from estimator.batches import Flags, Floats
from estimator.diagnosis.contrast import is_significant, log_tries
from estimator.diagnosis.panel import Indices, tally
from estimator.diagnosis.search import Cause, Search, by_week, is_work_of_a_few
from estimator.diagnosis.splits import USUAL, Split
from estimator.fleet.scatter import cluster_variance
from storage.domain.findings import Factor

PRIOR_FAILURES = 0.5  # chosen: Jeffreys' prior, so that a kind that was never seen is rare but not impossible
MOST_TESTED = 8  # chosen


def find_kinds(search: Search) -> Iterator[Cause]:
    """Yield the kinds that have risen more than the others, the clearest first."""
    kinds = search.panel.kinds
    if np.count_nonzero(np.bincount(kinds.codes + 1)) < 2:
        return
    sums = np.stack(
        [sum_kinds(search, split, kinds.codes + 1, len(kinds.values) + 1) for split in search.splits], axis=1
    )
    log_p = search.contrast(sums[1:], sums.sum(axis=0) - sums[1:], search.splits).log_p()
    tries = log_tries("kind", len(kinds.values), len(search.splits))
    for code in np.argsort(log_p.min(axis=1), kind="stable")[:MOST_TESTED].tolist():
        at = int(log_p[code].argmin())
        if not is_significant(log_p[code, at] + tries):
            return
        split, rows = search.splits[at], kinds.codes == code
        if is_significant(tested := _log_p(search, split, rows) + tries):
            yield Cause([Factor("kind", kinds.values[code])], split.onset, tested, search.remaining, rows)


def sum_kinds(search: Search, split: Split, codes: Indices, size: int) -> Floats:
    """Return a row of the split's table for each code of the failures. Each is expected to keep its past share."""
    panel, failed = search.panel, search.panel.failures
    is_later = (failed.day >= split.onset) & (failed.day < split.end) & panel.is_in_series[failed.spell]
    is_past = (failed.day < split.onset) & panel.is_usual_day[failed.day]
    later, past = (tally(codes, failed.capped * rows, size) for rows in (is_later, is_past))
    shares = past + PRIOR_FAILURES * (later + past > 0)
    return np.stack([later, split.table[:, USUAL].sum() * shares / max(shares.sum(), 1), past, np.zeros(size)], axis=1)


def _log_p(search: Search, split: Split, rows: Flags) -> float:
    """Return the log p-value of one kind, after allowing for the ways in which devices fail together."""
    panel, failed, days = search.panel, search.panel.failures, search.panel.fleet.days
    others, own = sum_kinds(search, split, rows.astype(int), 2)
    contrast = search.contrast(own, others, [split])
    is_later = rows & (failed.day >= split.onset) & (failed.day < split.end) & panel.is_in_series[failed.spell]
    by_device = tally(panel.device[failed.spell], failed.capped * is_later, len(panel.fleet.devices))
    if is_work_of_a_few(by_device, float(contrast.expected)):
        return 0.0
    usual = panel.by_device(split.table[:, USUAL]) * own[USUAL] / split.table[:, USUAL].sum()
    daily = tally(failed.day, failed.capped * rows, days)
    together = search.own_scatter(daily, panel.usage.devices_by_day * panel.levels, contrast, split.onset)
    weekly = by_week(
        panel.kinds.codes + 1,
        len(panel.kinds.values) + 1,
        failed.day,
        failed.capped * panel.is_usual_day[failed.day],
        days,
    )
    variance = max(together, cluster_variance(by_device, usual, panel.dispersion), 0)
    return float(contrast.log_p(variance + search.drift(weekly, np.ones_like(weekly), split)))
