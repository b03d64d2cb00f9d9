"""The search among the kinds of failure."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from estimator.diagnosis.contrast import TINY, Contrast, device_dispersion, log_p, weekly_variance
from estimator.diagnosis.onsets import FAILURES, PAST_EXPOSURE, PAST_FAILURES, USUAL, Split
from estimator.diagnosis.panel import Floats
from estimator.diagnosis.search import Cause, Search, is_significant, is_work_of_a_few, sum_by
from estimator.diagnosis.service import Indices, Mask
from storage.domain.findings import Factor

PRIOR_FAILURES = 5.0  # where other kinds are too rare to tell, a new one is held to the time in service
MOST_TESTED = 8


@dataclass(frozen=True)
class Kind(Cause):
    def contrast(self, search: Search, split: Split) -> Contrast:
        return _contrast(*_tables(search, split, self.failures.astype(int), 2)[::-1])


def find_kinds(search: Search) -> Iterator[Kind]:
    """Those that have risen more than the others, the clearest first."""
    panel, kinds = search.panel, search.panel.kinds
    sums = np.stack([_tables(search, split, kinds.codes + 1, len(kinds.values) + 1) for split in search.splits], axis=1)
    others = sums[1:].copy()
    for column in (FAILURES, PAST_FAILURES):
        others[..., column] = np.maximum(sums[..., column].sum(axis=0) - others[..., column], 0)
    deviance = _contrast(sums[1:], others).deviance
    log_tries = search.log_tries("kind", len(np.unique(kinds.codes)))
    for code in np.argsort(-deviance.max(axis=1), kind="stable")[:MOST_TESTED]:
        if not is_significant(float(log_p(deviance[code].max())) + log_tries):
            return
        split, rows = search.splits[np.argmax(deviance[code])], kinds.codes == code
        if is_significant(log_chance := _log_p(search, split, rows) + log_tries):
            factors = [Factor("kind", kinds.values[code])]
            yield Kind(
                factors, split.onset, log_chance, search.remaining, rows & search.remaining[panel.failures.spell]
            )


def _log_p(search: Search, split: Split, rows: Mask) -> float:
    panel, failed = search.panel, search.panel.failures
    devices, size = panel.device[failed.spell], len(panel.device_names)
    exposures = sum_by(np.where(search.remaining, panel.device, -1), size, split.table)
    own, others = (_tables(search, split, np.where(side, devices, -1), size, exposures) for side in (rows, ~rows))
    contrast, usual_dispersion = _contrast(own.sum(axis=0), others.sum(axis=0)), device_dispersion(others)
    if is_work_of_a_few(own[:, FAILURES], float(contrast.expected)):
        return 0.0
    weeks = search.past_weeks(split.onset)
    weekly = sum_by(panel.kinds.codes + 1, len(panel.kinds.values) + 1, weeks[failed.day] * failed.capped[:, None])
    drift = search.drift(weekly_variance(weekly, np.ones_like(weekly), usual_dispersion), split.onset)
    dispersion = max(device_dispersion(own), usual_dispersion) + drift / contrast.variance
    return float(log_p(contrast.deviance / dispersion))


def _tables(search: Search, split: Split, codes: Indices, size: int, exposures: Floats | None = None) -> Floats:
    """A table's row for each code of the failures. Unless others are given, each has the whole fleet's exposures."""
    panel, failed = search.panel, search.panel.failures
    table = np.tile(search.remaining @ split.table, (size, 1)) if exposures is None else exposures.copy()
    weights = failed.capped * search.remaining[failed.spell]
    is_later = failed.day >= split.onset
    counted = {
        FAILURES: is_later & panel.is_in_series[failed.spell],
        PAST_FAILURES: ~is_later & (panel.by_device(split.table[:, PAST_EXPOSURE]) > 0)[panel.device[failed.spell]],
    }
    for column, rows in counted.items():
        table[:, column] = np.bincount(codes + 1, weights * rows, size + 1)[1:]
    return table


def _contrast(kind: Floats, others: Floats) -> Contrast:
    prior = PRIOR_FAILURES * (kind[..., PAST_FAILURES] == 0)
    odds = others[..., USUAL] / (others[..., PAST_EXPOSURE] + TINY)
    others = others.copy()
    others[..., PAST_FAILURES] += prior
    others[..., FAILURES] += prior * odds
    return Contrast(kind, others)
