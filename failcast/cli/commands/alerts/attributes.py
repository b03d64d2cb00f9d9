"""The commands for what describes the devices."""

from dataclasses import dataclass
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.file_options import Where, WhereNot
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.cli.options.times import read_moment
from failcast.cli.terminal.console import note, progress, show_json
from failcast.errors import UsageError
from ingest.files.options import DateOrder, ReadOptions, Role, conditions

app = typer.Typer()

PANEL = "After an alert"

Attributes = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=VALUE", help="Only devices with this attribute. Repeat it for more attributes."),
]


@dataclass(frozen=True)
class InventoryOptions:
    product: Annotated[str | None, typer.Option(metavar="P", help="The product of rows that name none.")] = None
    device_column: Annotated[str | None, typer.Option(metavar="NAME", help="The devices' names.")] = None
    time_column: Annotated[str | None, typer.Option(metavar="NAME", help="From when each row holds.")] = None
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None
    where: Where = None
    where_not: WhereNot = None
    date_order: Annotated[DateOrder | None, typer.Option(metavar="ORDER", help="dmy, mdy or ymd.")] = None
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The text encoding, such as cp1251.")] = None
    delimiter: Annotated[str | None, typer.Option(metavar="MARK", help="What separates the cells.")] = None
    header_row: Annotated[int | None, typer.Option(min=1, metavar="N", help="The row of column names.")] = None

    def read_options(self) -> ReadOptions:
        columns = {Role.DEVICE: self.device_column, Role.TIME: self.time_column}
        return ReadOptions(
            product=self.product,
            columns={role: name for role, name in columns.items() if name is not None},
            sheet=self.sheet,
            where=conditions("--where", self.where),
            where_not=conditions("--where-not", self.where_not),
            date_order=self.date_order,
            encoding=self.encoding,
            delimiter=self.delimiter,
            header_row=self.header_row,
        )


@app.command(rich_help_panel=PANEL)
@option_groups
def inventory(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A row for each device; - reads standard input.")],
    reading: InventoryOptions,
    connections: Connections,
    column: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Read only this attribute. Repeat it for more.")
    ] = None,
    since: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="From when undated rows hold.", show_default="today")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="First delete all that is known of the file's attributes.")
    ] = False,
) -> None:
    """Describe the devices from a table, which has a column for each attribute, such as site or board."""
    import dataclasses

    from failcast.runtime.inventory import store_inventory
    from failcast.runtime.service import now
    from ingest.inventory import read_inventory
    from storage.read.attributes import attribute_names

    with connections.settings().open_database() as db:
        with db.read() as connection:
            known = attribute_names(connection)
        options = dataclasses.replace(reading.read_options(), timezone=db.timezone)
        with progress("Reading") as advance:
            undated = read_moment("--from", since, db.timezone) or now()
            found = read_inventory(file, options, column or (), known, undated, now(), advance)
        for line in (found.reading, *found.warnings):
            note(line)
        with progress("Storing") as advance:
            outcome = store_inventory(db, found, replace, advance)
    from failcast.cli.terminal.attributes import show_stored_inventory

    show_stored_inventory(outcome)


@app.command(rich_help_panel=PANEL)
@option_groups
def attributes(
    connections: Connections,
    product: Annotated[str | None, typer.Option(metavar="P", help="Only this product.")] = None,
    delete: Annotated[
        str | None, typer.Option(metavar="NAME", help="Delete this attribute of the product, with its history.")
    ] = None,
    json: Json = False,
) -> None:
    """Show the devices' attributes with their values, and those that were dropped."""
    from failcast.cli.terminal.attributes import show_attributes
    from storage.db.locks import lock_reports
    from storage.read.attributes import attribute_names, dropped_attributes, list_attributes
    from storage.write.attributes import delete_attributes

    with connections.settings().open_database() as db:
        if delete is not None:
            if product is None:
                raise UsageError("--delete needs --product")
            with db.write() as connection:
                lock_reports(connection)
                if delete not in attribute_names(connection, product):
                    raise UsageError(f"{product!r} has no attribute {delete!r}")
                delete_attributes(connection, product, [delete])
            note(f"Deleted the attribute {delete}. It comes back if devices go on reporting it.")
        with db.read() as connection:
            values, dropped = list_attributes(connection, product), dropped_attributes(connection, product)
    if json:
        show_json({"attributes": values, "dropped": dropped})
    else:
        show_attributes(values, dropped)
