"""The devices' twins, as tables."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from dashboards.summaries.devices import DeviceList
from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from storage.domain.keys import series_name
from storage.domain.number_formats import availability, counted, figure
from storage.domain.service import Figures

FIGURES = ("Failures", "Down, h", "MTBF, h", "MTTR, h", "Available", "Unknown, h")
STATE_STYLES = {"up": "green", "down": "bold red", "silent": "yellow"}
MOST_RELEASES, MOST_SUSPECTS = 20, 10


def show_devices(fleet: DeviceList, is_narrowed: bool) -> None:
    if fleet.total:
        show(*_parts(fleet))
    else:
        show("No device matches." if is_narrowed else "No device has reported yet.")


def _parts(fleet: DeviceList) -> Iterator[RenderableType]:
    yield from (_releases(fleet), Text(), _devices(fleet), Text())
    for suspect in fleet.suspects[:MOST_SUSPECTS]:
        release = printable(series_name(suspect.product, suspect.version))
        yield Text.assemble(
            (f"! {printable(suspect.device)}", "bold red"),
            f" had {suspect.failures:,} failures on {release}, where its peers suggest {figure(suspect.expected, 2)}.",
        )
    if len(fleet.suspects) > MOST_SUSPECTS:
        yield Text("More devices stand out, which --json lists.", "dim")
    if excluded := sum(release.excluded_failures for release in fleet.releases):
        yield Text(f"Exclusions leave out {counted(excluded, 'failure')}, with their downtime.", "dim")
    states = ", ".join(f"{count:,} {state}" for state, count in fleet.states.items())
    last = fleet.offset + len(fleet.devices)
    shown = f"{fleet.offset + 1:,} to {last:,}" if fleet.devices else "None"
    yield Text(f"{shown} of {fleet.total:,} devices: {states}." + " --page shows more." * (last < fleet.total), "dim")


def _releases(fleet: DeviceList) -> Table:
    table = new_table("Release", "Devices", *FIGURES)
    for release in sorted(fleet.releases, key=lambda release: -release.failures)[:MOST_RELEASES]:
        table.add_row(
            printable(series_name(release.product, release.version)), f"{release.devices:,}", *_figures(release)
        )
    if len(fleet.releases) > MOST_RELEASES:
        table.caption = f"And {len(fleet.releases) - MOST_RELEASES:,} more releases, which --json lists."
    return table


def _devices(fleet: DeviceList) -> Table:
    table = new_table("Device", "Release", "State", "Last seen, UTC", *FIGURES, left=(0, 1, 2, 3))
    for twin in fleet.devices:
        table.add_row(
            Text(f"! {printable(twin.device)}", "bold red") if twin.suspect else Text(f"  {printable(twin.device)}"),
            printable(series_name(twin.product, twin.version)),
            Text(twin.state, STATE_STYLES[twin.state]) + Text(", excluded" * twin.excluded, "dim"),
            f"{twin.last_seen:%Y-%m-%d %H:%M}",
            *_figures(twin),
        )
    return table


def _figures(of: Figures) -> list[str]:
    hours = f"{of.downtime_hours:,.2f}", figure(of.mtbf_hours), figure(of.mttr_hours)
    return [f"{of.failures:,}", *hours, availability(of.availability), f"{of.unknown_hours:,.0f}"]
