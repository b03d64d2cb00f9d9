"""Each release's baseline and verdict. One whose days have not changed is not judged again."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from hashlib import blake2b
from typing import Any

import msgspec
from msgspec.structs import asdict, astuple, replace
from sqlalchemy import Connection

from estimator.jobs.rollout_data import ProductData
from estimator.results.rollout import Gate
from estimator.rollout.baseline import find_baseline
from estimator.rollout.gate import judge_rollout
from estimator.rollout.names import check_name
from estimator.rollout.reasons import with_stopped_baseline
from estimator.rollout.settings import GateSettings
from estimator.rollout.window import Window, plan_window
from storage.domain.counts import StoredCounts
from storage.domain.keys import ReleaseKey
from storage.results.rollouts import StoredRollout, list_rollouts, replace_rollouts
from storage.schema.tables.rollouts import rollouts as table
from storage.write.releases import list_releases

GATE = msgspec.json.Decoder(Gate)


@dataclass
class Rollouts:
    """Of one product's releases that have a baseline, by version."""

    product: str
    gates: dict[str, Gate] = field(default_factory=dict)
    changed: dict[str, str] = field(default_factory=dict)  # the fingerprints of those that were judged anew
    gone: list[str] = field(default_factory=list)  # stored verdicts that have no release or no baseline any more

    @property
    def baselines(self) -> dict[ReleaseKey, str]:
        return {(self.product, version): gate.baseline for version, gate in self.gates.items() if gate.baseline}


def judge_rollouts(
    connection: Connection,
    product: str,
    through: date,
    settings: GateSettings,
    counts: Iterable[StoredCounts] | None = None,
) -> Rollouts:
    """`through` is the last whole day. It only reads; `save_rollouts` stores what has changed."""
    data, found = ProductData(connection, product, through, settings, counts), Rollouts(product)
    stored = {row.version: row for row in list_rollouts(connection, product)}
    stopped: dict[str, str] = {}
    for version in (version for version, earlier in data.earlier.items() if earlier):
        gate = _still_true(data, stored.get(version), stopped)
        if gate is None:
            gate = _judge(data, version, None, stopped)
            found.changed[version] = _fingerprint(data, version, gate, stopped)
        found.gates[version] = gate
        if gate.verdict == "stop" and gate.baseline:
            stopped[version] = gate.baseline
    found.gone = sorted(stored.keys() - found.gates.keys())
    return found


def settled_rollouts(product: str, stored: Sequence[StoredRollout]) -> Rollouts | None:
    """The stored verdicts, if all are final. Only a refit looks whether late reports or a new stage reopen one."""
    if not stored or not all(row.settled for row in stored):
        return None
    return Rollouts(product, {row.version: GATE.decode(row.document) for row in stored})


def save_rollouts(connection: Connection, rollouts: Rollouts) -> None:
    rows = [_row(version, rollouts.gates[version], fingerprint) for version, fingerprint in rollouts.changed.items()]
    replace_rollouts(connection, rollouts.product, [*rollouts.changed, *rollouts.gone], rows)


def ask_gate(
    connection: Connection, product: str, version: str, baseline: str | None, through: date, settings: GateSettings
) -> Gate:
    """One verdict, as of now. A name that the database does not know is refused, with the nearest ones."""
    known = list_releases(connection).values()
    check_name(product, {name for name, _ in known}, "there is no product")
    versions = {name for owner, name in known if owner == product and name}
    check_name(version, versions, f"{product} has no version")
    if baseline is not None:
        check_name(baseline, versions, f"{product} has no version", own=version)
    data = ProductData(connection, product, through, settings)
    if unborn := next((name for name in (version, baseline) if name and name not in data.releases), None):
        reason = f"Nothing was heard of {unborn} up to {through}."
        return Gate(verdict="wait", baseline=baseline, lacks="days", reason=reason)
    rows = {row.version: row for row in list_rollouts(connection, product)}
    stored, stopped = rows.get(version), {name: row.baseline for name, row in rows.items() if row.verdict == "stop"}
    if stored and baseline in (None, stored.baseline) and (gate := _still_true(data, stored, stopped)):
        return gate
    return _judge(data, version, baseline, stopped)


def _judge(data: ProductData, version: str, baseline: str | None, stopped: Mapping[str, str]) -> Gate:
    """`stopped` holds the baseline of each release that was stopped. To be no worse than one of those says little."""
    baseline = baseline or find_baseline(data.releases[version], data.earlier[version], data.fleet, data.today)
    other = data.releases[baseline] if baseline else None
    gate = judge_rollout(data.releases[version], other, data.fleet, data.through, data.settings)
    earlier = stopped.get(baseline or "")
    if gate.verdict == "go" and earlier and earlier != version:
        return replace(gate, reason=with_stopped_baseline(gate, earlier))
    return gate


def _still_true(data: ProductData, stored: StoredRollout | None, stopped: Mapping[str, str]) -> Gate | None:
    if stored is None or stored.baseline not in data.earlier[stored.version]:
        return None
    gate = GATE.decode(stored.document)
    return gate if _fingerprint(data, stored.version, gate, stopped) == stored.fingerprint else None


def _fingerprint(data: ProductData, version: str, gate: Gate, stopped: Mapping[str, str]) -> str:
    """It changes with the settings, with the days that count, and with what is known of them."""
    pair, through, settle_days = (version, gate.baseline or version), data.through, data.settings.settle_days
    release, baseline = (data.releases[name] for name in pair)
    window = Window(release.start, [])
    if release.devices and baseline.devices:
        window = plan_window(release.devices, baseline.devices, settle_days)
    if gate.settled:
        through = min(through, gate.through or release.start + timedelta(days=settle_days))
    first_day, last_day = window.first_day, max(through, window.since)
    totals = [
        sum(count for day, count in by_day.items() if first_day <= day <= last_day)
        for name in pair
        for by_day in (data.counts[name].daily, data.counts[name].device_days)
    ]
    sites = data.has_sites if gate.settled else data.site_sizes  # a fleet that grows does not reopen a verdict
    facts = [data.settings, data.earlier[version], window.since, window.ends[:1], through, totals, sites]
    facts.append(stopped.get(pair[1]))
    return blake2b(msgspec.json.encode(facts), digest_size=16).hexdigest()


def _row(version: str, gate: Gate, fingerprint: str) -> dict[str, Any]:
    row = asdict(gate) | {"ratio_low": gate.low, "ratio_high": gate.high}
    for name, rate in (("rate", gate.rate), ("baseline_rate", gate.baseline_rate)):
        row[name], row[f"{name}_low"], row[f"{name}_high"] = astuple(rate) if rate else (None, None, None)
    row |= {"version": version, "fingerprint": fingerprint, "document": msgspec.json.encode(gate).decode()}
    return {name: value for name, value in row.items() if name in table.c}
