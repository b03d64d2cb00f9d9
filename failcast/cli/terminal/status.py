"""The first screen in a terminal: whether the fleet is healthy, what its devices run, and what needs a decision."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from itertools import islice
from typing import NamedTuple

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text
from sqlalchemy import Connection

from dashboards.summaries.fleet import Fleet, read_fleet
from dashboards.summaries.headline import headline
from dashboards.summaries.names import shortened
from dashboards.summaries.rollouts import Rollout, read_rollouts, unalerted_rollouts
from dashboards.summaries.series import SeriesSummary, running_label, versioned
from dashboards.summaries.versions_in_use import versions_in_use
from failcast.cli.terminal.console import printable, screen_width, show
from failcast.cli.terminal.tables import TONES, brief, new_table, sparkline, toned
from storage.db.database import Database
from storage.domain.alerts import Alert
from storage.domain.conditions import NOTABLE_RISK
from storage.domain.number_formats import UNKNOWN, figure, percent, whole
from storage.results.series import read_track_record
from storage.write.rejections import count_rejected
from storage.write.reports import count_conflicts

# The limits without --all. MOST_LINES holds for each of the other lists.
MOST_ROWS, MOST_ALERTS, MOST_LINES = 40, 10, 5
EVERYTHING = "`failcast status --all`"


class Column(NamedTuple):
    header: str
    cell: Callable[[SeriesSummary], Text | str | None]  # None where it has nothing to show
    is_text: bool = False
    expendable: int = 0  # in a narrow terminal, the column with the highest number goes first


def show_status(db: Database, now: datetime, every: bool = False) -> None:
    """Print the first screen. With `every`, nothing is folded or cut off, and each alert has its detail."""
    with db.read() as connection:
        fleet = read_fleet(connection, now.astimezone(db.timezone))
        listed = fleet.summaries if every else fleet.unfolded[:MOST_ROWS]
        fleet.add_histories(connection, listed)
        most = None if every else MOST_LINES
        sections: list[list[RenderableType]] = [
            [*_headline(fleet), *_alerts(fleet, every)],
            [*islice(_versions(fleet), most)],
            [*map(_rollout, unalerted_rollouts(read_rollouts(connection, fleet), fleet)[:most])],
            [*_releases(fleet, listed)],
            [Text(printable(line), TONES["warning"]) for line in islice(_cautions(listed), most)],
            [Text(line, "dim") for line in _footnotes(connection, fleet)],
        ]
    show(*[part for section in sections if section for part in ("", *section)][1:])


def _headline(fleet: Fleet) -> Iterator[Text]:
    yield from (Text(printable(warning), TONES["alarm"]) for warning in fleet.warnings)
    if fleet.run is None:
        yield Text("There is no forecast yet: run `failcast estimate --once`, or `failcast run`.")
    elif not fleet.summaries:
        yield Text("There were no reports at the last refit: connect devices, or run `failcast import FILE`.")
    else:
        news = headline(fleet.summaries, fleet.alerts)
        yield Text.assemble((printable(f"{news.text}."), f"bold {TONES[news.tone]}"), f" {news.grounds}".rstrip())


def _alerts(fleet: Fleet, every: bool) -> Iterator[Text]:
    shown = fleet.alerts if every else fleet.alerts[:MOST_ALERTS]
    for alert in shown:
        yield Text.assemble((_alert_label(alert, fleet.now), TONES["alarm"]), " ", printable(alert.summary))
        if every and alert.detail:
            yield from (Text(f"  {printable(line)}", "dim") for line in alert.detail.splitlines())
    if len(shown) < len(fleet.alerts):
        yield Text(f"And {len(fleet.alerts) - len(shown):,} more, which {EVERYTHING} lists.", "dim")
    elif not every and any(alert.detail for alert in shown):
        yield Text(f"{EVERYTHING} gives the details.", "dim")


def _alert_label(alert: Alert, now: datetime) -> str:
    until = alert.muted_until(now)
    muted = f", muted until {until.astimezone(now.tzinfo):%Y-%m-%d %H:%M %Z}" if until else ""
    return f"FIRING ({alert.rule}{muted})"


def _versions(fleet: Fleet) -> Iterator[Text]:
    for one in versions_in_use(fleet.summaries):
        yield Text.assemble((printable(f"{shortened(one.product)}: "), "bold"), printable(one.sentence))


def _rollout(rollout: Rollout) -> Text:
    name = printable(f"Roll-out of {shortened(rollout.summary.name)}: ")
    return Text.assemble((name, "bold"), toned(rollout.verdict), ". ", printable(rollout.gate.reason))


def _releases(fleet: Fleet, listed: Sequence[SeriesSummary]) -> Iterator[RenderableType]:
    if listed:
        yield _table(listed, _columns(versioned(fleet.summaries)))
    if len(listed) < len(fleet.unfolded):
        yield Text(f"And {len(fleet.summaries) - len(listed):,} more, which {EVERYTHING} lists.", "dim")
    elif len(listed) < len(fleet.summaries):
        yield Text(f"And {fleet.folded_text}; see {EVERYTHING}.", "dim")


def _columns(products_with_releases: set[str | None]) -> list[Column]:
    def name(one: SeriesSummary) -> str:
        return printable(shortened(one.name)) + " (all)" * (one.is_total and one.product in products_with_releases)

    return [
        Column("Release", name, is_text=True),
        Column("Condition", lambda one: toned(one.condition), is_text=True),
        Column("Stage", lambda one: one.stage_label, is_text=True),
        Column("Devices", lambda one: _count(one.devices)),
        Column("History", lambda one: sparkline(one.history) or None, is_text=True, expendable=7),
        Column("Last", lambda one: _count(one.last_failures), expendable=5),
        Column("So far", lambda one: _count(one.running_failures)),
        Column("Forecast", lambda one: None if one.mean is None else whole(one.mean)),
        Column(
            "90 % range", lambda one: None if one.mean is None else f"{brief(one.low)}–{brief(one.high)}", expendable=3
        ),
        Column("Target", lambda one: _count(one.allowed) or (one.target and "uptime"), expendable=2),
        Column("Risk", lambda one: None if one.risk is None else one.risk_text, expendable=1),
        Column("Past trend", lambda one: one.shown_trend and toned(one.shown_trend), is_text=True, expendable=6),
        Column("Against baseline", _verdict, is_text=True, expendable=4),
    ]


def _table(summaries: Sequence[SeriesSummary], columns: Sequence[Column]) -> Table:
    """Return the table without its empty columns, and without those that the terminal has no room for."""
    cells = {column: [column.cell(summary) for summary in summaries] for column in columns}
    widths = {
        column: max(len(cell or "") for cell in (column.header, *own)) for column, own in cells.items() if any(own)
    }
    while sum(widths.values()) + 2 * len(widths) - 2 > screen_width() and any(column.expendable for column in widths):
        del widths[max(widths, key=lambda column: column.expendable)]
    left = [place for place, column in enumerate(widths) if column.is_text]
    table = new_table(*(column.header for column in widths), left=left)
    for row in zip(*(cells[column] for column in widths), strict=True):
        table.add_row(*(cell or UNKNOWN for cell in row))
    return table


def _count(number: int | None) -> str | None:
    return None if number is None else f"{number:,}"


def _verdict(summary: SeriesSummary) -> Text | None:
    ratio = "" if summary.shown_ratio is None else f" ({figure(summary.shown_ratio, 2)} ×)"
    return summary.verdict and toned(summary.verdict) + ratio


def _cautions(summaries: Sequence[SeriesSummary]) -> Iterator[str]:
    named = [(shortened(summary.name), summary) for summary in summaries]
    for name, one in named:
        if (one.is_total or one.segment) and one.unknown_since:
            yield f"{name}: nothing is known from {one.unknown_since} on; its figures are for {one.running_label}."
        elif one.is_total and one.unreported:
            missing = whole(one.unreported)
            yield f"{name}: reports are late or missing; the forecast allows for about {missing} more failures."
    for name, one in named:
        if one.outlook:
            yield f"{name}: {one.outlook[0].lower()}{one.outlook[1:]}"
        elif (one.next_risk or 0) >= NOTABLE_RISK:
            yield f"{name}: the risk for {one.next_label} is {percent(one.next_risk)}."


def _footnotes(connection: Connection, fleet: Fleet) -> Iterator[str]:
    if fleet.run and fleet.summaries:
        risk = " Risk is the chance of missing the target." * any(summary.target for summary in fleet.summaries)
        yield (
            f"Failures a {fleet.period}; the forecast is for {running_label(fleet.summaries)}.{risk} "
            f"Refitted {fleet.run.finished.astimezone(fleet.now.tzinfo):%Y-%m-%d %H:%M %Z}."
        )
    track_record = read_track_record(connection)
    for name, record in (("Track record", track_record), (f"Track record, mid-{fleet.period}", track_record.nowcasts)):
        if record and record.periods:
            yield (
                f"{name}: {record.inside:,} of {record.periods:,} outcomes fell inside the 90 % range, "
                f"{record.above:,} above and {record.below:,} below it."
            )
    if rejected := count_rejected(connection):
        yield f"Rejected messages: {rejected:,}. `failcast rejections` tells why."
    if conflicts := count_conflicts(connection):
        yield (
            f"Failures whose id came again with another time: {conflicts:,}. Each counts once; if the firmware "
            "reuses its ids, set `time_in_key` under [ingest]."
        )
