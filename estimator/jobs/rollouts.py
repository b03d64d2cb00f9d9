"""The verdict on each of a product's roll-outs. One whose days have not changed is not judged again."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from hashlib import blake2b
from typing import Any

import msgspec
import numpy as np
from msgspec.structs import asdict, astuple, replace
from sqlalchemy import Connection

from estimator.fleet.model import Fleet
from estimator.fleet.releases import FEW_DEVICES, FEW_SHARE, GROWTH, Standing
from estimator.jobs.baselines import find_predecessors
from estimator.jobs.crashes import STOPPING_DEVICES, stop_for_crashes
from estimator.jobs.fleet import read_fleet, read_recent_fleet, usual_delay
from estimator.results.rollout import Gate
from estimator.rollout import reasons
from estimator.rollout.gate import judge_rollout
from estimator.rollout.names import check_name
from estimator.rollout.settings import GateSettings
from estimator.rollout.window import HISTORY, first_day_in_use, fleet_of_rollout
from storage.domain.attribute_history import AttributeHistory
from storage.domain.counts import StoredCounts
from storage.domain.device_days import Integers
from storage.domain.periods import Period
from storage.read.attribute_sizes import count_spans
from storage.read.attributes import attribute_names, read_attribute_history
from storage.read.counts import read_counts
from storage.read.crashes import CriticalCrash, critical_crashes, products_with_details
from storage.results.rollouts import StoredRollout, list_rollouts, replace_rollouts
from storage.schema.tables.rollouts import rollouts as table
from storage.write.releases import list_releases

GATE = msgspec.json.Decoder(Gate)
METHOD = 2  # part of each fingerprint, so that the verdicts of an earlier method are judged anew


@dataclass
class Rollouts:
    """The verdicts on one product's roll-outs, by version."""

    product: str
    gates: dict[str, Gate] = field(default_factory=dict)
    changed: dict[str, str] = field(default_factory=dict)  # the fingerprints of those that were judged anew
    gone: list[str] = field(default_factory=list)  # stored verdicts that have no roll-out any more


def judge_rollouts(
    connection: Connection, product: str, fleet: Fleet, through: date, settings: GateSettings
) -> Rollouts:
    """Return the verdicts up to the last whole day, `through`. It only reads; `save_rollouts` stores what changed."""
    judge = _Judge(connection, product, fleet, through, settings, fleet.date_of(fleet.days - 1))
    found, oldest_first = Rollouts(product), sorted(judge.releases, key=lambda one: judge.releases[one].first_day)
    for version in filter(judge.may_have_rollout, oldest_first):
        stored = judge.stored_verdict(version)
        gate = stored or judge.verdict(version)
        if gate.baseline and not stored:
            found.changed[version] = judge.fingerprint(version, gate)
        if gate.baseline:
            found.gates[version] = gate
            judge.stopped[version] = gate.baseline if gate.verdict == "stop" else None
    found.gone = sorted(judge.stored.keys() - found.gates.keys())
    return found


def settled_rollouts(product: str, fleet: Fleet, stored: Sequence[StoredRollout]) -> Rollouts | None:
    """Return the stored verdicts, if all are final and nothing is rolling out."""
    if not all(row.settled for row in stored) or any(one.stage == "rolling-out" for one in fleet.standings.values()):
        return None
    return Rollouts(product, {row.version: GATE.decode(row.document) for row in stored})


def save_rollouts(connection: Connection, rollouts: Rollouts) -> None:
    rows = [_row(version, rollouts.gates[version], fingerprint) for version, fingerprint in rollouts.changed.items()]
    replace_rollouts(connection, rollouts.product, [*rollouts.changed, *rollouts.gone], rows)


def ask_gate(
    connection: Connection,
    product: str,
    version: str,
    baseline: str | None,
    through: date,
    settings: GateSettings,
    latest: date | None = None,
) -> Gate:
    """Return one verdict. A name that the database does not know is refused, with the nearest ones.

    Rates are judged on the whole days up to `through`. Critical crashes count up to `latest`, if that is given.
    """
    known = list_releases(connection).values()
    check_name(product, {name for name, _ in known}, "there is no product")
    versions = {name for owner, name in known if owner == product and name}
    check_name(version, versions, f"{product} has no version")
    if baseline is not None:
        check_name(baseline, versions, f"{product} has no version", own=version)
    judge = _Judge(connection, product, None, through, settings, latest or through)
    if unborn := next((name for name in (version, baseline) if name and name not in judge.releases), None):
        reason = f"Nothing was heard of {unborn} up to {through}."
        return Gate(verdict="wait", baseline=baseline, lacks="days", reason=reason)
    gate = judge.stored_verdict(version)
    return gate if gate and baseline in (None, gate.baseline) else judge.verdict(version, baseline)


class _Judge:
    """Judges one product's releases. Their daily totals are read at once, and their devices' days when needed."""

    def __init__(
        self,
        connection: Connection,
        product: str,
        recent: Fleet | None,
        through: date,
        settings: GateSettings,
        latest: date,
    ) -> None:
        self.latest = latest  # a critical crash need not wait for its day to end
        self.connection, self.product, self.through, self.settings = connection, product, through, settings
        self.today = through + timedelta(days=1)  # a release that began today has a baseline too
        counts = read_counts(connection, Period.MONTH, self.today, products=[product])
        self.total = next((one for one in counts if one.version is None), StoredCounts(product, None))
        self.releases = {one.version: one for one in counts if one.version}
        self.predecessors = {version: other for (_, version), other in find_predecessors(counts).items()}
        self.stored = {row.version: row for row in list_rollouts(connection, product)}
        # The baseline of each release that was stopped. To be no worse than such a release says little.
        self.stopped = {name: row.baseline if row.verdict == "stop" else None for name, row in self.stored.items()}
        self._recent = recent

    @cached_property
    def recent(self) -> Fleet:
        if self._recent:
            return self._recent
        return read_recent_fleet(self.connection, self.product, self.today, usual_delay(self.total.heartbeat_delays))

    def may_have_rollout(self, version: str) -> bool:
        """Return whether devices have moved to the release lately, or it came after the monitor and spread."""
        standing, devices = self.recent.standings.get(version), self.releases[version].device_days
        if version in self.predecessors or (standing and standing.began is not None) or self._has_verdict(version):
            return True
        if not devices or max(devices.values()) < max(FEW_DEVICES, FEW_SHARE * max(self.total.device_days.values())):
            return False
        began = first_day_in_use(devices)
        return min(self.total.device_days) + timedelta(self.recent.start_up_days) <= began < self.recent.first_day

    def stored_verdict(self, version: str) -> Gate | None:
        """Return the stored verdict, if all that went into it is unchanged."""
        if (row := self.stored.get(version)) is None or row.baseline not in self.releases:
            return None
        gate = GATE.decode(row.document)
        if self.fingerprint(version, gate) != row.fingerprint:
            return None
        standing = self.recent.standings.get(version) if gate.settled and gate.through else None
        return None if standing and standing.stage == "rolling-out" and self._has_new_stage(standing, gate) else gate

    def verdict(self, version: str, baseline: str | None = None) -> Gate:
        """Return the verdict on a release, judged anew."""
        counts, other = self.releases[version], baseline or self.predecessors.get(version)
        fleet = self.recent
        if counts.device_days:
            fleet = fleet_of_rollout(version, counts.device_days, self.recent, self._read_fleet)
        gate = judge_rollout(fleet, version, baseline, self.through, self.settings, *self._sites(fleet))
        if other and gate.lacks in ("baseline", "heartbeats"):
            unheard = next((name for name in (version, other) if not self.releases[name].device_days), None)
            gate = reasons.without_heartbeats(unheard, other) if unheard else replace(gate, baseline=other)
            gate.settled = (self.through - counts.first_day).days >= self.settings.settle_days
        gate = stop_for_crashes(self.connection, self.product, version, gate, *self._critical_crashes(version, gate))
        if gate.verdict == "go" and (earlier := self.stopped.get(gate.baseline or "")) and earlier != version:
            gate.notes = [reasons.stopped_baseline_note(gate.baseline or "", earlier), *gate.notes]
        return gate

    def fingerprint(self, version: str, gate: Gate) -> str:
        """Return a digest of the settings, the days that count, and what is known of them."""
        counts = self.releases[version]
        first_day = max(gate.since or counts.first_day, date.min + timedelta(HISTORY)) - timedelta(HISTORY)
        last_day = min(self.through, gate.through) if gate.settled and gate.through else self.through
        totals = [
            sum(count for day, count in by_day.items() if first_day <= day <= last_day)
            for by_day in (counts.daily, counts.device_days, self.total.daily, self.total.device_days)
        ]
        sites = self._has_sites if gate.settled else self._site_sizes  # a fleet that grows does not reopen a verdict
        facts = [METHOD, self.settings, last_day, totals, sites, self.stopped.get(gate.baseline or "")]
        facts += self._critical_crashes(version, gate)[0]
        return blake2b(msgspec.json.encode(facts), digest_size=16).hexdigest()

    def _critical_crashes(self, version: str, gate: Gate) -> tuple[list[CriticalCrash], date]:
        """Return the release's critical crashes on a few devices or more, and the last day on which they count.

        They count until the verdict is settled and most of the fleet has the release, which ends the roll-out.
        """
        last_day, fleet = self.latest, self.total.device_days
        if not self._has_details:
            return [], last_day
        if gate.settled and gate.through:
            spread = (day for day, devices in self.releases[version].device_days.items() if 2 * devices > fleet[day])
            last_day = min(last_day, max(gate.through, min(spread, default=last_day)))
        return critical_crashes(self.connection, self.product, version, last_day, STOPPING_DEVICES), last_day

    @cached_property
    def _has_details(self) -> bool:
        return self.product in products_with_details(self.connection)

    def _has_verdict(self, version: str) -> bool:
        return version in self.stored and self.stored[version].settled and self.stored_verdict(version) is not None

    def _has_new_stage(self, standing: Standing, gate: Gate) -> bool:
        later = np.count_nonzero(standing.arrivals.day > self.recent.day_of(gate.through or self.through))
        return bool(later >= GROWTH * gate.devices)

    def _read_fleet(self, first_day: date, last_day: date) -> Fleet:
        return read_fleet(self.connection, self.product, first_day, last_day, self.recent.service.delay)

    def _sites(self, fleet: Fleet) -> tuple[Integers | None, list[str]]:
        if self._site_history is None:
            return None, []
        day = min(fleet.date_of(fleet.days - 1), self.today).toordinal()
        return self._site_history.on(fleet.device_ids, day).astype(np.int32), self._site_history.values

    @cached_property
    def _site_history(self) -> AttributeHistory | None:
        name = self.settings.site_attribute
        return read_attribute_history(self.connection, self.product, names=[name]).get(name)

    @cached_property
    def _has_sites(self) -> bool:
        return self.settings.site_attribute in attribute_names(self.connection, self.product)

    @cached_property
    def _site_sizes(self) -> list[tuple[str, int]]:
        return count_spans(self.connection, self.product, self.settings.site_attribute)


def _row(version: str, gate: Gate, fingerprint: str) -> dict[str, Any]:
    row = asdict(gate) | {"ratio_low": gate.low, "ratio_high": gate.high}
    for name, rate in (("rate", gate.rate), ("baseline_rate", gate.baseline_rate)):
        row[name], row[f"{name}_low"], row[f"{name}_high"] = astuple(rate) if rate else (None, None, None)
    row |= {"version": version, "fingerprint": fingerprint, "document": msgspec.json.encode(gate).decode()}
    return {name: value for name, value in row.items() if name in table.c}
