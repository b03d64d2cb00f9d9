"""The figures that a gate's verdict rests on. They stand below its reason, which quotes some of them."""

from typing import NamedTuple

from estimator.results.rollout import Gate
from storage.domain.number_formats import counted, figure


class Fact(NamedTuple):
    label: str
    text: str


def gate_facts(gate: Gate) -> list[Fact]:
    """Return the figures with their labels; none if no day has been judged."""
    if not (gate.since and gate.through):
        return []
    facts = {
        "Judged on": f"{gate.since} to {gate.through}" + ", when the roll-out was over" * gate.settled,
        "Got the release": f"{counted(gate.devices, 'device')}, with {counted(gate.device_days, 'device-day')} on it",
        "Failures": f"{gate.failures:,}",
        "Ratio of the rates": _ratio(gate),
        "Went back": counted(gate.went_back, "device") if gate.went_back else "",
        "Fell silent": counted(gate.silent, "device") if gate.silent else "",
    }
    return [Fact(label, text) for label, text in facts.items() if text]


def _ratio(gate: Gate) -> str:
    if gate.ratio is None:
        return ""
    span = f"{figure(gate.low, 2)} " + ("or more" if gate.high is None else f"to {figure(gate.high, 2)}")
    return f"{figure(gate.ratio, 2)} × (range {span})"
