"""The commands that correct the record: `exclude` and `forget`."""

from typing import Annotated

import typer

from failcast.cli.commands.alerts.attributes import PANEL
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.cli.options.times import read_moment
from failcast.cli.terminal.console import note, progress, show_json
from failcast.errors import UsageError

app = typer.Typer()


@app.command(rich_help_panel=PANEL)
@option_groups
def exclude(
    connections: Connections,
    product: Annotated[str | None, typer.Option(metavar="P", help="The product.")] = None,
    device: Annotated[str | None, typer.Option(metavar="D", help="Only this device.")] = None,
    attribute: Annotated[
        str | None, typer.Option(metavar="NAME=VALUE", help="Only devices with this value, while they have it.")
    ] = None,
    kind: Annotated[str | None, typer.Option(metavar="K", help="Only failures of this kind.")] = None,
    signature: Annotated[str | None, typer.Option(metavar="S", help="Only failures of this crash.")] = None,
    since: Annotated[str | None, typer.Option("--from", metavar="TIME", help="From this day or time on.")] = None,
    until: Annotated[str | None, typer.Option("--to", metavar="TIME", help="Before this day or time.")] = None,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Why; it is shown with the charts.")] = None,
    listing: Annotated[bool, typer.Option("--list", help="Show the exclusions in force.")] = False,
    undo: Annotated[int | None, typer.Option(min=0, max=2**63 - 1, metavar="ID", help="Count it all again.")] = None,
    json: Json = False,
) -> None:
    """Leave devices, a kind of failure, a crash or a stretch of time out of the counts, forecasts and verdicts."""
    from msgspec.structs import asdict

    from failcast.cli.terminal.corrections import show_effect, show_exclusions
    from failcast.runtime.service import now
    from storage.admin.exclusions import add_exclusion, exclusion_step, undo_exclusion
    from storage.admin.sweeps import finish_sweep, leading_corrections
    from storage.domain.segments import segment_text
    from storage.read.attributes import parse_attribute
    from storage.read.exclusions import list_exclusions
    from storage.read.names import unknown_name
    from storage.signatures.signature import stored_signature

    is_narrowed = any(given is not None for given in (device, attribute, kind, signature, since, until))
    is_adding = is_narrowed or reason is not None or (product is not None and not listing)
    if is_adding + listing + (undo is not None) > 1 or (undo is not None and product):
        raise UsageError("--undo stands alone, and --list takes only --product")
    if is_adding and not (product and reason and reason.strip()):
        raise UsageError('an exclusion needs --product and --reason, as in --device bench-1 --reason "a test bench"')
    if kind is not None and signature is not None:
        raise UsageError("give --kind or --signature, not both")
    if device == "":
        raise UsageError("--device is empty")
    if device and attribute:
        raise UsageError("give --device or --attribute, not both")
    values = [] if attribute is None else [parse_attribute(attribute)]
    with connections.settings().open_database() as db:
        if undo is None and not (product and reason):
            with db.read() as connection:
                found = list_exclusions(connection, product)
            return show_json({"exclusions": found}) if json else show_exclusions(found, db.timezone)
        start, end = read_moment("--from", since, db.timezone), read_moment("--to", until, db.timezone)
        if start and end and start >= end:
            raise UsageError("--to must be later than --from; it names the first day or moment that counts again")
        with db.read() as connection:
            why = product and unknown_name(
                connection, product, device=device, kind=kind, signature=signature, attributes=values
            )
        with leading_corrections(db) as leader, progress("Counting again") as advance:
            with db.write() as connection:
                if undo is not None:
                    exclusion, sweep = undo_exclusion(connection, undo, now(), db.timezone)
                elif product and reason:
                    exclusion, sweep = add_exclusion(
                        connection,
                        product,
                        reason,
                        now(),
                        db.timezone,
                        device=device,
                        attribute=segment_text(dict(values)) or None,
                        kind=kind if signature is None else stored_signature(signature),
                        by_signature=signature is not None,
                        since=start,
                        until=end,
                    )
            finish_sweep(leader, sweep, exclusion_step, now(), advance)
    effect = sweep.effect
    if why:
        note(f"Warning: {why}. The exclusion holds for what is yet to come.")
    if effect.undated and not exclusion.undone:
        note(
            f"Warning: retention has deleted the times of {effect.undated:,} of the failures on the first or last day. "
            "They are left out only if more than half of their day is."
        )
    if effect.has_tables and not exclusion.undone:
        note(
            "Note: an imported table's count cannot be split by device, kind or time. Only whole periods are left out."
        )
    if json:
        return show_json(asdict(exclusion) | {"failures": abs(effect.failures), "device_days": abs(effect.device_days)})
    return show_effect(exclusion, effect, db.timezone)


@app.command(rich_help_panel=PANEL)
@option_groups
def forget(
    connections: Connections,
    product: Annotated[str, typer.Option(metavar="P", help="The product.")],
    version: Annotated[str | None, typer.Option(metavar="V", help="Only this release.")] = None,
    device: Annotated[str | None, typer.Option(metavar="D", help="Only this device.")] = None,
    yes: Annotated[bool, typer.Option("--yes", help="Delete it. Without this, only say what would go.")] = False,
    json: Json = False,
) -> None:
    """Delete a product, a release or a device for good, with its forecasts, alerts and retained messages."""
    from failcast.cli.terminal.corrections import loss_document, show_loss
    from failcast.runtime.forget import forget_everywhere
    from storage.admin.forget import Target, survey

    settings, target = connections.settings(), Target(product, version, device)
    with settings.open_database() as db:
        with db.read() as connection:
            loss = survey(connection, target)
        if yes:
            loss = forget_everywhere(settings, db, target, loss)
    return show_json(loss_document(target, loss, yes)) if json else show_loss(target, loss, yes)
