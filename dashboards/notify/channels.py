"""Mail, chat and webhooks, through Apprise."""

import hashlib
import logging
import re
import time
from collections.abc import Sequence

import apprise
from apprise.utils.parse import parse_urls

from dashboards.errors import DashboardSettingError
from storage.results.outbox import OutboxEntry

ANSWER_SECONDS = 30.0  # Apprise's own 4 s take a slow webhook for a failed one, which then gets the message again
UNANSWERED = "the service did not answer, and may have taken the message"
TYPES = {"firing": apprise.NotifyType.WARNING, "resolved": apprise.NotifyType.SUCCESS}

for library in ("apprise", "urllib3"):
    logging.getLogger(library).propagate = False  # their warnings quote URLs


class Channel:
    """One Apprise URL. Any part of it may be a secret, so it goes by its scheme and a digest."""

    def __init__(self, url: str, number: int) -> None:
        # Given a time limit, Apprise sends from a thread that the process cannot end without.
        self.asset = apprise.AppriseAsset(service_timeout=0)
        if not (service := apprise.Apprise.instantiate(url, self.asset)):
            raise DashboardSettingError(
                f"alerts.notify[{number}] is not a URL that Apprise can use; write it like json://127.0.0.1:8000/hook"
            )
        if not re.search(r"[?&;]rto=", url):
            service.socket_read_timeout = max(service.socket_read_timeout, ANSWER_SECONDS)
        self.service = service
        self.name = f"{url.strip().partition(':')[0]} {hashlib.sha256(url.encode()).hexdigest()[:8]}"

    def send(self, message: OutboxEntry) -> str | None:
        """Return why it failed, or None."""
        started = time.monotonic()
        result = apprise.Apprise(self.service, self.asset).notify(
            title=message.title,
            body=message.body,
            notify_type=TYPES.get(message.kind, apprise.NotifyType.INFO),
            body_format=apprise.NotifyFormat.TEXT,  # so that it is escaped for a service that shows HTML
            log_level=logging.WARNING,
        )
        timed_out = time.monotonic() - started >= self.service.socket_read_timeout
        return None if result else _reason(" ".join(entry.message for entry in result.logs()), timed_out)


def open_channels(entries: Sequence[str]) -> list[Channel]:
    """An entry may list several URLs, as it may in Apprise. Taken as one, the others would be sent as its path."""
    listed = [parse_urls(entry) or [entry] for entry in entries]  # type: ignore[no-untyped-call]
    numbered = {url: number for number, urls in enumerate(listed, 1) for url in urls}
    return [Channel(url, number) for url, number in numbered.items()]


def _reason(log: str, timed_out: bool) -> str:
    """Apprise tells why only in its log. Take the facts from it, and none of its text."""
    if status := re.search(r"error=(\d{3})\b", log):
        return f"the service answered {status[1]}"
    if timed_out:
        return UNANSWERED
    return "cannot connect to the service" if "connection" in log.lower() else "the service did not take the message"
