"""One twin platform on one broker: which devices it can take, which are due, and sending them."""

import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta

from dashboards.notify.twin_platforms import PLATFORMS, Document
from dashboards.notify.twins import topic_level
from failcast.config.settings import Settings
from failcast.config.twins import TwinSettings
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.one_off.probe import speller
from ingest.mqtt.one_off.publisher import Publisher
from storage.domain.keys import DeviceKey
from storage.domain.number_formats import counted
from storage.read.twins import Twin
from storage.results.twin_sends import TwinSend

REFRESH = timedelta(days=1)  # an unchanged device is sent again after this
NAMES_SHOWN = 5
CHANGED, NEW, OLD = range(3)  # why a device is due, the most urgent first


class Destination:
    """One [[twins]] entry. `warnings` gathers what its user should hear of."""

    def __init__(self, entry: TwinSettings, settings: Settings) -> None:
        self.entry = entry
        self.broker = Broker(entry.broker or settings.require_broker(), entry.mqtt if entry.broker else settings.mqtt)
        spell = speller(self.broker)
        self.platform = PLATFORMS[entry.platform](lambda name: topic_level(name, spell))
        # If any of this changes, the devices' twins are somewhere else, and all are sent anew.
        self.key = repr((entry.platform, self.broker.name if entry.broker else "", entry.name, entry.namespace))
        self.warnings: set[str] = set()
        self._refused: set[DeviceKey] = set()

    def select(self, twins: dict[int, Twin]) -> dict[DeviceKey, int]:
        """Return the ids of the devices that belong here, and warn of names that the platform cannot take.

        Of two devices that would be one thing there, the one that was known first is taken.
        """
        ids = {(twins[id_].product, twins[id_].device): id_ for id_ in sorted(twins)}
        taken: dict[str, DeviceKey] = {}
        unfit: defaultdict[str, list[DeviceKey]] = defaultdict(list)
        for key in ids:
            if not self.entry.products or key[0] in self.entry.products:
                try:
                    if taken.setdefault(self.platform.identity(self.entry.thing(key)), key) != key:
                        unfit['another product has a device of that name; set name = "{product}_{device}"'].append(key)
                except ValueError as error:
                    unfit[str(error)].append(key)
        self.warnings |= {f"{self.entry.platform} is not sent {_listed(keys)}: {why}" for why, keys in unfit.items()}
        return {key: ids[key] for key in taken.values()}

    def due(
        self, fingerprints: dict[DeviceKey, str], sends: dict[DeviceKey, TwinSend], now: datetime
    ) -> list[DeviceKey]:
        """Return the devices to send, the most urgent first. Those that were refused go last, to hold up no others."""
        order: dict[DeviceKey, tuple[bool, int, datetime]] = {}
        for key, fingerprint in fingerprints.items():
            if (last := sends.get(key)) is None:
                order[key] = key in self._refused, NEW, now
            elif last.fingerprint != fingerprint:
                order[key] = key in self._refused, CHANGED, last.sent
            elif abs(now - last.sent) >= REFRESH:  # the clock may have been put back
                order[key] = key in self._refused, OLD, last.sent
        return sorted(order, key=order.__getitem__)

    def send(
        self, objects: Iterable[tuple[DeviceKey, Document | None]], stop: threading.Event
    ) -> Iterator[list[DeviceKey]]:
        """Send devices' objects, or None to remove one, and yield each second the devices that the broker has taken.

        It ends at `stop`, or once the broker refuses only what it has refused before. It may raise BrokerError.
        """
        what, name = f"the twins for {self.entry.platform}", self.broker.name
        messages = ((key, self.platform.message(self.entry.thing(key), document)) for key, document in objects)
        with Publisher(self.broker, what, self.platform.retained) as publisher:
            if self.platform.retained and not publisher.connack.retains:
                self.warnings.add(f"the broker {name} retains nothing, so {what} reach only those who are listening")
            for answers in publisher.send_paced(messages, self.entry.per_second, stop):
                taken = [key for key, why in answers.items() if not why]
                self.warnings |= {f"the broker {name} refused {what}: {why}" for why in answers.values() if why}
                if not taken and answers.keys() <= self._refused:
                    return
                self._refused.update(answers)
                self._refused.difference_update(taken)
                yield taken


def _listed(devices: Sequence[DeviceKey]) -> str:
    names = ", ".join(f"{product}/{device}" for product, device in devices[:NAMES_SHOWN])
    more = f" and {len(devices) - NAMES_SHOWN:,} more" if len(devices) > NAMES_SHOWN else ""
    return f"{counted(len(devices), 'device')} ({names}{more})"
