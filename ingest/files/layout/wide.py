"""Tables with periods or releases across the columns, stacked into long ones."""

import re
from dataclasses import replace

import numpy as np

from ingest.files.cells.text import Kind, kind_of, looks_dated, shown
from ingest.files.grid import Column
from ingest.files.layout.evidence import is_index
from ingest.files.layout.labels import RELEASE_ROLES
from ingest.files.layout.roles import role_named, stated_roles
from ingest.files.layout.vocabulary import is_total, meaning, period_named
from ingest.files.options import Role, Shape
from ingest.files.table import Table, format_rows

YEAR = re.compile(r"(FY ?)?(19|20)\d\d([-/](19|20)?\d\d)?|FY ?\d\d")
ORDINAL = re.compile(r"([^\W\d_]*)[ ._#№-]*(\d{1,3})")
VERSION = re.compile(r"\d\.\d|\b[vVrR]?\d+$")
MEASURES = (Role.FAILURES, Role.CUMULATIVE)


def unpivot(table: Table) -> Table:
    """Return the table with one row for each count. Most tables are like that already, and come back unchanged."""
    if Role.FAILURES in table.options.columns or table.options.shape not in (None, Shape.COUNTS, Shape.RELEASES):
        return table
    columns = [column for column, name in enumerate(table.header) if name or table.columns[column].filled().any()]
    if len(table) == 1 and len(columns) > 2 and not any(table.header) and all(map(_is_small_number, table.rows()[0])):
        table = replace(table, header=[str(at + 1) * (at in columns) for at in range(len(table.header))])
    time = stated_roles(table).get(Role.TIME)
    if table.options.shape is not Shape.RELEASES and time is None and (periods := _period_columns(table, columns)):
        return _periods_across(table, periods, [column for column in columns if column not in periods])
    if table.options.shape is not Shape.COUNTS and (releases := _release_columns(table, columns)):
        return _releases_across(table, releases, [column for column in columns if column not in releases])
    return table


def _is_small_number(cell: str) -> bool:
    return not cell or (cell.isdecimal() and not looks_dated(cell))


def _period_columns(table: Table, columns: list[int]) -> list[int]:
    dated = [column for column in columns if looks_dated(table.header[column])]
    numbered = [column for column in columns if _is_ordinal(table.header[column])]
    periods = max(dated, numbered, key=len)
    others = [column for column in columns if column not in periods]
    timed = [column for column in others if role_named(table, column) not in RELEASE_ROLES]
    if len(periods) < 2 or any(_holds_periods(table, column) for column in timed):
        return []
    for column in others:
        name = table.header[column]
        among = periods[0] < column < periods[-1] or (column == periods[-1] + 1 and re.search(r"\d", name))
        if among and not is_total(name) and table.kind(column) is Kind.NUMBER:
            raise table.error(f"{table.name(column)} stands among the periods of its header but is none; mend it")
    return periods


def _is_ordinal(name: str) -> bool:
    match = ORDINAL.fullmatch(name)
    return bool(
        match and (not match[1] or period_named(match[1]) or match[1].lower() in ("p", "k", "period", "період"))
    )


def _holds_periods(table: Table, column: int) -> bool:
    numbered = role_named(table, column) is Role.TIME and table.kind(column) is Kind.NUMBER
    dated = table.kind(column) is Kind.DATE and not any(
        re.fullmatch(r"[\d.]{5,7}", c) for c in table.columns[column].sample
    )
    return numbered or (dated and role_named(table, column) is not Role.OTHER)


def _periods_across(table: Table, periods: list[int], others: list[int]) -> Table:
    table.facts.append("periods across the columns")
    totals = [column for column in others if is_total(table.header[column])]
    named = [
        column for column in others if role_named(table, column) in (*RELEASE_ROLES, Role.DEVICE, Role.KIND, Role.YEAR)
    ]
    unknown = [column for column in others if column < periods[0] and column not in (*named, *totals)]
    unknown = [column for column in unknown if role_named(table, column) is not Role.OTHER]
    unknown = [column for column in unknown if len(table) == 1 or not is_index(table, column)]
    header, measure, exposure = list(table.header), "failures", None
    for column in unknown[:]:
        measures = [found.role if (found := meaning(cell)) else None for cell in table.texts(column)]
        if any(role in MEASURES for role in measures):
            unknown.remove(column)
            table, measure, exposure = _measure_rows(table, column, measures, periods)
    if unknown and not any(role_named(table, column) in (Role.SERIES, Role.VERSION) for column in named):
        cells = table.columns[unknown[0]].sample
        years, versions = all(map(YEAR.fullmatch, cells)), all(map(VERSION.search, cells))
        header[unknown[0]] = "year" if years else "version" if versions else "series"
        named.append(unknown[0])
    kept = sorted({*named, *stated_roles(table).values()})
    name = (
        "month" if kind_of(header[periods[0]]) is Kind.DATE and not re.search(r"\d", header[periods[0]]) else "period"
    )
    long = _melt(replace(table, header=header), kept, periods, name, [header[at] for at in periods], measure)
    return (
        long
        if exposure is None
        else replace(long, header=[*long.header, "exposure"], columns=[*long.columns, exposure])
    )


def _measure_rows(
    table: Table, column: int, measures: list[Role | None], periods: list[int]
) -> tuple[Table, str, Column | None]:
    """Read a transposed table, whose rows are named like columns.

    Return its row of counts, that row's name, and the exposure.
    """
    rows = [row for row, role in enumerate(measures) if role is Role.FAILURES] or [measures.index(Role.CUMULATIVE)]
    if len(rows) > 1:
        raise table.cell_error(rows[1], column, "names a second row of counts; keep one, or name each by its release")
    exposure = None
    if Role.EXPOSURE in measures:
        exposure = Column.of(table.columns[period].cell(measures.index(Role.EXPOSURE)) for period in periods)
    if others := [row for row, role in enumerate(measures) if row not in rows and role is not Role.EXPOSURE]:
        table.warnings.append(
            f"The counts are in row {table.row_numbers[rows[0]]}; not used: {format_rows(table.row_numbers[others])}."
        )
    return table.take(np.array(rows)), table.columns[column].cell(rows[0]), exposure


def _release_columns(table: Table, columns: list[int]) -> list[int]:
    stated = stated_roles(table).values()
    figures = [at for at in columns if at not in stated and table.kind(at) in (Kind.NUMBER, Kind.EMPTY)]
    figures = [at for at in figures if table.header[at] and not is_total(table.header[at])]
    figures = [at for at in figures if role_named(table, at) in (None, *MEASURES, Role.VERSION, Role.PRODUCT)]
    if table.options.shape is Shape.RELEASES:
        releases = [at for at in figures if at != columns[0] or Role.TIME in table.options.columns]
        if not releases:
            raise table.error("--shape releases needs a named column of counts for each release, and it has none")
        return releases
    if any((found := meaning(table.header[at])) and found.role in MEASURES and found.rank < 2 for at in figures):
        return []
    figures = [at for at in figures if at != columns[0]]
    versions = [
        at for at in figures if VERSION.search(_release_name(table.header[at])) or _says_version(table.header[at])
    ]
    plainly = len(versions) > 1 or (len(figures) == 1 and versions and re.search(r"\d\.\d", table.header[versions[0]]))
    return figures if plainly and 2 * len(versions) > len(figures) else []


def _says_version(name: str) -> bool:
    """Return whether a name is one release's, such as "Release A", and no heading such as "firmware version"."""
    found = meaning(name)
    return bool(found and found.role is Role.VERSION and found.rank >= 2 and not meaning(name.split()[-1]))


def _release_name(name: str) -> str:
    """Return the release in a column's name, such as "2.1" from "Failures, version 2.1"."""
    kept = [word for word in re.split(r"[\s,:()_]+", name) if word and not _is_filler(word)]
    return " ".join(kept) if kept and len(kept) < len(re.findall(r"[^\s,:()_]+", name)) else name


def _is_filler(word: str) -> bool:
    found = meaning(word)
    return bool(found and len(word) > 1 and found.rank < 2 and found.role in (*MEASURES, Role.VERSION))


def _releases_across(table: Table, releases: list[int], others: list[int]) -> Table:
    names = [_release_name(table.header[column]) for column in releases]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise table.error(f"two columns are named {shown(twice)}; a workbook keeps 2.10 apart from 2.1 only as text")
    years = all(map(YEAR.fullmatch, names)) and any(
        table.kind(at) is Kind.DATE and not re.search(r"\d", "".join(table.columns[at].sample)) for at in others
    )
    table.facts.append(f"{'years' if years else 'releases'} across the columns")
    kept = [at for at in others if not is_total(table.header[at]) and role_named(table, at) is not Role.EXPOSURE]
    cumulative = all(role_named(table, column) is Role.CUMULATIVE for column in releases)
    versions = any(re.search(r"\d", name) for name in names) or any(_says_version(table.header[at]) for at in releases)
    role = "year" if years else "version" if versions else "series"
    return _melt(table, kept, releases, role, names, "cumulative" if cumulative else "failures")


def _melt(table: Table, kept: list[int], spread: list[int], role: str, names: list[str], measure: str) -> Table:
    """Stack the `spread` columns into a long table: the `kept` columns, a column of `names`, and one of the cells."""
    rows, sources = np.tile(np.arange(len(table)), len(spread)), np.repeat(np.arange(len(spread)), len(table))
    origins = Column.of(table.header[column] for column in spread).take(sources)
    filled = [
        table.columns[column].filled_down() if _is_outline(table, column) else table.columns[column] for column in kept
    ]
    stated = {role: str(kept.index(column) + 1) for role, column in stated_roles(table).items() if column in kept}
    header = [*(table.header[column] for column in kept), role, measure]
    left_out = [at for at, name in enumerate(table.header) if name and at not in kept and at not in spread]
    if left_out := [column for column in left_out if table.kind(column) is Kind.NUMBER]:
        table.facts.append(f"left out: {table.names(left_out)}")
    return replace(
        table,
        header=header,
        columns=[
            *(column.take(rows) for column in filled),
            Column.of(names).take(sources),
            Column.stacked([table.columns[column] for column in spread]),
        ],
        row_numbers=table.row_numbers[rows],
        origins={len(kept): origins, len(kept) + 1: origins},
        numeric=frozenset(
            kept.index(at) if at in kept else len(kept) for at in table.numeric if at in (*kept, *spread)
        ),
        options=replace(table.options, columns={**table.options.columns, **stated}),
    )


def _is_outline(table: Table, column: int) -> bool:
    return role_named(table, column) is Role.PRODUCT and table.columns[column].is_outline()
