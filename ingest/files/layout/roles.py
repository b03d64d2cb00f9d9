"""Which column holds what: by the user's word, then by its name, and last by what is in it."""

import re
from collections import defaultdict
from difflib import get_close_matches

import numpy as np

from ingest.files.cells.text import Kind, kind_of, looks_dated, shown
from ingest.files.layout.vocabulary import COUNT_WORDS, meaning, plain
from ingest.files.options import Role
from ingest.files.table import Table

Roles = dict[Role, int]
NO_COLUMN = "0"
NUMERIC = (Role.FAILURES, Role.CUMULATIVE, Role.EXPOSURE, Role.EFFORT, Role.LENGTH, Role.BETWEEN, Role.YEAR)
MUST_BE_ONE = (Role.TIME, Role.FAILURES, Role.EXPOSURE, Role.BETWEEN, Role.SERIES, Role.PRODUCT, Role.VERSION)
CLOCK = re.compile(r"(1899-12-3\dT)?\d\d?:\d\d.{0,20}")


def stated_roles(table: Table) -> Roles:
    stated = {role: _find(table, role, name) for role, name in table.options.columns.items() if name != NO_COLUMN}
    for role, column in stated.items():
        if (other := next(other for other in stated if stated[other] == column)) is not role:
            raise table.error(f"--{other}-column and --{role}-column both name {table.name(column)}")
    return stated


def find_roles(table: Table) -> Roles:
    """The roles that options and names settle. A name counts only if the column's cells bear it out."""
    roles = stated_roles(table)
    candidates: defaultdict[Role, list[tuple[int, int]]] = defaultdict(list)
    for column, name in enumerate(table.header):
        found = meaning(name)
        if found and column not in roles.values() and (found.rank == 0 or _matches_role(table, column, found.role)):
            candidates[found.role].append((found.rank, column))
    if Role.FAILURES in roles:
        candidates.pop(Role.CUMULATIVE, None)
    candidates.pop(Role.OTHER, None)
    for role, ranked in candidates.items():
        if role not in table.options.columns:
            roles[role] = _best(table, role, ranked)
    return roles


def unused_columns(table: Table, roles: Roles) -> list[int]:
    """The filled columns that have no role."""
    taken = set(roles.values())
    return [column for column, cells in enumerate(table.columns) if column not in taken and cells.filled().any()]


def role_named(table: Table, column: int) -> Role | None:
    found = meaning(table.header[column])
    return found.role if found else None


def holds_dates(table: Table, column: int) -> bool:
    cells = [cell for cell in table.columns[column].sample if kind_of(cell) is not Kind.EMPTY]
    return table.kind(column) is Kind.DATE or 2 * sum(map(looks_dated, cells)) > len(cells) == sum(map(_long, cells))


def _long(cell: str) -> bool:
    """Times from 0 on may pass through the range of Excel's dates, but they start far below it."""
    return kind_of(cell) is not Kind.NUMBER or len(re.split("[.,]", cell)[0]) > 4 or looks_dated(cell)


def holds_clocks(table: Table, column: int) -> bool:
    cells = table.columns[column].sample
    return 2 * sum(bool(CLOCK.fullmatch(cell)) for cell in cells) > len(cells)


def is_index(table: Table, column: int) -> bool:
    """Whether the column only numbers the rows, upwards or downwards."""
    cells = table.columns[column]
    if not all(re.fullmatch(r"\d+([.,]0*)?", cell) for cell in cells.cells(slice(200))):
        return False
    numbers = table.numbers(column)
    return numbers.min() in (0, 1) and np.array_equal(np.sort(numbers), numbers.min() + np.arange(len(numbers)))


def _matches_role(table: Table, column: int, role: Role) -> bool:
    kinds = set(map(kind_of, table.columns[column].sample)) - {Kind.EMPTY}
    if role is Role.RESTORED:
        return holds_dates(table, column)
    return Kind.NUMBER in kinds if role in NUMERIC else bool(kinds)


def _best(table: Table, role: Role, ranked: list[tuple[int, int]]) -> int:
    if role is Role.TIME:
        ranked = [(rank, column) for rank, column in ranked if table.kind(column) is Kind.DATE] or ranked
        ranked = [(rank, column) for rank, column in ranked if _has_digits(table, column)] or ranked
        ranked = [(rank, column) for rank, column in ranked if not holds_clocks(table, column)] or ranked
        if (parts := {plain(table.header[column]): column for _, column in ranked}).keys() == {"month", "day"}:
            return parts["month"]
    if role is Role.FAILURES and plain(table.header[min(ranked)[1]]) in COUNT_WORDS:  # "count", but of what?
        ranked = [(0, column) for _, column in ranked]
    best = [column for rank, column in ranked if rank == min(ranked)[0]]
    differing = [column for column in best[1:] if table.columns[column].sample != table.columns[best[0]].sample]
    if role in MUST_BE_ONE and differing:
        raise table.error(
            f"both {table.name(best[0])} and {table.name(differing[0])} could hold the {role}; "
            f"choose with --{role}-column" + ", or give --shape releases if each is a release" * (role is Role.FAILURES)
        )
    return best[0]


def _has_digits(table: Table, column: int) -> bool:
    return bool(re.search(r"\d", "".join(table.columns[column].sample)))


def _find(table: Table, role: Role, name: str) -> int:
    if table.header.count(name) > 1:
        raise table.error(f"--{role}-column: several columns are named {shown(name)}; give its number instead")
    column = table.header.index(name) if name in table.header else table.find(name)
    if column is not None:
        return column
    if name in map(str, range(1, len(table.header) + 1)):
        return int(name) - 1
    nearest = get_close_matches(name, list(filter(None, table.header)), n=6, cutoff=0)
    known = f"it has {', '.join(map(shown, nearest))}" if nearest else f"number it from 1 to {len(table.header)}"
    raise table.error(f"--{role}-column: it has no column {shown(name)}; {known}")
