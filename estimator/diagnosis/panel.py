"""A fleet's days by spell. A spell is the days on which one device had one version and one value of each attribute."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Flags, Floats
from estimator.fleet.model import Fleet
from estimator.fleet.moves import NONE
from estimator.fleet.reports import UNKNOWN
from estimator.fleet.scatter import WEEK, dispersion
from estimator.fleet.usage import Usage
from storage.domain.attribute_history import AttributeHistory

Indices = NDArray[np.integer[Any]]

# In the tests of groups, a device-day counts for at most 3 failures plus 4 times the device's own daily rate, so a
# crash loop neither makes nor hides a finding. In a fleet whose dispersion is over 1.5 the 3 is 1, so a burst is one
# event. Tuned by benchmarks/diagnosis/accuracy.py.
CAP, CAP_RATIO, BURSTY = 3, 4, 1.5
STORM_RATIO, STORM_DEVIATIONS = 1.5, 3  # chosen: a day so far above the median day says nothing of what is usual


class Attribute(NamedTuple):
    name: str
    values: list[str]
    codes: Indices  # for each spell, cell or row of failures; -1 where there is no value


class Failures(NamedTuple):
    """A row for each spell, day and kind that had failures."""

    spell: Indices
    day: Indices
    reported: Floats
    capped: Floats  # and 0 on a day of an upgrade
    in_loop: Flags


@dataclass(frozen=True)
class Panel:
    fleet: Fleet
    device: Indices  # of each spell
    is_in_series: Flags  # whether a spell is of the release that is explained
    cell: Indices  # spells that agree in every attribute share a cell
    attributes: list[Attribute]  # by cell
    usage: Usage  # by spell, with the capped failures
    failures: Failures
    kinds: Attribute  # by row of failures
    day_length: Floats  # 1, but less for a day that is not over

    @cached_property
    def cells(self) -> int:
        return int(self.cell.max()) + 1

    @cached_property
    def levels(self) -> Floats:
        """Return an average device's capped failures on each day."""
        return np.asarray((self.usage.failures_by_day + 0.5) / (self.usage.devices_by_day + 0.5 / self.mean))

    @cached_property
    def is_usual_day(self) -> Flags:
        """Return whether each day was free of a mass restart, and of a storm in any part of the fleet."""
        failures, devices = self.usage.failures_by_day, self.usage.devices_by_day
        typical = np.median(self.levels[devices > 0] if devices.any() else 0) * devices
        most = STORM_RATIO * typical + STORM_DEVIATIONS * np.sqrt(typical + 1)
        return np.asarray(self.fleet.is_ordinary_day & (failures <= most))

    @cached_property
    def mean(self) -> float:
        return float((self.usage.failures.sum() + 0.5) / max(self.usage.devices_by_day.sum(), 1))

    @cached_property
    def dispersion(self) -> float:
        """Return the variance of a device's capped count over its mean."""
        return dispersion(self.usage.only((self.fleet.is_settled_day & self.is_usual_day)[:, None]), self.levels)

    @cached_property
    def weekly_service(self) -> Floats:
        """Return each cell's device-days on the usual days of each week. Weeks end with the last day."""
        days = np.arange(self.fleet.days % WEEK, self.fleet.days).reshape(-1, WEEK)
        served = (self.usage.served[week[self.is_usual_day[week]]] for week in days)
        weeks = [tally(self.cell, week.sum(axis=0, dtype=np.int8) + 0.0) for week in served]
        return np.array(weeks).reshape(len(weeks), self.cells).T

    def by_device(self, of_spells: Floats) -> Floats:
        return tally(self.device, of_spells, len(self.fleet.devices))


def tally(codes: Indices, weights: Floats, size: int = 0) -> Floats:
    """Return the sum of the weights for each code."""
    return np.asarray(np.bincount(codes, weights, size), float)


def share_of_day(now: datetime) -> float:
    """Return the share of its day that has passed. It is at least a quarter, since no device keeps an even pace."""
    return max((now.hour + now.minute / 60 + now.second / 3600) / 24, 0.25)


def build_panel(
    fleet: Fleet, histories: Mapping[str, AttributeHistory], version: str | None, share_of_today: float = 1.0
) -> Panel:
    """Return the fleet by spell. `version` is the release that is explained, or None for the product."""
    device, start, release = _spells(fleet, histories)
    day = fleet.first_day.toordinal() + start.astype(np.int64)
    attributes = [Attribute(name, one.values, one.on(fleet.device_ids[device], day)) for name, one in histories.items()]
    if version is None:
        attributes.append(Attribute("version", list(fleet.versions), np.where(_is_timed(fleet)[device], release, -1)))
    attributes = [one for one in attributes if np.count_nonzero(np.bincount(one.codes + 1)[1:]) > 1]
    cell, members = _cells(attributes, len(device))
    failures, failed = _failures(fleet, device, start, release), fleet.failures
    is_named = np.array([bool(kind) for kind in fleet.kinds], bool)
    return Panel(
        fleet=fleet,
        device=device,
        is_in_series=np.array([version in (None, name) for name in (*fleet.versions, "")])[release],
        cell=cell,
        attributes=[one._replace(codes=one.codes[members]) for one in attributes],
        usage=Usage(_served(fleet, device, start), failed.day, failures.spell.astype(np.int32), failures.capped),
        failures=failures,
        kinds=Attribute("kind", list(fleet.kinds), np.where(is_named[failed.kind], failed.kind, -1)),
        day_length=np.append(np.ones(fleet.days - 1), share_of_today),
    )


def _spells(fleet: Fleet, histories: Mapping[str, AttributeHistory]) -> tuple[Indices, Indices, Indices]:
    """Return each spell's device, first day and version, by device and then by day."""
    moves, first = fleet.moves, np.full(len(fleet.devices), NONE)
    first[moves.device[moves.source == NONE]] = moves.target[moves.source == NONE]
    moves, keep = moves.take(moves.source != NONE), -2  # a new value of an attribute keeps the version
    parts = [(np.arange(len(first)), np.zeros(len(first), int), first), (moves.device, moves.day, moves.target)]
    for history in histories.values():
        day = history.since - fleet.first_day.toordinal()
        inside = (day > 0) & (day < fleet.days)
        parts.append((np.searchsorted(fleet.device_ids, history.device[inside]), day[inside], day[inside] * 0 + keep))
    device, start, release = (np.concatenate(columns) for columns in zip(*parts, strict=True))
    order = np.argsort(device * fleet.days + start, kind="stable")
    latest = np.maximum.accumulate(np.where(release[order] == keep, 0, np.arange(len(order))))
    return device[order], start[order], release[order][latest]


def _served(fleet: Fleet, device: Indices, start: Indices) -> Flags:
    """Return each spell's days in service, without days of an upgrade. One whose heartbeat is not due yet serves on."""
    served = fleet.usage.served.copy()
    for day in range(max(fleet.days - fleet.service.missing_after, 1), fleet.days):
        served[day] |= served[day - 1] & (fleet.service.release[day] == UNKNOWN)
    served[fleet.upgrade_days.day, fleet.upgrade_days.device] = False
    served, end = served.take(device, 1), np.where(np.diff(device, append=-1) == 0, np.roll(start, -1), fleet.days)
    start, end = start.astype(np.int16), end.astype(np.int16)
    for day, row in enumerate(served):
        row &= (start <= day) & (day < end)
    return served


def _failures(fleet: Fleet, device: Indices, start: Indices, release: Indices) -> Failures:
    failed = fleet.failures
    key = failed.device.astype(np.int64) * fleet.days + failed.day
    spell = np.searchsorted(device * fleet.days + start, key, side="right") - 1
    # On the day of an upgrade, a failure may be of the spell that has just ended.
    spell -= (release[spell] != failed.version) & (release[spell - 1] == failed.version) & (start[spell] > 0)
    device_days, row = np.unique(key, return_inverse=True)
    cap = (1 if fleet.rates.dispersion > BURSTY else CAP) + np.floor(CAP_RATIO * fleet.rates.own()[failed.device])
    in_loop = np.isin(device_days, fleet.loops.device.astype(np.int64) * fleet.days + fleet.loops.day)[row]
    counts = fleet.calm.served[failed.day, failed.device] | in_loop
    reported = failed.failures.astype(float)
    return Failures(
        spell, failed.day, reported, reported * counts * np.minimum(1, cap / tally(row, reported)[row]), in_loop
    )


def _cells(attributes: list[Attribute], spells: int) -> tuple[Indices, Indices]:
    """Return each spell's cell, and a spell of each cell."""
    keys, size = np.zeros(spells, np.int64), 1
    for one in attributes:
        if size * (len(one.values) + 1) >= 2**62:
            keys, size = np.unique(keys, return_inverse=True)[1], spells
        keys, size = keys * (len(one.values) + 1) + one.codes + 1, size * (len(one.values) + 1)
    _, members, cell = np.unique(keys, return_index=True, return_inverse=True)
    return cell, members


def _is_timed(fleet: Fleet) -> Flags:
    """Return whose upgrades are dated. One that shows only at the next failure would make each new version look bad."""
    is_measured, moves = fleet.service.is_measured, fleet.moves
    return np.asarray(is_measured | is_measured[moves.device[moves.source != NONE]].all())
