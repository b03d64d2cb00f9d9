"""A product's days in service and its failures, divided among its segments.

A device counts for the value that it had on each day.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimator.fleet.model import Fleet
from storage.domain.attribute_history import DAYS, AttributeHistory
from storage.domain.counts import StoredCounts
from storage.domain.keys import SeriesKey
from storage.domain.periods import Period
from storage.domain.segment_records import SegmentRecords
from storage.domain.segments import SEVERITY, segment_text
from storage.domain.service import Flags, Numbers

MONTH_BITS = 31  # in a mask of days in service
date_of = cache(date.fromordinal)


class Grouping(NamedTuple):
    """A way to divide a fleet. Targets that differ only in their values or their severity share one."""

    attributes: tuple[str, ...]
    by_release: bool


@dataclass(frozen=True)
class Segment:
    """One segment's share of a product's records."""

    key: SeriesKey
    records: SegmentRecords
    months: Numbers  # the first day's ordinal, for each of `masks`
    masks: NDArray[np.uint32]  # the days in service of a device in that month
    failures: Numbers  # rows of `records.failures`, of any severity, since each is a sign of life
    severity: str | None
    members: Numbers  # the ids of the devices that have its attributes' values on the last day

    @property
    def size(self) -> tuple[int, int]:
        """Return a key by which the segments that are in use, and then the largest, sort last."""
        return len(self.members), len(self.masks) + len(self.failures)

    def counts(self, period: Period, today: date) -> StoredCounts:
        """Return its counts, in the form that a release's have."""
        product, version, segment = self.key
        counts, rows = StoredCounts(product, version, segment=segment), self.records.failures
        for month in np.unique(self.months).tolist():
            bits = np.unpackbits(self.masks[self.months == month].astype("<u4").view(np.uint8), bitorder="little")
            by_day = bits.reshape(-1, 32).sum(0).tolist()
            counts.device_days.update({date_of(month + day): count for day, count in enumerate(by_day) if count})
        counts.daily = self._by_day(self._counted[rows.is_dated[self._counted]])
        for month, failures in self._by_day(self._counted[~rows.is_dated[self._counted]]).items():
            counts.add_total(month, failures, period, today)
        start_of = cache(period.start)
        signs = {*counts.device_days, *map(date_of, np.unique(rows.day[self.failures]).tolist())}
        for day in signs:
            tally = counts.periods[start_of(day)]
            tally.reported += counts.daily[day]
            tally.device_days += counts.device_days[day]
        counts.first_day = min(signs)
        return counts

    def in_loops(self, fleet: Fleet, chosen: Flags) -> Counter[date]:
        """Return, by day, its failures in the chosen rows of the fleet's crash loops."""
        rows, own, loops = self.records.failures, self._counted, fleet.loops
        if not chosen.any():
            return Counter()
        looping = (fleet.device_ids[loops.device] * DAYS + loops.day + fleet.first_day.toordinal())[chosen]
        cells = self.records.device_ids[rows.device[own]] * DAYS + rows.day[own]
        return self._by_day(own[np.isin(cells, looping) & rows.is_dated[own] & (rows.device[own] >= 0)])

    def devices_in_service(self, fleet: Fleet) -> int:
        """Return how many of its members the fleet has today, on its release if it has one."""
        service, own = fleet.service, np.searchsorted(fleet.device_ids, self.members)
        own = own[(service.is_present & service.is_measured)[own]]
        if (version := self.key[1]) is None:
            return len(own)
        return int(np.count_nonzero(service.release[service.last_heard[own], own] == fleet.versions.index(version)))

    def failing_devices(self, since: date) -> int:
        """Return how many of its devices have failed from that day on."""
        rows, own = self.records.failures, self._counted
        return len(np.unique(rows.device[own[(rows.day[own] >= since.toordinal()) & (rows.device[own] >= 0)]]))

    @cached_property
    def _counted(self) -> Numbers:
        """Return the rows of the failures that it counts."""
        if self.severity is None:
            return self.failures
        is_counted: Flags = self.records.failures.severity[self.failures] == self.severity
        return np.compress(is_counted, self.failures)

    def _by_day(self, chosen: Numbers) -> Counter[date]:
        days, place = np.unique(self.records.failures.day[chosen], return_inverse=True)
        sums = np.bincount(place, self.records.failures.failures[chosen]).astype(np.int64)
        return Counter(dict(zip(map(date_of, days.tolist()), sums.tolist(), strict=True)))


def divide(
    records: SegmentRecords,
    attributes: Mapping[str, AttributeHistory],
    grouping: Grouping,
    severities: Sequence[str | None],
) -> Iterator[Segment]:
    """Yield a segment for each group of devices that shows a sign of life, and each severity. None stands for any."""
    if not attributes.keys() >= set(grouping.attributes):
        return
    values, history = _combine({name: attributes[name] for name in grouping.attributes}, records.device_ids)
    versions = records.versions if grouping.by_release else [None]
    row, value, masks = _split_masks(records, history)
    failed = records.failures
    failed_value = history.on(np.append(records.device_ids, 0)[failed.device], failed.day)
    served = _rows_by_group(value * len(versions) + records.service.version[row] * grouping.by_release, masks > 0)
    failing = _rows_by_group(failed_value * len(versions) + failed.version * grouping.by_release, failed.failures > 0)
    members = _rows_by_group(history.on(records.device_ids, records.last_day.toordinal()), records.device_ids > 0)
    months, none = records.service.start[row].astype(np.int64) + records.first_day.toordinal(), np.empty(0, np.int64)
    for group in sorted(served.keys() | failing.keys()):
        place, version = divmod(group, len(versions))
        ids = records.device_ids[members.get(place, none)]
        for severity in severities if versions[version] != "" else ():
            text = segment_text(values[place] | ({SEVERITY: severity} if severity else {}))
            own, key = served.get(group, none), (records.product, versions[version], text)
            yield Segment(key, records, months[own], masks[own], failing.get(group, none), severity, ids)


def _combine(
    histories: Mapping[str, AttributeHistory], device_ids: Numbers
) -> tuple[list[dict[str, str]], AttributeHistory]:
    """Return the combinations of values that devices have had, and their history as that of one attribute.

    With no attributes there is one combination. It holds every device, and the id 0 of failures that name none.
    """
    if not histories:
        everyone = np.append(0, device_ids)
        return [{}], AttributeHistory([""], everyone, 0 * everyone, 0 * everyone)
    device, since = np.divmod(np.unique(np.concatenate([h.device * DAYS + h.since for h in histories.values()])), DAYS)
    places = np.array([history.on(device, since) for history in histories.values()])
    has_all = (places >= 0).all(0)
    combinations, value = np.unique(places[:, has_all], axis=1, return_inverse=True)
    values = [
        {name: history.values[place] for (name, history), place in zip(histories.items(), column, strict=True)}
        for column in combinations.T.tolist()
    ]
    return values, AttributeHistory([*map(segment_text, values)], device[has_all], since[has_all], value.ravel())


def _split_masks(records: SegmentRecords, history: AttributeHistory) -> tuple[Numbers, Numbers, NDArray[np.uint32]]:
    """Return a part of each row of service for each value that the device had that month: row, value and mask."""
    service, keys = records.service, history.device * DAYS + history.since
    device, month = records.device_ids[service.device], service.start + records.first_day.toordinal()
    first, last = (np.searchsorted(keys, device * DAYS + month + day, "right") - 1 for day in (0, MONTH_BITS - 1))
    parts = np.where(np.append(history.device, -1)[first] == device, last - first + 1, 0)
    row = np.repeat(np.arange(len(parts)), parts)
    stretch = first[row] + np.arange(len(row)) - np.repeat(parts.cumsum() - parts, parts)
    begin = np.maximum(history.since[stretch] - month[row], 0)
    end = np.where(stretch < last[row], np.append(history.since, 0)[stretch + 1] - month[row], MONTH_BITS)
    return row, history.value[stretch], service.mask[row] & ((1 << end) - (1 << begin)).astype(np.uint32)


def _rows_by_group(groups: Numbers, counts: Flags) -> dict[int, Numbers]:
    """Return the rows of each group, of those that count. A negative group is none."""
    rows = np.flatnonzero(counts & (groups >= 0))
    rows = rows[np.argsort(groups[rows], kind="stable")]
    names, firsts = np.unique(groups[rows], return_index=True)
    return dict(zip(names.tolist(), np.split(rows, firsts[1:]), strict=False))
