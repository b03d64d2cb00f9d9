"""Which crashes there are, and how failures are grouped into them."""

from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.commands.alerts.attributes import PANEL
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.cli.options.times import AsOf, read_as_of
from failcast.cli.terminal.console import note, progress, show_json
from failcast.errors import UsageError
from failcast.extras import require

app = typer.Typer()

SHOWN = 10

Product = Annotated[str, typer.Option(metavar="P", help="The product.")]


@app.command(rich_help_panel=PANEL)
@option_groups
def crashes(
    connections: Connections,
    product: Product,
    version: Annotated[str | None, typer.Option(metavar="V", help="Only those that this release has had.")] = None,
    as_of: AsOf = None,
    limit: Annotated[
        int | None, typer.Option(min=0, max=10**9, metavar="N", help="The first N.", show_default=f"{SHOWN} as text")
    ] = None,
    json: Json = False,
) -> None:
    """Rank the crashes by devices affected, and say whether each is new, ongoing, fixed or back."""
    from estimator.jobs.crashes import find_crashes
    from failcast.runtime.service import now
    from storage.admin.regroup import stored_settings
    from storage.read.names import unknown_release
    from storage.signatures.settings import CrashSettings

    settings, day = connections.settings(), read_as_of(as_of, now())
    with settings.open_database() as db, db.read() as connection:
        if why := unknown_release(connection, product, version):
            raise UsageError(why)
        if settings.crashes not in (CrashSettings(), stored_settings(connection)):
            note("Warning: the settings under [crashes] are not in force yet. Run `failcast regroup`.")
        found = find_crashes(connection, product, day or now().astimezone(db.timezone).date(), version)
    if json:
        show_json({"crashes": found[:limit]})
    else:
        from failcast.cli.terminal.crashes import show_crashes

        show_crashes(product, version, found[: SHOWN if limit is None else limit], len(found))


@app.command(rich_help_panel=PANEL)
@option_groups
def symbols(
    connections: Connections,
    file: Annotated[Path, typer.Argument(metavar="FIRMWARE.elf", help="The build, before it is stripped.")],
    product: Product,
    version: Annotated[str, typer.Option(metavar="V", help="The release that it is the build of.")],
    force: Annotated[bool, typer.Option("--force", help="Take it even if it fits no stored backtrace.")] = False,
) -> None:
    """Turn a release's addresses into function names, also in the failures that are stored already."""
    require("symbols", "elftools")
    from failcast.cli.terminal.crashes import show_symbols
    from failcast.runtime.service import now
    from storage.admin.regroup import address_coverage, save_symbols
    from storage.read.exclusions import list_exclusions
    from storage.read.names import unknown_release
    from storage.signatures.elf import read_functions

    if not all(name.strip() and name.isprintable() for name in (product, version)):
        raise UsageError("--product and --version must be names in plain text")
    functions = read_functions(file)
    settings = connections.settings()
    with settings.open_database() as db, progress("Naming stored failures") as advance, db.write() as connection:
        unknown = unknown_release(connection, product, version)
        named, addresses = address_coverage(connection, product, version, functions)
        if addresses and not named and not force:
            raise UsageError(
                f"{file} is not the build of {product} {version}: no address in that release's backtraces lies in "
                "one of its functions. If it is, give --force"
            )
        result = save_symbols(connection, product, version, functions, now(), db.timezone, advance)
        exclusions = list_exclusions(connection, product)
    if unknown:
        note(f"Warning: {unknown}. The symbols hold for what is yet to come.")
    show_symbols(product, version, len(functions), (named, addresses), result, exclusions)


@app.command(rich_help_panel=PANEL)
@option_groups
def regroup(connections: Connections) -> None:
    """Put the settings under [crashes] into force, also for the failures that are stored already."""
    from failcast.cli.terminal.crashes import show_regrouped
    from failcast.runtime.service import now
    from storage.admin.regroup import adopt_settings
    from storage.read.exclusions import list_exclusions

    settings = connections.settings()
    with settings.open_database() as db, progress("Regrouping") as advance, db.write() as connection:
        result = adopt_settings(connection, settings.crashes, now(), db.timezone, advance)
        exclusions = list_exclusions(connection)
    show_regrouped(result, exclusions)
