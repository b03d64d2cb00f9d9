"""Decides what a table's rows are, where its column names leave that open. A table with two readings is refused."""

import numpy as np

from ingest.errors import FileError
from ingest.files.cells.dates import MICROSECONDS, Timestamps
from ingest.files.cells.text import Kind
from ingest.files.histories.timeline import period_numbers
from ingest.files.layout.evidence import holds_codes, holds_dates, holds_tickets, is_index
from ingest.files.layout.labels import RELEASE_ROLES, group, read_labels
from ingest.files.layout.roles import Roles, column_option, role_named, tie_error, unused_columns
from ingest.files.layout.vocabulary import (
    Rank,
    fleet_unit,
    hours_named,
    is_total,
    meaning,
    period_named,
    plain,
    word_set,
)
from ingest.files.options import Role, Shape
from ingest.files.table import Table
from storage.domain.periods import Period

MEASURES = {Role.FAILURES, Role.CUMULATIVE}
SIGNS_OF_FAILURES = {Role.KIND, Role.RESTORED}
COUNTED_KINDS = word_set("error failure fault exception crash event відмова помилка збій")
LEAST_STEPS = 4  # chosen: the fewest steps from which a frequency can be told
# chosen: the share of a step by which a server's sampling varies; a sensor's radio adds far more
SAMPLING_JITTER = 0.02


def find_time(table: Table, roles: Roles) -> int | None:
    """Return the column of dates or period numbers, judging by the cells where no name tells."""
    if Role.TIME in table.options.columns or Role.BETWEEN in table.options.columns:
        return roles.get(Role.TIME) if table.options.columns.get(Role.TIME) else None
    unknown = [column for column in unused_columns(table, roles) if role_named(table, column) is None]
    if Role.TIME in roles:
        return roles[Role.TIME]
    figures = [column for column in unused_columns(table, roles) if table.kind(column) is Kind.NUMBER]
    if not MEASURES & roles.keys():
        figures = figures[:-1]  # the last may be the counts
    dates = [column for column in figures if column in unknown and holds_dates(table, column)]
    if dates or Role.BETWEEN in roles:
        return next(iter(dates), None)
    numbered = [column for column in figures if _numbers_periods(table, column)]
    elapsed = [column for column in figures if column in unknown and _is_elapsed_time(table, column)]
    numbered = [column for column in numbered if table.header[column] and column in unknown] or elapsed or numbered
    return roles.get(Role.RESTORED, roles.get(Role.YEAR, next(iter(numbered), None)))


def _is_elapsed_time(table: Table, column: int) -> bool:
    return bool(hours_named(table.header[column]) and (np.diff(table.numbers(column)) > 0).all())


def _numbers_periods(table: Table, column: int) -> bool:
    if not all(cell.isdecimal() for cell in table.columns[column].sample):
        return False
    numbers = np.unique(table.numbers(column))
    ascending = np.mean(np.diff(table.numbers(column)) >= 0) > 0.6 if len(table) > 1 else True
    return bool(numbers[0] <= 1 and numbers[-1] < 1.5 * len(numbers) and (ascending or is_index(table, column)))


def undated_shape(table: Table, roles: Roles) -> Shape:
    """Return the shape of a table with no dates. If it has to find the column of counts, it adds that to `roles`."""
    stated, time = table.options.shape, roles.get(Role.TIME)
    if stated in (Shape.LOG, Shape.READINGS):
        raise table.error(f"--shape {stated} needs a column of dates; name it with --time-column")
    counted = [roles[role] for role in MEASURES if role in roles]
    axis = time is not None and not period_named(table.header[time]) and plain(table.header[time]) != "period"
    numbered_failures = all(_numbers_failures(table, roles, column) for column in counted)
    if time is not None and _holds_intervals(table, roles, time) and numbered_failures and stated is not Shape.COUNTS:
        roles[Role.BETWEEN] = roles.pop(Role.TIME)
        return Shape.TIMES
    if stated is Shape.TIMES or (stated is None and numbered_failures):
        if time is not None and Role.BETWEEN in roles and (not axis or is_index(table, time)):
            del roles[Role.TIME]
        timed = axis and time is not None and role_named(table, time) is Role.TIME and not is_index(table, time)
        if Role.BETWEEN in roles or (time is not None and stated) or (timed and not _possible_counts(table, roles)):
            return Shape.TIMES
        if stated:
            raise table.error("--shape times needs --between-column or --time-column")
    if not counted:
        roles[Role.FAILURES] = _only_counts(table, roles)
    if time is None and Role.TIME not in table.options.columns:
        for column in unused_columns(table, {role: at for role, at in roles.items() if role is not Role.DEVICE}):
            if role_named(table, column) in (None, Role.DEVICE) and not is_index(table, column):
                raise table.error(
                    f"it has no column of months or dates; name it with --time-column, "
                    f"such as {table.name(column)}, or give --time-column 0 if each row is the next period"
                )
    return Shape.COUNTS


def _numbers_failures(table: Table, roles: Roles, column: int) -> bool:
    """Return whether a column named like the counts only numbers the rows. A few real counts may well be 1, 2, 3."""
    beyond_chance = len(table) > LEAST_STEPS or Role.BETWEEN in roles or plain(table.header[column]) == "n"
    return Role.FAILURES not in table.options.columns and beyond_chance and is_index(table, column)


def _holds_intervals(table: Table, roles: Roles, column: int) -> bool:
    """Return whether a column named "interval" holds times between failures. Beside counts, it numbers the periods."""
    named = plain(table.header[column]) in ("interval", "інтервал") and Role.TIME not in table.options.columns
    return named and Role.BETWEEN not in roles and not _possible_counts(table, roles) and not is_index(table, column)


def dated_shape(table: Table, roles: Roles) -> tuple[Shape, Timestamps | None]:
    """Return the shape of a table with dates, and the dates if they had to be parsed.

    It may add the counts to `roles`.
    """
    stated, time = table.options.shape, roles[Role.TIME]
    if stated in (Shape.LOG, Shape.READINGS):
        return stated, None
    counted = roles.get(Role.FAILURES)
    numbering = stated is None and counted is not None and counted < time and _numbers_failures(table, roles, counted)
    if numbering and not _is_periodic(table, roles, table.timestamps(time, Period.DAY)):
        del roles[Role.FAILURES]
    by_month = period_named(table.header[time]) is Period.MONTH
    tickets = not by_month and any(holds_tickets(table, column) for column in unused_columns(table, roles))
    counted = roles.get(Role.FAILURES)
    if counted is not None and not (stated or by_month) and _is_doubtful_count(table, roles, tickets):
        if not (tickets and (_rank(table, counted) is Rank.HINT or _has_zeros(table, counted))):
            raise _counts_or_log(table, counted)
        del roles[Role.FAILURES]
    if MEASURES & roles.keys():
        return Shape.COUNTS, None
    possible = _possible_counts(table, roles)
    times = None if stated or (by_month and possible) else table.timestamps(time, Period.DAY if possible else None)
    if times is None or (possible and times.unit is not Period.DAY):
        roles[Role.FAILURES] = _only_counts(table, roles)
        return Shape.COUNTS, None
    unused = [at for at in unused_columns(table, roles) if table.kind(at) is Kind.NUMBER and not is_index(table, at)]
    figures = unused + [roles[role] for role in (Role.EXPOSURE, Role.MEASUREMENT) if role in roles]
    if times.has_clock and (Role.RESTORED in roles or (tickets and not _is_steady(table, roles, times))):
        return Shape.LOG, times
    bare_dates = len(table) > 2 and not times.has_clock and not {Role.DEVICE, *SIGNS_OF_FAILURES} & roles.keys()
    if (figures or possible or bare_dates or times.unit is not Period.DAY) and _is_periodic(table, roles, times):
        if _is_exposure_alone(table, roles):
            return Shape.COUNTS, None
        roles[Role.FAILURES] = counts = _only_counts(table, roles)
        if tickets or holds_codes(table, counts):
            raise _counts_or_log(table, counts)
        return Shape.COUNTS, None
    sensed = Role.MEASUREMENT in roles or any(role_named(table, at) is None for at in {*figures} - table.selecting)
    if sensed and times.has_clock and not SIGNS_OF_FAILURES & roles.keys() and _is_steady(table, roles, times):
        return Shape.READINGS, times
    # A metric is sampled at even steps, and lists the zeros or has no device; an event's own figures prove nothing.
    metric = [at for at in unused if _has_zeros(table, at) or (at in possible and Role.DEVICE not in roles)]
    if possible and not (times.has_clock and {Role.DEVICE, Role.KIND} & roles.keys()):
        raise _counts_or_log(table, possible[0])
    if metric and _is_steady(table, roles, times, SAMPLING_JITTER):
        raise _counts_or_log(table, metric[0])
    if Role.MEASUREMENT in roles and not {Role.VERSION, *SIGNS_OF_FAILURES} & roles.keys():
        raise table.error("each row may be a sensor's reading or a failure; give --shape readings or --shape log")
    return Shape.LOG, times


def _is_exposure_alone(table: Table, roles: Roles) -> bool:
    """Return whether the table only says how large the fleet was, as the exposure for a log of its failures."""
    if not table.options.takes_exposure_alone or Role.EXPOSURE not in roles or _possible_counts(table, roles):
        return False
    is_meant = Role.EXPOSURE in table.options.columns or fleet_unit(table.header[roles[Role.EXPOSURE]])
    return bool(is_meant) and not {Role.DEVICE, *SIGNS_OF_FAILURES} & roles.keys()


def _rank(table: Table, column: int) -> Rank:
    found = meaning(table.header[column])
    return found.rank if found else Rank.HINT


def _has_zeros(table: Table, column: int) -> bool:
    return 10 * table.columns[column].sample.count("0") >= len(table.columns[column].sample)


def _is_doubtful_count(table: Table, roles: Roles, tickets: bool) -> bool:
    """Return whether the column taken for counts may just be a figure of single events.

    The less its name says, the more the rows must look like a tally.
    """
    column, time = roles[Role.FAILURES], roles[Role.TIME]
    rank = _rank(table, column)
    if Role.FAILURES in table.options.columns or rank is Rank.OURS:
        return False
    if holds_codes(table, column) and Role.DEVICE in roles:
        return True
    if not (tickets or rank is Rank.HINT or (rank is Rank.PHRASE and _has_zeros(table, column))):
        return False
    times = table.timestamps(time, Period.DAY)
    if tickets:
        return times.has_clock or not _is_periodic(table, roles, times)
    if times.unit is not Period.DAY or _is_periodic(table, roles, times):
        return False
    if times.has_clock:
        return not _is_steady(table, roles, times, SAMPLING_JITTER)
    return rank is Rank.HINT and bool(Role.DEVICE in roles or unused_columns(table, roles))


def _counts_or_log(table: Table, column: int) -> FileError:
    return table.error(
        f"{table.name(column)} may hold counts, or each row may be one failure; "
        f"give {column_option(table, Role.FAILURES, column)} or --shape log"
    )


def without_false_claims(table: Table, roles: Roles) -> Roles:
    """Return the roles without those that the cells contradict.

    "Model" names no release if it would cut one history into scraps, and "unique devices" is no exposure if it counts
    the devices that failed.
    """

    def is_false(role: Role, column: int) -> bool:
        found = meaning(table.header[column])
        if role in table.options.columns or found is None or found.rank <= (role in (Role.VERSION, Role.EXPOSURE)):
            return False
        if role is Role.EXPOSURE and Role.FAILURES in roles:
            spare = table.numbers(roles[Role.FAILURES]) - table.numbers(column)
            return bool(spare.min() == 0) and len(table.columns[column].values) > 1
        one_history = Role.TIME in roles and len(table.columns[roles[Role.TIME]].values) == len(table)
        return role in RELEASE_ROLES and one_history and 2 * len(table.columns[column].values) > max(len(table), 2)

    return {role: column for role, column in roles.items() if not is_false(role, column)}


def find_series(table: Table, roles: Roles) -> int | None:
    """Return the one column of text under an unknown name, if it tells apart rows of the same period."""
    if Role.TIME not in roles or {*RELEASE_ROLES, Role.DEVICE, Role.KIND} & roles.keys():
        return None
    if Role.SERIES in table.options.columns:
        return None
    texts = [at for at in unused_columns(table, roles) if role_named(table, at) is None and table.kind(at) is Kind.TEXT]
    if len(texts) != 1 or not table.columns[texts[0]].filled().all():
        return None
    names, periods = table.columns[texts[0]], table.columns[roles[Role.TIME]]
    return texts[0] if len(periods.values) < len(table) >= 2 * len(names.values) else None


def _possible_counts(table: Table, roles: Roles) -> list[int]:
    """Return the columns of numbers with no known name, or with one like "error", which can also be a kind."""
    columns = [at for at in unused_columns(table, roles) if role_named(table, at) is None or is_total(table.header[at])]
    if Role.KIND in roles and plain(table.header[roles[Role.KIND]]) in COUNTED_KINDS:
        columns += [roles[Role.KIND]] * (Role.KIND not in table.options.columns)
    columns = [column for column in columns if table.kind(column) is Kind.NUMBER and column not in table.selecting]
    columns = [column for column in columns if not hours_named(table.header[column])]
    leading = roles.get(Role.TIME, 0)
    return [at for at in columns if not (is_index(table, at) and (at < leading or at < columns[-1]))]


def _only_counts(table: Table, roles: Roles) -> int:
    possible = _possible_counts(table, roles)
    if len(possible) > 1:
        raise tie_error(table, Role.FAILURES, sorted(possible, key=lambda column: _rank(table, column)))
    if not possible:
        raise table.error(
            "it has no column of failure counts; name it with --failures-column, "
            "or, if each row is one failure, give --shape log for dates or --between-column for times between failures"
        )
    if possible[0] == roles.get(Role.KIND):
        del roles[Role.KIND]
    return possible[0]


def _is_periodic(table: Table, roles: Roles, times: Timestamps) -> bool:
    """Return whether the rows of each release and device go month by month, week by week or day by day."""
    series = find_series(table, roles)
    named = roles if series is None else roles | {Role.SERIES: series}
    groups = group([read_labels(table, named, role) for role in (*RELEASE_ROLES, Role.DEVICE)])[0]
    known = ~np.isnat(times.wall)
    clocks = times.wall[known] - times.wall[known].astype("datetime64[D]")
    if len(clocks) and np.mean(clocks == clocks[0]) < 0.4:
        return False
    days = times.wall[known].astype("datetime64[D]")
    # Devices that each happen to fail once a month do so on any day.
    scattered = Role.DEVICE in roles and len(np.unique(days)) > 1.5 * len(np.unique(days.astype("datetime64[M]")))
    for period in (period for period in Period if period is not Period.MONTH or not scattered):
        keys = np.sort(groups[known].astype(np.int64) << 32 | period_numbers(times.wall[known], period))
        steps = np.diff(keys)[np.diff(keys >> 32) == 0]
        if (np.mean(steps == 1) >= 0.7) if len(steps) else not times.has_clock and Role.DEVICE not in roles:
            return True
    return False


def _is_steady(table: Table, roles: Roles, times: Timestamps, jitter: float = 0.2) -> bool:
    """Return whether each device's rows come at about even steps, as readings do and failures do not."""
    devices = read_labels(table, roles, Role.DEVICE).codes
    order = np.lexsort((times.wall, devices))
    steps = np.diff(times.wall[order].view(np.int64))[np.diff(devices[order]) == 0] / MICROSECONDS
    steps = steps[steps > 0]
    if len(steps) < LEAST_STEPS:
        return False
    by_chance = 0 if Role.MEASUREMENT in roles else len(steps) ** -0.5  # a few steps prove less where no name agrees
    return bool(np.mean(np.abs(steps[1:] / steps[:-1] - 1) < jitter) >= 0.4 + by_chance)
