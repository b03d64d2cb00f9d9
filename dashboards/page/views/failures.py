"""The failures one by one, under the alerts and findings that they are the evidence for."""

from collections.abc import Generator

from flask import Response
from sqlalchemy import Connection

from dashboards.page.arguments import asked, asked_attributes, asked_time
from dashboards.page.paging import ROWS, Pager
from dashboards.page.site import Site
from storage.read import failures_csv as csv_file
from storage.read.failures import FailureSelection, count_failures, list_failures
from storage.read.names import as_stored, unknown_name
from storage.results.alerts import firing_alerts
from storage.results.findings import read_findings


def failures(site: Site) -> str:
    with site.db.read() as connection:
        selection = as_stored(connection, _selection(site))
        pager = Pager.of(count_failures(connection, selection))
        is_whole = pager.number == 1 and selection == FailureSelection(selection.product, selection.version)
        key = selection.product, selection.version
        alerts = [one for one in firing_alerts(connection) if (one.product, one.version) == key] if is_whole else []
        return site.render(
            "failures.html",
            selection=selection,
            pager=pager,
            failures=list(list_failures(connection, selection, pager.start, ROWS)),
            obstacle=None if pager.total else _obstacle(connection, selection),
            alerts=alerts,
            findings=read_findings(connection, alerts[0].product, alerts[0].version) if alerts else [],
        )


def failures_csv(site: Site) -> Response:
    def pieces(selection: FailureSelection) -> Generator[str, None, None]:
        with site.db.read() as connection:
            yield from csv_file.failures_csv(connection, as_stored(connection, selection), site.db.timezone)

    return site.downloads.send_csv("failures.csv", pieces(_selection(site)))


def _selection(site: Site) -> FailureSelection:
    return FailureSelection(
        product=asked("product"),
        version=asked("version"),
        device=asked("device"),
        kind=asked("kind"),
        since=asked_time("since", site.db.timezone),
        until=asked_time("until", site.db.timezone),
        attributes=asked_attributes(),
        without_excluded=asked("excluded") == "no",
    )


def _obstacle(connection: Connection, wanted: FailureSelection) -> str | None:
    """Return the reason why no failure could ever match a filter, if there is one."""
    if wanted.since and wanted.until and wanted.since >= wanted.until:
        return "“From” must be earlier than “Before”, which is the first day or moment that is left out"
    return unknown_name(
        connection,
        wanted.product,
        version=wanted.version,
        device=wanted.device,
        kind=wanted.kind,
        attributes=wanted.attributes,
    )
