"""Crashes in the terminal."""

import shlex
from collections.abc import Iterable, Sequence

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from failcast.cli.terminal.console import note, printable, show
from failcast.cli.terminal.tables import TONES, new_table
from storage.admin.regroup import Regrouped
from storage.domain.crashes import STATUS_TONES, Crash, Example
from storage.domain.exclusions import Exclusion
from storage.domain.keys import series_name
from storage.domain.number_formats import UNKNOWN, counted, figure
from storage.signatures.signature import needs_symbols

SHOWN_RELEASES, SHOWN_LINES = 6, 6


def show_crashes(product: str, version: str | None, crashes: Sequence[Crash], total: int) -> None:
    """Print the ranking, and then each crash with its rates by release and its example."""
    if not total:
        return show(
            f"{printable(series_name(product, version))} has no failure that was reported by a device or logged."
        )
    table = new_table("#", "Crash", "Status", "Severity", "Devices", "Failures", "Last seen", left=(1, 2, 3, 6))
    for place, crash in enumerate(crashes, 1):
        status, counts = (
            Text(crash.status, TONES[STATUS_TONES[crash.status]]),
            (f"{crash.devices:,}", f"{crash.failures:,}"),
        )
        table.add_row(
            str(place), printable(crash.signature), status, crash.severity or UNKNOWN, *counts, str(crash.last_day)
        )
    show(table)
    for place, crash in enumerate(crashes, 1):
        show("", Text(f"{place}. {printable(crash.signature)}", "bold"))
        parts: list[RenderableType] = [
            printable(crash.reason),
            *_rates(crash),
            *(_example(crash.example) if crash.example else ()),
        ]
        show(*(Padding(part, (0, 0, 0, 3), expand=False) for part in parts))
        words = ["failcast", "failures", "--product", product, *["--version", version or ""] * (version is not None)]
        print(f"   {printable(shlex.join([*words, f'--signature={crash.signature}']))}")  # unwrapped, to be copied
    if len(crashes) < total:
        show("", Text(f"{len(crashes):,} of {total:,} crashes. --limit shows more.", "dim"))
    if any(needs_symbols(crash.signature) for crash in crashes):
        show("", "Addresses differ from build to build. `failcast symbols` turns them into function names.")
    return None


def show_symbols(
    product: str,
    version: str,
    functions: int,
    coverage: tuple[int, int],
    result: Regrouped,
    exclusions: Iterable[Exclusion],
) -> None:
    """Print what a release's symbols changed.

    `coverage` is how many of the stored examples' addresses the file names, and how many there are.
    """
    show(f"{printable(series_name(product, version))} now has the names of {counted(functions, 'function')}.")
    named, addresses = coverage
    if 2 * named < addresses:
        note(f"Warning: they cover only {named:,} of {addresses:,} addresses in its backtraces. Is it the right build?")
    show_regrouped(result, exclusions)


def show_regrouped(result: Regrouped, exclusions: Iterable[Exclusion]) -> None:
    show(f"{counted(result.failures, 'stored failure')} got a new signature.")
    for one in exclusions:
        if one.kind in result.renamed:
            note(f"Warning: exclusion {one.id} names {one.kind!r}, which some failures are no longer called.")


def _rates(crash: Crash) -> list[Table]:
    table = new_table("Release", "Failures", "Devices", "Device-days", "Per 1,000 device-days")
    for one in crash.releases[-SHOWN_RELEASES:]:
        days = f"{one.device_days:,}" if one.device_days else UNKNOWN
        table.add_row(
            printable(one.version), f"{one.failures:,}", f"{one.devices:,}", days, figure(one.per_1000_device_days, 2)
        )
    return [table] if crash.releases else []


def _example(example: Example) -> list[Text]:
    lines = [*(example.message or "").splitlines(), *(example.backtrace or "").splitlines()]
    shown = [*lines[:SHOWN_LINES], *["…"] * (len(lines) > SHOWN_LINES)]
    title = f"For example {example.device}, at {example.time:%Y-%m-%d %H:%M} UTC:"
    return [Text(printable(line), "dim") for line in (title, *(f"  {line.expandtabs()}" for line in shown)) if lines]
