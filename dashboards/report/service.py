"""The service report of a month, a quarter or a year, as one HTML file."""

from dashboards.report.render import standalone
from dashboards.summaries import service as words
from estimator.results.service import ServiceReport


def render_service_report(report: ServiceReport) -> str:
    scope = report.scope
    subject = words.subject_name(scope, scope.product)
    title = f"Service report for {words.period_name(scope.period)}" + f": {subject}" * bool(subject)
    return standalone("service.html", title=title, report=report, words=words)
