"""A fleet's releases in order, each with its exposure, and the release of each failure."""

from functools import lru_cache

import numpy as np
from scipy.sparse import coo_array

from estimator.batches import Floats
from estimator.fleet.model import Fleet
from estimator.fleet.reports import EXCLUDED
from storage.domain.device_days import DailyFailures, Integers
from storage.domain.versions import version_key

NO_RELEASE = -1
Span = tuple[int, ...]  # some releases, by their places in `Releases.versions`


class Releases:
    """The named releases that have run or failed, oldest first. Exposure is the fleet model's days in service."""

    def __init__(self, fleet: Fleet) -> None:
        self.fleet = fleet
        release = np.where(fleet.service.is_measured, fleet.service.release, EXCLUDED) - np.int16(EXCLUDED)
        codes = len(fleet.versions) - EXCLUDED
        by_day = np.array([np.bincount(day, minlength=codes) for day in release]).T[-EXCLUDED:]
        failed = _named_versions(fleet)
        order = _oldest_first(fleet, np.union1d(np.flatnonzero(by_day.any(axis=1)), failed[failed >= 0]))
        self.versions = [fleet.versions[version] for version in order]
        self.by_day: Floats = by_day[order].astype(float)  # devices in service, by release and day
        self.device_days: Floats = self.by_day.sum(axis=1)
        places = np.full(len(fleet.versions) + 1, NO_RELEASE, np.int32)
        places[order] = np.arange(len(order))
        self.failures: DailyFailures = fleet.failures._replace(version=places[failed])

        # A stay on a release adds the day on which it ended, and takes away the day on which it began.
        day, device = np.nonzero(release[1:] != release[:-1])
        everyone = np.arange(release.shape[1])
        days = np.concatenate([day + 1, -day - 1, np.full(len(everyone), len(release))])
        rows = np.concatenate([release[day, device], release[day + 1, device], release[-1]])
        stays = coo_array((days, (rows, np.concatenate([device, device, everyone]))), (codes, len(everyone)))
        self._by_device = stays.tocsr()[np.array(order, int) - EXCLUDED]
        self.by_device = lru_cache(maxsize=64)(self._sum_by_device)

    def devices_today(self, span: Span) -> int:
        standings = self.fleet.standings
        return sum(standings[name].devices for place in span if (name := self.versions[place]) in standings)

    def _sum_by_device(self, span: Span) -> Floats:
        """Return each device's days in service on these releases."""
        return np.asarray(self._by_device[list(span)].sum(axis=0), float)


def _named_versions(fleet: Fleet) -> Integers:
    """Return the version of each failure. One that names none gets the version that its device named last."""
    failed, moves = fleet.failures, fleet.moves
    if "" not in fleet.versions:
        return failed.version
    known = np.full(len(failed.day), NO_RELEASE, np.int32)
    if len(moves.day):
        moved, wanted = (rows.device.astype(np.int64) * fleet.days + rows.day for rows in (moves, failed))
        latest = np.searchsorted(moved, wanted, side="right") - 1
        known = np.where((latest >= 0) & (moves.device[latest] == failed.device), moves.target[latest], known)
    return np.where(failed.version == fleet.versions.index(""), known, failed.version)


def _oldest_first(fleet: Fleet, versions: Integers) -> list[int]:
    """Return the named versions by their numbers or, if any has none, by the day on which each was first seen."""
    named = [version for version in versions.tolist() if fleet.versions[version]]
    by_number = sorted(named, key=lambda version: version_key(fleet.versions[version]))
    if all(fleet.ages.rank[version] >= 0 for version in named):
        return by_number
    return sorted(by_number, key=lambda version: fleet.ages.first_seen[version])
