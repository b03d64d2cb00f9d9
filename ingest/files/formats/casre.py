"""CASRE's files, which have a line with the unit of time in place of a header."""

from dataclasses import replace

from ingest.files.options import Repeated
from ingest.files.table import Table

UNITS = ("seconds", "minutes", "hours", "days", "weeks", "months", "years")


def with_casre_names(table: Table) -> Table:
    """Return the table with its columns named if it is one of CASRE's, and otherwise unchanged."""
    above = [cell for row in (*table.titles, table.header) for cell in row if cell]
    filled = [column for column, cells in enumerate(table.columns) if cells.filled().any()]
    if len(above) != 1 or (unit := above[0].lower()) not in UNITS or len(filled) not in (3, 4, 7):
        return table
    table.facts.append("CASRE's layout")
    if len(filled) == 3:
        names, options = ["number", f"time between failures ({unit})"], table.options
    else:  # an interval has a row for each severity
        names, options = ["interval", "failures", f"length ({unit})"], replace(table.options, repeated=Repeated.SUM)
    return replace(table, header=names, columns=[table.columns[at] for at in filled[: len(names)]], options=options)
