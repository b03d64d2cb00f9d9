"""A roll-out's verdict in a terminal: the word, its reason, the notes, and the figures that it rests on."""

from rich.table import Table
from rich.text import Text

from dashboards.summaries.gate_facts import gate_facts
from estimator.results.rollout import FailureRate, Gate
from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import TONES
from storage.domain.number_formats import figure
from storage.domain.verdicts import Verdict, verdict_of


def show_gate(product: str, version: str, gate: Gate) -> None:
    verdict = verdict_of(gate) or Verdict.UNDECIDED
    # Where the page's word is not the one that the exit status stands for, both are given.
    word = verdict.label.upper() + (f" ({gate.verdict})" if verdict.label.lower() != gate.verdict else "")
    title = Text.assemble((word, f"bold {TONES[verdict.tone]}"), printable(f"  {product} {version}"))
    show(title, printable(gate.reason), *(Text(printable(note), "dim") for note in gate.notes))
    if facts := gate_facts(gate):
        table = Table(box=None, pad_edge=False, show_header=False)
        for fact in facts:
            table.add_row(*fact)
        if gate.rate and gate.baseline_rate:
            table.add_row(printable(f"Rate on {version}"), _rate(gate.rate))
            table.add_row("Rate without the upgrade", _rate(gate.baseline_rate))
        show("", table)


def _rate(rate: FailureRate) -> str:
    value, low, high = (figure(number, 2) for number in (rate.value, rate.low, rate.high))
    return f"{value} failures in 1,000 device-days (90 % range {low} to {high})"
