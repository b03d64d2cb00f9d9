"""Which release another is held against: the one that its devices came from."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from estimator.rollout.usage import Fleet

FEW_DEVICES = 3  # fewer may be a developer's own, or have wrong clocks
STRAY_SHARE = 0.05  # of the devices of the product's largest release
NUMBERED = re.compile(r"[vV]?(\d{1,18}(?:\.\d{1,18})+|\d{1,4}$)")


class ReleaseHistory(NamedTuple):
    version: str
    first_day: date  # with any sign of life
    devices: Mapping[date, int]  # in service, by day
    is_imported: bool = False

    @property
    def peak(self) -> int:
        return max(self.devices.values(), default=0)

    @property
    def start(self) -> date:
        """When it was first more than a device or two."""
        if self.is_imported or not self.devices:
            return self.first_day
        enough = min(FEW_DEVICES, self.peak)
        return min(day for day, devices in self.devices.items() if devices >= enough)


def choose_baselines(releases: Sequence[ReleaseHistory], origins: Mapping[str, Counter[str]]) -> dict[str, str]:
    """By version. `origins` counts, for a release, the versions that its devices ran just before it.

    Only an earlier release can be a baseline, so that a roll-back does not turn two releases into each other's.
    """
    largest = max((release.peak for release in releases), default=0)
    baselines: dict[str, str] = {}
    earlier: list[str] = []
    for release in sorted(releases, key=lambda one: (one.start, version_number(one.version), one.version)):
        came_from = origins.get(release.version, Counter())
        if likeliest := max(reversed(earlier), key=lambda version: came_from[version], default=None):
            baselines[release.version] = likeliest if came_from[likeliest] else predecessor(release.version, earlier)
        if release.version and not _is_stray(release, largest):
            earlier.append(release.version)
    return baselines


def predecessor(version: str, earlier: Sequence[str]) -> str:
    """Where no device tells: the latest earlier release, passing over those of a later line, as 2.0 is to 1.0.1."""
    own = version_number(version)
    lower = [other for other in earlier if () < version_number(other) <= own]
    return max(reversed(lower), key=version_number) if lower and version_number(earlier[-1]) else earlier[-1]


def version_number(version: str) -> tuple[int, ...]:
    """Empty for a name such as `dev`, or a commit's hash."""
    number = NUMBERED.match(version)
    return tuple(map(int, number[1].split("."))) if number else ()


def release_histories(fleet: Fleet) -> list[ReleaseHistory]:
    rows = fleet.rows
    key = rows.version.astype(np.int64) * fleet.days + rows.day
    if len(fleet.versions) * fleet.days <= len(key):
        keys = np.flatnonzero(counts := np.bincount(key))
        counts = counts[keys]
    else:
        keys, counts = np.unique(key, return_counts=True)
    by_version: list[dict[date, int]] = [{} for _ in fleet.versions]
    for one, devices in zip(keys.tolist(), counts.tolist(), strict=True):
        by_version[one // fleet.days][fleet.date_of(one % fleet.days)] = devices
    return [ReleaseHistory(name, min(days), days) for name, days in zip(fleet.versions, by_version, strict=True)]


def count_origins(fleet: Fleet, version: str) -> Counter[str]:
    """What each device ran on its last day before this version."""
    rows, runs, versions = fleet.rows, fleet.runs(version), len(fleet.versions)
    first = np.full(len(fleet.devices), fleet.days, np.int32)
    np.minimum.at(first, rows.device[runs], rows.day[runs])
    first[first == fleet.days] = 0
    before = rows.day < first[rows.device]
    latest = np.full(len(fleet.devices), -1)
    np.maximum.at(latest, rows.device[before], rows.day[before].astype(np.int64) * versions + rows.version[before])
    counts = np.bincount(latest[latest >= 0] % versions, minlength=versions)
    return Counter(dict(zip(fleet.versions, counts.tolist(), strict=True)))


def _is_stray(release: ReleaseHistory, largest: int) -> bool:
    if release.is_imported or not release.devices:
        return False
    is_one_day = sum(release.devices.values()) == 1
    return is_one_day or (release.peak < FEW_DEVICES and release.peak <= STRAY_SHARE * largest)
