"""The search among the values of the attributes, and their pairs."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from estimator.batches import Flags
from estimator.diagnosis.contrast import is_significant, log_tries
from estimator.diagnosis.panel import Attribute, Indices, Panel
from estimator.diagnosis.search import Cause, Search, by_week, is_work_of_a_few, sum_by
from estimator.diagnosis.splits import FAILURES, USUAL, Split
from estimator.fleet.scatter import cluster_variance
from storage.domain.findings import Factor

# All of these are chosen.
LEAST_FAILURES = 3  # capped; fewer are the work of a device or two, which are named themselves
LEAST_SHARE = 0.1  # of the extra failures
PAIR_DEVIANCE = 6.0  # by which a pair must stand out within each of its two values
MOST_TESTED = 8


class Grouping(NamedTuple):
    """The panel's cells by their value of one attribute, or of two."""

    attributes: tuple[Attribute, ...]
    codes: Indices  # -1 where a value is missing
    size: int


class Candidate(NamedTuple):
    rank: float
    grouping: Grouping
    code: int
    split: Split
    log_tries: float


def list_groupings(panel: Panel, with_pairs: bool) -> list[Grouping]:
    groupings = []
    for attributes in [*combinations(panel.attributes, 1), *combinations(panel.attributes * with_pairs, 2)]:
        first, last = attributes[0].codes, attributes[-1].codes
        is_known, codes = (first >= 0) & (last >= 0), np.full(panel.cells, -1, np.int32)
        both = first[is_known].astype(np.int64) * len(attributes[-1].values) + last[is_known]
        known, codes[is_known] = np.unique(both, return_inverse=True)
        if len(known) > 1:
            groupings.append(Grouping(attributes, codes, len(known)))
    return groupings


def find_group(search: Search, groupings: list[Grouping]) -> Cause | None:
    """Return the group that fits best, of those that stand the test. One that merely goes along with it fits less."""
    candidates = sorted(_candidates(search, groupings), key=lambda candidate: candidate.rank)
    return next(filter(None, (_tested(search, candidate) for candidate in candidates[:MOST_TESTED])), None)


def _candidates(search: Search, groupings: list[Grouping]) -> Iterator[Candidate]:
    """Yield the best group of each grouping, if it would stand out were its devices independent."""
    cell = np.where(search.remaining, search.panel.cell, -1)
    tables = np.stack([sum_by(cell, search.panel.cells, split.table) for split in search.splits], axis=1)
    whole = tables.sum(axis=0)
    least_extra = np.maximum(LEAST_SHARE * (whole[:, FAILURES] - whole[:, USUAL]), LEAST_FAILURES - 1)
    for grouping in groupings:
        sums = sum_by(grouping.codes, grouping.size, tables)
        peers = sum(len(other.attributes) == len(grouping.attributes) for other in groupings)
        in_use = int(np.count_nonzero(sums[:, -1, USUAL]))
        tries = log_tries("value" if len(grouping.attributes) == 1 else "pair", peers * in_use, len(search.splits))
        code, at = np.nonzero(sums[..., FAILURES] - sums[..., USUAL] >= least_extra)
        group = sums[code, at]
        contrast = search.contrast(group, sums.sum(axis=0)[at] - group, [search.splits[place] for place in at.tolist()])
        fit = np.where(is_significant(contrast.log_p() + tries), contrast.fit, 0)
        if fit.any():
            best = int(fit.argmax())
            yield Candidate(tries - fit[best] / 2, grouping, int(code[best]), search.splits[at[best]], tries)


def _tested(search: Search, candidate: Candidate) -> Cause | None:
    """Return the cause, if it still stands out after allowing for the ways in which devices fail together."""
    panel, split, grouping = search.panel, candidate.split, candidate.grouping
    codes = grouping.codes[panel.cell]
    spells = (codes == candidate.code) & search.remaining
    rest = (codes >= 0) & ~spells & search.remaining
    contrast = search.contrast(spells @ split.table, rest @ split.table, [split])
    failures, usual = (panel.by_device(split.table[:, column] * spells) for column in (FAILURES, USUAL))
    is_release = [one.name for one in grouping.attributes] == ["version"]  # which is worth naming, however small
    if not is_release and is_work_of_a_few(failures, float(contrast.expected)):
        return None
    own = panel.usage.of_devices(np.flatnonzero(spells).astype(np.int32))
    together = search.own_scatter(own.failures_by_day, own.devices_by_day * panel.levels, contrast, split.onset)
    variance = max(together, cluster_variance(failures, usual, panel.dispersion), 0)
    variance += max(_drift(search, one, split) for one in grouping.attributes)
    if not is_significant(log_p := float(contrast.log_p(variance)) + candidate.log_tries):
        return None

    member = panel.cell[np.argmax(spells)]
    parents: dict[str, Flags] = {one.name: (one.codes == one.codes[member])[panel.cell] for one in grouping.attributes}
    if len(parents) > 1:
        within = (search.contrast(contrast.group, (rest & one) @ split.table, [split]) for one in parents.values())
        if any(one.fit < PAIR_DEVIANCE for one in within):
            return None
    factors = [Factor(one.name, one.values[one.codes[member]]) for one in grouping.attributes]
    factors.sort(key=lambda factor: (factor.attribute == "version", split.table[:, USUAL] @ parents[factor.attribute]))
    return Cause(factors, split.onset, log_p, spells, spells[panel.failures.spell], rest)


def _drift(search: Search, attribute: Attribute, split: Split) -> float:
    panel, failed, size = search.panel, search.panel.failures, len(attribute.values)
    failures = by_week(
        attribute.codes[panel.cell[failed.spell]],
        size,
        failed.day,
        failed.capped * panel.is_usual_day[failed.day],
        panel.fleet.days,
    )
    return search.drift(failures, sum_by(attribute.codes, size, panel.weekly_service), split)
