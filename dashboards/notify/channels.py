"""Mail, chat and webhooks, through Apprise."""

import hashlib
import logging
import re
from collections.abc import Sequence

import apprise
from apprise.utils.parse import parse_urls

from dashboards.errors import DashboardSettingError
from storage.results.outbox import OutboxEntry

TIMEOUT_SECONDS = 60
TYPES = {"firing": apprise.NotifyType.WARNING, "resolved": apprise.NotifyType.SUCCESS}

for library in ("apprise", "urllib3"):
    logging.getLogger(library).propagate = False  # their warnings quote URLs


class Channel:
    """One Apprise URL. Any part of it may be a secret, so it goes by its scheme and a digest."""

    def __init__(self, url: str, number: int) -> None:
        self.service = apprise.Apprise.instantiate(url)
        if not self.service:
            raise DashboardSettingError(
                f"alerts.notify[{number}] is not a URL that Apprise can use; write it like json://127.0.0.1:8000/hook"
            )
        self.name = f"{url.strip().partition(':')[0]} {hashlib.sha256(url.encode()).hexdigest()[:8]}"

    def send(self, message: OutboxEntry) -> str | None:
        """Return why it failed, or None."""
        result = apprise.Apprise(self.service).notify(
            title=message.title,
            body=message.body,
            notify_type=TYPES.get(message.kind, apprise.NotifyType.INFO),
            body_format=apprise.NotifyFormat.TEXT,  # so that it is escaped for a service that shows HTML
            timeout=TIMEOUT_SECONDS,
            log_level=logging.WARNING,
        )
        return None if result else _reason(" ".join(entry.message for entry in result.logs()))


def open_channels(entries: Sequence[str]) -> list[Channel]:
    """An entry may list several URLs, as it may in Apprise. Taken as one, the others would be sent as its path."""
    listed = [parse_urls(entry) or [entry] for entry in entries]  # type: ignore[no-untyped-call]
    numbered = {url: number for number, urls in enumerate(listed, 1) for url in urls}
    return [Channel(url, number) for url, number in numbered.items()]


def _reason(log: str) -> str:
    """Apprise tells why only in its log. Take the facts from it, and none of its text."""
    if status := re.search(r"error=(\d{3})\b", log):
        return f"the service answered {status[1]}"
    return "cannot connect to the service" if "connection" in log.lower() else "the service did not take the message"
