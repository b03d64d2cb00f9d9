"""Which release another is held against: the one that its devices came from."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from estimator.rollout.usage import Fleet

FEW_DEVICES = 3  # fewer may be a developer's own, or have wrong clocks
STRAY_SHARE = 0.05  # of the devices of the product's largest release
DOTTED = re.compile(r"[vV]?(\d{1,18}(?:\.\d{1,18})+)")


class ReleaseHistory(NamedTuple):
    version: str
    start: date
    devices: Mapping[date, int]  # in service, by day
    is_one_report: bool = False  # whether that is all there is of it
    has_earlier_record: bool = False  # from before its heartbeats, which then do not show how large it was


def first_day_with(devices: Mapping[date, int], share: float = 0.0) -> date:
    """The first day with this share of the most that there were, and with more than a device or two."""
    peak = max(devices.values())
    return min(day for day, count in devices.items() if count >= max(share * peak, min(FEW_DEVICES, peak)))


def candidates(releases: Sequence[ReleaseHistory]) -> dict[str, list[str]]:
    """For each release the earlier ones, oldest first, so that a roll-back does not make two each other's baseline."""
    peaks = {release.version: max(release.devices.values(), default=0) for release in releases}
    least = min(FEW_DEVICES, STRAY_SHARE * max(peaks.values(), default=0))
    found: dict[str, list[str]] = {}
    earlier: list[str] = []
    for release in sorted(releases, key=lambda one: (one.start, _numbers(one.version), one.version)):
        found[release.version] = earlier
        is_tiny = 0 < peaks[release.version] < least and not release.has_earlier_record
        if release.version and not (release.is_one_report or is_tiny):
            earlier = [*earlier, release.version]
    return found


def choose_baseline(version: str, earlier: Sequence[str], origins: Callable[[], Counter[str]]) -> str | None:
    """`origins` counts the versions that its devices ran just before it. It is asked only where there is a choice."""
    if len(earlier) < 2:
        return earlier[0] if earlier else None
    came_from = origins()
    likeliest = max(reversed(earlier), key=lambda other: came_from[other])
    return likeliest if came_from[likeliest] else predecessor_of(version, earlier)


def predecessor_of(version: str, earlier: Sequence[str]) -> str:
    """Where no device tells: the latest earlier release, but of its own line, so that 1.0.1 follows 1.0 and not 2.0."""
    lower = [other for other in reversed(earlier) if () < _dotted(other) <= _dotted(version)]
    return max(lower, key=_dotted) if lower and _dotted(earlier[-1]) else earlier[-1]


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
    return [
        ReleaseHistory(version, first_day_with(devices), devices, sum(devices.values()) == 1)
        for version, devices in zip(fleet.versions, by_version, strict=True)
    ]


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


@lru_cache(maxsize=4096)
def _dotted(version: str) -> tuple[int, ...]:
    """Empty for a name such as `dev`, a build's number or a commit's hash."""
    number = DOTTED.match(version)
    return _numbers(number[1]) if number else ()


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d{1,18}", version)))
