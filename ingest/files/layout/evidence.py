"""What a column holds. Its name makes a claim, its cells must bear that out, and the strongest claim wins."""

import re

import numpy as np

from ingest.files.cells.text import Kind, kind_of, looks_dated
from ingest.files.layout.vocabulary import ROLES, Meaning, Rank, date_meaning, meaning, words
from ingest.files.options import Role
from ingest.files.table import Table

NUMERIC = (Role.FAILURES, Role.CUMULATIVE, Role.EXPOSURE, Role.EFFORT, Role.LENGTH, Role.BETWEEN, Role.YEAR)
CLOCK = re.compile(r"(1899-12-3\dT)?\d\d?:\d\d.{0,20}")
DOTTED = re.compile(r"\d+\.\d+\.\d+")
DOTTED_DATE = re.compile(r"\d{4}\.\d\d?\.\d\d?|(0?[1-9]|[1-3]\d)\.(0?[1-9]|[1-3]\d)\.(\d\d){1,2}")
TICKET = re.compile(r"#\d+|[A-Za-z][-\w]*\d[-\w]*|\d[-\w]*[A-Za-z][-\w]*")


def claim(table: Table, column: int) -> Meaning | None:
    """Return the role that a column's name claims for it, or None if it claims none or the cells contradict it."""
    name, kinds = table.header[column], set(map(kind_of, table.columns[column].sample)) - {Kind.EMPTY}
    found = meaning(name)
    if _holds_releases(table, column):
        return found if found and found.role in (Role.VERSION, Role.TIME, Role.DEVICE) else None  # "fixed in version"
    if found and found.role is Role.DEVICE and found.rank is Rank.HINT and table.kind(column) is Kind.DATE:
        found = date_meaning(name)  # "node install" dates something
        return found if found and found.role is Role.TIME else None
    says_when = words(name)[-1:] in (["at"], ["on"]) or (found and found.role in (Role.TIME, Role.RESTORED))
    if (says_when and holds_dates(table, column)) or table.kind(column) is Kind.DATE:
        found = date_meaning(name)
    if found is None or not (kinds or found.rank is Rank.OURS):
        return None
    if found.role is Role.RESTORED and Kind.DATE not in kinds and not holds_dates(table, column):
        return found if found.rank is Rank.OURS else None
    numeric = Kind.NUMBER in kinds or (found.role is Role.YEAR and re.search(r"\d\d", table.columns[column].cell(0)))
    return found if numeric or found.role not in NUMERIC or found.rank is Rank.OURS else None


def holds_dates(table: Table, column: int) -> bool:
    cells = [cell for cell in table.columns[column].sample if kind_of(cell) is not Kind.EMPTY]
    return table.kind(column) is Kind.DATE or 2 * sum(map(looks_dated, cells)) > len(cells) == sum(map(_long, cells))


def _holds_releases(table: Table, column: int) -> bool:
    """Return whether cells such as 2.1.10 are releases and not dates: the name says so, or one of them is no date."""
    cells = [cell for cell in table.columns[column].sample if kind_of(cell) is Kind.DATE]
    if not (cells and all(map(DOTTED.fullmatch, cells))):
        return False
    roles = set(map(ROLES.get, name := words(table.header[column])))
    is_named = Role.TIME not in roles and (Role.VERSION in roles or name[-1:] == ["in"])
    return is_named or 2 * sum(not DOTTED_DATE.fullmatch(cell) for cell in cells) > len(cells)


def _long(cell: str) -> bool:
    """Return whether a cell is long enough to be a date.

    Elapsed times may pass through the range of Excel's dates, but they start far below it.
    """
    return kind_of(cell) is not Kind.NUMBER or len(re.split("[.,]", cell)[0]) > 4 or looks_dated(cell)


def holds_clocks(table: Table, column: int) -> bool:
    cells = table.columns[column].sample
    return 2 * sum(bool(CLOCK.fullmatch(cell)) for cell in cells) > len(cells)


def holds_codes(table: Table, column: int) -> bool:
    """Return whether a column's numbers look like codes, which repeat and lie far apart.

    Counts in the hundreds seldom repeat, and fill their range when they do.
    """
    cells = table.columns[column].sample
    if not all(re.fullmatch(r"\d{3,}", cell) for cell in cells) or len(set(map(len, cells))) != 1:
        return False
    codes = set(map(int, cells))
    rounded = all(code % 5 == 0 for code in codes)
    return not rounded and len(codes) <= 0.6 * len(cells) and max(codes) - min(codes) > 10 * len(codes)


def holds_tickets(table: Table, column: int) -> bool:
    """Return whether each row has a key of its own, such as INC0011, and so is one thing and no tally."""
    cells, found = table.columns[column].sample, meaning(table.header[column])
    if len(set(cells)) < len(cells) or len(cells) < 3 or table.kind(column) is Kind.DATE:
        return False
    if table.kind(column) is Kind.NUMBER:
        return words(table.header[column])[-1:] == ["id"] and not is_index(table, column)
    return (found is None or found.role is Role.OTHER) and all(map(TICKET.fullmatch, cells))


def is_index(table: Table, column: int) -> bool:
    """Return whether the column only numbers the rows, upwards or downwards."""
    cells = table.columns[column]
    if not all(re.fullmatch(r"\d+([.,]0*)?", cell) for cell in cells.cells(slice(200))):
        return False
    numbers = table.numbers(column)
    return numbers.min() in (0, 1) and np.array_equal(np.sort(numbers), numbers.min() + np.arange(len(numbers)))
