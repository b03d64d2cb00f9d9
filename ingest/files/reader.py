"""The one way from a file to a failure history."""

from dataclasses import replace
from pathlib import Path

from ingest.files.cells.dates import Timestamps
from ingest.files.cells.text import Kind
from ingest.files.formats.casre import with_casre_names
from ingest.files.histories.counts import read_counts
from ingest.files.histories.log import read_log, read_readings
from ingest.files.histories.times import read_times
from ingest.files.histories.types import CountTable, FailureLog, FailureTimes, History
from ingest.files.layout.details import find_details
from ingest.files.layout.evidence import claim, holds_dates
from ingest.files.layout.labels import RELEASE_ROLES, warn_of_doubtful_names
from ingest.files.layout.roles import Roles, find_roles, refuse_ties, role_named, stated_roles, unused_columns
from ingest.files.layout.shapes import dated_shape, find_series, find_time, undated_shape, without_false_claims
from ingest.files.layout.tidying import with_names_filled_down, with_whole_dates, without_subtotals
from ingest.files.layout.vocabulary import Rank, meaning, plain
from ingest.files.layout.wide import unpivot
from ingest.files.options import Progress, ReadOptions, Role, Shape
from ingest.files.table import EXPORT_HEADER, Table, read_table

NAMING = (*RELEASE_ROLES, Role.DEVICE, Role.KIND)
USED = {
    Shape.COUNTS: (Role.TIME, Role.FAILURES, Role.CUMULATIVE, Role.EXPOSURE, Role.LENGTH, *NAMING),
    Shape.LOG: (Role.TIME, Role.RESTORED, *NAMING, Role.SEVERITY, Role.MESSAGE, Role.BACKTRACE),
    Shape.READINGS: (Role.TIME, Role.PRODUCT, Role.VERSION, Role.DEVICE),
    Shape.TIMES: (Role.TIME, Role.BETWEEN, *RELEASE_ROLES),
}
SHARE_READ = 70  # per cent of the work that is done when the last byte is read
NOUNS = {Role.BETWEEN: "time between failures", Role.CUMULATIVE: "running total"}


def read_history(source: str | Path, options: ReadOptions | None = None, progress: Progress | None = None) -> History:
    """Return the history in a file, or on standard input if `source` is "-". Raises FileError rather than guess."""
    advance = progress or (lambda done, total: None)
    table = read_table(source, options, lambda done, total: advance(SHARE_READ * done // (total or 1), 100))
    table = unpivot(with_casre_names(table))
    roles, ties = find_roles(table)
    time, joined = find_time(table, roles), list[int]()
    roles = {role: column for role, column in roles.items() if role is not Role.TIME and column != time}
    if time is not None:
        roles[Role.TIME] = time
        refuse_ties(table, {Role.TIME: time}, ties)
        table, joined = with_whole_dates(table, roles)
    shape, timestamps = _shape(table, roles)
    advance((SHARE_READ + 100) // 2, 100)
    roles = {role: roles[role] for role in USED[shape] if role in roles}
    if shape is Shape.COUNTS:
        roles = without_false_claims(table, roles)
    elif shape is Shape.LOG:
        roles |= find_details(table, roles)
    refuse_ties(table, roles, ties | {Role.TIME: []})
    _mention_weak_claim(table, roles, Role.TIME if shape is Shape.LOG else Role.FAILURES)
    efforts: list[int] = []
    history: History
    if shape is Shape.COUNTS:
        efforts = _efforts(table, roles)
        history = _counts(table, roles, efforts)
    elif shape is Shape.TIMES:
        if Role.TIME in roles:
            roles.pop(Role.BETWEEN, None)
        history = read_times(table, roles)
    else:
        read = read_log if shape is Shape.LOG else read_readings
        history = read(table, roles, timestamps or table.timestamps(roles[Role.TIME]))
    warn_of_doubtful_names(table, roles)
    reading = f"Read {table.source} as {_summary(history)}: {_describe_columns(table, roles, efforts, joined)}."
    return replace(history, source=Path(table.source).name, reading=reading, warnings=tuple(table.warnings))


def _shape(table: Table, roles: Roles) -> tuple[Shape, Timestamps | None]:
    time = roles.get(Role.TIME)
    if time is not None and table.options.shape is not Shape.TIMES and plain(table.header[time]) not in ("t", "ft"):
        with_years = any(character.isdigit() for cell in table.columns[time].sample for character in cell)
        if holds_dates(table, time) and with_years:
            return dated_shape(table, roles)
    if time is not None and table.kind(time) is Kind.DATE and table.options.shape is Shape.LOG:
        return Shape.LOG, None
    return undated_shape(table, roles), None


def _mention_weak_claim(table: Table, roles: Roles, role: Role) -> None:
    """Warn when a role rests on a weak name. "Purchase date" or "Qty shipped" may be all that a file has."""
    found = claim(table, roles[role]) if role in roles and role not in table.options.columns else None
    if found and meaning(table.header[roles[role]]) and (found.rank is Rank.HINT or found.role is Role.RESTORED):
        what = "when the failures began" if role is Role.TIME else "how many failed"
        table.warnings.append(f"{table.name(roles[role])} is taken to say {what}, since no other column does.")


def _efforts(table: Table, roles: Roles) -> list[int]:
    """Return the columns of testing effort. In C-SFRAT's files, that is every column after T and FC."""
    if Role.EFFORT in table.options.columns:
        return [column for role, column in stated_roles(table).items() if role is Role.EFFORT]
    covariates = list(map(plain, table.header[:2])) == ["t", "fc"]
    figures = [column for column in unused_columns(table, roles) if table.kind(column) is Kind.NUMBER]
    return [column for column in figures if covariates or role_named(table, column) is Role.EFFORT]


def _counts(table: Table, roles: Roles, efforts: list[int]) -> CountTable:
    if (series := find_series(table, roles)) is not None:
        roles[Role.SERIES] = series
    if table.header != EXPORT_HEADER:
        table = without_subtotals(with_names_filled_down(table, roles), roles)
    return read_counts(table, roles, efforts)


def _summary(history: History) -> str:
    if isinstance(history, CountTable):
        periods = _many(sum(len(release.counts) for release in history.releases), history.period or "interval")
        failures = _many(sum(sum(release.counts) for release in history.releases), "failure")
        failures = failures if history.has_failures else "exposure alone, with no failures,"
        return f"{failures} in {periods}" + f" of {len(history.releases):,} series" * (len(history.releases) > 1)
    if isinstance(history, FailureTimes):
        return f"the times of {_many(sum(len(release.times) for release in history.releases), 'failure')}"
    if isinstance(history, FailureLog):
        return f"{_many(len(history), 'failure')}, one to a row"
    return f"{_many(len(history.times), 'reading')} of {_many(len(history.device.names), 'sensor')}"


def _many(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'s' * (amount != 1)}"


def _describe_columns(table: Table, roles: Roles, efforts: list[int], joined: list[int]) -> str:
    """Say which column was taken for what, which were not used, and what else had to be decided."""
    sources = {role: [column] for role, column in roles.items() if column not in table.origins}
    for column in joined:
        is_end = Role.RESTORED in roles and (
            role_named(table, column) is Role.RESTORED or column - 1 == roles[Role.RESTORED]
        )
        sources.get(Role.RESTORED if is_end else Role.TIME, []).append(column)
    sources |= {Role.EFFORT: efforts} if efforts else {}
    taken = [
        f"{NOUNS.get(role, role)} from {' + '.join(map(table.name, columns))}" for role, columns in sources.items()
    ]
    unused = [column for column in unused_columns(table, roles) if column not in (*efforts, *joined)]
    parts = [", ".join(taken), *dict.fromkeys(table.facts), f"not used: {table.names(unused)}" * bool(unused)]
    return "; ".join(filter(None, parts))
