"""A product's hours and failures, from which every service figure is added up.

Time is up, down or unknown. With U the hours up, and n the failures in time whose service is known:

    MTBF = U / n, with the 90 % range from 2U / χ²(0.95; 2n + 2) to 2U / χ²(0.05; 2n)
    availability = U / (U + hours down)
    MTTR = the hours that ended failures cover / their number

The range is the exact Poisson interval (Garwood's), and takes failures to be independent.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta, tzinfo
from enum import Enum, auto
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaincinv

from estimator.batches import Floats, finite
from estimator.fleet.intervals import Intervals
from storage.domain.attribute_history import AttributeHistory
from storage.domain.service import DAY, HOUR, Cause, Figures, Flags, Numbers, ServiceFigures, ServiceRecords, midnight

TAIL = 0.05  # chosen: each side of a 90 % range, as in the forecasts


class Entry(Enum):
    """What a ledger holds. Times are in milliseconds."""

    SERVICE = auto()  # the days that heartbeats vouch for
    UP = auto()
    UNKNOWN = auto()
    DOWN = auto()  # an overlap counts once
    MEASURED_DOWN = auto()  # the part that availability counts: not that from before there were heartbeats
    BOUNDED_DOWN = auto()  # outages whose length is only an upper bound
    OUTAGES = auto()  # each one whole, although they may overlap; `source` is its row in the records
    FAILURES = auto()
    MEASURED_FAILURES = auto()  # those in time whose service is known
    EXCLUDED_FAILURES = auto()
    DELETED_FAILURES = auto()  # those whose outages retention has deleted
    OPEN_FAILURES = auto()  # those whose device is still down
    REPAIRS = auto()
    REPAIR_TIME = auto()  # dated, like the repairs, at the failure


Totals = dict[Entry, Floats]  # an amount for each of some groups of devices


@dataclass(frozen=True)
class Ledger:
    """The entries of some devices over some days. Narrowing it returns another, and copies only the rows that stay."""

    records: ServiceRecords  # its lists name the entries' devices, versions and causes
    zone: tzinfo
    now: int  # when it was made, which is where an open outage ends
    entries: dict[Entry, Intervals]

    def during(self, first_day: date, last_day: date) -> Self:
        """Return the part from `first_day` to `last_day`, both included."""
        start, end = midnight(first_day, self.zone), midnight(last_day + timedelta(1), self.zone)
        return self._narrowed(lambda rows: rows.between(start, end))

    def on_release(self, version: str) -> Self:
        is_chosen = np.array([name == version for name in self.records.versions], bool)
        return self._narrowed(lambda rows: rows[is_chosen[rows.version]])

    def of_devices(self, is_chosen: Flags) -> Self:
        """Return the part of those devices whose flag is set, in the order of `records.devices`."""
        return self._narrowed(lambda rows: rows[is_chosen[rows.device]])

    def of_severity(self, severity: str) -> Self:
        """Return the ledger as if there had been only failures of this severity. Other outages count as up."""
        is_chosen = np.array([*(cause.severity == severity for cause in self.records.causes), False])  # -1 is a link
        entries = self._narrowed(lambda rows: rows[is_chosen[rows.cause]]).entries
        down, measured = entries[Entry.OUTAGES].disjoint().nonempty(), self.entries[Entry.MEASURED_DOWN]
        entries |= {entry: self.entries[entry] for entry in (Entry.SERVICE, Entry.UNKNOWN)}
        entries |= {Entry.DOWN: down, Entry.MEASURED_DOWN: measured.within(down)}
        entries[Entry.UP] = Intervals.joined(self.entries[Entry.UP], measured.without(down))
        return replace(self, entries=entries)

    def with_value(self, attribute: AttributeHistory, value: str) -> Self:
        """Return the part in which the devices had this value: each counts only for the days on which it had it."""
        rows = np.flatnonzero(attribute.value == (attribute.values.index(value) if value in attribute.values else -1))
        following = np.minimum(rows + 1, len(attribute.device) - 1)
        has_ended = (following > rows) & (attribute.device[following] == attribute.device[rows])
        start, end = self._midnights(attribute.since[rows]), self._midnights(attribute.since[following] * has_ended)
        everything = [rows for rows in self.entries.values() if len(rows)]
        earliest = min((int(rows.start.min()) for rows in everything), default=0)
        latest = max((int(rows.end.max()) for rows in everything), default=0)
        stretches = Intervals.of(
            np.searchsorted(self.records.device_ids, attribute.device[rows]),
            np.where(attribute.since[rows] > 0, start, earliest),
            np.where(has_ended, end, latest),
        ).between(earliest, latest)
        is_chosen = np.zeros(len(self.records.devices), bool)
        is_chosen[stretches.device] = True
        return self._narrowed(lambda rows: rows[is_chosen[rows.device]].within(stretches))

    def figures(self) -> ServiceFigures:
        return figures_of(self.totals(), self.count_devices())

    def totals(self) -> Totals:
        """Return the sums over all devices, as one group."""
        return self._totals(lambda rows: np.zeros(len(rows), np.intp), 1)

    def totals_by_device(self) -> Totals:
        return self._totals(lambda rows: rows.device, len(self.records.devices))

    def totals_by_release(self) -> Totals:
        return self._totals(lambda rows: rows.version, len(self.records.versions))

    def count_devices(self) -> int:
        """Return how many devices were in the fleet at any time in the ledger. Excluded time does not count."""
        is_present = np.zeros(len(self.records.devices), bool)
        for rows in self._presence():
            is_present[rows.device] = True
        return int(is_present.sum())

    def count_devices_by_release(self) -> Numbers:
        versions = len(self.records.versions)
        pairs = np.concatenate([rows.device.astype(np.int64) * versions + rows.version for rows in self._presence()])
        return np.bincount(np.unique(pairs) % max(versions, 1), minlength=versions)

    def failures_by_cause(self) -> dict[Cause, int]:
        """Return the failures of each cause that had any."""
        rows, causes = self.entries[Entry.FAILURES], self.records.causes
        counts = zip(causes, np.bincount(rows.cause, rows.weight, len(causes)).tolist(), strict=True)
        return {cause: round(count) for cause, count in counts if count}

    def outages(self) -> Floats:
        """Return the hours of each outage, as far as it lies within the ledger."""
        rows = self.entries[Entry.OUTAGES]
        return np.bincount(np.unique(rows.source, return_inverse=True)[1], rows.amounts) / HOUR

    def _presence(self) -> list[Intervals]:
        present = (self.entries[entry] for entry in (Entry.SERVICE, Entry.UNKNOWN, Entry.DOWN, Entry.FAILURES))
        return [rows[rows.weight != 0] if (rows.weight == 0).any() else rows for rows in present]

    def _narrowed(self, narrow: Callable[[Intervals], Intervals]) -> Self:
        return replace(self, entries={key: narrow(rows) for key, rows in self.entries.items()})

    def _totals(self, group_of: Callable[[Intervals], NDArray[Any]], groups: int) -> Totals:
        amounts = {entry: rows.amounts for entry, rows in self.entries.items()}
        amounts[Entry.SERVICE] = np.round(amounts[Entry.SERVICE] / DAY) * DAY  # a day of 23 or 25 hours is one day
        return {
            entry: np.bincount(group_of(rows), amounts[entry], groups).astype(float)
            for entry, rows in self.entries.items()
        }

    def _midnights(self, ordinals: Numbers) -> Numbers:
        """Return the first instant of each day, or 0 for the ordinal 0."""
        days, places = np.unique(ordinals, return_inverse=True)
        return np.array([day and midnight(date.fromordinal(day), self.zone) for day in days.tolist()], np.int64)[places]


def added_up(parts: Sequence[Totals]) -> Totals:
    return {entry: np.sum([part[entry] for part in parts], axis=0) for entry in Entry}


def figure_columns(totals: Totals) -> dict[str, list[Any]]:
    """Return the fields of `storage.domain.service.Figures`, each as a list with a value for each group."""
    up, down = np.maximum(totals[Entry.UP], 0) / HOUR, totals[Entry.MEASURED_DOWN] / HOUR
    failures = totals[Entry.MEASURED_FAILURES]
    repairs = np.minimum(totals[Entry.REPAIRS], totals[Entry.FAILURES])  # a log may repeat what the device reported
    # Failures of which no length is known add no downtime, and must not pass for 100 %.
    is_blind = ((failures > 0) & (repairs == 0) & (down == 0)) | (totals[Entry.DELETED_FAILURES] > 0)
    with np.errstate(all="ignore"):  # a division by zero gives no figure
        return {
            "failures": _counts(totals[Entry.FAILURES]),
            "service_hours": (up + down).tolist(),
            "downtime_hours": (totals[Entry.DOWN] / HOUR).tolist(),
            "mtbf_hours": finite(np.where(up > 0, up / failures, np.nan)),
            "mttr_hours": finite(totals[Entry.REPAIR_TIME] / HOUR / repairs),
            "availability": finite(np.where(is_blind, np.nan, up / (up + down))),
            "unknown_hours": (totals[Entry.UNKNOWN] / HOUR).tolist(),
            "excluded_failures": _counts(totals[Entry.EXCLUDED_FAILURES]),
        }


def each_groups_figures(totals: Totals) -> list[Figures]:
    columns = figure_columns(totals)
    return [Figures(**dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)]


def figures_of(totals: Totals, devices: int) -> ServiceFigures:
    """Return the figures of totals that have one group."""
    total = {entry: max(float(amount[0]), 0) for entry, amount in totals.items()}
    low, high = mtbf_range(total[Entry.UP] / HOUR, round(total[Entry.MEASURED_FAILURES]))
    return ServiceFigures(
        **{name: values[0] for name, values in figure_columns(totals).items()},
        devices=devices,
        device_days=round(total[Entry.SERVICE] / DAY),
        mtbf_low=low,
        mtbf_high=high,
        measured_failures=round(total[Entry.MEASURED_FAILURES]),
        repairs=round(min(total[Entry.REPAIRS], total[Entry.FAILURES])),
        open_failures=round(total[Entry.OPEN_FAILURES]),
        bounded_hours=total[Entry.BOUNDED_DOWN] / HOUR,
        deleted_failures=round(total[Entry.DELETED_FAILURES]),
    )


def mtbf_range(up_hours: float, failures: int) -> tuple[float | None, float | None]:
    """Return the 90 % range of the MTBF. With no failure it has no upper end."""
    if up_hours <= 0:
        return None, None
    low = up_hours / float(gammaincinv(failures + 1, 1 - TAIL))
    return low, up_hours / float(gammaincinv(failures, TAIL)) if failures else None


def _counts(amounts: Floats) -> list[int]:
    counts: list[int] = np.round(amounts).astype(np.int64).tolist()
    return counts
