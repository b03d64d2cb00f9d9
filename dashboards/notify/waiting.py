"""Waiting for a service that may never answer."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

GRACE_SECONDS = 1.0  # the wait after a stop: a healthy service answers within it, so its message need not be repeated
LONGEST_SECONDS = 240.0  # the limit for a service that trickles its answer, and so never times out
POLL_SECONDS = 0.1

T = TypeVar("T")


class AbandonedError(Exception):
    """We gave up waiting. The call may yet succeed."""


def unless_stopped(call: Callable[[], T], stop: threading.Event) -> T:
    """Return the call's result, or raise AbandonedError if it takes too long or `stop` is set.

    The call runs in a thread that the process need not wait for.
    """
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, name="notification", daemon=True).start()
    deadline = time.monotonic() + LONGEST_SECONDS
    while not wait([outcome], POLL_SECONDS).done:
        if stop.is_set():
            deadline = min(deadline, time.monotonic() + GRACE_SECONDS)
        if time.monotonic() > deadline:
            raise AbandonedError
    return outcome.result()
