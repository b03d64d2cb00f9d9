"""Delivery: write what each channel has yet to hear into the outbox, then send what waits there."""

import logging
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from dashboards.notify import alertmanager
from dashboards.notify.channels import Channel, open_channels
from dashboards.notify.messages import alert_message, summary_message
from dashboards.notify.retries import LONGEST_PAUSE, UNANSWERED, SendFailure, pause_after
from dashboards.notify.settings import AlertSettings
from dashboards.notify.silences import sync_silences
from dashboards.notify.waiting import AbandonedError, unless_stopped
from storage.db.database import Database
from storage.domain.alerts import Alert
from storage.results import outbox
from storage.results.alerts import firing_alerts
from storage.results.series import list_series

log = logging.getLogger(__name__)

LEASE = timedelta(minutes=5)  # after this, a message whose sender died is sent by another
REPEAT_RESOLVED = timedelta(minutes=15)  # undoes another estimator's late "still firing"
SENDERS = 8
KEEP_ABANDONED = timedelta(days=1)
FAILURES_IN_A_PASS = 3  # then a channel is taken to be down until the next pass


class Notifier:
    """Sends alerts and summaries to the configured channels, each once however many estimators run."""

    def __init__(self, settings: AlertSettings, page_url: str, clock: Callable[[], datetime]) -> None:
        self.settings, self.page_url, self.clock = settings, page_url, clock
        self.channels = open_channels(settings.notify)
        self.alertmanagers = alertmanager.channel_names(settings.alertmanagers)
        self.stop = threading.Event()  # once it is set, no pass goes on for more than a moment

    def deliver(self, db: Database) -> None:
        """Send what is due on every channel. What fails is logged, and stays in the outbox."""
        self._enqueue(db, [*(channel.name for channel in self.channels), *self.alertmanagers])
        with ThreadPoolExecutor(SENDERS) as pool:  # so that a slow channel holds up no other
            passes = [pool.submit(self._repeat_to_alertmanager, db, name) for name in self.alertmanagers]
            passes += [pool.submit(self._send_waiting, db, channel) for channel in self.channels]
        for finished in passes:
            with suppress(AbandonedError):  # its message is due again when the lease ends
                finished.result()

    def send_test(self) -> dict[str, str | None]:
        """Send a test to every channel, past the outbox. Return why each failed, or None."""
        now, text = self.clock(), "This is a test from failcast. Nothing is wrong."
        message = outbox.OutboxEntry(event="test", alert_id=None, kind="test", title="[TEST] failcast", body=text)
        failures = {channel.name: channel.send(message) for channel in self.channels}
        errors = {name: failure.reason if failure else None for name, failure in failures.items()}
        for name, url in self.alertmanagers.items():
            ends = now + timedelta(minutes=5)
            alert = Alert(id=0, product="failcast", version=None, rule="test", since=now, resolved=ends, summary=text)
            errors[name] = alertmanager.post_alerts(url, [alert], self.page_url, now)
        return errors

    def enqueue_summary(self, db: Database) -> None:
        """Queue the summary of the last complete period, unless it has been queued before."""
        if not self.settings.summaries:
            return
        with db.read() as connection:
            summary = summary_message(list_series(connection), firing_alerts(connection), self.page_url)
        if summary:
            with db.write(lock="outbox") as connection:
                for channel in self.channels:
                    outbox.enqueue(connection, channel.name, [summary], self.clock())

    def _enqueue(self, db: Database, names: list[str]) -> None:
        with db.write(lock="outbox") as connection:
            outbox.drop_abandoned(connection, names, self.clock() - KEEP_ABANDONED)
            # Nothing is put off for longer than the longest pause, unless the clock was ahead. Hosts' clocks differ.
            outbox.bring_forward(connection, self.clock() + LONGEST_PAUSE + LEASE, self.clock())
            for name in names:
                news = outbox.unannounced_alerts(connection, name, self.clock())
                outbox.enqueue(connection, name, [alert_message(alert, self.page_url) for alert in news], self.clock())

    def _repeat_to_alertmanager(self, db: Database, name: str) -> None:
        with db.read() as connection:
            alerts = outbox.alerts_to_repeat(connection, name, self.clock() - REPEAT_RESOLVED)
        url, now = self.alertmanagers[name], self.clock()
        silence = partial(sync_silences, url, [alert for alert in alerts if alert.was_muted], now)
        if error := unless_stopped(silence, self.stop):
            log.warning("could not pass the mutes on to %s: %s; it will be tried again", name, error)
        if not (alerts := [alert for alert in alerts if not alert.muted_until(now)]):
            return
        post = partial(alertmanager.post_alerts, url, alerts, self.page_url, now)
        if error := unless_stopped(post, self.stop):
            log.warning("could not notify %s: %s; the alerts will be sent again", name, error)
        with db.write(lock="outbox") as connection:
            outbox.record_repeat(connection, name, alerts, self.clock(), error)

    def _send_waiting(self, db: Database, channel: Channel) -> None:
        with db.read() as connection:
            waiting = outbox.waiting_notifications(connection, channel.name, self.clock())
        # The messages of one series and rule go in order, so that "resolved" never overtakes "firing". The least tried
        # go first, so that one which always fails blocks no other.
        threads: dict[object, list[outbox.Notification]] = {}
        for notification in waiting:
            threads.setdefault(notification.subject, []).append(notification)
        failures = 0
        for thread in sorted(threads.values(), key=lambda thread: thread[0].attempts):
            if thread[0].due <= self.clock():
                failures += not all(self._send(db, channel, notification) for notification in thread)
            if failures == FAILURES_IN_A_PASS:
                return

    def _send(self, db: Database, channel: Channel, notification: outbox.Notification) -> bool:
        """Try a message, unless another estimator has claimed it. Return whether it is done with: sent or given up."""
        with db.write(lock="outbox") as connection:
            if self.stop.is_set() or not outbox.claim(connection, notification, self.clock(), self.clock() + LEASE):
                return False
        if not (failure := self._try(channel, notification)):
            with db.write(lock="outbox") as connection:
                outbox.record_sent(connection, notification, self.clock())
            return True
        pause = pause_after(notification.attempts + 1, failure.cause)
        error = f"{failure.reason}; it will not be tried again" if pause is None else failure.reason
        log.warning(
            "could not notify %s: %s%s", channel.name, error, "" if pause is None else "; it will be tried again"
        )
        with db.write(lock="outbox") as connection:
            due = outbox.NEVER if pause is None else self.clock() + pause
            outbox.record_failure(connection, notification, error, due)
        return pause is None

    def _try(self, channel: Channel, notification: outbox.Notification) -> SendFailure | None:
        try:
            return unless_stopped(partial(channel.send, notification), self.stop)
        except AbandonedError:
            if self.stop.is_set():
                raise
            return UNANSWERED
