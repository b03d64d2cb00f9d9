"""The command that writes reports."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from failcast.cli.commands.monitoring.monitor import PANEL
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, show_json
from failcast.errors import UsageError

if TYPE_CHECKING:
    from estimator.results.service import ServiceReport

app = typer.Typer()


@app.command(rich_help_panel=PANEL)
@option_groups
def report(
    connections: Connections,
    out: Annotated[Path | None, typer.Argument(metavar="[OUT.html]", help="The file to write.", dir_okay=False)] = None,
    product: Annotated[str | None, typer.Option(metavar="P", help="Only this product.")] = None,
    version: Annotated[str | None, typer.Option(metavar="V", help="Only this version.")] = None,
    during: Annotated[
        str | None, typer.Option(metavar="PERIOD", help="Report on the service in 2026-03, 2026-Q1 or 2026.")
    ] = None,
    attribute: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help="With --during: each device only on the days that it had this value."),
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="With --during: print the figures as JSON.")] = False,
) -> None:
    """Write one self-contained HTML file: the latest forecasts, or with --during a period's service figures."""
    from failcast.runtime.service import now

    if during is None and (attribute or json):
        raise UsageError(f"{'--json' if json else '--attribute'} needs --during, such as --during 2026-Q1")
    if out and out.is_file() and out.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"the report would overwrite {out}, which is not an HTML file")
    if during is None:
        from dashboards.report.stored import render_stored

        if out is None:
            raise UsageError("name the file to write, as in `failcast report out.html`, or give --during")
        with connections.settings().open_database() as db:
            _write(out, render_stored(db, now(), product, version))
        return

    from estimator.jobs.service_report import service_report
    from estimator.results.service import Scope
    from storage.domain.report_periods import ReportPeriod
    from storage.read.attributes import parse_attribute

    scope = Scope(ReportPeriod.parse(during), product, version, tuple(map(parse_attribute, attribute or ())))
    settings = connections.settings()
    with settings.open_database() as db:
        found = service_report(db, scope, now(), settings.targets, with_forecast=bool(out) or not json)
    _deliver(found, out, json)


def _deliver(found: "ServiceReport", out: Path | None, json: bool) -> None:
    from dashboards.summaries.service import caveats, report_document

    if out:
        from dashboards.report.service import render_service_report

        _write(out, render_service_report(found))
    if json:
        for part in found.products:
            for caveat in caveats(part, found):
                note(f"{part.product}: {caveat}")
        show_json(report_document(found))
    elif not out:
        from failcast.cli.terminal.service import show_service_report

        show_service_report(found)


def _write(out: Path, document: str) -> None:
    try:
        out.write_text(document, "utf-8")
    except OSError as error:
        raise UsageError(f"cannot write {out}: {error.strerror}") from None
    note(f"Wrote {out}")
