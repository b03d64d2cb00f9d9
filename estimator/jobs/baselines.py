"""Each release's predecessor, where heartbeats do not tell which release its devices came from."""

from collections.abc import Iterable
from datetime import date

from estimator.rollout.baseline import predecessor_of
from storage.domain.counts import StoredCounts
from storage.domain.keys import ReleaseKey
from storage.domain.versions import version_key

STRAY_DAYS = 2  # chosen: failures on so few days before the first heartbeat are no record of their own


def find_predecessors(all_counts: Iterable[StoredCounts]) -> dict[ReleaseKey, str]:
    """Return the predecessors of the releases that can be compared by their counts alone.

    Where heartbeats tell the whole story of both releases, only a roll-out gives one of them a baseline.
    """
    found: dict[ReleaseKey, str] = {}
    earlier: dict[str, dict[str, StoredCounts]] = {}
    releases = [(counts.version, counts) for counts in all_counts if counts.version]
    for version, counts in sorted(releases, key=lambda one: (one[1].first_day, version_key(one[0]))):
        candidates = earlier.setdefault(counts.product, {})
        if candidates:
            predecessor = predecessor_of(version, list(candidates))
            if _predates_heartbeats(counts) or _predates_heartbeats(candidates[predecessor]):
                found[counts.product, version] = predecessor
        if not _is_one_report(counts):
            candidates[version] = counts
    return found


def _is_imported(counts: StoredCounts) -> bool:
    return any(tally.tabled or tally.imported_exposure is not None for tally in counts.periods.values())


def _predates_heartbeats(counts: StoredCounts) -> bool:
    first_heartbeat = min(counts.device_days, default=date.max)
    earlier_days = sum(day < first_heartbeat for day in [*counts.daily, *counts.unlisted])
    return _is_imported(counts) or earlier_days > STRAY_DAYS or (earlier_days > 0 and not counts.device_days)


def _is_one_report(counts: StoredCounts) -> bool:
    reports = sum(max(1, tally.failures + tally.device_days) for tally in counts.periods.values())
    return reports == 1 and not _is_imported(counts)
