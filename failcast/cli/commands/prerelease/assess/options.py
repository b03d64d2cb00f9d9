"""What the methods have in common: their tables, and how they answer."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from failcast.cli.options.file_options import Where, WhereNot
from failcast.cli.options.number_lists import parse_numbers
from failcast.cli.terminal.console import note, show_json
from ingest.files.options import DecimalMark, ReadOptions, conditions

if TYPE_CHECKING:
    from estimator.prerelease.assess.results import Assessment
    from failcast.cli.commands.prerelease.assess.tables import Columns

Confidence = Annotated[float, typer.Option(help="The confidence level of the interval.")]


def listed(meaning: str) -> object:
    return typer.Option(metavar="N,N,...", help=meaning, rich_help_panel="Lists in place of a file")


def _reading(meaning: str) -> object:
    return typer.Option(help=meaning, rich_help_panel="Reading the file")


@dataclass
class TableSource:
    file: Annotated[str | None, typer.Argument(help="A table as text or a workbook; - is standard input.")] = None
    sheet: Annotated[str | None, _reading("The workbook's sheet.")] = None
    encoding: Annotated[str | None, _reading("The text's encoding, such as cp1251.")] = None
    delimiter: Annotated[str | None, _reading("The character between cells.")] = None
    decimal: Annotated[DecimalMark | None, _reading("The decimal mark.")] = None
    header_row: Annotated[int | None, _reading("The row that names the columns.")] = None
    where: Where = None
    where_not: WhereNot = None

    def read(self, **lists: str | None) -> "Columns":
        """Return the file's columns, and those that options list."""
        from failcast.cli.commands.prerelease.assess.tables import Columns

        given = {name: None if text is None else parse_numbers(f"--{name}", text) for name, text in lists.items()}
        options = ReadOptions(
            sheet=self.sheet,
            encoding=self.encoding,
            delimiter=self.delimiter,
            decimal=self.decimal,
            header_row=self.header_row,
            where=conditions("--where", self.where),
            where_not=conditions("--where-not", self.where_not),
        )
        return Columns(self.file, options, given)

    def beside(self, file: str, sheet: str | None) -> "Columns":
        """Read a second table with the same encoding, delimiter and decimal mark, but without --where."""
        return TableSource(file, sheet, self.encoding, self.delimiter, self.decimal).read()


def answer(result: "Assessment", as_json: bool) -> None:
    if as_json:
        show_json(result)
    else:
        from failcast.cli.terminal.assessment import show_assessment

        show_assessment(result)
    for warning in result.warnings:
        note(warning)
