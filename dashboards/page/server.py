"""Serving the page from a thread."""

import ipaddress
import logging
import os
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from msgspec.structs import replace
from waitress import wasyncore
from waitress.server import BaseWSGIServer, create_server

from dashboards.errors import DashboardSettingError, DeliveryError
from dashboards.page import downloads
from dashboards.page.api import AskGate
from dashboards.page.app import create_app
from dashboards.page.first_report import BrokerAddress
from dashboards.page.settings import PageSettings
from dashboards.page.site import AskReport
from storage.db.database import Database

THREADS = downloads.MOST_AT_ONCE + 3
LARGEST_BODY = 4096  # no request needs one


@contextmanager
def serving(
    db: Database,
    settings: PageSettings,
    now: Callable[[], datetime],
    gate: AskGate | None = None,
    broker: BrokerAddress | None = None,
    service_report: AskReport | None = None,
) -> Iterator[str]:
    """Serve the page while the block lasts, and yield the address that it listens at."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns whenever a request waits for a thread
    app = create_app(db, settings, now, gate, broker, service_report)
    channels: dict[int, Any] = {}
    with _listen(settings) as listener:
        server = create_server(
            app,
            channels,
            sockets=[listener],
            threads=THREADS,
            ident="failcast",
            max_request_body_size=LARGEST_BODY,
            # What a slow reader has not taken waits in a temporary file, and holds neither a thread nor a transaction.
            outbuf_high_watermark=sys.maxsize,
        )
        assert isinstance(server, BaseWSGIServer)  # as there is one socket
        stop = threading.Event()
        thread = threading.Thread(target=_answer, args=(channels, stop), name="page", daemon=True)
        thread.start()
        try:
            yield replace(settings, url=None, port=listener.getsockname()[1]).address
        finally:
            stop.set()
            server.pull_trigger()
            thread.join()
            server.task_dispatcher.shutdown()
            wasyncore.close_all(channels)


def _answer(channels: dict[int, Any], stop: threading.Event) -> None:
    """Run waitress's event loop until `stop` is set. Its own loop ends only on Ctrl-C in the main thread."""
    while not stop.is_set():
        wasyncore.loop(timeout=1, use_poll=True, map=channels, count=1)


def _listen(settings: PageSettings) -> socket.socket:
    try:
        found = socket.getaddrinfo(settings.host, settings.port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise DashboardSettingError(f"page.host {settings.host!r} is not an address; write it like 127.0.0.1") from None
    family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
    if not (ipaddress.ip_address(address[0]).is_loopback or settings.password or settings.allow_anonymous):
        raise DashboardSettingError(
            f"the page would be open to anyone who can reach {settings.host}: "
            "set FAILCAST_PAGE_PASSWORD, or allow that with page.allow_anonymous = true"
        )
    try:
        return socket.create_server(address, family=family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise DeliveryError(
            f"the page cannot listen on {settings.host} port {settings.port}: {cause}; change --port or page.host"
        ) from None
