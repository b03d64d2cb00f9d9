"""Which column has which role: by the user's word, or else by the strongest claim. A tie that matters is refused."""

import re
import shlex
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ingest.errors import FileError
from ingest.files.cells.text import Kind
from ingest.files.layout.evidence import claim, holds_clocks, holds_dates, is_index
from ingest.files.layout.vocabulary import COUNT_WORDS, Rank, hours_named, meaning, plain
from ingest.files.options import Role
from ingest.files.table import Table
from storage.domain.periods import Period

Roles = dict[Role, int]
Claims = dict[int, Rank]  # by column
NO_COLUMN = "0"
GENERIC = COUNT_WORDS | {"events"}
MUST_BE_ONE = (Role.TIME, Role.FAILURES, Role.EXPOSURE, Role.BETWEEN, Role.SERIES, Role.PRODUCT, Role.VERSION)


def stated_roles(table: Table) -> Roles:
    named = {role: name for role, name in table.options.columns.items() if name != NO_COLUMN}
    stated = {role: table.column_named(name, f"--{role}-column") for role, name in named.items()}
    for role, column in stated.items():
        if (other := next(other for other in stated if stated[other] == column)) is not role:
            raise table.error(f"--{other}-column and --{role}-column both name {table.name(column)}")
    return stated


def find_roles(table: Table) -> tuple[Roles, dict[Role, list[int]]]:
    """Return the roles that options and names settle, and each guessed role's tied columns, best first."""
    roles = stated_roles(table)
    claims: defaultdict[Role, Claims] = defaultdict(dict)
    for column in range(len(table.header)):
        if column not in roles.values() and (found := claim(table, column)):
            # --product and --version outweigh a mere hint, unless the column tells releases apart.
            named = found.role in (Role.PRODUCT, Role.VERSION) and getattr(table.options, found.role)
            if not (named and found.rank is Rank.HINT and len(set(table.columns[column].sample)) == 1):
                claims[found.role][column] = found.rank
    settled = {Role.OTHER, *table.options.columns, *[Role.CUMULATIVE] * (Role.FAILURES in roles)}
    ties = {role: _strongest(table, role, ranks) for role, ranks in claims.items() if role not in settled}
    return roles | {role: columns[0] for role, columns in ties.items()}, ties


def refuse_ties(table: Table, roles: Roles, ties: dict[Role, list[int]]) -> None:
    """Refuse a tie between columns for a role in use, unless every choice gives the same result."""
    for role in (role for role in MUST_BE_ONE if role in roles and roles[role] in ties.get(role, ())):
        rivals = [*ties[role], *(_unnamed_rivals(table, roles) if role is Role.FAILURES else ())]
        rivals = [
            at
            for at in rivals
            if at not in roles.values() or (at == roles.get(Role.EXPOSURE) and role is Role.FAILURES)
        ]
        if rivals := [column for column in rivals if not _agree(table, role, roles[role], column)]:
            raise tie_error(table, role, [roles[role], *rivals])


def tie_error(table: Table, role: Role, columns: list[int]) -> FileError:
    options = " or ".join(column_option(table, role, column) for column in columns[:3])
    return table.error(
        f"both {table.name(columns[0])} and {table.name(columns[1])} could hold the {role}; choose with {options}"
        + ", or give --shape releases if each is a release" * (role is Role.FAILURES)
    )


def column_option(table: Table, role: Role, column: int) -> str:
    return f"--{role}-column {shlex.quote(table.option_name(column))}"


def unused_columns(table: Table, roles: Roles) -> list[int]:
    """Return the filled columns that have no role."""
    taken = set(roles.values())
    return [column for column, cells in enumerate(table.columns) if column not in taken and cells.filled().any()]


def role_named(table: Table, column: int) -> Role | None:
    found = meaning(table.header[column])
    return found.role if found else None


def _strongest(table: Table, role: Role, claims: Claims) -> list[int]:
    columns = list(claims)
    if role is Role.TIME:
        dated = [column for column in columns if holds_dates(table, column)]
        numbered = [column for column in columns if column not in dated and table.kind(column) is Kind.NUMBER]
        unnamed = not any(role_named(table, column) for column in dated)
        columns = (numbered if unnamed else []) or dated or columns
        columns = [column for column in columns if re.search(r"\d", "".join(table.columns[column].sample))] or columns
        columns = [column for column in columns if not holds_clocks(table, column)] or columns
        if (parts := {plain(table.header[column]): column for column in columns}).keys() == {"month", "day"}:
            return [parts["month"]]
    columns.sort(key=claims.__getitem__)
    # a name such as "count" does not say what is counted
    if role is Role.FAILURES and plain(table.header[columns[0]]) in GENERIC:
        return columns
    columns = [column for column in columns if claims[column] is claims[columns[0]]]
    return sorted(columns, key=lambda column: -len(table.columns[column].values)) if role is Role.TIME else columns


def _unnamed_rivals(table: Table, roles: Roles) -> list[int]:
    """Return the other columns of whole numbers that could hold the failures.

    A name such as "Qty shipped" says no more than an unknown one, and "Qty" may be the total of which a smaller column
    counts the failures.
    """
    column = roles[Role.FAILURES]
    found = meaning(table.header[column])
    hinted = found is not None and found.rank is Rank.HINT
    if not (hinted or plain(table.header[column]) in GENERIC):
        return []
    others = [at for at in unused_columns(table, roles) if not (role_named(table, at) or hours_named(table.header[at]))]
    others += [roles[Role.EXPOSURE]] if Role.EXPOSURE in roles else []
    others = [at for at in others if all(map(str.isdecimal, table.columns[at].distinct())) and not is_index(table, at)]
    smaller = [at for at in others if (table.numbers(at) < table.numbers(column)).all()]
    return [at for at in others if at in smaller or (hinted and at not in roles.values())]


def _agree(table: Table, role: Role, one: int, other: int) -> bool:
    """Return whether two columns give the same counts: dates of the same periods, or names that group alike."""
    first, second = table.columns[one], table.columns[other]
    if role in (Role.SERIES, Role.PRODUCT, Role.VERSION):
        return len(first.values) == len(second.values) == len(first.joined(second, "").values)
    if role is Role.TIME and holds_dates(table, one) and holds_dates(table, other):
        unit = "datetime64[M]" if table.options.period in (None, Period.MONTH) else "datetime64[D]"
        try:
            periods = [replace(table, facts=[]).timestamps(at).wall.astype(unit) for at in (one, other)]
        except FileError:
            return False
        return np.array_equal(periods[0], periods[1])
    return first.sample == second.sample
