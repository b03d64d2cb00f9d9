"""Keeping the twin platforms up to date with the devices.

What a broker has confirmed is stored, and each pass sends the difference between that and the devices as they are. So
there is no queue to lose, and a restart sends nothing again but the last second's messages.
"""

import logging
import math
import threading
from collections.abc import Callable
from datetime import datetime

from dashboards.notify.twin_documents import device_object, fingerprint, read_release_objects
from estimator.jobs.twins import measure_selection
from failcast.config.settings import Settings
from failcast.config.twins import TwinSettings
from failcast.runtime.twin_destination import Destination
from ingest.errors import BrokerError
from storage.db.database import Database
from storage.db.leadership import Leadership
from storage.domain.number_formats import counted
from storage.domain.service import Figures
from storage.read.twins import Selection, list_twins
from storage.results.twin_sends import TwinSend, delete_sends, list_forgotten_sends, read_sends, save_sends

Advance = Callable[[int, int], object]  # is told how many devices are done, and of how many

log = logging.getLogger(__name__)


class TwinPlatforms:
    """All the [[twins]] entries. Of several monitors on one database, only one sends at a time."""

    def __init__(self, db: Database, settings: Settings, clock: Callable[[], datetime]) -> None:
        self.db, self.clock, self.stop = db, clock, threading.Event()
        self.destinations = [
            Destination(entry, settings) for entry in settings.twins if entry.broker or settings.broker
        ]
        self._has_every_entry = len(self.destinations) == len(settings.twins)
        if not self._has_every_entry:
            log.warning("no broker is set, so nothing is sent to a [[twins]] entry that names none of its own")
        self._leadership = Leadership(db, "twin platforms")
        self._warned: set[str] = set()

    def sync(self, seconds: float | None = None, advance: Advance = lambda *_: None) -> bool:
        """Send what is due, to each platform for at most `seconds`. Return whether that time cut anything short.

        A broker's failure is logged once, and the next pass makes up for it.
        """
        if self._has_every_entry:
            self._drop_unreachable()
        if not self.destinations or not self._leadership.acquire():
            return False
        has_more, warnings = False, set()
        try:
            for destination in self.destinations:
                destination.warnings.clear()
                try:
                    _clear_forgotten(self.db, destination, self.stop)
                    has_more |= self._send_due(destination, seconds, advance)
                except BrokerError as error:
                    destination.warnings.add(f"{error}; the twins for {destination.entry.platform} will be sent later")
                warnings |= destination.warnings
        finally:
            self._leadership.close()
        for warning in sorted(warnings - self._warned):
            log.warning("%s", warning)
        self._warned = warnings
        return has_more

    def _drop_unreachable(self) -> None:
        """Delete the names of forgotten devices that were sent to a platform which the settings no longer name."""
        keys = {destination.key for destination in self.destinations}
        with self.db.read() as connection:
            unreachable = [send for send in list_forgotten_sends(connection) if send.destination not in keys]
        if unreachable:
            with self.db.write() as connection:
                delete_sends(connection, unreachable)

    def _send_due(self, destination: Destination, seconds: float | None, advance: Advance) -> bool:
        """Send one platform's devices, and return whether more are due than `seconds` allowed."""
        with self.db.read() as connection:
            twins = list_twins(connection, now := self.clock(), Selection())
            ids = destination.select(twins)
            fingerprints = {key: fingerprint(twins[id_]) for key, id_ in ids.items()}
            if not (due := destination.due(fingerprints, read_sends(connection, destination.key), now)):
                return False
            chosen = due if seconds is None else due[: math.ceil(seconds * destination.entry.per_second)]
            releases, figures = read_release_objects(connection), dict[int, Figures]()
            # The stored figures may be older than the failure for which a device is sent.
            for product in {product for product, _ in chosen}:
                figures |= measure_selection(connection, now, Selection(product))[0]
        objects = ((key, device_object(twins[ids[key]], figures[ids[key]], releases)) for key in chosen)
        done = 0
        for taken in destination.send(objects, self.stop):
            with self.db.write() as connection:
                save_sends(connection, [TwinSend(destination.key, *key, fingerprints[key], now) for key in taken])
            advance(done := done + len(taken), len(chosen))
            if not self._leadership.renew():
                break
        return done == len(chosen) < len(due)


def clear_forgotten_twins(db: Database, settings: Settings) -> list[str]:
    """Remove what the platforms hold of devices that are no longer in the database, and return warnings.

    The plain topic on our own broker is cleared even if the settings do not name it.
    """
    entries = [entry for entry in (TwinSettings(platform="mqtt"), *settings.twins) if entry.broker or settings.broker]
    warnings: list[str] = []
    for destination in {(one := Destination(entry, settings)).key: one for entry in entries}.values():
        try:
            _clear_forgotten(db, destination, threading.Event())
        except BrokerError as error:
            warnings.append(str(error))
        warnings += sorted(destination.warnings)
    with db.read() as connection:
        if left := list_forgotten_sends(connection):
            twins = counted(len(left), "twin")
            warnings.append(f"{twins} could not be cleared now; an estimator that has their [[twins]] entry will do it")
    return warnings


def _clear_forgotten(db: Database, destination: Destination, stop: threading.Event) -> None:
    with db.read() as connection:
        sends = {send.device: send for send in list_forgotten_sends(connection) if send.destination == destination.key}
    for taken in destination.send(((key, None) for key in sends), stop) if sends else ():
        with db.write() as connection:
            delete_sends(connection, [sends[key] for key in taken])
