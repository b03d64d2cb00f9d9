"""Telling the operator that an upgrade of the database is under way."""

import logging
import threading
import time
from types import TracebackType
from typing import Self

log = logging.getLogger(__name__)

FIRST_SECONDS, EVERY_SECONDS = 1.0, 10.0  # chosen: a small database is upgraded without a word


class UpgradeProgress:
    """Logs `stage` at intervals while the block runs. A thread does it, since one statement may take minutes.

    The lines are warnings, so that commands which set up no logging show them too.
    """

    def __init__(self, database: str) -> None:
        self.database, self.stage = database, "starting"
        self._is_over, self._has_spoken = threading.Event(), False
        self._thread = threading.Thread(target=self._report, daemon=True)
        self._started = time.monotonic()

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, traceback: TracebackType | None) -> None:
        self._is_over.set()
        self._thread.join()
        if self._has_spoken and error is None:
            self._say("done")

    def _report(self) -> None:
        while not self._is_over.wait(EVERY_SECONDS if self._has_spoken else FIRST_SECONDS):
            self._has_spoken = True
            self._say(self.stage)

    def _say(self, stage: str) -> None:
        log.warning("upgrading the database %s, %.0f s: %s", self.database, time.monotonic() - self._started, stage)
