"""Refusing a file with rows that are no failures: healthy units, recoveries, successes, or a tracker's tasks."""

import re
import shlex

import numpy as np
from numpy.typing import NDArray

from ingest.files.cells.text import NOTHING, shown
from ingest.files.histories.types import Instants
from ingest.files.layout.details import NAMES as DETAILS
from ingest.files.layout.evidence import holds_tickets
from ingest.files.layout.roles import Roles, role_named, stated_roles, unused_columns
from ingest.files.layout.vocabulary import (
    TICKET_FAILURES,
    TICKET_OTHERS,
    WORKING,
    Rank,
    asks_if_failed,
    meaning,
    names_failure,
    plain,
    words,
)
from ingest.files.options import Role
from ingest.files.table import Table

NO = re.compile("false|no|ні", re.I)  # under a name such as "failed"
YES = re.compile("true|yes|1", re.I)  # under one such as "success"
DENIED = re.compile(
    r"0([.,]0*)?|[nf]|no|false|ні|nein|non|nff|ntf|no (fault|failure|error|defect|trouble)s?( found)?", re.I
)
BIT = re.compile(r"[01]([.,]0*)?")
FAILED = re.compile("error|fail(ed|ure)?", re.I)
NOT_FAILED = re.compile("warn(ing)?|completed?|done|finished|skipped|cancell?ed", re.I)  # in a column with those
CAUSES = {"kind", "category", "cause", "reason", "причина"}
MOST_UNFILLED = 0.2  # chosen: so many failures may lack a description; more suggest that only failures have one
MOST_STATES = 20
MOST_STAGES = 4  # in the life of one failure
MOST_KEYS = 10
SAMPLE_ROWS = 2_000


def refuse_other_rows(table: Table, roles: Roles, times: Instants | None = None) -> None:
    """Raise FileError, with the --where that mends it, if a column shows that some rows are no failures.

    `times` are a log's. In a table of counts, only the kinds that would be summed are in question.
    """
    columns = [roles[Role.KIND]] if Role.KIND in roles else []
    if times is not None:
        # A column that gives a failure's severity or message may also say that a row is none.
        columns += unused_columns(table, {role: at for role, at in roles.items() if role not in DETAILS})
    elif Role.KIND in table.options.columns:
        return
    for column in (at for at in columns if at not in table.selecting):
        states = len(table.columns[column].values)
        others = [] if times is None else _denials(table, column)
        if not others and 1 < states <= MOST_STATES:
            others = _by_name(table, column, counted=times is None)
        if not others and times is not None and 1 < states <= MOST_STAGES:
            others = _recoveries(table, roles, column, times)
        if others:
            _refuse(table, column, others, counted=times is None)


def _denials(table: Table, column: int) -> list[str]:
    """Return the values with which a column such as "failure" says that its row is none: 0, no, or often nothing."""
    cells, name = table.columns[column], table.header[column]
    if column == stated_roles(table).get(Role.KIND):
        return []
    if plain(name) in ("event", "censored") and len(cells.values) == 2 and all(map(BIT.fullmatch, cells.distinct())):
        return [value for value in cells.distinct() if (value[0] == "1") == (plain(name) == "censored")]  # life data
    if not asks_if_failed(name):
        return []
    blanks = [value for value in cells.distinct() if value.lower() in NOTHING]
    denials = list(filter(DENIED.fullmatch, cells.distinct()))
    unfilled = np.isin(cells.values, blanks)[cells.codes].mean()
    if MOST_UNFILLED < unfilled < 1:
        return blanks + denials
    if 0 < unfilled < 1 and not denials:
        table.warnings.append(f"Rows with nothing under {table.name(column)} count as failures too.")
    return denials


def _by_name(table: Table, column: int, counted: bool) -> list[str]:
    """Return the values whose words say that their rows are no failures, such as "ok" or "story"."""
    values, role = list(filter(None, table.columns[column].distinct())), role_named(table, column)
    others = [value for value in values if WORKING.fullmatch(value)]
    if role in (Role.FAILURES, Role.KIND):
        others += filter(NO.fullmatch, values)
    if WORKING.fullmatch(table.header[column]) and not table.header[column].lower().startswith("re"):
        others += filter(YES.fullmatch, values)
    if any(map(FAILED.fullmatch, values)):
        others += filter(NOT_FAILED.fullmatch, values)
    if counted:
        others += [
            value for value in values if meaning(value) in ((Role.EXPOSURE, Rank.OURS), (Role.EXPOSURE, Rank.SYNONYM))
        ]
    tracker = any(map(TICKET_FAILURES.fullmatch, values))
    if tracker or role is Role.KIND:
        others += filter(TICKET_OTHERS.fullmatch, values)
    if tracker and not CAUSES.intersection(words(table.header[column])):
        others += [value for value in values if not names_failure(value) and not TICKET_FAILURES.search(value)]
    return list(dict.fromkeys(others))


def _recoveries(table: Table, roles: Roles, column: int, times: Instants) -> list[str]:
    """Return the values that mark recoveries, by their timing, so in any language.

    A recovery follows another row of its device or alert, either soon or under a name for an end.
    """
    cells, rows = table.columns[column], slice(SAMPLE_ROWS)
    states, clock = cells.codes[rows], times[rows].view(np.int64)
    unused = [at for at in unused_columns(table, roles) if at != column]
    owners = [roles[role] for role in (Role.DEVICE, Role.KIND) if roles.get(role, column) != column]
    repeating = [at for at in unused if 2 < len(table.columns[at].values) <= 0.7 * len(table)][:MOST_KEYS]
    for key in ([], owners, *([at] for at in (*owners, *repeating))):
        keys = [table.columns[at].codes[rows] for at in key]
        order = np.lexsort(np.array([clock, *keys]))
        state, gaps = states[order], np.diff(clock[order])
        together = np.all([np.ones(len(gaps), bool), *(np.diff(codes[order]) == 0 for codes in keys)], axis=0)
        for code, value in enumerate(cells.distinct()):
            size, ends = np.count_nonzero(state == code), together & (state[1:] == code) & (state[:-1] != code)
            if size < max(2, 0.3 * len(state)) or np.count_nonzero(ends) < 0.9 * size:
                continue
            until_next = gaps[together & (state[:-1] == code)]
            lull = np.median(until_next) if len(until_next) else np.ptp(clock) / size
            found = meaning(value)
            named = found is not None and found.role is Role.RESTORED and size >= 0.45 * len(state)
            if (size > 3 and 10 * np.median(gaps[ends]) < lull) or (
                named and not any(holds_tickets(table, at) for at in unused) and Role.RESTORED not in roles
            ):
                is_staged = np.bincount(state).min() > 0.8 * size  # each failure has a row for every stage
                return [one for at, one in enumerate(cells.distinct()) if at != state[0]] if is_staged else [value]
    return []


def _refuse(table: Table, column: int, others: list[str], counted: bool) -> None:
    cells = table.columns[column]
    rows: NDArray[np.bool_] = np.isin(cells.values, others)[cells.codes]
    name, rest = table.option_name(column), [value for value in cells.distinct() if value not in others]
    flag, values = ("--where", rest) if 0 < len(rest) <= len(others) else ("--where-not", others)
    option = " ".join(f"{flag} {shlex.quote(f'{name}={value}')}" for value in values)
    if table.options.shape and not counted:
        table.warnings.append(f"Rows with {shown(others[0])} count as failures; to leave them out, give {option}")
        return
    instead = (
        "--series-column to keep them apart, or --kind-column to add them"
        if counted
        else "--shape log if every row is one"
    )
    seen = f"does not sound like a failure; the column holds {table.values_seen(column)}"
    table.refuse(rows, column, f"{seen}. Give {option} to keep only the failures, or {instead}")
