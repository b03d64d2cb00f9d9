"""Keeps the retained forecasts on the broker in step with the stored series."""

import logging
import threading
from collections.abc import Iterable

from dashboards.notify.twins import twin_messages, twin_topic
from failcast.config.settings import Settings
from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.one_off.probe import speller
from ingest.mqtt.one_off.publisher import publish_retained
from storage.db.database import Database
from storage.domain.keys import ReleaseKey

WHAT = "the forecasts for the twins"

log = logging.getLogger(__name__)


class Twins:
    """Publishes the retained forecasts. With no broker, or without `estimator.publish_forecasts`, it does nothing."""

    def __init__(self, settings: Settings) -> None:
        url = settings.broker if settings.estimator.publish_forecasts else None
        self._broker = Broker(url, settings.mqtt) if url else None
        self._spell = speller(self._broker) if self._broker else str
        self._published: dict[str, int | None] = {}  # each topic's payload, hashed
        self._warned: set[str] = set()
        self._turn = threading.Lock()  # an older document must not overtake a newer one

    def publish(self, db: Database, everything: bool = False) -> None:
        """Send what has changed since we last did, or `everything`. A failure is logged, and made good next time."""
        if not self._broker:
            return
        with self._turn:
            if everything:  # for a broker that has restarted, and lost them
                self._published = dict.fromkeys(self._published)
                self._warned.clear()
            try:
                messages = twin_messages(db, self._spell)
                hashes = {topic: hash(payload) for topic, payload in messages.items()}
                changed = {topic: messages[topic] for topic in messages if self._published.get(topic) != hashes[topic]}
                # Topics of forgotten series are cleared with an empty message.
                self._send(dict.fromkeys(self._published.keys() - messages.keys(), "") | changed)
                self._published = dict(hashes)
            except BrokerError as error:
                self._warn(str(error))

    def clear(self, series: Iterable[ReleaseKey]) -> None:
        """Remove these series' messages. A broker that is down raises a BrokerError; a refusal is logged."""
        self._send({twin_topic(key, self._spell): "" for key in series})

    def _send(self, messages: dict[str, str]) -> None:
        if self._broker and messages:
            for warning in publish_retained(self._broker, messages, WHAT):
                self._warn(warning)

    def _warn(self, text: str) -> None:
        if text not in self._warned:
            self._warned.add(text)
            log.warning("%s", text)
