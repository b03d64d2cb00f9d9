"""Undoes what is done for the human eye: dates in several columns, names written once, and rows of subtotals."""

import re

import numpy as np

from ingest.files.cells.month_names import month_number
from ingest.files.cells.text import Kind
from ingest.files.grid import Column
from ingest.files.layout.evidence import holds_clocks
from ingest.files.layout.labels import RELEASE_ROLES
from ingest.files.layout.roles import Roles, role_named, unused_columns
from ingest.files.layout.vocabulary import is_subtotal, period_named
from ingest.files.options import Role
from ingest.files.table import Table, format_rows
from storage.domain.periods import Period

YEAR_AND_WEEK = re.compile(r"^(\d{4})[-/. ]?(\d\d?)$")


def with_whole_dates(table: Table, roles: Roles) -> tuple[Table, list[int]]:
    """Return the table with a year, day or time of day joined to its time column, and the columns that were joined."""
    time = roles[Role.TIME]
    cells, joined = table.columns[time], []
    partners = [column for column in unused_columns(table, roles) if role_named(table, column) in (Role.TIME, None)]
    if Role.YEAR in roles and all(re.fullmatch(r"\d\d?|\D+", cell) for cell in cells.sample):
        unit = period_named(table.header[time]) or (Period.MONTH if table.kind(time) is Kind.DATE else None)
        if unit in (Period.MONTH, Period.WEEK):
            table.refuse(~cells.filled(), time, "is empty, and every row needs its period")
            years = table.columns[roles[Role.YEAR]].filled_down()
            if unit is Period.MONTH and (numbers := _fiscal_months(table, roles, years)) is not None:
                table.warnings.append(
                    "Each year runs on past December, so its months are numbered; --start dates the first."
                )
                return table.with_column(time, numbers), [roles[Role.YEAR]]
            cells, joined = years.joined(cells, "-W" if unit is Period.WEEK else "-"), [roles[Role.YEAR]]
        days = [column for column in partners if period_named(table.header[column]) is Period.DAY]
        if unit is Period.MONTH and days:
            cells, joined = cells.joined(table.columns[days[0]], "-"), [*joined, days[0]]
    if period_named(table.header[time]) is Period.WEEK and all(map(YEAR_AND_WEEK.fullmatch, cells.sample)):
        weeks = [YEAR_AND_WEEK.sub(r"\1-W\2", cell) for cell in cells.distinct()]
        cells = Column.of(weeks).take(np.arange(len(weeks))[cells.codes])
    dated = {Role.TIME: cells} if joined or table.kind(time) is Kind.DATE else {}
    if Role.RESTORED in roles and table.kind(roles[Role.RESTORED]) is Kind.DATE:
        dated[Role.RESTORED] = table.columns[roles[Role.RESTORED]]
    table = table.with_column(time, cells)
    for role, days_alone in dated.items():
        clocks = [at for at in unused_columns(table, roles) if _is_time_of_day(table, at, role, roles[role])]
        if clocks and not any(":" in cell for cell in days_alone.sample):
            clock = table.columns[at := roles[role] + 1 if roles[role] + 1 in clocks else clocks[0]]
            clock = Column(np.strings.replace(clock.values, "1899-12-31T", ""), clock.codes)
            table = table.with_column(roles[role], days_alone.joined(clock, " "))
            joined.append(at)
    return table, joined


def _fiscal_months(table: Table, roles: Roles, years: Column) -> Column | None:
    """Return consecutive month numbers if the years are fiscal (January follows December within one), or else None.

    A fiscal year may be named after either calendar year, so its months cannot be dated.
    """
    cells = table.columns[roles[Role.TIME]]
    months = np.array(
        [int(cell) if cell.isdecimal() else month_number(cell.rstrip(".")) or 0 for cell in cells.distinct()]
    )
    found = [re.search(r"\d{4}|\d\d", cell) for cell in years.distinct()]
    if not all(1 <= month <= 12 for month in months) or not all(found[code] for code in np.unique(years.codes)):
        return None
    year = np.array([int(match[0]) if match else 0 for match in found])[years.codes]
    names = [table.columns[roles[role]].codes for role in (*RELEASE_ROLES, Role.DEVICE, Role.KIND) if role in roles]
    order = np.lexsort((year, *names))
    within = np.all([np.diff(key[order]) == 0 for key in (year, *names)], axis=0)
    steps = np.diff(months[cells.codes][order])[within]
    if set(steps.tolist()) != {1, -11}:
        return None
    first = months[cells.codes][np.argmax(year == year.max())]
    numbers = year * 12 + (months[cells.codes] - first) % 12
    return Column.of(map(str, numbers - numbers.min() + 1))


def _is_time_of_day(table: Table, column: int, role: Role, date: int) -> bool:
    found = role_named(table, column)
    named = found is role or (column == date + 1 and (found is Role.TIME or not table.header[column]))
    return named and holds_clocks(table, column)


def with_names_filled_down(table: Table, roles: Roles) -> Table:
    """Return the table with names and months filled down. A pivot table writes each once, for all the rows below it."""
    for role in (*RELEASE_ROLES, Role.TIME):
        column = roles.get(role)
        if column is None or (filled := table.columns[column].filled()).all() or not filled.any():
            continue
        cells = table.columns[column]
        if role is Role.VERSION and Role.PRODUCT in roles:  # two products may each have a 1.0
            cells = cells.joined(table.columns[roles[Role.PRODUCT]], " ")
        if cells.is_outline() and (role is not Role.TIME or roles.keys() & {*RELEASE_ROLES}):
            table = table.with_column(column, table.columns[column].filled_down())
            table.warnings.append(f"An empty {role} is taken to repeat the one above it.")
        elif role is not Role.TIME and not getattr(table.options, role, None):
            table.warnings.append(f"With no {role}, and so counted apart: {format_rows(table.row_numbers[~filled])}.")
    return table


def without_subtotals(table: Table, roles: Roles) -> Table:
    subtotals = np.zeros(len(table), bool)
    for column in (roles[role] for role in (*RELEASE_ROLES, Role.DEVICE, Role.KIND) if role in roles):
        cells = table.columns[column]
        subtotals |= np.array([is_subtotal(cell) for cell in cells.distinct()])[cells.codes]
    if subtotals.all() or not subtotals.any():
        return table
    table.facts.append(f"{format_rows(table.row_numbers[subtotals])} left out as totals")
    return table.take(~subtotals)
