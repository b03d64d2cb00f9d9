"""The client id under which the broker keeps a worker's queue."""

import itertools
import socket
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from hashlib import blake2b
from pathlib import Path

from ingest.errors import BrokerSettingError
from ingest.mqtt.settings import IngestSettings
from storage.db.leadership import try_file_lock
from storage.errors import StorageError

DEFAULT = "failcast-ingest"


def group_client_id(group: str) -> str:
    """Return the client id of the one session for which a group's members stand by."""
    return f"failcast-group-{group}"


def share_prefix(group: str | None) -> str:
    """Return the prefix that makes a filter a shared subscription of the group, or nothing without a group."""
    return f"$share/{group}/" if group else ""


@contextmanager
def claim_client_id(settings: IngestSettings, broker: str) -> Iterator[str]:
    """Yield this worker's client id.

    Workers that share a subscription on one host are numbered by file locks, so a restarted one takes up its queue.
    """
    if settings.group and not settings.shared:
        yield group_client_id(settings.group)
        return
    if settings.client_id or not settings.group:
        yield settings.client_id or DEFAULT
        return
    name = blake2b(f"{Path.home()} {broker} {settings.group}".encode(), digest_size=8).hexdigest()
    for number in itertools.count(1):
        try:
            lock = try_file_lock(Path(tempfile.gettempdir(), f"failcast-{name}-{number}.lock"))
        except StorageError as error:
            raise BrokerSettingError(f"cannot number this worker: {error}; give --client-id") from None
        if lock:
            with closing(lock):
                yield f"failcast-{settings.group[:100]}-{socket.gethostname()}-{number}"
            return
