"""A fleet's days, by spell: the days on which one device had one version and one value of each attribute."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from estimator.diagnosis.service import Indices, Mask, Runs, days_in_service
from storage.domain.attribute_history import AttributeHistory
from storage.domain.device_days import DeviceDays

Floats = NDArray[np.float64]

CAP_QUANTILE, LEAST_CAP = 0.98, 3  # a day's failures count up to this quantile of the devices' worst days


class Attribute(NamedTuple):
    name: str
    values: list[str]
    codes: Indices  # for each spell, or failure; -1 where there is no value


class Failures(NamedTuple):
    """A row for each spell, day and kind that had some."""

    spell: Indices
    day: Indices
    reported: Floats
    capped: Floats  # so that one device's crash loop neither makes nor hides a finding about its peers


@dataclass(frozen=True)
class Panel:
    first_day: date
    device_names: list[str]
    device: Indices  # of each spell
    is_in_series: Mask  # whether a spell is of the release that is explained
    attributes: list[Attribute]
    kinds: Attribute
    steps: csr_array  # by spell and day: 1 where a run of days in service starts, and -1 on the day after it
    failures: Failures
    knows_fleet: bool  # false where devices are known only by their failures

    @property
    def days(self) -> int:
        return int(self.steps.shape[1]) - 1

    @cached_property
    def cells(self) -> tuple[Indices, Indices]:
        """Spells that agree in every attribute share a cell. Each spell's cell, and a spell of each cell."""
        cell: Indices = np.zeros(len(self.device), np.int64)
        members: Indices = cell[:1]
        for one in self.attributes:
            keys = cell * (len(one.values) + 1) + one.codes + 1
            _, members, cell = np.unique(keys, return_index=True, return_inverse=True)
        return cell, members

    @cached_property
    def daily_service(self) -> Floats:
        return self.service_by_day(np.ones(len(self.device), bool))

    @cached_property
    def daily_failures(self) -> Floats:
        return tally(self.failures.day, self.failures.capped, self.days)

    @cached_property
    def daily_rate(self) -> Floats:
        return self.daily_failures / np.maximum(self.daily_service, 1)

    def service_by_day(self, spells: Mask) -> Floats:
        return np.cumsum(self.steps.T @ spells.astype(float))[:-1]

    def service_by_spell(self, weights: Floats) -> Floats:
        """Each spell's sum, over its days in service, of each column of daily weights."""
        from_each_day = np.cumsum(np.pad(weights, ((0, 1), (0, 0)))[::-1], axis=0)[::-1]
        return np.asarray(self.steps @ from_each_day)

    def burst_size(self, before: int) -> float:
        """The mean failures of a device on a day that had any, before that day."""
        day, count = self._failing_days
        return float(count[day < before].mean()) if (day < before).any() else 1.0

    @cached_property
    def _failing_days(self) -> tuple[Indices, Floats]:
        keys, row = np.unique(self.failures.spell.astype(np.int64) * self.days + self.failures.day, return_inverse=True)
        return keys % self.days, tally(row, self.failures.capped)

    def by_spell(self, weights: Floats) -> Floats:
        """Sum a figure of each row of `failures`."""
        return tally(self.failures.spell, weights, len(self.device))

    def by_device(self, weights: Floats) -> Floats:
        """Sum a figure of each spell."""
        return tally(self.device, weights, len(self.device_names))


def tally(codes: Indices, weights: Floats, size: int = 0) -> Floats:
    return np.asarray(np.bincount(codes, weights, size), float)


def build_panel(fleet: DeviceDays, histories: Mapping[str, AttributeHistory], version: str | None) -> Panel:
    """The fleet must have a failure."""
    failed, changes = fleet.failures, _changes(fleet, histories)
    has_heartbeats = np.bincount(fleet.service.device, fleet.service.mask, len(fleet.devices)) > 0
    runs = _cut(days_in_service(fleet, has_heartbeats), changes, fleet.days)
    device, release, day, _ = Runs.joined(runs, Runs(failed.device, failed.version, failed.day, failed.day))

    stretch = device + np.searchsorted(changes, device * fleet.days + day, side="right")
    _, first, spell = np.unique(stretch * len(fleet.versions) + release, return_index=True, return_inverse=True)
    device, release, first_day = (
        device[first],
        release[first],
        fleet.first_day.toordinal() + day[first].astype(np.int64),
    )
    attributes = [
        Attribute(name, history.values, history.on(fleet.device_ids[device], first_day))
        for name, history in histories.items()
    ]
    if version is None:
        attributes.append(
            _named("version", fleet.versions, np.where(_is_timed(device, release, has_heartbeats), release, -1))
        )

    size, count = len(runs.device), failed.failures.astype(float)
    steps = np.repeat([1.0, -1.0], size), (np.tile(spell[:size], 2), np.append(runs.start, runs.end))
    worst_days = np.zeros(len(fleet.devices))
    np.maximum.at(worst_days, failed.device, count)
    cap = max(np.quantile(worst_days[worst_days > 0], CAP_QUANTILE, method="lower"), LEAST_CAP)
    return Panel(
        first_day=fleet.first_day,
        device_names=fleet.devices,
        device=device,
        is_in_series=np.array([version in (None, name) for name in fleet.versions])[release],
        attributes=[one for one in attributes if len(np.unique(one.codes[one.codes >= 0])) > 1],
        kinds=_named("kind", fleet.kinds, failed.kind),
        steps=csr_array(steps, shape=(len(device), fleet.days + 1)),
        failures=Failures(spell[size:], failed.day, count, np.minimum(count, cap)),
        knows_fleet=bool(has_heartbeats[device].mean() > 0.5),
    )


def _cut(runs: Runs, changes: Indices, days: int) -> Runs:
    """So that no attribute changes within a run."""
    origin = runs.device * days
    first = np.searchsorted(changes, origin + runs.start, side="right")
    pieces = np.searchsorted(changes, origin + runs.end) - first + 1
    row = np.repeat(np.arange(len(pieces)), pieces)
    change = np.arange(len(row)) - (np.cumsum(pieces) - pieces - first)[row]  # the one that ends each piece
    edges, whole = np.concatenate([[0], changes, [np.iinfo(np.int64).max]]), runs.take(row)
    start, end = (edges[at] - origin[row] for at in (change, change + 1))
    return whole._replace(start=np.maximum(start, whole.start), end=np.minimum(end, whole.end))


def _changes(fleet: DeviceDays, histories: Mapping[str, AttributeHistory]) -> Indices:
    """Each device and day with a new value, as one ascending number."""
    found = [np.empty(0, np.int64)]
    for history in histories.values():
        day = history.since - fleet.first_day.toordinal()
        inside = (day > 0) & (day < fleet.days)
        found.append(np.searchsorted(fleet.device_ids, history.device[inside]) * fleet.days + day[inside])
    return np.unique(np.concatenate(found))


def _is_timed(device: Indices, version: Indices, has_heartbeats: Mask) -> Mask:
    """Without heartbeats an upgrade shows only at the next failure, which would make every new version look bad."""
    is_timed: Mask = has_heartbeats[device]
    upgrades = (device[1:] == device[:-1]) & (version[1:] != version[:-1]) & ~is_timed[1:]
    return is_timed | (not upgrades.any())


def _named(name: str, values: list[str], codes: Indices) -> Attribute:
    return Attribute(name, values, np.where(codes == values.index(""), -1, codes) if "" in values else codes)
