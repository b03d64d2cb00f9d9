"""Reports that devices have retained. The broker sends them to every new session, which would count them anew."""

import time
from collections.abc import Callable
from datetime import datetime

from ingest.errors import SubscriptionRefusedError
from ingest.messages.observation import Report
from ingest.messages.reader import Reader
from ingest.messages.reports import ReportParser
from ingest.messages.settings import MessageSettings
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.one_off.listen import listen
from ingest.mqtt.one_off.probe import speller
from ingest.mqtt.settings import MqttSettings

QUIET_SECONDS = 1.0  # MQTT does not say when the last retained message has come
LONGEST_SECONDS = 120.0


def find_retained_reports(
    url: str,
    mqtt: MqttSettings,
    settings: MessageSettings,
    product: str,
    is_wanted: Callable[[Report], bool],
    now: datetime,
) -> list[str]:
    """Return the topics under `failcast/` that retain a wanted report. A mapping's topics are another system's."""
    level = speller(Broker(url, mqtt))(product)
    filters = sorted({f"failcast/{spelt}/+/+" for spelt in (level, level.replace(".", "%2E"))})
    reader, parser = Reader(settings), ReportParser(settings, now)
    topics: list[str] = []
    last_heard = None
    try:
        for messages in listen(url, mqtt, filters, LONGEST_SECONDS):
            replays = [message for message in messages if message.retained]
            topics += [
                message.topic
                for message in replays
                if any(isinstance(one, Report) and is_wanted(one) for one, _ in reader.read(message, parser))
            ]
            if replays or last_heard is None:
                last_heard = time.monotonic()
            elif time.monotonic() > last_heard + QUIET_SECONDS:
                break
    except SubscriptionRefusedError:  # then the worker is sent none either
        pass
    return topics
