"""The figures of a run."""

from collections import Counter
from datetime import datetime

from msgspec import Struct

from simulator.reports import DAY, instant
from simulator.wsn.emergency import Emergency
from simulator.wsn.run import NetworkRun
from simulator.wsn.survey import Service

LATE_SECONDS = 600


class Mode(Struct, kw_only=True):
    days: float
    delivery_ratio: float
    coverage: float
    battery_drain: float
    failures_per_day: float


class Alarm(Struct, kw_only=True):
    leak_started: datetime
    detected_after_seconds: float | None  # None if no reading of the gas reached a gateway
    nodes_alerted: int


class Summary(Struct, kw_only=True):
    product: str
    seed: int
    start: datetime
    end: datetime
    nodes: int
    gateways: int
    out_of_reach: int  # nodes with no route even when all others work
    free_observation: Mode | None
    emergency: Mode | None
    accident: Alarm | None
    failures: int
    by_version: dict[str, int]
    by_kind: dict[str, int]
    reports_late: int  # of failures; over ten minutes after the node was back
    reports_repeated: int  # of failures; exact copies of one that had arrived


def summarise(outcome: NetworkRun) -> Summary:
    failures = [failure for node in outcome.nodes for failure in node.failures]
    arrivals = [arrival for node in outcome.nodes for arrival in node.outbox.failures]
    emergency = outcome.emergency
    in_emergency = sum(emergency.covers(failure.time) for failure in failures) if emergency else 0
    return Summary(
        product=outcome.scenario.product,
        seed=outcome.scenario.seed,
        start=instant(outcome.start),
        end=instant(outcome.end),
        nodes=len(outcome.nodes),
        gateways=len(outcome.field.gateways),
        out_of_reach=outcome.mesh.out_of_reach,
        free_observation=_mode(outcome.free_observation, len(failures) - in_emergency),
        emergency=_mode(emergency.service, in_emergency) if emergency else None,
        accident=_alarm(emergency, outcome.start) if emergency else None,
        failures=len(failures),
        by_version=dict(Counter(failure.version for failure in failures).most_common()),
        by_kind=dict(Counter(failure.kind for failure in failures).most_common()),
        reports_late=sum(time - (failure.restored or time) > LATE_SECONDS for time, failure in arrivals),
        reports_repeated=len(arrivals) - len({failure for _, failure in arrivals}),
    )


def _alarm(emergency: Emergency, start: float) -> Alarm:
    return Alarm(
        leak_started=instant(start + emergency.accident.day * DAY),
        detected_after_seconds=emergency.detected_after,
        nodes_alerted=emergency.nodes_alerted,
    )


def _mode(service: Service, failures: int) -> Mode | None:
    if not service.seconds:
        return None
    return Mode(
        days=service.seconds / DAY,
        delivery_ratio=service.delivery_ratio,
        coverage=service.coverage,
        battery_drain=service.battery_drain,
        failures_per_day=failures * DAY / service.seconds,
    )
