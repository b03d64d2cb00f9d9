"""Mutes in the terminal."""

from collections.abc import Sequence
from datetime import datetime

from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from storage.domain.alerts import Alert, Mute
from storage.domain.keys import series_name


def show_mutes(mutes: Sequence[Mute]) -> None:
    table = new_table("Id", "Product", "Version", "Rule", "Only", "Until, UTC", "Reason", left=range(1, 7))
    for mute in mutes:
        scope = mute.product, mute.version or "any", mute.rule or "any", _narrowing(mute)
        table.add_row(str(mute.id), *map(printable, scope), f"{mute.until:%Y-%m-%d %H:%M}", printable(mute.reason))
    show(table if mutes else "No mute is in force.")


def show_new_mute(mute: Mute, firing: Sequence[Alert], now: datetime) -> None:
    what = f"{f'{mute.rule} ' if mute.rule else ''}alerts of {series_name(mute.product, mute.version)}"
    what += f" about {only}" if (only := _narrowing(mute)) else ""
    show(
        printable(
            f"Muted the {what} until {mute.until:%Y-%m-%d %H:%M} UTC. `failcast mute --undo {mute.id}` ends that."
        )
    )
    _list("Held back", [alert for alert in firing if mute.concerns(alert) and alert.muted_until(now)])
    _list("Firing and not muted", [one for one in firing if one.product == mute.product and not one.muted_until(now)])
    if mute.device and any(mute.concerns(alert) and not alert.muted_until(now) for alert in firing):
        show("An alert that names several devices is held back only when all of them are muted.")


def show_ended_mute(mute: Mute, firing: Sequence[Alert], now: datetime) -> None:
    show(f"Mute {mute.id} has ended.")
    _list(
        "Still firing, and no longer held back",
        [one for one in firing if mute.concerns(one) and not one.muted_until(now)],
    )
    _list("Held back by another mute", [alert for alert in firing if mute.concerns(alert) and alert.muted_until(now)])


def _narrowing(mute: Mute) -> str:
    return " and ".join(filter(None, (mute.device and f"device {mute.device}", mute.attribute)))


def _list(title: str, alerts: Sequence[Alert]) -> None:
    if alerts:
        show(printable(f"{title}: {', '.join(f'{alert.name} ({alert.rule})' for alert in alerts)}."))
