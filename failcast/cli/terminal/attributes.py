"""The devices' attributes in the terminal."""

from collections.abc import Sequence
from itertools import groupby

from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from failcast.runtime.inventory import StoredInventory
from storage.domain.number_formats import counted
from storage.read.attributes import AttributeValue, DroppedAttribute

MOST_NAMED = 5


def show_attributes(values: Sequence[AttributeValue], dropped: Sequence[DroppedAttribute]) -> None:
    table = new_table("Product", "Attribute", "Devices", "Values", "The most common", left=(0, 1, 4))
    for names, group in groupby(values, lambda one: (one.product, one.name)):
        own = list(group)
        common = ", ".join(f"{one.value} ({one.devices:,})" for one in own[:MOST_NAMED])
        table.add_row(
            *map(printable, names), f"{sum(one.devices for one in own):,}", f"{len(own):,}", printable(common)
        )
    show(
        table
        if values
        else "No device has an attribute yet. Reports can carry them, and `failcast inventory` reads a table."
    )
    for drop in dropped:
        latest = f"the latest was {drop.attribute}, of the device {drop.device}"
        show(printable(f"{drop.product}: dropped {counted(drop.reports, 'value')}, because {drop.reason}; {latest}."))


def show_stored_inventory(stored: StoredInventory) -> None:
    show(f"Described {counted(stored.devices, 'device')}.")
    if stored.unheard:
        names = ", ".join(stored.unheard[:MOST_NAMED]) + ", …" * (len(stored.unheard) > MOST_NAMED)
        show(printable(f"Not heard from under that name so far: {len(stored.unheard):,} ({names})."))
    for (why, name), times in stored.dropped.items():
        show(printable(f"Dropped {counted(times, 'value')}, such as one of {name}, because {why.value}."))
