"""The regression rule: does the gate say `stop` of a release that devices are still getting, or that most run?"""

from collections.abc import Iterator

import numpy as np

from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot
from estimator.fleet.releases import FEW_DEVICES


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    for series in product.series.values():
        if (gate := series.result.gate) and is_stopped(product, series):
            action = "Roll back" if series.result.stage == "current" else "Stop the roll-out of"
            yield Firing(
                series.version,
                f"{action} {series.name}. {gate.reason}",
                detail=gate.notes,
                days=(gate.since, gate.through) if gate.since and gate.through else None,
                devices=gate.devices,
            )
        elif (alert := series.alerts.get("regression")) and "silence" in product.found:
            yield Firing(series.version, alert.summary, is_held=True)


def is_stopped(product: ProductSnapshot, series: SeriesSnapshot) -> bool:
    """Return whether the release has the verdict `stop`, and there is still something to do about it."""
    fleet, gate = product.fleet, series.result.gate
    if not gate or gate.verdict != "stop" or not (standing := fleet.standings.get(series.version or "")):
        return False
    if standing.stage == "rolled-back":  # devices may go back by themselves, while others are still being sent to it
        return bool(np.count_nonzero(standing.arrivals.day >= fleet.days - 2) >= FEW_DEVICES)
    return standing.stage == "rolling-out" or 2 * standing.devices > sum(
        one.devices for one in fleet.standings.values()
    )
