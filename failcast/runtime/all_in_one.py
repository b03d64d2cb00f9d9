"""`failcast run`: ingest, the scheduled estimator and the page in one process."""

import logging
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from msgspec.structs import replace

from failcast.config.settings import Settings
from failcast.runtime.monitor import Monitor
from failcast.runtime.page import with_page
from failcast.runtime.service import in_background, now
from ingest.errors import BrokerError
from ingest.mqtt.settings import MqttSettings
from ingest.mqtt.worker import Worker
from storage.db.database import Database

log = logging.getLogger(__name__)

USUAL_MQTT_PORT = 1883


def run_all(settings: Settings, port: int | None, stop: threading.Event) -> None:
    with ExitStack() as stack:
        db = stack.enter_context(settings.open_database(at_once=True))
        settings = stack.enter_context(with_broker(settings, USUAL_MQTT_PORT))
        settings = stack.enter_context(with_page(db, settings, port))
        monitor = Monitor(db, settings, now)
        stack.enter_context(ingesting(db, settings, stop))
        if not stop.is_set():
            log.info("the page is at %s", settings.page.address)
            monitor.run(stop)


@contextmanager
def with_broker(settings: Settings, port: int = 0) -> Iterator[Settings]:
    """Yield settings that name a broker: the configured one, or an embedded one, on `port` if that is free."""
    if settings.broker:
        yield settings
        return
    from ingest.mqtt.embedded import embedded_broker

    with ExitStack() as stack:
        try:
            url = stack.enter_context(embedded_broker(port))
        except BrokerError:
            url = stack.enter_context(embedded_broker())
        log.warning("no broker is set, so an embedded one listens at %s; it is for trying things out only", url)
        yield replace(settings, broker=url, mqtt=MqttSettings())


@contextmanager
def ingesting(db: Database, settings: Settings, stop: threading.Event) -> Iterator[Worker]:
    """Run a worker in the background, and yield it once it has subscribed."""
    worker = settings.worker(db, now)
    with in_background(worker.run, stop):
        while not (worker.ready.wait(0.05) or stop.is_set()):
            pass
        yield worker
