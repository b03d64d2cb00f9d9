"""The reports: of the latest forecasts, and of a month, a quarter or a year."""

from flask import Response
from werkzeug.exceptions import BadRequest, NotFound

from dashboards.errors import DashboardSettingError
from dashboards.page.arguments import asked, asked_attributes
from dashboards.page.site import Site
from dashboards.report.render import content_policy
from dashboards.report.service import render_service_report
from dashboards.report.stored import render_stored
from dashboards.summaries.service import period_name
from estimator.results.service import Scope
from storage.domain.report_periods import UNITS, ReportPeriod
from storage.errors import StorageInputError


def reports(site: Site) -> str:
    """Return the form that asks for a report, with links to those of the latest periods."""
    running = [ReportPeriod.holding(site.now().date(), months) for months in UNITS]
    periods = [period.shifted(back) for back in (-1, 0) for period in running]
    names = {period.label: period_name(period) + " so far" * (period in running) for period in periods}
    return site.render("reports.html", periods=names)


def report(site: Site) -> Response:
    during = asked("during")
    document = _service_report(site, during) if during else _forecast_report(site)
    return Response(document, headers={"Content-Security-Policy": content_policy()})


def _forecast_report(site: Site) -> str:
    try:
        return render_stored(site.db, site.clock(), asked("product"), asked("version"))
    except DashboardSettingError:
        raise NotFound("There is no forecast to report on.") from None


def _service_report(site: Site, during: str) -> str:
    if site.service_report is None:
        raise NotFound("This server writes no service reports.")
    try:
        scope = Scope(ReportPeriod.parse(during), asked("product"), asked("version"), asked_attributes())
    except StorageInputError as error:
        raise BadRequest(_sentence(error)) from None
    try:
        with site.downloads.place():
            return render_service_report(site.service_report(scope))
    except StorageInputError as error:
        raise NotFound(_sentence(error)) from None


def _sentence(error: StorageInputError) -> str:
    text = str(error)
    return f"{text[0].upper()}{text[1:]}."
