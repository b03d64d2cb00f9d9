"""The failures one by one, under the alerts and findings that they are the evidence for."""

import io
from tempfile import TemporaryFile

from flask import Response, send_file

from dashboards.page.arguments import asked, asked_attributes, asked_time
from dashboards.page.paging import ROWS, Pager
from dashboards.page.site import Site
from storage.read.failures import FailureSelection, count_failures, list_failures, write_failures_csv
from storage.results.alerts import firing_alerts
from storage.results.findings import read_findings


def failures(site: Site) -> str:
    selection = _selection(site)
    with site.db.read() as connection:
        pager = Pager.of(count_failures(connection, selection))
        is_whole = pager.number == 1 and selection == FailureSelection(selection.product, selection.version)
        key = selection.product, selection.version
        alerts = [one for one in firing_alerts(connection) if (one.product, one.version) == key] if is_whole else []
        return site.render(
            "failures.html",
            selection=selection,
            pager=pager,
            failures=list(list_failures(connection, selection, pager.start, ROWS)),
            alerts=alerts,
            findings=read_findings(connection, alerts[0].product, alerts[0].version) if alerts else [],
        )


def failures_csv(site: Site) -> Response:
    """By way of a file, so that a slow download holds neither memory nor a transaction."""
    selection = _selection(site)
    text = io.TextIOWrapper(TemporaryFile(), "utf-8-sig", newline="")  # noqa: SIM115 - the response closes it
    with site.db.read() as connection:
        write_failures_csv(text, list_failures(connection, selection))
    file = text.detach()
    file.seek(0)
    response = send_file(file, "text/csv", as_attachment=True, download_name="failures.csv", conditional=False)
    response.headers["Cache-Control"] = "no-store"
    return response


def _selection(site: Site) -> FailureSelection:
    return FailureSelection(
        product=asked("product"),
        version=asked("version"),
        device=asked("device"),
        kind=asked("kind"),
        since=asked_time("since", site.db.timezone),
        until=asked_time("until", site.db.timezone),
        attributes=asked_attributes(),
    )
