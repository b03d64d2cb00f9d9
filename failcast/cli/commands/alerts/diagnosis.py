"""After an alert: its cause, the failures behind it, and muting it."""

import io
import sys
from datetime import timedelta
from typing import Annotated

import typer

from failcast.cli.commands.alerts.attributes import PANEL, Attributes
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.cli.options.times import AsOf, read_as_of, read_duration, read_moment
from failcast.cli.terminal.console import note, show_json
from failcast.errors import UsageError
from storage.domain.severity import Severity

app = typer.Typer()

PAGE_SIZE = 30
LONGEST_MUTE = timedelta(days=366)


@app.command(rich_help_panel=PANEL)
@option_groups
def explain(
    connections: Connections,
    product: Annotated[str, typer.Option(metavar="P", help="The product.")],
    version: Annotated[str | None, typer.Option(metavar="V", help="Look within this release.")] = None,
    as_of: AsOf = None,
    json: Json = False,
) -> None:
    """Say where the extra failures come from: a site, board or other attribute, a version, a kind or a few devices."""
    from estimator.diagnosis.panel import share_of_day
    from estimator.jobs.explain import investigate
    from failcast.runtime.service import now

    day = read_as_of(as_of, now())
    with connections.settings().open_database() as db, db.read() as connection:
        local = now().astimezone(db.timezone)
        found = investigate(connection, product, version, day or local.date(), 1 if day else share_of_day(local))
    if json:
        show_json(found)
    else:
        from failcast.cli.terminal.diagnosis import show_explanation

        show_explanation(product, version, found, is_past=day is not None)


@app.command(rich_help_panel=PANEL)
@option_groups
def failures(
    connections: Connections,
    product: Annotated[str | None, typer.Option(metavar="P", help="Only this product.")] = None,
    version: Annotated[str | None, typer.Option(metavar="V", help="Only this release.")] = None,
    device: Annotated[str | None, typer.Option(metavar="D", help="Only this device.")] = None,
    kind: Annotated[str | None, typer.Option(metavar="K", help="Only this kind.")] = None,
    signature: Annotated[str | None, typer.Option(metavar="S", help="Only this crash.")] = None,
    severity: Annotated[Severity | None, typer.Option(help="Only this severity.")] = None,
    attribute: Attributes = None,
    since: Annotated[str | None, typer.Option("--from", metavar="TIME", help="From this day or time on.")] = None,
    until: Annotated[str | None, typer.Option("--to", metavar="TIME", help="Before this day or time.")] = None,
    limit: Annotated[
        int | None,
        typer.Option(min=0, max=10**9, metavar="N", help="The latest N.", show_default=f"{PAGE_SIZE} in a table"),
    ] = None,
    json: Json = False,
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
) -> None:
    """List the failures, the latest first."""
    from failcast.cli.terminal.diagnosis import show_failures, show_failures_json
    from storage.read.attributes import parse_attribute
    from storage.read.failures import FailureSelection, count_failures, list_failures
    from storage.read.failures_csv import failures_csv
    from storage.read.names import unknown_name

    if json and csv:
        raise UsageError("give --json or --csv, not both")
    attributes = tuple(map(parse_attribute, attribute or ()))
    with connections.settings().open_database() as db, db.read() as connection:
        times = read_moment("--from", since, db.timezone), read_moment("--to", until, db.timezone)
        if times[0] and times[1] and times[0] >= times[1]:
            raise UsageError("--to must be later than --from; it names the first day or moment that is left out")
        if why := unknown_name(
            connection, product, version=version, device=device, kind=kind, signature=signature, attributes=attributes
        ):
            note(f"Warning: {why}.")
        selection = FailureSelection(
            product, version, device, kind, *times, attributes, signature=signature, severity=severity
        )
        if csv:
            if isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8", newline="")
            sys.stdout.writelines(failures_csv(connection, selection, db.timezone, limit))
        elif json:
            show_failures_json(list_failures(connection, selection, limit=limit))
        else:
            listed = list_failures(connection, selection, limit=PAGE_SIZE if limit is None else limit)
            show_failures(list(listed), count_failures(connection, selection))


@app.command(rich_help_panel=PANEL)
@option_groups
def mute(
    connections: Connections,
    product: Annotated[str | None, typer.Option(metavar="P", help="The product.")] = None,
    version: Annotated[str | None, typer.Option(metavar="V", help="Only this release's alerts.")] = None,
    rule: Annotated[str | None, typer.Option(metavar="R", help="Only this rule's alerts, such as surge.")] = None,
    device: Annotated[str | None, typer.Option(metavar="D", help="Only the crash loop of this device.")] = None,
    attribute: Annotated[
        str | None, typer.Option(metavar="NAME=VALUE", help="Only the alerts of segments with this value.")
    ] = None,
    length: Annotated[str | None, typer.Option("--for", metavar="TIME", help="How long: 90m, 12h or 2d.")] = None,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Why; it is shown with the alert.")] = None,
    listing: Annotated[bool, typer.Option("--list", help="Show the mutes in force.")] = False,
    undo: Annotated[int | None, typer.Option(min=0, max=2**63 - 1, metavar="ID", help="End this mute now.")] = None,
    json: Json = False,
) -> None:
    """Hold back notifications for a time. The alerts stay visible, and are sent afterwards if they still fire."""
    from failcast.cli.terminal.mutes import show_ended_mute, show_mutes, show_new_mute
    from failcast.runtime.service import now
    from storage.domain.segments import segment_text
    from storage.read.attributes import parse_attribute
    from storage.read.names import unknown_name
    from storage.results.alerts import firing_alerts
    from storage.results.mutes import add_mute, end_mute, list_mutes

    is_adding = any(given is not None for given in (product, version, rule, device, attribute, length, reason))
    if is_adding + listing + (undo is not None) > 1:
        raise UsageError("--list and --undo each stand alone")
    with connections.settings().open_database() as db:
        if undo is not None:
            with db.write() as connection:
                ended, firing = end_mute(connection, undo, now()), firing_alerts(connection)
            return show_json(ended) if json else show_ended_mute(ended, firing, now())
        if not is_adding:
            with db.read() as connection:
                mutes = list_mutes(connection, now())
            return show_json({"mutes": mutes}) if json else show_mutes(mutes)
        if not (product and length and reason and reason.strip()):
            raise UsageError('a mute needs --product, --for and --reason, as in --for 2d --reason "fix is on its way"')
        if device == "":
            raise UsageError("--device is empty")
        if device and attribute:
            raise UsageError("give --device or --attribute, not both")
        values = [] if attribute is None else [parse_attribute(attribute)]
        only = {"device": device, "attribute": segment_text(dict(values)) or None}
        span, start = read_duration("--for", length), now()
        if not timedelta() < span <= LONGEST_MUTE:
            raise UsageError(f"--for must be more than nothing, and at most {LONGEST_MUTE.days} days")
        with db.write() as connection:
            added = add_mute(connection, product, version or None, rule, start, start + span, reason, **only)
            firing = firing_alerts(connection)
            unknown = unknown_name(connection, product, version=version or None, device=device, attributes=values)
    if unknown:
        note(f"Warning: {unknown}.")
    return show_json(added) if json else show_new_mute(added, firing, start)
