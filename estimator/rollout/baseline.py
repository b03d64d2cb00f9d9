"""Which release another is held against: the one that its devices came from."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from estimator.rollout.fleet import UNHEARD, Fleet, ReadFleet
from estimator.rollout.window import FEW_DEVICES, plan_window

ORIGIN_DAYS = 28  # after a release has spread; the devices that get it later have no say
STRAY_SHARE = 0.05  # of the devices of the product's largest release
DOTTED = re.compile(r"[vV]?(\d{1,18}(?:\.\d{1,18})+)")


class ReleaseHistory(NamedTuple):
    version: str
    start: date
    devices: Mapping[date, int]  # in service, by day
    is_one_report: bool = False  # whether that is all there is of it
    has_earlier_record: bool = False  # from before its heartbeats, which then do not show how large it was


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


def find_baseline(release: ReleaseHistory, earlier: Sequence[str], read: ReadFleet, today: date) -> str | None:
    """Of the earlier releases, the one that most of its devices came from."""
    if len(earlier) < 2:
        return earlier[0] if earlier else None
    # The days that the verdict is most likely to need as well.
    devices, version = release.devices or {release.start: 1}, release.version
    window = plan_window(devices, devices, ORIGIN_DAYS)
    came_from = count_origins(read(window.first_day, min(window.ends[0], today)), version)
    likeliest = max(reversed(earlier), key=lambda other: came_from[other])
    return likeliest if came_from[likeliest] else predecessor_of(version, earlier)


def predecessor_of(version: str, earlier: Sequence[str]) -> str:
    """Where no device tells: the latest earlier release, but of its own line, so that 1.0.1 follows 1.0 and not 2.0."""
    lower = [other for other in reversed(earlier) if () < _dotted(other) <= _dotted(version)]
    return max(lower, key=_dotted) if lower and _dotted(earlier[-1]) else earlier[-1]


def count_origins(fleet: Fleet, version: str) -> Counter[str]:
    """What each device ran on its last day before this version."""
    ran, failed, served = fleet.service.copy(), fleet.failures, fleet.usage(version).served
    unheard = failed.where(ran[failed.day, failed.device] < 0)
    ran[unheard.day, unheard.device] = unheard.version
    origin, has_arrived = np.full(ran.shape[1], UNHEARD), np.zeros(ran.shape[1], np.bool_)
    for versions, is_on_it in zip(ran, served, strict=True):
        has_arrived |= is_on_it
        np.copyto(origin, versions, where=(versions >= 0) & ~has_arrived)
    counts = np.bincount(origin[has_arrived & (origin >= 0)], minlength=len(fleet.versions))
    return Counter(dict(zip(fleet.versions, counts.tolist(), strict=True)))


@lru_cache(maxsize=4096)
def _dotted(version: str) -> tuple[int, ...]:
    """Empty for a name such as `dev`, a build's number or a commit's hash."""
    number = DOTTED.match(version)
    return _numbers(number[1]) if number else ()


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d{1,18}", version)))
