"""The options of every command that reads a failure history."""

from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from typing import Annotated, Any

import typer

from ingest.files.options import DateOrder, DecimalMark, Missing, ReadOptions, Repeated, Role, Shape, conditions
from storage.domain.periods import Period


def _option(help: str, metavar: str, *names: str, **settings: Any) -> Any:
    return typer.Option(
        *names, help=help, metavar=metavar, rich_help_panel="Reading the file", show_default=False, **settings
    )


def _column(holds: str) -> Any:
    return typer.Option(
        help=f"{holds}.", metavar="NAME", rich_help_panel="Naming its columns, or numbering them from 1"
    )


Where = Annotated[
    list[str] | None,
    _option("Keep only the rows with this value. Repeat it for more values or columns.", "COLUMN=VALUE"),
]
WhereNot = Annotated[list[str] | None, _option("Leave out the rows with this value.", "COLUMN=VALUE")]


@dataclass(frozen=True)
class FileOptions:
    product: Annotated[str | None, _option("The product of rows that name none.", "NAME")] = None
    version: Annotated[str | None, _option("The version of rows that name none.", "NAME")] = None
    sheet: Annotated[str | None, _option("The sheet of a workbook, by name or number.", "NAME")] = None
    where: Where = None
    where_not: WhereNot = None
    period: Annotated[Period | None, _option("Count by month, week or day.", "UNIT")] = None
    start: Annotated[
        datetime | None,
        _option(
            "When the first of the numbered periods was: 2026-03, or a day.", "DATE", formats=["%Y-%m", "%Y-%m-%d"]
        ),
    ] = None
    missing: Annotated[Missing, _option("For a period with no row or no count: refuse or zero.", "RULE")] = (
        Missing.REFUSE
    )
    repeated: Annotated[Repeated, _option("For a period listed twice: refuse or sum.", "RULE")] = Repeated.REFUSE
    cumulative: Annotated[
        bool | None, _option("The counts are running totals.", "", "--cumulative/--no-cumulative")
    ] = None
    shape: Annotated[Shape | None, _option("What the rows are: counts, releases, log, readings or times.", "SHAPE")] = (
        None
    )
    date_order: Annotated[DateOrder | None, _option("How to read 01/02/2026: dmy, mdy or ymd.", "ORDER")] = None
    decimal: Annotated[DecimalMark | None, _option("The decimal mark: point or comma.", "MARK")] = None
    encoding: Annotated[str | None, _option("The text encoding, such as cp1251.", "NAME")] = None
    delimiter: Annotated[str | None, _option("What separates the cells: a character, tab or space.", "MARK")] = None
    header_row: Annotated[int | None, _option("The row of column names; 0 if there is none.", "N", min=0)] = None
    time_column: Annotated[str | None, _column("The month, date, time or period number")] = None
    failures_column: Annotated[str | None, _column("The number of failures")] = None
    exposure_column: Annotated[str | None, _column("How much the fleet was in use")] = None
    effort_column: Annotated[str | None, _column("The testing effort")] = None
    between_column: Annotated[str | None, _column("The time between failures")] = None
    series_column: Annotated[str | None, _column("The name of the series")] = None
    product_column: Annotated[str | None, _column("The product")] = None
    version_column: Annotated[str | None, _column("The version")] = None
    device_column: Annotated[str | None, _column("The device")] = None
    kind_column: Annotated[str | None, _column("The kind of failure")] = None
    restored_column: Annotated[str | None, _column("When the device worked again")] = None
    severity_column: Annotated[str | None, _column("How grave the failure was")] = None
    message_column: Annotated[str | None, _column("The failure's message")] = None
    backtrace_column: Annotated[str | None, _column("The failure's backtrace")] = None

    def read_options(self, timezone: tzinfo = UTC, period: Period | None = None) -> ReadOptions:
        """Return the options for the file reader. `period` is the configured one, which `--period` overrides."""
        return ReadOptions(
            sheet=self.sheet,
            encoding=self.encoding,
            delimiter=self.delimiter,
            header_row=self.header_row,
            decimal=self.decimal,
            date_order=self.date_order,
            shape=self.shape,
            columns={role: name for role in Role if (name := getattr(self, f"{role}_column", None)) is not None},
            where=conditions("--where", self.where),
            where_not=conditions("--where-not", self.where_not),
            cumulative=self.cumulative,
            missing=self.missing,
            repeated=self.repeated,
            period=self.period or period,
            start=self.start.date() if self.start else None,
            product=self.product,
            version=self.version,
            timezone=timezone,
        )
