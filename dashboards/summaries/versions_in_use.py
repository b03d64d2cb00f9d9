"""The answer to "what do most devices run?"."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from dashboards.summaries.names import shortened
from dashboards.summaries.series import SeriesSummary
from storage.domain.findings import share_text
from storage.domain.number_formats import counted
from storage.domain.standing import LONG_TAIL
from storage.domain.wording import listed

MOST_NAMED = 3


class VersionsInUse(NamedTuple):
    product: str
    devices: int
    releases: list[SeriesSummary]  # those that have devices today, the most widespread first

    @property
    def named(self) -> list[SeriesSummary]:
        """Return the few releases that most of the devices run."""
        first, *others = self.releases[:MOST_NAMED]
        return [first, *(release for release in others if (release.share or 0) >= LONG_TAIL)]

    @property
    def sentence(self) -> str:
        """Return the shares in words: `Of 910 devices, 82 % run 2.1, 9 % run 2.0 and 9 % run 14 other versions.`"""
        if self.releases[0].devices == self.devices:
            whole = "Its one device runs" if self.devices == 1 else f"All {self.devices:,} devices run"
            return f"{whole} {shortened(self.releases[0].version or '')}."
        parts = [f"{share_text(one.share)} run {shortened(one.version or '')}" for one in self.named]
        if others := self.releases[len(parts) :]:
            rest = sum(one.share or 0 for one in others)
            what = shortened(others[0].version or "") if len(others) == 1 else counted(len(others), "other version")
            parts.append(f"{share_text(rest)} run {what}")
        return f"Of {self.devices:,} devices, {listed(parts)}."


def versions_in_use(summaries: Iterable[SeriesSummary]) -> list[VersionsInUse]:
    """Return an entry for each product whose heartbeats name versions, the largest fleet first."""
    releases = defaultdict[tuple[str, int], list[SeriesSummary]](list)
    for summary in sorted((one for one in summaries if not one.segment), key=lambda summary: -(summary.devices or 0)):
        if summary.product and summary.version and summary.devices and summary.fleet_devices:
            releases[summary.product, summary.fleet_devices].append(summary)
    return sorted((VersionsInUse(*fleet, own) for fleet, own in releases.items()), key=lambda one: -one.devices)
