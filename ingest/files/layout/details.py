"""The columns of a log that hold each failure's severity, message and backtrace."""

import ast
import warnings

import numpy as np

from ingest.files.histories.types import Labels
from ingest.files.layout.roles import Roles, unused_columns
from ingest.files.layout.vocabulary import plain
from ingest.files.options import Role
from ingest.files.table import Table
from storage.domain.severity import read_severity
from storage.signatures.details import LONGEST_BACKTRACE, read_backtrace, read_message

# Whole names, the best first. A ticket's summary is left out: people's own words do not group.
NAMES = {
    Role.SEVERITY: ("severity", "level", "loglevel"),
    Role.MESSAGE: ("message", "errormessage", "logmessage", "msg"),
    Role.BACKTRACE: ("backtrace", "stacktrace", "traceback", "callstack", "stack"),
}


def find_details(table: Table, roles: Roles) -> Roles:
    """Return the columns of the details that no option has named. They have no say in what else a file holds."""
    unused = {plain(table.header[column]): column for column in unused_columns(table, roles)}
    named = {role: [unused[name] for name in names if name in unused] for role, names in NAMES.items()}
    return {role: columns[0] for role, columns in named.items() if columns and role not in table.options.columns}


def read_details(table: Table, roles: Roles, role: Role) -> Labels:
    """Return a detail of each row, cut to its limit."""
    if role not in roles:
        return Labels([""], np.broadcast_to(np.int32(0), len(table)))
    read = {Role.SEVERITY: read_severity, Role.MESSAGE: read_message, Role.BACKTRACE: _read_backtrace}[role]
    column, names = table.columns[roles[role]], dict[str, int]()
    merged = [names.setdefault(read(cell), len(names)) for cell in column.values.tolist()]
    return Labels(list(names), np.array(merged, np.int32)[column.codes])


def _read_backtrace(cell: str) -> str:
    """Return a cell's backtrace. A list of frames stands in a cell as JSON or Python writes it."""
    if cell.startswith("[") and cell.endswith("]") and len(cell) <= 4 * LONGEST_BACKTRACE:
        try:
            with warnings.catch_warnings(action="ignore"):
                return read_backtrace(ast.literal_eval(cell))
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            pass
    return read_backtrace(cell)
