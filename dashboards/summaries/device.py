"""The versions that one device has run."""

from bisect import bisect_right
from collections import Counter, defaultdict
from datetime import date

from msgspec import Struct

from storage.domain.periods import Period
from storage.read.device_history import DeviceHistory


class VersionSpan(Struct):
    version: str
    first_day: date
    last_day: date
    days_in_service: int = 0
    failures: int = 0


def with_versions_named(history: DeviceHistory) -> DeviceHistory:
    """Return the history with each report that names no version given to the one that the device named last.

    The first version that it named also stands for the days before, back to its first heartbeat.
    """
    named = {day: version for day, version in sorted(history.undated + history.failures) if version}
    named |= {day: version for day, version in history.in_service.items() if version}
    days, first_heartbeat = sorted(named), min(history.in_service, default=date.max)

    def version_on(day: date, version: str) -> str:
        if version or not days or day < min(days[0], first_heartbeat):
            return version
        return named[days[max(bisect_right(days, day) - 1, 0)]]

    def renamed(counts: Counter[tuple[date, str]]) -> Counter[tuple[date, str]]:
        merged = Counter[tuple[date, str]]()
        for (day, version), failures in counts.items():
            merged[day, version_on(day, version)] += failures
        return merged

    in_service = {day: version_on(day, version) for day, version in history.in_service.items()}
    return DeviceHistory(in_service, renamed(history.failures), renamed(history.undated))


def version_spans(history: DeviceHistory) -> list[VersionSpan]:
    """Return the spans, the latest first. A device that was rolled back has two spans of one version."""
    failures = history.failures + _on_days(history)
    versions: dict[date, set[str]] = defaultdict(set)
    for day, version in (*history.in_service.items(), *failures):
        versions[day].add(version)
    spans: list[VersionSpan] = []
    for day in sorted(versions):
        ongoing = spans[-1].version if spans else None
        for version in sorted(versions[day], key=lambda version: (version != ongoing, version)):
            if not spans or spans[-1].version != version:
                spans.append(VersionSpan(version, day, day))
            span = spans[-1]
            span.last_day = day
            span.days_in_service += history.in_service.get(day) == version
            span.failures += failures[day, version]
    return spans[::-1]


def _on_days(history: DeviceHistory) -> Counter[tuple[date, str]]:
    """Return the monthly totals, each on its version's last day in the month, so that it breaks no span."""
    known = sorted((*history.in_service.items(), *history.failures))
    last = {(Period.MONTH.start(day), version): day for day, version in known}
    return Counter({(last.get(key, key[0]), key[1]): failures for key, failures in history.undated.items()})
