"""Where the extra failures come from: a value of an attribute, a pair of them, a kind of failure, or a few devices."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.diagnosis.contrast import LEAST_RATIO
from estimator.diagnosis.devices import find_devices
from estimator.diagnosis.groups import LEAST_SHARE, find_group, list_groupings
from estimator.diagnosis.kinds import find_kinds, sum_kinds
from estimator.diagnosis.panel import Panel, build_panel, tally
from estimator.diagnosis.search import CURRENT_DAYS, Cause, Search, is_work_of_a_few
from estimator.diagnosis.splits import USUAL, Split, has_past, likeliest_onset, split_at
from estimator.diagnosis.wording import label_of, summary_of
from estimator.distributions import TINY
from estimator.fleet.events import has_ended
from estimator.fleet.model import Fleet
from storage.domain.attribute_history import AttributeHistory
from storage.domain.findings import Explanation, Finding

# All of these are chosen.
DAYS_BACK = (1, 2, 3, 5, 7, 10, 14, 21, 28, 42, 56, 84)  # the onsets that are tried
MOST_ROUNDS = 4
BEYOND_DOUBT = 0.002  # findings with a smaller p-value come first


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


def find_causes(
    fleet: Fleet,
    histories: Mapping[str, AttributeHistory],
    version: str | None,
    old_kinds: Collection[str] = (),
    days: tuple[date, date] | None = None,
    share_of_today: float = 1.0,
) -> Explanation:
    """Return what stands out among the failures of a release, or with no `version` of the product.

    With `days`, which are a first and a last, the findings speak of just those. `old_kinds` were seen before the
    fleet's first day.
    """
    failed, last_day = fleet.failures, fleet.date_of(fleet.days - 1)
    is_ours = np.array([version in (None, name) for name in fleet.versions], bool)[failed.version]
    found = Explanation(first_day=fleet.first_day, last_day=last_day, failures=int(failed.failures[is_ours].sum()))
    if not found.failures:
        found.obstacle = f"it has no failures with a device and a time in the {fleet.days} days up to {last_day}"
        return found
    panel = build_panel(fleet, histories, version, share_of_today)
    found.first_day = fleet.date_of(int(np.argmax(fleet.usage.devices_by_day > 0)))
    end = min(fleet.day_of(days[1]) + 1, fleet.days) if days else fleet.days
    onsets = [fleet.day_of(days[0])] if days else [end - back for back in DAYS_BACK]
    if not (search := _start_search(panel, onsets, end, panel.failures.reported)):
        found.obstacle = f"its reports start on {found.first_day}, which leaves too little of a past to compare with"
        return found
    places = list(_find_places(search, is_dated=bool(days), with_pairs=True))
    kinds = list(filter(None, (_describe(search, kind, bool(days), old_kinds) for kind in find_kinds(search))))
    found.findings = _in_order(places, kinds)
    found.compared = [
        *(one.name for one in panel.attributes),
        *["kind"] * bool((panel.kinds.codes >= 0).any()),
        "device",
    ]
    return found


def find_ongoing_rises(
    fleet: Fleet, histories: Mapping[str, AttributeHistory], onsets: list[int], share_of_today: float
) -> list[Finding]:
    """Return the groups and devices whose rise goes on, the strongest first. Crash loops and upgrades do not count."""
    if not len(fleet.failures.day):
        return []
    panel = build_panel(fleet, histories, None, share_of_today)
    failed = panel.failures
    search = _start_search(panel, onsets, fleet.days, failed.reported * (failed.capped > 0) * ~failed.in_loop)
    rises = _find_places(search, is_dated=False, with_pairs=False) if search else []
    return _in_order([rise for rise in rises if not rise.has_ended], [])


def _start_search(panel: Panel, onsets: list[int], end: int, counted: Floats) -> Search | None:
    """Return the search over those of the onsets that have enough of a past, or None if none has."""
    splits = list(split_at(panel, [onset for onset in onsets if has_past(panel, onset, end)], end))
    return Search(panel, splits, counted, np.ones(len(panel.device), bool)) if splits else None


def _find_places(search: Search, is_dated: bool, with_pairs: bool) -> Iterator[Rise]:
    """Yield the groups and devices that have risen. Each one's devices are left out of the later ones."""
    groupings = list_groupings(search.panel, with_pairs)
    for _ in range(MOST_ROUNDS):
        group = find_group(search, groupings)
        cause = group if group and not _is_a_devices_doing(search, group) else None
        if not (cause := cause or find_devices(search, group.spells if group else search.remaining) or group):
            return
        if rise := _describe(search, cause, is_dated):
            yield rise
        search = replace(search, remaining=search.remaining & ~cause.spells)


def _is_a_devices_doing(search: Search, group: Cause) -> bool:
    """Return whether a crash loop or two make most of a group's extra failures. Those are then named first."""
    panel, failed = search.panel, search.panel.failures
    split = next(split for split in search.splits if split.onset == group.onset)
    rows = group.rows & (failed.day >= split.onset) & (failed.day < split.end) & panel.is_in_series[failed.spell]
    by_device = tally(panel.device[failed.spell[rows]], search.counted[rows])
    return is_work_of_a_few(by_device, float(split.table[:, USUAL] @ group.spells) * split.per_capped)


def _in_order(places: list[Rise], kinds: list[Rise]) -> list[Finding]:
    """Return the findings, the strongest first. A place with most of the extra failures comes before their kind."""
    rises = sorted([*places, *kinds], key=lambda rise: rise.strength, reverse=True)
    if rises and rises[0] in kinds:
        alike = (one for one in rises if one in places and one.strength[:2] >= rises[0].strength[:2])
        main = next((one for one in alike if one.finding.share >= 0.5), None)
        rises.sort(key=lambda one: one is not main)
    return [rise.finding for rise in rises]


def _describe(search: Search, cause: Cause, is_dated: bool, old_kinds: Collection[str] = ()) -> Rise | None:
    """Return a cause's figures, or None if it is too small a part of the extra failures, or was over long ago."""
    panel, failed, fleet = search.panel, search.panel.failures, search.panel.fleet
    split = next(split for split in search.splits if split.onset == cause.onset)
    is_counted, is_kind = (
        panel.is_in_series[failed.spell] & (failed.day < split.end),
        cause.factors[0].attribute == "kind",
    )
    daily = tally(failed.day, search.counted * (cause.rows & is_counted), fleet.days)[: split.end]
    spells = np.flatnonzero(cause.spells & panel.is_in_series).astype(np.int32)
    service = (panel.usage.of_devices(spells).devices_by_day * panel.day_length)[: split.end]

    def per_day(split: Split) -> Floats:
        return service * _expected(search, cause, split)[1] / (service[split.onset :].sum() + TINY)

    if not is_dated:
        earlier = [other.onset for other in search.splits if other.onset < split.onset]
        onset = likeliest_onset(daily, per_day(split), max(earlier, default=split.onset))
        split = next((one for one in search.splits if one.onset == onset), None) or next(
            split_at(panel, [onset], split.end)
        )
    onset, (usual, expected), expected_by_day = split.onset, _expected(search, cause, split), per_day(split)
    failures, current = float(daily[onset:].sum()), max(onset, split.end - CURRENT_DAYS)
    all_extra = search.counted @ (is_counted & (failed.day >= onset)) - split.table[:, USUAL].sum() * split.per_capped
    is_new = is_kind and cause.factors[0].value not in old_kinds and not (cause.rows & (failed.day < onset)).any()
    lately, due = (counts[current:].sum() / fleet.rates.dispersion for counts in (daily, expected_by_day))
    is_stale = not is_dated and onset < current and lately <= LEAST_RATIO * due + 2 * math.sqrt(due + 1)
    if is_stale or failures <= expected or (failures - usual < LEAST_SHARE * all_extra and not is_new):
        return None

    all_service = (
        panel.usage.between(onset, split.end).sum_by_day(panel.is_in_series * 1.0) @ panel.day_length[onset : split.end]
    )
    finding = Finding(
        attribute=cause.factors[0].attribute,
        value=cause.factors[0].value,
        also=cause.factors[1] if len(cause.factors) > 1 else None,
        devices=cause.devices,
        label=label_of(cause.factors, cause.devices),
        since=fleet.date_of(onset),
        failures=round(failures),
        expected=0.0 if is_new else expected,
        ratio=failures / expected if expected and not is_new else None,
        share=float((failures - usual) / max(all_extra, failures - usual)),
        fleet_share=float(service[onset:].sum() / (all_service + TINY))
        if fleet.has_heartbeats and not is_kind
        else None,
        is_new=is_new,
        p_value=math.exp(cause.log_p),
        summary="",
    )
    finding.summary = summary_of(finding, all_extra > (failures - usual) / 2, of_release=not panel.is_in_series.all())
    whole_days = slice(onset, split.end - (panel.day_length[split.end - 1] < 1))
    ratio, dispersion = failures / (expected + TINY), fleet.rates.dispersion
    return Rise(
        finding, split.end - onset, has_ended(daily[whole_days], expected_by_day[whole_days], ratio, dispersion)
    )


def _expected(search: Search, cause: Cause, split: Split) -> tuple[float, float]:
    """Return a cause's reported failures had nothing changed, and had it kept in step with the rest of the fleet."""
    if cause.factors[0].attribute == "kind":
        rest, own = sum_kinds(search, split, cause.rows.astype(int), 2)
    else:
        others = search.remaining & ~cause.spells if cause.rest is None else cause.rest
        rest, own = others @ split.table, cause.spells @ split.table
    expected = float(search.contrast(own, rest, [split]).expected)
    return float(own[USUAL]) * split.per_capped, expected * split.per_capped
