"""The roll-outs that have been judged, and how far each has come."""

from datetime import date, timedelta
from typing import NamedTuple

import msgspec
from sqlalchemy import Connection

from dashboards.summaries.fleet import Fleet
from dashboards.summaries.series import SeriesSummary
from estimator.results.rollout import Gate
from storage.read.devices_by_day import count_devices_by_day
from storage.results.rollouts import list_rollouts

URGENCY = ("stop", "wait", "go")
LEAD_IN, LONGEST = timedelta(days=7), timedelta(days=120)  # of the days that are shown


class Rollout(NamedTuple):
    summary: SeriesSummary
    gate: Gate

    @property
    def is_under_way(self) -> bool:
        """An imported history has no heartbeats, and would wait for ever."""
        is_over = self.gate.settled or self.summary.status == "retired"
        return not is_over and self.gate.lacks not in ("baseline", "heartbeats")


class Progress(NamedTuple):
    first_day: date
    devices: dict[str, list[int]]  # in service on each day: on the release, on its baseline, and on all others


def read_rollouts(connection: Connection, fleet: Fleet) -> list[Rollout]:
    """Those under way first, the most urgent first; then the latest."""
    documents = {(stored.product, stored.version): stored.document for stored in list_rollouts(connection)}
    rollouts = (
        Rollout(summary, msgspec.json.decode(document, type=Gate))
        for summary in fleet.summaries
        if (document := documents.get((summary.product or "", summary.version or "")))
    )
    return sorted(rollouts, key=_rank)


def read_progress(connection: Connection, rollout: Rollout, today: date) -> Progress:
    """Whole days only: the devices that are yet to report today would look like a loss."""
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
    return URGENCY.index(rollout.gate.verdict) if rollout.is_under_way else len(URGENCY), -(
        rollout.gate.since or date.min
    ).toordinal()
