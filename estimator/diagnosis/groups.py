"""The search among the values of the attributes, and their pairs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from estimator.diagnosis.contrast import TINY, Contrast, device_dispersion, log_p, weekly_variance
from estimator.diagnosis.onsets import FAILURES, PAST_EXPOSURE, PAST_FAILURES, USUAL, Split
from estimator.diagnosis.panel import Attribute, Floats, Panel
from estimator.diagnosis.search import Cause, Search, is_significant, is_work_of_a_few, sum_by
from estimator.diagnosis.service import Indices, Mask
from storage.domain.findings import Factor

LEAST_DEVICES = 3  # fewer are named themselves
LEAST_SHARE = 0.1  # of the extra failures
PRIOR_FAILURES = 3.0  # where the past had hardly any, groups are taken to have been roughly alike
KNOWN_FAILURES = 1e4  # stand for a past that is not in doubt
NEW_GROUP = 0.1  # a group whose past is below this part of its present has none to speak of
PAIR_DEVIANCE = 6.0  # by which a pair must stand out within each of its two values
MOST_TESTED = 8


class Grouping(NamedTuple):
    """The panel's cells by their value of one attribute, or of two."""

    attributes: tuple[Attribute, ...]
    codes: Indices  # -1 where a value is missing
    size: int
    large: Indices  # the codes that have enough devices


class Candidate(NamedTuple):
    rank: float
    grouping: Grouping
    code: int
    split: Split
    log_tries: float


@dataclass(frozen=True, kw_only=True)
class Group(Cause):
    rest: Mask

    def contrast(self, search: Search, split: Split) -> Contrast:
        return _contrast(self.spells @ split.table, self.rest @ split.table)


def list_groupings(panel: Panel) -> list[Grouping]:
    cell, members = panel.cells
    spells, groupings = np.bincount(cell), []
    for attributes in [*combinations(panel.attributes, 1), *combinations(panel.attributes, 2)]:
        first, last = attributes[0].codes[members], attributes[-1].codes[members]
        is_known, codes = (first >= 0) & (last >= 0), np.full(len(members), -1, np.int32)
        both = first[is_known].astype(np.int64) * len(attributes[-1].values) + last[is_known]
        known, codes[is_known] = np.unique(both, return_inverse=True)
        large = np.flatnonzero(np.bincount(codes[is_known], spells[is_known]) >= LEAST_DEVICES)
        if len(large):
            groupings.append(Grouping(attributes, codes, len(known), large))
    return groupings


def find_group(search: Search, groupings: list[Grouping]) -> Group | None:
    """The group that fits best, of those that stand the test. One that merely goes along with it fits less well."""
    candidates = sorted(_candidates(search, groupings), key=lambda candidate: candidate.rank)
    return next(filter(None, (_tested(search, candidate) for candidate in candidates[:MOST_TESTED])), None)


def _candidates(search: Search, groupings: list[Grouping]) -> Iterator[Candidate]:
    """The best of each grouping, if it would stand out among Poisson counts."""
    cell, members = search.panel.cells
    cell = np.where(search.remaining, cell, -1)
    tables = np.stack([sum_by(cell, len(members), split.table) for split in search.splits], axis=1)
    dispersion = _dispersion(search.panel, search.splits[0], search.remaining)
    fleet = tables.sum(axis=0)
    fleet_extra = fleet[:, FAILURES] - Contrast(fleet, fleet).usual
    for grouping in groupings:
        sums, large = sum_by(grouping.codes, grouping.size, tables), grouping.large
        contrasts = _contrast(sums[large], np.maximum(sums.sum(axis=0) - sums[large], 0))
        matters = sums[large, :, FAILURES] - contrasts.usual >= LEAST_SHARE * fleet_extra
        deviance = contrasts.deviance * matters
        # One comparison ranks them all, since the weaker of two would favour whatever evens them out.
        fit = np.where(deviance > 0, contrasts.deviance_from_rest, 0) / dispersion
        best, at = np.unravel_index(np.argmax(np.minimum(fit, 2 * deviance)), fit.shape)
        peers = sum(len(other.attributes) == len(grouping.attributes) for other in groupings)
        log_tries = search.log_tries("value" if len(grouping.attributes) == 1 else "pair", peers * len(large))
        if is_significant(float(log_p(deviance[best, at])) + log_tries):
            rank = float(log_p(fit[best, at])) + log_tries
            yield Candidate(rank, grouping, int(large[best]), search.splits[at], log_tries)


def _tested(search: Search, candidate: Candidate) -> Group | None:
    panel, split, grouping = search.panel, candidate.split, candidate.grouping
    codes = grouping.codes[panel.cells[0]]
    spells = (codes == candidate.code) & search.remaining
    rest = (codes >= 0) & ~spells & search.remaining
    contrast = _contrast(spells @ split.table, rest @ split.table)
    if is_work_of_a_few(panel.by_device(split.table[:, FAILURES] * spells), float(contrast.expected)):
        return None
    usual_dispersion = _dispersion(panel, split, rest)
    dispersion = max(_dispersion(panel, split, spells), usual_dispersion)
    drift = max(_drift(search, one, split.onset, usual_dispersion) for one in grouping.attributes)
    log_chance = float(log_p(contrast.deviance / (dispersion + drift / contrast.variance))) + candidate.log_tries
    if not is_significant(log_chance):
        return None

    member = np.argmax(spells)
    parents = {one.name: one.codes == one.codes[member] for one in grouping.attributes}
    if len(parents) > 1:
        within = (_contrast(spells @ split.table, (rest & parent) @ split.table) for parent in parents.values())
        if any(one.deviance_from_rest < PAIR_DEVIANCE * usual_dispersion for one in within):
            return None
    factors = [Factor(one.name, one.values[one.codes[member]]) for one in grouping.attributes]
    factors.sort(key=lambda factor: (factor.attribute == "version", split.service @ parents[factor.attribute]))
    return Group(factors, split.onset, log_chance, spells, spells[panel.failures.spell], rest=rest)


def _contrast(group: Floats, rest: Floats) -> Contrast:
    """A new group, such as a new board, is held to the rate that its devices' other attributes lead one to expect."""
    is_new = group[..., PAST_EXPOSURE] < NEW_GROUP * group[..., USUAL]
    times_larger = np.clip(rest[..., USUAL] / (group[..., USUAL] + TINY), 1, 10)
    past = np.isin(np.arange(group.shape[-1]), (PAST_FAILURES, PAST_EXPOSURE))
    return Contrast(
        group + past * np.where(is_new, KNOWN_FAILURES, PRIOR_FAILURES)[..., None],
        rest + past * (PRIOR_FAILURES * times_larger)[..., None],
    )


def _dispersion(panel: Panel, split: Split, spells: Mask) -> float:
    return device_dispersion(sum_by(np.where(spells, panel.device, -1), len(panel.device_names), split.table))


def _drift(search: Search, attribute: Attribute, onset: int, dispersion: float) -> float:
    panel, weeks, size = search.panel, search.past_weeks(onset), len(attribute.values)
    codes, failed = np.where(search.remaining, attribute.codes, -1), panel.failures
    failures = sum_by(codes[failed.spell], size, weeks[failed.day] * failed.capped[:, None])
    variance = weekly_variance(failures, sum_by(codes, size, panel.service_by_spell(weeks)), dispersion)
    return search.drift(variance, onset)
