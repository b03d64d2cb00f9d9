"""Findings, and the failures behind them, in the terminal."""

import shlex
import sys
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import islice

import msgspec
from rich.text import Text

from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from storage.domain.attributes import RESERVED
from storage.domain.findings import Explanation, Factor, Finding, share_text
from storage.domain.keys import series_name
from storage.domain.number_formats import counted, duration, figure
from storage.read.failures import CHUNK, ListedFailure


def show_explanation(product: str, version: str | None, found: Explanation, is_past: bool) -> None:
    name = printable(series_name(product, version))
    if found.obstacle:
        return show(f"{name} cannot be explained: {found.obstacle}.")
    *others, last = found.compared
    compared = f"{', '.join(others)} and {last}" if others else last
    looked = printable(f"Compared by {compared}, over the days from {found.first_day} to {found.last_day}.")
    if not found.findings:
        evenly = "Any rise is spread evenly over these, or is still too small to place."
        return show(f"Nothing stands out in {name}.", Text(f"{looked} {evenly}", "dim"))
    of_all = "Of the release" if version else "Of the fleet"
    table = new_table("Where", "Since", "Failures", "Expected", "Ratio", "Of the extra", of_all, left=(0, 1))
    for one in found.findings:
        ratio = "new" if one.is_new or one.ratio is None else f"×{figure(one.ratio, 2)}"
        counts = f"{one.failures:,}", figure(one.expected, 2), ratio, share_text(one.share), share_text(one.fleet_share)
        table.add_row(printable(one.label), str(one.since), *counts)
    command = printable(_listing_command(product, version, found.findings[0]))
    command += f" --to {found.last_day + timedelta(1)}" * is_past
    show(Text(printable(found.findings[0].summary), "bold"), "", table, "", Text(looked, "dim"))
    whose = "the worst device's" if len(found.findings[0].devices) > 1 else "them"
    print(f"To list {whose}: {command}")  # unwrapped, so that it can be copied
    return None


def show_failures(listed: Sequence[ListedFailure], total: int) -> None:
    if not total:
        return show("No stored failure matches.")
    table = new_table("Time, UTC", "Release", "Device", "Crash", "Down", "Note", left=(0, 1, 2, 3, 5))
    for one in listed:
        notes = ["excluded"] * one.excluded + ["dated on arrival"] * (not one.timed) + ["imported"] * bool(one.source)
        names = series_name(one.product, one.version), one.device, one.signature
        down = "at most " * one.downtime_is_bound + duration(one.downtime_hours)
        cells = f"{one.time:%Y-%m-%d %H:%M}", *map(printable, names), down, ", ".join(notes)
        table.add_row(*cells, style="dim" if one.excluded else None)
    more = " --limit shows more, and --csv all." * (len(listed) < total)
    return show(table, "", Text(f"{len(listed):,} of {counted(total, 'failure')}.{more}", "dim"))


def show_failures_json(listed: Iterator[ListedFailure]) -> None:
    """Print the failures as JSON, a part at a time, since there may be millions."""
    write, separator = sys.stdout.buffer.write, b""
    write(b'{"failures":[')
    while chunk := list(islice(listed, CHUNK)):
        write(separator + msgspec.json.encode(chunk)[1:-1])
        separator = b","
    write(b"]}\n")


def _listing_command(product: str, version: str | None, finding: Finding) -> str:
    words = ["failcast", "failures", "--product", product, *(["--version", version] if version else [])]
    for factor in filter(None, (Factor(finding.attribute, finding.value), finding.also)):
        is_own = factor.attribute in RESERVED
        words += (
            [f"--{factor.attribute}", factor.value] if is_own else ["--attribute", f"{factor.attribute}={factor.value}"]
        )
    return shlex.join([*words, "--from", str(finding.since)])
