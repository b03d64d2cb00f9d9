"""Where the extra failures come from. docs/respond/diagnosis.md describes the method."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import timedelta

import numpy as np

from estimator.diagnosis.contrast import LEAST_RATIO, Contrast
from estimator.diagnosis.devices import find_devices
from estimator.diagnosis.groups import LEAST_SHARE, find_group, list_groupings
from estimator.diagnosis.kinds import Kind, find_kinds
from estimator.diagnosis.onsets import Split, candidate_onsets, likeliest_onset, split_at
from estimator.diagnosis.panel import Floats, Panel, build_panel, tally
from estimator.diagnosis.search import Cause, Search
from estimator.diagnosis.service import Mask
from estimator.diagnosis.wording import label_of, summary_of
from storage.domain.attribute_history import AttributeHistory
from storage.domain.device_days import DeviceDays
from storage.domain.findings import Explanation, Finding

WINDOW_DAYS = 120
MOST_ROUNDS = 4
BEYOND_DOUBT = 0.002  # findings with a smaller p-value come first, by their extra failures a day
CURRENT_DAYS = 28  # a rise that has not shown for so long is over


def find_causes(
    fleet: DeviceDays, histories: Mapping[str, AttributeHistory], version: str | None, old_kinds: Collection[str] = ()
) -> Explanation:
    """`fleet` holds all of the product's versions, and ends today. `old_kinds` were seen before it starts."""
    failed, last_day = fleet.failures, fleet.first_day + timedelta(fleet.days - 1)
    is_ours = np.array([version in (None, name) for name in fleet.versions], bool)[failed.version]
    found = Explanation(first_day=fleet.first_day, last_day=last_day, failures=int(failed.failures[is_ours].sum()))
    if not found.failures:
        found.obstacle = f"it has no failures with a device and a time in the {fleet.days} days up to {last_day}"
        return found
    panel = build_panel(fleet, histories, version)
    found.first_day += timedelta(int(np.argmax(panel.daily_service > 0)))
    if onsets := candidate_onsets(panel):
        found.findings = _findings(panel, onsets, old_kinds)
        kind = ["kind"] * bool((panel.kinds.codes >= 0).any())
        found.compared = [*(attribute.name for attribute in panel.attributes), *kind, "device"]
    else:
        found.obstacle = f"its reports start on {found.first_day}, which leaves too little of a past to compare with"
    return found


def _findings(panel: Panel, onsets: list[int], old_kinds: Collection[str]) -> list[Finding]:
    search = for_kinds = Search(panel, split_at(panel, onsets), np.ones(len(panel.device), bool))
    groupings, places = list_groupings(panel), []
    for _ in range(MOST_ROUNDS):
        cause = find_group(search, groupings) or find_devices(search)
        if cause is None:
            break
        if finding := _describe(search, cause, old_kinds):
            places.append(finding)
        search = replace(search, remaining=search.remaining & ~cause.spells)
    kinds = list(filter(None, (_describe(for_kinds, kind, old_kinds) for kind in find_kinds(for_kinds))))

    def strength(finding: Finding) -> tuple[bool, float]:
        days = panel.days - (finding.since - panel.first_day).days
        return finding.p_value < BEYOND_DOUBT, (finding.failures - finding.expected) / max(days, 7)

    findings = sorted([*places, *kinds], key=strength, reverse=True)
    # Where one place has most of the extra failures, their kind is the symptom, and comes second.
    main = next((one for one in findings if one in places and one.share >= 0.5 and one.p_value < BEYOND_DOUBT), None)
    return sorted(findings, key=lambda one: one is not main) if findings and findings[0] in kinds else findings


def _describe(search: Search, cause: Cause, old_kinds: Collection[str]) -> Finding | None:
    """None if it is too small a part of the extra failures, or is over."""
    panel, failed = search.panel, search.panel.failures
    rows = cause.failures & panel.is_in_series[failed.spell]
    daily = tally(failed.day[rows], failed.reported[rows], panel.days)
    service = panel.service_by_day(cause.spells & panel.is_in_series)
    split = _dated(search, cause, daily, service)
    onset, contrast = split.onset, cause.contrast(search, split)
    failures, expected = float(daily[onset:].sum()), float(contrast.expected)

    whole = split.table.sum(axis=0)
    all_failures = float(failed.reported @ ((failed.day >= onset) & panel.is_in_series[failed.spell]))
    extra, all_extra = failures - float(contrast.usual), all_failures - float(Contrast(whole, whole).usual)
    is_kind = isinstance(cause, Kind)
    is_new = is_kind and cause.factors[0].value not in old_kinds and not (cause.failures & (failed.day < onset)).any()
    current = max(onset, panel.days - CURRENT_DAYS)
    is_over = daily[current:].sum() * service[onset:].sum() <= LEAST_RATIO * expected * service[current:].sum()
    if is_over or extra <= 0 or (extra < LEAST_SHARE * all_extra and not is_new):
        return None

    finding = Finding(
        attribute=cause.factors[0].attribute,
        value=cause.factors[0].value,
        also=cause.factors[1] if len(cause.factors) > 1 else None,
        devices=cause.devices,
        label=label_of(cause.factors, cause.devices),
        since=panel.first_day + timedelta(onset),
        failures=round(failures),
        expected=expected,
        ratio=failures / expected if expected else None,
        share=extra / max(all_extra, extra),
        fleet_share=float(service[onset:].sum() / split.service.sum()) if panel.knows_fleet and not is_kind else None,
        is_new=is_new,
        p_value=math.exp(cause.log_p),
        summary="",
    )
    finding.summary = summary_of(
        finding, has_total_risen=all_extra > extra / 2, of_release=not panel.is_in_series.all()
    )
    return finding


def _dated(search: Search, cause: Cause, daily: Floats, service: Floats) -> Split:
    """The split at the likeliest day, of those around the onset that was tested."""
    onsets = [split.onset for split in search.splits]
    at = onsets.index(cause.onset)
    tested, days = search.splits[at], np.arange(len(daily))
    allowed: Mask = (days >= onsets[min(at + 1, len(onsets) - 1)]) & (service > 0)
    rate = float(cause.contrast(search, tested).expected) / max(service[cause.onset :].sum(), 1)
    onset = likeliest_onset(daily, rate * service, allowed)
    return search.splits[onsets.index(onset)] if onset in onsets else split_at(search.panel, [onset])[0]
