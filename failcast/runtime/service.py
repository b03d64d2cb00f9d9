"""What every long-running command needs: a clock, a log, a clean stop, and threads that cannot die unnoticed."""

import logging
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import UTC, datetime

from failcast.cli.terminal.console import printable
from failcast.shadowing import PACKAGES


def now() -> datetime:
    return datetime.now(UTC)


class OneLineFormatter(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        """Format a record with control characters escaped, so that a device's text cannot forge a log line."""
        return printable(super().formatMessage(record))


def start_logging(level: int = logging.INFO) -> None:
    """Log our packages at `level`, and libraries only from warnings up."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(OneLineFormatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%d %H:%M:%S"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    for package in PACKAGES:
        logging.getLogger(package).setLevel(level)


def stop_on_signals() -> threading.Event:
    """Return an event that SIGTERM or Ctrl-C sets. A second signal ends the process at once."""
    stop = threading.Event()

    def request_stop(number: int, _: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        # Set it from another thread, since the interrupted one may be holding the event's lock.
        threading.Thread(target=stop.set).start()

    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, request_stop)
    return stop


@contextmanager
def in_background(job: Callable[[threading.Event], None], stop: threading.Event) -> Iterator[None]:
    """Run `job(stop)` in a thread while the block lasts. If it ends early it sets `stop`; its error is raised here."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(job, stop)
        running.add_done_callback(lambda _: stop.set())
        try:
            yield
        finally:
            stop.set()
        running.result()
