"""The failures one by one, under the alerts and findings that they are the evidence for."""

from collections.abc import Generator

from flask import Response, request
from sqlalchemy import Connection

from dashboards.links import evidence_query
from dashboards.page.arguments import asked, asked_attributes, asked_time
from dashboards.page.paging import ROWS, Pager
from dashboards.page.site import Site
from storage.domain.alerts import Alert
from storage.read import failures_csv as csv_file
from storage.read.failures import FailureSelection, count_excluded, count_failures, list_failures
from storage.read.names import as_stored, unknown_name
from storage.results.alerts import firing_alerts
from storage.results.findings import read_findings
from storage.results.series import find_series


def failures(site: Site) -> str:
    with site.db.read() as connection:
        selection = as_stored(connection, _selection(site))
        pager = Pager.of(count_failures(connection, selection))
        alerts = _alerts_behind(connection, selection) if pager.number == 1 else []
        return site.render(
            "failures.html",
            selection=selection,
            pager=pager,
            failures=list(list_failures(connection, selection, pager.start, ROWS)),
            obstacle=None if pager.total else _why_nothing_matches(connection, selection),
            excluded=count_excluded(connection, selection, pager.total),
            alerts=alerts,
            unlisted=_count_unlisted(connection, alerts, selection, pager.total),
            findings=read_findings(connection, alerts[0].product, alerts[0].version)
            if alerts and not alerts[0].segment
            else [],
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
        signature=asked("signature"),
        severity=asked("severity"),
        since=asked_time("since", site.db.timezone),
        until=asked_time("until", site.db.timezone),
        attributes=asked_attributes(),
        without_excluded=asked("excluded") == "no",
    )


def _alerts_behind(connection: Connection, selection: FailureSelection) -> list[Alert]:
    """Return the firing alerts that this list is the evidence for: all of a series', or the one that linked here."""
    own = [
        one for one in firing_alerts(connection) if (one.product, one.version) == (selection.product, selection.version)
    ]
    if selection == FailureSelection(selection.product, selection.version):
        return [alert for alert in own if not alert.segment]
    given = {name: values if name == "attribute" else values[0] for name, values in request.args.lists() if any(values)}
    return [alert for alert in own if evidence_query(alert) == given]


def _count_unlisted(connection: Connection, alerts: list[Alert], selection: FailureSelection, listed: int) -> int:
    """Return how many of the failures that a target's alert counts so far came with no report of their own."""
    alert = next((alert for alert in alerts if alert.rule == "target"), None)
    state = find_series(connection, alert.product, alert.version, alert.segment) if alert and selection.since else None
    if not (alert and state) or alert.first_day != state.running_start:
        return 0
    return max(state.running_failures - listed, 0)


def _why_nothing_matches(connection: Connection, wanted: FailureSelection) -> str | None:
    """Return the reason why no failure could ever match a filter, if there is one."""
    if wanted.since and wanted.until and wanted.since >= wanted.until:
        return "“From” must be earlier than “Before”, which is the first day or moment that is left out"
    return unknown_name(
        connection,
        wanted.product,
        version=wanted.version,
        device=wanted.device,
        kind=wanted.kind,
        signature=wanted.signature,
        attributes=wanted.attributes,
    )
