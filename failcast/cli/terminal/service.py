"""A service report's first page, as a table."""

from rich.text import Text

from dashboards.summaries import service as words
from estimator.results.service import ServiceReport
from failcast.cli.terminal.console import note, printable, show
from failcast.cli.terminal.tables import new_table


def show_service_report(report: ServiceReport) -> None:
    period = report.scope.period
    for part in report.products:
        table = new_table("", words.period_name(period), words.period_name(period.shifted(-1)))
        for row in words.key_figures(part):
            table.add_row(row.label, Text(" ".join(row.current), "bold"), " ".join(row.previous))
        for cause in words.commonest_causes(part):
            table.add_row(Text(printable(f"  {cause.name or 'not named'}")), f"{cause.failures:,}", cause.previous)
        caveats = (Text(caveat, "dim") for caveat in words.caveats(part, report))
        title = Text(printable(words.subject_name(report.scope, part.product)), "bold")
        show(title, Text(words.opening(part, report)), Text(), table, Text(), *caveats, Text())
    note("Name a file, as in `failcast report out.html --during ...`, for the outages, the devices and the models too.")
