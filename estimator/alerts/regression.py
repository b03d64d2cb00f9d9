"""The regression rule: does the gate say `stop`?"""

from collections.abc import Iterator
from datetime import timedelta

from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot

WITHDRAWN = timedelta(days=7)


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    for series in product.series.values():
        gate = series.result.gate
        if gate and gate.verdict == "stop" and series.status != "retired" and not _is_withdrawn(product, series):
            yield Firing(series.version, f"Stop the roll-out of {series.name}. {gate.reason}")


def _is_withdrawn(product: ProductSnapshot, series: SeriesSnapshot) -> bool:
    """Its verdict stands, but nothing is left to do. Devices that have fallen silent have not left it."""
    gate = series.result.gate
    if "silence" in product.found or (gate and gate.cause == "silence" and not gate.settled):
        return False
    return all(product.now.date() - day > WITHDRAWN for day in [*series.counts.device_days, *series.counts.daily])
