"""The figures of a finding: since when, how many failures, and what share of the extra ones."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.diagnosis.contrast import LEAST_RATIO
from estimator.diagnosis.groups import LEAST_SHARE
from estimator.diagnosis.kinds import sum_kinds
from estimator.diagnosis.panel import tally
from estimator.diagnosis.search import CURRENT_DAYS, Cause, Search
from estimator.diagnosis.splits import USUAL, Split, likeliest_onset
from estimator.diagnosis.wording import label_of, summary_of
from estimator.distributions import TINY
from estimator.fleet.events import has_ended
from storage.domain.findings import Finding

BEYOND_DOUBT = 0.002  # chosen: findings with a smaller p-value come first


class Rise(NamedTuple):
    """A finding, with what is needed to rank it."""

    finding: Finding
    days: int
    has_ended: bool

    @property
    def strength(self) -> tuple[bool, bool, float]:
        """Return a key that is largest for what is beyond doubt, goes on, and brings the most extra failures a day."""
        extra = self.finding.failures - self.finding.expected
        return self.finding.p_value < BEYOND_DOUBT, not self.has_ended, extra / max(self.days, 7)


class _Course(NamedTuple):
    """A cause's days, up to the end of its split."""

    split: Split
    failures: Floats
    service: Floats
    expected: Floats  # had it kept in step with the rest of the fleet
    usual: float  # its failures since the onset, had nothing changed


def describe(search: Search, cause: Cause, is_dated: bool, old_kinds: Collection[str] = ()) -> Rise | None:
    """Return a cause's figures, or None if it is too small a part of the extra failures, or was over long ago.

    Unless the search `is_dated`, the onset is moved to the likeliest day around the one that was tested.
    """
    panel, failed, fleet = search.panel, search.panel.failures, search.panel.fleet
    course = _course(search, cause, search.split_at(cause.onset))
    if not is_dated:
        earliest = max((split.onset for split in search.splits if split.onset < cause.onset), default=cause.onset)
        course = _course(search, cause, search.split_at(likeliest_onset(course.failures, course.expected, earliest)))
    split, since = course.split, slice(course.split.onset, course.split.end)
    failures, expected = float(course.failures[since].sum()), float(course.expected[since].sum())
    in_window = panel.is_in_series[failed.spell] & (failed.day >= split.onset) & (failed.day < split.end)
    extra = failures - course.usual
    all_extra = float(search.counted @ in_window - split.table[:, USUAL].sum() * split.per_capped)
    is_unseen = not (cause.rows & (failed.day < split.onset)).any()
    is_new = cause.is_kind and is_unseen and cause.factors[0].value not in old_kinds
    is_small = failures <= expected or (extra < LEAST_SHARE * all_extra and not is_new)
    if is_small or (not is_dated and _is_long_over(course, fleet.rates.dispersion)):
        return None

    all_service = panel.usage.between(split.onset, split.end).sum_by_day(panel.is_in_series.astype(float))
    fleet_share = float(course.service[since].sum() / max(all_service @ panel.day_length[since], TINY))
    finding = Finding(
        attribute=cause.factors[0].attribute,
        value=cause.factors[0].value,
        also=cause.factors[1] if len(cause.factors) > 1 else None,
        devices=cause.devices,
        label=label_of(cause.factors, cause.devices),
        since=fleet.date_of(split.onset),
        failures=round(failures),
        expected=0.0 if is_new else expected,
        ratio=failures / expected if expected and not is_new else None,
        share=extra / max(all_extra, extra),
        fleet_share=fleet_share if fleet.has_heartbeats and not cause.is_kind else None,
        is_new=is_new,
        p_value=math.exp(cause.log_p),
        summary="",
    )
    finding.summary = summary_of(finding, all_extra > extra / 2, of_release=not panel.is_in_series.all())
    whole_days = slice(split.onset, -1)  # the last day's reports may be on their way
    ratio = failures / (expected + TINY)
    is_over = has_ended(course.failures[whole_days], course.expected[whole_days], ratio, fleet.rates.dispersion)
    return Rise(finding, split.end - split.onset, is_over)


def _course(search: Search, cause: Cause, split: Split) -> _Course:
    panel, failed = search.panel, search.panel.failures
    if cause.is_kind:
        rest, own = sum_kinds(search, split, cause.rows.astype(int), 2)
    else:
        others = search.remaining & ~cause.spells if cause.rest is None else cause.rest
        rest, own = others @ split.table, cause.spells @ split.table
    expected = float(search.contrast(own, rest, [split]).expected) * split.per_capped
    failures = tally(failed.day, search.counted * (cause.rows & panel.is_in_series[failed.spell]), panel.fleet.days)
    spells = np.flatnonzero(cause.spells & panel.is_in_series).astype(np.int32)
    service = (panel.usage.of_devices(spells).devices_by_day * panel.day_length)[: split.end]
    by_day = service * expected / (service[split.onset :].sum() + TINY)
    return _Course(split, failures[: split.end], service, by_day, float(own[USUAL]) * split.per_capped)


def _is_long_over(course: _Course, dispersion: float) -> bool:
    """Return whether a rise that began over CURRENT_DAYS ago has not shown in them, by two standard deviations."""
    current = course.split.end - CURRENT_DAYS
    failures, expected = (counts[current:].sum() / dispersion for counts in (course.failures, course.expected))
    return bool(course.split.onset < current and failures <= LEAST_RATIO * expected + 2 * math.sqrt(expected + 1))
