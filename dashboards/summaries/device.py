"""The versions that one device has run."""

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


def version_spans(history: DeviceHistory) -> list[VersionSpan]:
    """The latest first. A device that was rolled back has two spans of one version."""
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
    """A month's total goes to the version's last day in it, so that it breaks no span."""
    known = sorted((*history.in_service.items(), *history.failures))
    last = {(Period.MONTH.start(day), version): day for day, version in known}
    return Counter({(last.get(key, key[0]), key[1]): failures for key, failures in history.undated.items()})
