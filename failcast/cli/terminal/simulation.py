"""What a simulation did."""

from rich.table import Table
from rich.text import Text

from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from simulator.wsn.summary import Alarm, Summary
from storage.domain.number_formats import counted, figure


def show_summary(summary: Summary) -> None:
    title = (
        f"{summary.product}: {counted(summary.nodes, 'node')} and {counted(summary.gateways, 'gateway')}, "
        f"{summary.start:%Y-%m-%d} to {summary.end:%Y-%m-%d %H:%M} UTC, seed {summary.seed}"
    )
    lines = [
        f"Failures: {summary.failures:,}",
        f"  by version: {_shares(summary.by_version)}",
        f"  by kind: {_shares(summary.by_kind)}",
        f"  reports of them that came late: {summary.reports_late:,}; more than once: {summary.reports_repeated:,}",
    ][: None if summary.failures else 1]
    if summary.accident:
        lines.insert(0, _accident(summary.accident))
    if summary.out_of_reach:
        lines.append(f"{counted(summary.out_of_reach, 'node')} can never reach a gateway; try a longer radio.range_m.")
    show(Text(printable(title), "bold"), "", _modes(summary), "", *map(printable, lines))


def _modes(summary: Summary) -> Table:
    table = new_table("Mode", "Days", "Delivery ratio", "Coverage", "Battery drain", "Failures a day")
    for name, mode in (("Free observation", summary.free_observation), ("Emergency", summary.emergency)):
        if mode:
            shares = (f"{100 * share:.1f} %" for share in (mode.delivery_ratio, mode.coverage))
            table.add_row(
                name, figure(mode.days), *shares, f"{mode.battery_drain:.1f}× idle", figure(mode.failures_per_day)
            )
    return table


def _accident(alarm: Alarm) -> str:
    seconds = alarm.detected_after_seconds
    detection = "was never detected" if seconds is None else f"was detected after {seconds:,.0f} s"
    nodes = counted(alarm.nodes_alerted, "node")
    return f"The accident at {alarm.leak_started:%Y-%m-%d %H:%M} {detection}; {nodes} sensed it."


def _shares(counts: dict[str, int]) -> str:
    return ", ".join(f"{name} ({count:,})" for name, count in counts.items())
