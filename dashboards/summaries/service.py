"""A service report as JSON, and in words."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from msgspec.structs import replace

from dashboards.summaries.series import SeriesSummary
from estimator.results.series import SeriesForecast
from estimator.results.service import PeriodFigures, ProductReport, Scope, ServiceReport
from storage.domain.findings import share_text
from storage.domain.number_formats import UNKNOWN, availability, counted, duration, exact, figure, whole
from storage.domain.report_periods import ReportPeriod
from storage.domain.service import ServiceFigures

NOTABLY_UNKNOWN = 0.01  # chosen: a larger share of the time is named in the opening sentences
MOST_CAUSES = 5

Text = Callable[[ServiceFigures], str]


class KeyFigure(NamedTuple):
    """A row of the first page. Each period's cell is a figure and a remark."""

    label: str
    meaning: str
    current: tuple[str, str]
    previous: tuple[str, str]
    target: str | None = None
    is_met: bool | None = None


class CauseRow(NamedTuple):
    name: str
    failures: int
    share: float
    previous: str


def report_document(report: ServiceReport) -> dict[str, Any]:
    """Return what `report --during --json` prints."""
    return {
        "products": [
            _figures(part.product, part.current) | {"previous": part.previous and _figures(part.product, part.previous)}
            for part in report.products
        ]
    }


def _figures(product: str, period: PeriodFigures) -> dict[str, Any]:
    figures = period.figures
    return {
        "product": product,
        "devices": figures.devices,
        "device_days": figures.device_days,
        "failures": figures.failures,
        "mtbf_hours": figures.mtbf_hours,
        "mtbf_low": figures.mtbf_low,
        "mtbf_high": figures.mtbf_high,
        "downtime_hours": None if figures.deleted_failures else figures.downtime_hours,
        "mttr_hours": figures.mttr_hours,
        "availability": figures.availability,
        "unknown_hours": figures.unknown_hours,
        "kinds": [{"kind": kind or None, "failures": failures} for kind, failures in period.kinds.items()],
    }


def period_name(period: ReportPeriod) -> str:
    """Return `March 2026`, `Q1 2026` or `2026`."""
    year, _, quarter = period.label.partition("-")
    return f"{period.first_day:%B %Y}" if period.months == 1 else f"{quarter} {year}".strip()


def subject_name(scope: Scope, product: str | None) -> str:
    """Return whom a report is about, such as `radio 2.1, customer acme`."""
    release = " ".join(filter(None, (product or ("version" if scope.version else None), scope.version)))
    return ", ".join(filter(None, (release, *(f"{name} {value}" for name, value in scope.attributes))))


def summary_of(history: SeriesForecast) -> SeriesSummary:
    return replace(SeriesSummary.of(history), is_monitored=True)


def hours(amount: float | None) -> str:
    """Return a long time in hours, as data sheets and contracts give it."""
    return figure(amount) + " h" * (amount is not None)


def opening(part: ProductReport, report: ServiceReport) -> str:
    """Return the sentences that a manager reads first."""
    figures, name = part.current.figures, period_name(report.scope.period)
    if not part.current.has_data:
        return f"Nothing was heard from {counted(figures.devices, 'device')} in {name}, so nothing is known of them."
    failures = counted(figures.failures, "failure") if figures.failures else "no failure"
    whose = f"{counted(figures.devices, 'device')} had" if figures.devices else "there were"
    sentences = [f"In {name}{' so far' * report.is_running}, {whose} {failures}."]
    if figures.availability is not None:
        verdict = ""
        if (target := part.min_availability) is not None:
            verdict = f", which {'meets' if part.meets_availability else 'misses'} the target of {share(target)}"
        sentences.append(f"Availability was {availability(figures.availability)}{verdict}.")
    if (unknown := figures.unknown_share or 0) >= NOTABLY_UNKNOWN:
        sentences.append(f"Nothing is known of {unknown * 100:.0f} % of the devices' time.")
    if outlook := part.outlook:
        expected = "Less than one failure is" if outlook.mean < 0.95 else f"About {whole(outlook.mean)} failures are"
        when, low, high = (
            period_name(report.scope.period.shifted(1)),
            outlook.quantiles["0.05"],
            outlook.quantiles["0.95"],
        )
        sentences.append(f"{expected} forecast for {when}, with a 90 % range of {low:,} to {high:,}.")
    return " ".join(sentences)


def key_figures(part: ProductReport) -> list[KeyFigure]:
    def row(label: str, meaning: str, text: Text, remark: Text = lambda _: "") -> KeyFigure:
        now, before = part.current.figures, part.previous and part.previous.figures
        previous = (text(before), remark(before)) if before else (UNKNOWN, "")
        return KeyFigure(label, meaning, (text(now), remark(now)), previous)

    mtbf = row("Device MTBF", "the hours up for each failure, with their 90 % range", _mtbf, _mtbf_range)
    available = row("Availability", "of the time whose state is known", lambda of: availability(of.availability))
    if part.min_device_mtbf_hours is not None:
        mtbf = mtbf._replace(target=hours(part.min_device_mtbf_hours), is_met=part.meets_mtbf)
    if part.min_availability is not None:
        available = available._replace(target=share(part.min_availability), is_met=part.meets_availability)
    return [
        row("Devices", "in the fleet at any time", lambda of: figure(of.devices)),
        row("Failures", "", lambda of: figure(of.failures)),
        mtbf,
        row("MTTR", "from a failure to its end", lambda of: duration(of.mttr_hours)),
        row("Downtime", "of all devices together", _downtime),
        available,
        row("Unknown", "of the devices' time, in which no heartbeat came", _unknown),
    ]


def _mtbf(of: ServiceFigures) -> str:
    if of.mtbf_hours is None:
        return f"over {hours(of.mtbf_low)}" if of.mtbf_low else UNKNOWN
    return hours(of.mtbf_hours)


def _mtbf_range(of: ServiceFigures) -> str:
    return f"({figure(of.mtbf_low)} to {figure(of.mtbf_high)})" if of.mtbf_hours else ""


def _unknown(of: ServiceFigures) -> str:
    return "none" if of.unknown_share == 0 else share_text(of.unknown_share)


def _downtime(of: ServiceFigures) -> str:
    if not of.downtime_hours:
        return "none" if of.availability == 1 else UNKNOWN
    return "at least " * bool(of.deleted_failures) + hours(of.downtime_hours)


def commonest_causes(part: ProductReport) -> list[CauseRow]:
    total, before = part.current.figures.failures, part.previous.causes if part.previous else None
    return [
        CauseRow(name, failures, failures / total, figure(None if before is None else before.get(name, 0)))
        for name, failures in list(part.current.causes.items())[:MOST_CAUSES]
    ]


def share(target: float) -> str:
    """Return a target's share as the user gave it: `99.9 %`."""
    return f"{exact(target * 100)} %"


def caveats(part: ProductReport, report: ServiceReport) -> Iterator[str]:
    """Yield what the report could not know, and what it leaves out."""
    period, figures = report.scope.period, part.current.figures
    if report.is_running:
        yield f"The {period.unit} is not over: its figures run to {report.written:%Y-%m-%d %H:%M}."
    if figures.unknown_hours:
        yield (
            f"For {figure(figures.unknown_hours)} device-hours, devices were in the fleet and no heartbeat told "
            "whether they were working. That time counts as neither up nor down."
        )
    if figures.failures and not figures.device_days:
        yield "Without heartbeats or a table of the fleet's size, the time in service is unknown, and so is the MTBF."
    elif unmeasured := figures.failures - figures.measured_failures:
        yield f"The MTBF leaves out {counted(unmeasured, 'failure')} from days on which service is unknown."
    if part.current.uses_tables:
        yield "An imported table gives the number of devices. They count as up unless an outage is logged."
    for name, one in ((period_name(period), part.current), (period_name(period.shifted(-1)), part.previous)):
        if one and one.figures.deleted_failures:
            yield (
                f"Retention has deleted the outages of {counted(one.figures.deleted_failures, 'failure')} in {name}, "
                "so its downtime is incomplete and its availability is unknown."
            )
    if (endless := figures.failures - figures.repairs - figures.deleted_failures - figures.open_failures) > 0:
        yield f"No end is known for {counted(endless, 'failure')}, whose downtime is therefore missing."
    if figures.open_failures:
        yield (
            f"{counted(figures.open_failures, 'outage')} had not ended when this was written. "
            "That counts as downtime, but not in the MTTR."
        )
    if figures.bounded_hours:
        yield (
            f"Of the downtime, {duration(figures.bounded_hours)} is an upper bound: "
            "the devices were only known to be back when they were next heard from."
        )
    if figures.excluded_failures:
        yield f"Exclusions leave out {counted(figures.excluded_failures, 'failure')}, with their downtime."
