"""The state of the monitor, as an operator reads it."""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from dashboards.summaries.status import SeriesStatus, Status, status_document
from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import band, new_table, sparkline, trend_text
from storage.db.database import Database
from storage.domain.conditions import NOTABLE_RISK
from storage.domain.number_formats import allowed, figure, percent, whole

MOST_ROWS, MOST_CAUTIONS = 40, 5
RATIO_STYLES = {"better": "green", "worse": "bold red", "go": "green", "wait": "dim", "stop": "bold red"}


def show_status(db: Database, now: datetime, every: bool = False) -> None:
    status = status_document(db, now)
    overdue = status.last_run is not None and status.last_run.is_overdue(now)
    show(*_parts(status, overdue, None if every else MOST_ROWS))


def _parts(status: Status, overdue: bool, most: int | None) -> Iterator[RenderableType]:
    firing = [alert for alert in status.alerts if alert.state == "firing"]
    if status.last_run is None:
        yield Text("There is no forecast yet: run `failcast estimate --once`, or `failcast run`.")
    elif not status.series:
        yield Text("There were no reports at the last refit: connect devices, or run `failcast import FILE`.")
    else:
        yield _releases(status, {(alert.product, alert.version) for alert in firing}, most)
        if most and len(status.series) > most:
            yield Text(f"And {len(status.series) - most:,} more, which `failcast status --all` lists.", "dim")
        yield Text()
        for alert in firing:
            muted = f", muted until {alert.muted_until:%Y-%m-%d %H:%M} UTC" if alert.muted_until else ""
            yield Text.assemble((f"FIRING ({alert.rule}{muted})", "bold red"), " ", printable(alert.summary))
        if not firing:
            yield Text("No alert is firing.")
        yield from (Text(printable(line), "yellow") for line in islice(_cautions(status), MOST_CAUTIONS))
    if overdue:
        yield Text("The estimator is overdue: these figures are old.", "bold red")
    for channel in status.failing_channels:
        yield Text(f"{channel.waiting:,} not sent to {channel.channel}: {printable(channel.error)}", "bold red")
    yield from (Text(line, "dim") for line in _footnotes(status))


def _cautions(status: Status) -> Iterator[str]:
    for series in status.series:
        if not series.version and series.running.lacks_reports:
            missing = whole(series.running.unreported)
            yield f"{series.name}: reports are late or missing; the forecast allows for about {missing} more failures."
    for series in status.series:
        if series.target and (series.target.next_chance or 0) >= NOTABLE_RISK:
            yield f"{series.name}: the risk for next {series.period} is {percent(series.target.next_chance)}."


def _releases(status: Status, alerted: set[tuple[str, str | None]], most: int | None) -> Table:
    def gravity(series: SeriesStatus) -> tuple[bool, bool, float]:
        chance = series.target.chance if series.target else -1
        return (series.product, series.version) not in alerted, series.status == "retired", -chance

    headers = (
        "Release",
        "History",
        "Last",
        "So far",
        "Forecast",
        "90 % range",
        "Target",
        "Risk",
        "Trend",
        "vs. previous",
    )
    table = new_table(*headers, left=(0, 1, 8, 9))
    with_releases = {series.product for series in status.series if series.version}
    for series in sorted(status.series, key=gravity)[:most]:
        name = printable(series.name) + (" (all)" if not series.version and series.product in with_releases else "")
        step = next(iter(series.best_forecast), None)
        table.add_row(
            Text(f"! {name}", "bold red") if (series.product, series.version) in alerted else Text(f"  {name}"),
            sparkline(series.counts),
            f"{series.counts[-1]:,}" if series.counts else "–",
            f"{series.running.failures:,}",
            whole(step.mean if step else None),
            band(step.quantiles) if step else "–",
            whole(allowed(series.target.failures) if series.target else None),
            percent(series.target.chance if series.target else None),
            trend_text(series),
            _ratio(series),
        )
    return table


def _ratio(series: SeriesStatus) -> Text:
    comparison, gate = series.comparison, series.gate
    if gate and gate.settled and gate.verdict == "go":  # its ratio is that of its first weeks
        return Text("passed", "dim")
    if gate and gate.baseline and not (gate.settled and gate.verdict == "wait"):
        ratio = f" ×{figure(gate.ratio, 2)}" if gate.ratio and gate.cause != "silence" else ""
        return Text(gate.verdict + ratio, RATIO_STYLES[gate.verdict])
    if comparison is None:
        return Text("–")
    if comparison.verdict == "too-early":
        return Text("too early", "dim")
    ratio = f" ×{figure(comparison.ratio, 2)}" if comparison.ratio else ""
    return Text(comparison.verdict + ratio, RATIO_STYLES[comparison.verdict])


def _footnotes(status: Status) -> Iterator[str]:
    if status.last_run and status.series:
        series = status.series[0]
        yield (
            f"Failures a {series.period}; the forecast is for {series.running.period}. Risk is the chance of missing "
            f"the target. Refitted {status.last_run.finished:%Y-%m-%d %H:%M} UTC."
        )
    for name, record in (("Track record", status.track_record), ("Of nowcasts", status.track_record.nowcasts)):
        if record and record.periods:
            yield (
                f"{name}: {record.inside:,} of {record.periods:,} outcomes fell inside the 90 % range, "
                f"{record.above:,} above and {record.below:,} below it."
            )
    if status.rejected:
        yield f"Rejected messages: {status.rejected:,}. `failcast rejections` tells why."
    if status.conflicts:
        yield (
            f"Failures whose id came again with another time: {status.conflicts:,}. Each counts once; if the firmware "
            "reuses its ids, set `time_in_key` under [ingest]."
        )
