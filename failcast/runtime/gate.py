"""Asking the database for a roll-out's verdict: once, or until there is one."""

import time
from collections.abc import Callable
from datetime import date, datetime, timedelta

from estimator.errors import InputError
from estimator.jobs.rollouts import ask_gate
from estimator.results.rollout import Gate
from estimator.rollout.settings import GateSettings
from storage.db.database import Database
from storage.errors import StorageError, StorageInputError

FIRST_PAUSE, LONGEST_PAUSE = 0.5, 60.0  # in seconds


def gate_asker(
    db: Database, settings: GateSettings, clock: Callable[[], datetime], as_of: date | None = None
) -> Callable[[str, str, str | None], Gate]:
    """Return a function that gives the verdict for a product, a version and perhaps a baseline.

    It judges the days up to `as_of`, or up to yesterday.
    """

    def ask(product: str, version: str, baseline: str | None) -> Gate:
        today = clock().astimezone(db.timezone).date()
        through = as_of or today - timedelta(days=1)
        with db.read() as connection:
            try:
                return ask_gate(connection, product, version, baseline, through, settings, as_of or today)
            except InputError as error:
                raise StorageInputError(str(error)) from None

    return ask


def await_verdict(
    ask: Callable[[], Gate],
    seconds: float,
    tell: Callable[[str], None],
    clock: Callable[[], float] = time.monotonic,
    sleep: Callable[[float], None] = time.sleep,
) -> Gate:
    """Ask until the answer is not `wait`, or the time is up. A database that is away meanwhile is waited for."""
    deadline, pause, told = clock() + seconds, FIRST_PAUSE, None
    gate = ask()
    news = gate.reason
    while gate.verdict == "wait" and not gate.settled and (left := deadline - clock()) > 0:
        if news != told:
            tell(told := news)
        sleep(min(pause, left))
        pause = min(2 * pause, LONGEST_PAUSE)
        try:
            gate = ask()
            news = gate.reason
        except StorageError as error:
            if clock() >= deadline:
                raise
            news = str(error)
    return gate
