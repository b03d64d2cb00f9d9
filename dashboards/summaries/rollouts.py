"""The roll-outs that have been judged, and how far each has come."""

from datetime import date, timedelta
from typing import NamedTuple

import msgspec
from sqlalchemy import Connection

from dashboards.summaries.fleet import Fleet
from dashboards.summaries.series import SeriesSummary
from estimator.results.rollout import Gate
from storage.domain.verdicts import Verdict, verdict_of
from storage.read.devices_by_day import count_devices_by_day
from storage.results.rollouts import list_rollouts

LEAD_IN, LONGEST = timedelta(days=7), timedelta(days=120)  # of the days that are charted


class Rollout(NamedTuple):
    summary: SeriesSummary
    gate: Gate

    @property
    def verdict(self) -> Verdict:
        """Return the stored verdict, or the gate's own if no check has run since an upgrade."""
        return self.summary.verdict or verdict_of(self.gate) or Verdict.UNDECIDED


class Progress(NamedTuple):
    first_day: date
    devices: dict[str, list[int]]  # in service on each day: on the release, on its baseline, and on all others


def read_rollouts(connection: Connection, fleet: Fleet) -> list[Rollout]:
    """Return the roll-outs under way, by urgency and then by devices, followed by the others, the latest first."""
    documents = {(stored.product, stored.version): stored.document for stored in list_rollouts(connection)}
    rollouts = (
        Rollout(summary, msgspec.json.decode(document, type=Gate))
        for summary in fleet.summaries
        if not summary.segment and (document := documents.get((summary.product or "", summary.version or "")))
    )
    return sorted(rollouts, key=_rank)


def unalerted_rollouts(rollouts: list[Rollout], fleet: Fleet) -> list[Rollout]:
    """Return the roll-outs under way, except those whose verdict an alert already gives."""
    told = {(alert.product, alert.version) for alert in fleet.alerts if alert.rule == "regression"}
    under_way = (one for one in rollouts if one.verdict.is_under_way)
    return [one for one in under_way if (one.summary.product, one.summary.version) not in told]


def read_progress(connection: Connection, rollout: Rollout, today: date) -> Progress:
    """Return the devices on each version, day by day.

    Today is left out, since the devices that are yet to report would look like a loss.
    """
    summary, gate = rollout
    last_day = gate.through or today - timedelta(days=1)
    first_day = max(min(gate.since or last_day, last_day) - LEAD_IN, last_day - LONGEST)
    others = count_devices_by_day(connection, summary.product or "", first_day, last_day)
    none = [0] * ((last_day - first_day).days + 1)
    devices = {version: others.pop(version, none) for version in (summary.version, gate.baseline) if version}
    if others:
        devices["Other versions"] = [sum(counts) for counts in zip(*others.values(), strict=True)]
    return Progress(first_day, devices)


def _rank(rollout: Rollout) -> tuple[int, int]:
    if rollout.verdict.is_under_way:
        return rollout.verdict.place, -(rollout.summary.devices or 0)
    return len(Verdict), -(rollout.gate.since or date.min).toordinal()
