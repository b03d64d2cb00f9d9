"""When messages arrived, also on a host that has booted with its clock in the past."""

import logging
from collections.abc import Callable, Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median_low

from storage.db.database import Database
from storage.domain.clock import WRITTEN
from storage.read.activity import last_arrivals

FURTHEST = WRITTEN + timedelta(days=20 * 365)  # chosen: no later time is believed, even of a device beside such a host
FAR_AHEAD = timedelta(days=30)

log = logging.getLogger(__name__)


class ArrivalTimes:
    """Corrects a host clock that is surely wrong, which would date reports years back and refuse their own times."""

    def __init__(self, db: Database, earliest_year: int) -> None:
        self.db, self.earliest_year = db, earliest_year
        self._last_known: datetime | None = None

    def correct(self, clock: datetime, device_times: Callable[[datetime], Iterable[datetime]]) -> datetime:
        """Return `clock`, or if that is before failcast was written, the latest that the database or the devices say.

        `device_times` reads the waiting messages as if they had arrived at the given time, and returns their times.
        """
        if clock >= WRITTEN:
            self._last_known = None
            return clock
        earliest = max(WRITTEN, clock + FAR_AHEAD)
        claimed = [time for time in device_times(FURTHEST) if earliest <= time < FURTHEST - FAR_AHEAD]
        evidence = [median_low(claimed)] if claimed else []
        if self._last_known is None:
            with self.db.read() as connection:
                stored = [time for time in last_arrivals(connection).values() if time >= WRITTEN]
            if not (known := stored or evidence or self._installed(clock)):
                return clock
            self._last_known = max(known)
            log.warning("this host's clock says %s: until it is set, reports are dated by the devices'", clock.date())
        return max([self._last_known, *evidence])

    def _installed(self, clock: datetime) -> list[datetime]:
        """Return when failcast was installed, as the last resort for a clock that was never set."""
        return [datetime.fromtimestamp(Path(__file__).stat().st_mtime, UTC)] * (clock.year < self.earliest_year)
