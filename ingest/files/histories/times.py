"""Failures timed on an axis of the file's own: since the start, or since the failure before."""

import numpy as np

from ingest.files import limits
from ingest.files.histories.types import FailureTimes, ReleaseTimes
from ingest.files.layout.labels import RELEASE_ROLES, read_labels, releases_of, rows_of_each
from ingest.files.layout.roles import Roles
from ingest.files.layout.vocabulary import hours_named
from ingest.files.options import Role
from ingest.files.table import Table, format_rows

# chosen: the share of failure times that may be out of order; times between failures fall in about every other row
MOST_OUT_OF_ORDER = 0.05


def read_times(table: Table, roles: Roles) -> FailureTimes:
    between = Role.TIME not in roles
    column = roles[Role.BETWEEN if between else Role.TIME]
    values = table.numbers(column)
    table.refuse(np.isnan(values), column, "is empty, and every failure needs its time")
    table.refuse(values < 0, column, "is negative, which a time cannot be")
    table.refuse(values > limits.AMOUNT, column, "is too large")
    codes, releases = releases_of(*(read_labels(table, roles, role) for role in RELEASE_ROLES))
    found = []
    for release, rows in zip(releases, rows_of_each(codes), strict=True):
        times = np.cumsum(values[rows]) if between else values[rows]
        falls = rows[1:][np.diff(times) < 0]
        if len(falls) > MOST_OUT_OF_ORDER * len(rows) and table.options.shape is None:
            raise table.cell_error(
                falls[0],
                column,
                "is earlier than the failure before it; give --between-column if these are times between failures, "
                "or --shape times if they are only out of order",
            )
        if len(falls):
            table.warnings.append(f"Times out of order are sorted: {format_rows(table.row_numbers[falls])}.")
        if not times.any():
            raise table.cell_error(rows[-1], column, "leaves no time between any of the failures")
        found.append(ReleaseTimes(**vars(release), times=np.sort(times).tolist()))
    return FailureTimes(releases=found, unit_hours=hours_named(table.header[column]))
