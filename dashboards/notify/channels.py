"""Mail, chat and webhooks, through Apprise."""

import hashlib
import logging
import re
import time
from collections.abc import Sequence

import apprise
from apprise.utils.parse import parse_urls

from dashboards.errors import DashboardSettingError
from dashboards.notify.retries import UNANSWERED, Cause, SendFailure
from storage.results.outbox import OutboxEntry

ANSWER_SECONDS = 30.0  # Apprise's own 4 s take a slow webhook for a failed one, which then gets the message again
MOST_PIECES = 5  # into which a long message is split: each may be an SMS that someone pays for
TRANSIENT_STATUSES = {"408", "409", "423", "425", "429"}  # the client errors that are transient, and so worth a retry
TYPES = {"firing": apprise.NotifyType.WARNING, "resolved": apprise.NotifyType.SUCCESS}

for library in ("apprise", "urllib3"):
    logging.getLogger(library).propagate = False  # their warnings quote URLs


class Channel:
    """One Apprise URL. Any part of it may be a secret, so its name is its scheme and a digest."""

    def __init__(self, url: str, number: int) -> None:
        # Given a time limit, Apprise sends from a thread that the process cannot end without.
        self.asset = apprise.AppriseAsset(service_timeout=0)
        if not (service := apprise.Apprise.instantiate(url, self.asset)):
            raise DashboardSettingError(
                f"alerts.notify[{number}] is not a URL that Apprise can use; write it like json://127.0.0.1:8000/hook"
            )
        if not re.search(r"[?&;]rto=", url):
            service.socket_read_timeout = max(service.socket_read_timeout, ANSWER_SECONDS)
        if not re.search(r"[?&;]overflow=", url):
            service.overflow_mode = apprise.OverflowMode.SPLIT  # by default, the service is left to refuse it
        self.service = service
        self.name = f"{url.strip().partition(':')[0]} {hashlib.sha256(url.encode()).hexdigest()[:8]}"

    def send(self, message: OutboxEntry) -> SendFailure | None:
        """Send a message. Return why that failed, or None."""
        started, taken = time.monotonic(), list[object]()
        # A plugin calls this for each recipient and piece that was accepted. The result says only whether all were.
        self.service.mark_delivered = lambda key, per_message=False: taken.append(key)  # type: ignore[method-assign]
        result = apprise.Apprise(self.service, self.asset).notify(
            title=message.title,
            body=_cut(message.body, MOST_PIECES * self.service.body_maxlen),
            notify_type=TYPES.get(message.kind, apprise.NotifyType.INFO),
            body_format=apprise.NotifyFormat.TEXT,  # so that it is escaped for a service that shows HTML
            log_level=logging.WARNING,
        )
        if result:
            return None
        timed_out = time.monotonic() - started >= self.service.socket_read_timeout
        return _failure(" ".join(entry.message for entry in result.logs()), timed_out, partly_taken=bool(taken))


def open_channels(entries: Sequence[str]) -> list[Channel]:
    """Return a channel for each distinct URL. An entry may list several, as it may in Apprise."""
    listed = [parse_urls(entry) or [entry] for entry in entries]  # type: ignore[no-untyped-call]
    numbered = {url: number for number, urls in enumerate(listed, 1) for url in urls}
    return [Channel(url, number) for url, number in numbered.items()]


def _cut(text: str, longest: int) -> str:
    return text[: longest - 1] + "…" if 0 < longest < len(text) else text


def _failure(log: str, timed_out: bool, partly_taken: bool) -> SendFailure:
    """Classify a failed send. Apprise tells why only in its log, whose text may quote the URL and is not passed on."""
    statuses, is_unreachable = re.findall(r"error=(\d{3})\b", log), "connection" in log.lower()
    if statuses:
        reason = f"the service answered {statuses[0]}"
    elif timed_out:
        return UNANSWERED
    else:
        reason = "cannot connect to the service" if is_unreachable else "the service did not take the message"
    if partly_taken:
        reason += ", after it had taken some recipients or pieces"
    if statuses and not is_unreachable and all(code[0] == "4" and code not in TRANSIENT_STATUSES for code in statuses):
        return SendFailure(Cause.REFUSED, reason)
    return SendFailure(Cause.PARTLY_TAKEN if partly_taken else Cause.UNAVAILABLE, reason)
