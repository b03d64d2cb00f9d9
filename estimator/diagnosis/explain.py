"""Where the extra failures come from: a value of an attribute, a pair of them, a kind of failure, or a few devices."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from estimator.batches import Floats
from estimator.diagnosis.devices import find_devices
from estimator.diagnosis.figures import Rise, describe
from estimator.diagnosis.groups import find_group, list_groupings
from estimator.diagnosis.kinds import find_kinds
from estimator.diagnosis.panel import Panel, build_panel, tally
from estimator.diagnosis.search import Cause, Search, is_work_of_a_few
from estimator.diagnosis.splits import USUAL, has_past, split_at
from estimator.fleet.model import Fleet
from storage.domain.attribute_history import AttributeHistory
from storage.domain.findings import Explanation, Finding

# All of these are chosen.
DAYS_BACK = (1, 2, 3, 5, 7, 10, 14, 21, 28, 42, 56, 84)  # the onsets that are tried
MOST_ROUNDS = 4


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
    kinds = list(filter(None, (describe(search, kind, bool(days), old_kinds) for kind in find_kinds(search))))
    found.findings = _in_order(places, kinds)
    kind = ["kind"] if (panel.kinds.codes >= 0).any() else []
    found.compared = [*(one.name for one in panel.attributes), *kind, "device"]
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
        if rise := describe(search, cause, is_dated):
            yield rise
        search = replace(search, remaining=search.remaining & ~cause.spells)


def _is_a_devices_doing(search: Search, group: Cause) -> bool:
    """Return whether a crash loop or two make most of a group's extra failures. Those are then named first."""
    panel, failed = search.panel, search.panel.failures
    split = search.split_at(group.onset)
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
