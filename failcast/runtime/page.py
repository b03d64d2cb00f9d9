"""The built-in page, wired to the gate and the service reports, and told where the broker is."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from msgspec.structs import replace

from dashboards.page.first_report import BrokerAddress
from dashboards.page.server import serving
from estimator.jobs.service_report import service_report
from failcast.config.settings import Settings
from failcast.runtime.gate import gate_asker
from failcast.runtime.service import now
from ingest.errors import BrokerSettingError
from ingest.mqtt.connection.broker import Broker
from storage.db.database import Database


def serving_page(db: Database, settings: Settings) -> AbstractContextManager[str]:
    """Serve the page while the block lasts, and yield the address that it listens at."""
    gate, broker = gate_asker(db, settings.gate, now), _broker_address(settings)
    return serving(
        db, settings.page, now, gate, broker, lambda scope: service_report(db, scope, now(), settings.targets)
    )


@contextmanager
def with_page(db: Database, settings: Settings, port: int | None) -> Iterator[Settings]:
    """Serve the page, and yield settings whose links lead to it."""
    page = settings.page if port is None else replace(settings.page, port=port)
    with serving_page(db, replace(settings, page=page)) as url:
        yield replace(settings, page=replace(page, url=page.url or url))


def _broker_address(settings: Settings) -> BrokerAddress | None:
    if not settings.broker:
        return None
    try:
        broker = Broker(settings.broker, settings.mqtt)
    except BrokerSettingError:  # the page needs no broker, and may lack the worker's certificates or password file
        return None
    return BrokerAddress(broker.url.scheme, broker.host, broker.port, needs_login=bool(broker.username))
