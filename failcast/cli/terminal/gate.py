"""A roll-out's verdict, for people."""

from rich.table import Table
from rich.text import Text

from estimator.results.rollout import FailureRate, Gate
from failcast.cli.terminal.console import printable, show
from storage.domain.number_formats import counted, figure

STYLES = {"go": "bold green", "wait": "bold yellow", "stop": "bold red"}


def show_gate(product: str, version: str, gate: Gate) -> None:
    title = Text.assemble((gate.verdict.upper(), STYLES[gate.verdict]), printable(f"  {product} {version}"))
    show(title, printable(gate.reason))
    if gate.rate and gate.baseline_rate:
        rates = Table("Failures in 1,000 device-days", "Rate", "90 % range", box=None, pad_edge=False)
        rates.add_row(printable(f"On {version}"), *_cells(gate.rate))
        rates.add_row(printable(f"The same devices, had they stayed on {gate.baseline}"), *_cells(gate.baseline_rate))
        counts = (
            counted(gate.devices, "device"),
            counted(gate.device_days, "device-day"),
            counted(gate.failures, "failure"),
        )
        final = " The roll-out is over, and this is final." if gate.settled else ""
        show("", rates, "", f"From {gate.since} to {gate.through}: {', '.join(counts)}, {gate.silent:,} silent.{final}")


def _cells(rate: FailureRate) -> tuple[str, str]:
    return figure(rate.value, 2), f"{figure(rate.low, 2)} to {figure(rate.high, 2)}"
