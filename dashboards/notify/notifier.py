"""Delivery: write what each channel has yet to hear into the outbox, then send what waits there."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta

from dashboards.notify import alertmanager
from dashboards.notify.channels import Channel, open_channels
from dashboards.notify.messages import alert_message, summary_message
from dashboards.notify.settings import AlertSettings
from storage.db.database import Database
from storage.domain.alerts import Alert
from storage.results import outbox
from storage.results.alerts import firing_alerts
from storage.results.series import list_series

log = logging.getLogger(__name__)

LEASE = timedelta(minutes=5)  # after this, a message whose sender died is sent by another
REPEAT_RESOLVED = timedelta(minutes=15)  # undoes another estimator's late "still firing"
KEEP_ABANDONED = timedelta(days=1)
FAILURES_IN_A_PASS = 3  # then a channel is taken to be down until the next pass


class Notifier:
    def __init__(self, settings: AlertSettings, page_url: str, clock: Callable[[], datetime]) -> None:
        self.settings, self.page_url, self.clock = settings, page_url, clock
        self.channels = open_channels(settings.notify)

    def deliver(self, db: Database) -> None:
        """One pass over every channel. What fails is logged, stays in the outbox, and is tried in the next pass."""
        names = [channel.name for channel in self.channels]
        if self.settings.alertmanager:
            names.append(alertmanager.CHANNEL)
        self._enqueue(db, names)
        if self.settings.alertmanager:
            self._repeat_to_alertmanager(db, self.settings.alertmanager)
        for channel in self.channels:
            self._send_waiting(db, channel)

    def send_test(self) -> dict[str, str | None]:
        """Send a test to every channel, past the outbox. Return why each failed, or None."""
        now, text = self.clock(), "This is a test from failcast. Nothing is wrong."
        message = outbox.OutboxEntry(event="test", alert_id=None, kind="test", title="[TEST] failcast", body=text)
        errors = {channel.name: channel.send(message) for channel in self.channels}
        if url := self.settings.alertmanager:
            ends = now + timedelta(minutes=5)
            alert = Alert(id=0, product="failcast", version=None, rule="test", since=now, resolved=ends, summary=text)
            errors[alertmanager.CHANNEL] = alertmanager.post_alerts(url, [alert], self.page_url, now)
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
            for name in names:
                news = [alert_message(alert, self.page_url) for alert in outbox.unannounced_alerts(connection, name)]
                outbox.enqueue(connection, name, news, self.clock())

    def _repeat_to_alertmanager(self, db: Database, url: str) -> None:
        with db.read() as connection:
            alerts = outbox.alerts_to_repeat(connection, alertmanager.CHANNEL, self.clock() - REPEAT_RESOLVED)
        if not alerts:
            return
        if error := alertmanager.post_alerts(url, alerts, self.page_url, self.clock()):
            log.warning("%s; the alerts will be sent again", error)
        with db.write(lock="outbox") as connection:
            outbox.record_repeat(connection, alertmanager.CHANNEL, alerts, self.clock(), error)

    def _send_waiting(self, db: Database, channel: Channel) -> None:
        with db.read() as connection:
            waiting = outbox.waiting_notifications(connection, channel.name)
        # The messages of one series and rule go in order, so that "resolved" never overtakes "firing". The least tried
        # go first, so that one which is always refused blocks no other.
        threads: dict[object, list[outbox.Notification]] = {}
        for notification in waiting:
            threads.setdefault(notification.subject, []).append(notification)
        failures = 0
        for thread in sorted(threads.values(), key=lambda thread: thread[0].attempts):
            failures += not all(self._send(db, channel, notification) for notification in thread)
            if failures == FAILURES_IN_A_PASS:
                return

    def _send(self, db: Database, channel: Channel, notification: outbox.Notification) -> bool:
        with db.write(lock="outbox") as connection:
            if not outbox.claim(connection, notification, self.clock(), self.clock() + LEASE):
                return False
        if error := channel.send(notification):
            log.warning("could not notify %s: %s; it will be tried again", channel.name, error)
        with db.write(lock="outbox") as connection:
            outbox.record_attempt(connection, notification, self.clock(), error)
        return error is None
