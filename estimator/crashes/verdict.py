"""Whether each of a fleet's crashes is new, ongoing, fixed or back."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from math import ceil
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.crashes.exposure import NO_RELEASE, Releases, Span
from estimator.crashes.rates import FIXED_RATIO, contrast
from estimator.fleet.model import Fleet
from storage.domain.crashes import Crash, CrashOnRelease, Status
from storage.domain.device_days import DailyFailures
from storage.domain.number_formats import counted

YEAR = 365
TO_TELL = "To tell, each release needs backtraces, and `failcast symbols` where those are addresses."


class Label(NamedTuple):
    """What a signature's failures said of themselves."""

    kind: str
    is_vague: bool  # it is only a kind or bare addresses, so that the same crash may have another name in another build


class Verdict(NamedTuple):
    status: Status
    since: int | None  # the release
    reason: str
    device_days_needed: int | None = None
    days_needed: int | None = None


class FleetCrashes:
    """A fleet's crashes. Its `kinds` are signatures, and `labels` describes them."""

    def __init__(self, fleet: Fleet, labels: Mapping[str, Label]) -> None:
        self.fleet, self.releases = fleet, Releases(fleet)
        failed, self.versions = self.releases.failures, self.releases.versions
        order = np.argsort(failed.kind, kind="stable")
        self._rows = np.split(order, np.searchsorted(failed.kind[order], np.arange(1, len(fleet.kinds))))
        self._counts = np.zeros((len(fleet.kinds), len(self.versions)))  # by crash and release
        is_placed = failed.version != NO_RELEASE
        np.add.at(self._counts, (failed.kind[is_placed], failed.version[is_placed]), failed.failures[is_placed])
        self._labels = [labels.get(name, Label(name, True)) for name in fleet.kinds]
        self._of_kind = defaultdict[str, list[int]](list)
        for crash, label in enumerate(self._labels):
            self._of_kind[label.kind].append(crash)

    def describe(self, version: str | None = None) -> list[Crash]:
        """Return the crashes, the one on most devices first. `version` narrows the totals, and not the verdicts."""
        found = []
        for crash, signature in enumerate(self.fleet.kinds):
            all_rows = rows = self._failures(crash)
            if version is not None:
                place = self.versions.index(version) if version in self.versions else len(self.versions)
                rows = DailyFailures(*(column[rows.version == place] for column in rows))
            if not len(rows.day):
                continue
            verdict = self.judge(crash, range(len(self.versions)))
            found.append(
                Crash(
                    signature=signature,
                    status=verdict.status,
                    reason=verdict.reason,
                    failures=int(rows.failures.sum()),
                    devices=len(np.unique(rows.device)),
                    first_day=self.fleet.date_of(int(rows.day.min())),
                    last_day=self.fleet.date_of(int(rows.day.max())),
                    since_version=None if verdict.since is None else self.versions[verdict.since],
                    device_days_needed=verdict.device_days_needed,
                    days_needed=verdict.days_needed,
                    releases=list(self._by_release(crash, all_rows)),
                )
            )
        return sorted(found, key=lambda crash: (-crash.devices, -crash.failures, crash.signature))

    def news_in(self, signature: str, version: str, baseline: str) -> Status | None:
        """Return `new` or `returned` if a crash became so in this release, compared with those up to its baseline."""
        if not ({version, baseline} <= set(self.versions) and signature in self.fleet.kinds):
            return None
        release, earlier = self.versions.index(version), range(self.versions.index(baseline) + 1)
        if release in earlier:
            return None
        verdict = self.judge(self.fleet.kinds.index(signature), (*earlier, release))
        return verdict.status if verdict.status in ("new", "returned") and verdict.since == release else None

    def judge(self, crash: int, releases: Collection[int]) -> Verdict:
        """Return the verdict on a crash, as if there were only these releases. They are in order."""
        counts, span = self._counts[crash], tuple(releases)
        if not (seen := [release for release in span if counts[release]]):
            return Verdict("ongoing", None, "Its failures name no release.")
        first, aliases = seen[0], self._alias_counts(crash)
        if first != span[-1]:
            return self._follow(crash, span[span.index(first) :], aliases)
        if aliases[list(span[:-1])].any():
            reason = f"It may be a crash that earlier releases reported under another name. {TO_TELL}"
            return Verdict("ongoing", first, reason)
        return Verdict("new", first, f"First seen in {self.versions[first]}, the latest release.")

    def _follow(self, crash: int, span: Span, aliases: Floats) -> Verdict:
        """Return the verdict after walking the releases, as those that have the crash and the quiet ones since."""
        counts, days, failed = self._counts[crash], self.releases.device_days, self._failures(crash)
        having: Span = span[:1]
        quiet: Span = ()
        returned: Verdict | None = None

        def is_fixed(later: Span) -> bool:
            return contrast(self.releases, failed, having, later, (counts + aliases)[list(later)].sum()).is_fixed

        def seems_rare(release: int) -> bool:
            usual = counts[list(having)].sum() / max(days[list(having)].sum(), 1)
            return bool(counts[release] <= FIXED_RATIO * usual * days[release])

        def is_back(release: int) -> bool:
            has_risen = contrast(self.releases, failed, quiet, (release,), counts[release]).has_risen
            return (has_risen and not is_fixed((release,))) or not is_fixed((*quiet, release))

        for release in span[1:]:
            was_fixed = bool(counts[release] and quiet) and is_fixed(quiet)
            if was_fixed and is_back(release):
                back = f"It was fixed in {self.versions[quiet[0]]}, and is back in {self.versions[release]}."
                returned, having, quiet = Verdict("returned", release, back), (*having, release), ()
            elif was_fixed or seems_rare(release):
                quiet += (release,)
            else:
                having, quiet = (*having, *quiet, release), ()
        standing = returned or Verdict("ongoing", span[0], f"Seen since {self.versions[span[0]]}.")
        return self._judge_fix(crash, having, quiet, aliases, standing) if quiet else standing

    def _judge_fix(self, crash: int, having: Span, quiet: Span, aliases: Floats, standing: Verdict) -> Verdict:
        """Return `fixed` if the quiet releases show it, or else the standing verdict with what they still lack."""
        counts, days = self._counts[crash], self.releases.device_days
        later = self.versions[quiet[0]] + " and later" * (len(quiet) > 1)
        before, after = (days[list(span)].sum() for span in (having, quiet))
        if not (before and after):
            return standing._replace(reason=f"{standing.reason} Without heartbeats, a fix in {later} cannot be shown.")
        failures, suspects = int(counts[list(quiet)].sum()), aliases[list(quiet)].sum()
        found = contrast(self.releases, self._failures(crash), having, quiet, failures + suspects)
        figures = (
            f"{counted(failures, 'failure')} in {counted(int(after), 'device-day')} on {later}, "
            f"after {int(counts[list(having)].sum()):,} in {int(before):,}"
        )
        if found.is_fixed:
            return Verdict("fixed", quiet[0], f"{figures}.")
        if suspects:
            doubt = f"It may go on under another name in {later}. {TO_TELL}"
            return standing._replace(reason=f"{standing.reason} {doubt}")
        needed = ceil(after * (found.exposure_needed / found.exposure - 1))
        devices = self.releases.devices_today(quiet)
        wait = ceil(needed / devices) if devices else None
        longer = "" if wait is None else f", or {'over a year' if wait > YEAR else counted(wait, 'day')} on today's"
        longer += f" {counted(devices, 'device')}" * bool(longer)
        reason = (
            f"It may be fixed: {figures}. To be sure takes {counted(needed, 'more device-day')} without it{longer}."
        )
        return standing._replace(reason=reason, device_days_needed=needed, days_needed=wait)

    def _alias_counts(self, crash: int) -> Floats:
        """Return, by release, the failures that may be this crash under another signature.

        Those are of its kind, share no release with it, and either they or it say too little to rule that out.
        """
        label = self._labels[crash]
        others = [other for other in self._of_kind[label.kind] if label.is_vague or self._labels[other].is_vague]
        counts = self._counts[others]
        return np.asarray(counts[counts @ self._counts[crash] == 0].sum(axis=0))

    def _failures(self, crash: int) -> DailyFailures:
        return DailyFailures(*(column[self._rows[crash]] for column in self.releases.failures))

    def _by_release(self, crash: int, rows: DailyFailures) -> Iterator[CrashOnRelease]:
        counts = self._counts[crash]
        for release in range(max(int((counts > 0).argmax()) - 1, 0), len(counts) if counts.any() else 0):
            failures, days = int(counts[release]), int(self.releases.device_days[release])
            yield CrashOnRelease(
                version=self.versions[release],
                failures=failures,
                devices=len(np.unique(rows.device[rows.version == release])) if failures else 0,
                device_days=days,
                per_1000_device_days=1000 * failures / days if days else None,
            )
