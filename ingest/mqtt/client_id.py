"""The client id under which the broker keeps a worker's queue."""

import itertools
import socket
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from hashlib import blake2b
from pathlib import Path

from ingest.errors import BrokerSettingError
from ingest.mqtt.settings import IngestSettings

DEFAULT = "failcast-ingest"


@contextmanager
def claim_client_id(settings: IngestSettings, broker: str) -> Iterator[str]:
    """The workers of a group on one host are numbered, so that a restarted one takes up the queue it left."""
    if settings.client_id or not settings.group:
        yield settings.client_id or DEFAULT
        return
    name = blake2b(f"{Path.home()} {broker} {settings.group}".encode(), digest_size=8).hexdigest()
    for number in itertools.count(1):
        if lock := _try_lock(Path(tempfile.gettempdir(), f"failcast-{name}-{number}.lock")):
            with closing(lock):
                yield f"failcast-{settings.group[:100]}-{socket.gethostname()}-{number}"
            return


def _try_lock(path: Path) -> sqlite3.Connection | None:
    """SQLite's is the one file lock in the standard library that works everywhere, and ends with its process."""
    try:
        lock = sqlite3.connect(path, timeout=0)
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return None
        raise BrokerSettingError(f"cannot number this worker by the file {path}: {error}; give --client-id") from None
    return lock
