"""The scheduled estimator, wired to everything that hears from it."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta

from dashboards.errors import DashboardSettingError, DeliveryError
from dashboards.notify.notifier import Notifier
from dashboards.notify.twins import publish_retained, twin_messages
from estimator.jobs.config import RunConfig
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from failcast.cli.terminal.console import progress
from failcast.config.settings import Settings
from failcast.extras import require
from failcast.runtime.service import in_background
from ingest.errors import BrokerError
from ingest.messages.topics import escape
from ingest.mqtt.broker import connect
from storage.admin.retention import prune
from storage.db.database import Database
from storage.errors import StorageError

log = logging.getLogger(__name__)

POLL_SECONDS = 0.2


class Monitor:
    def __init__(
        self, db: Database, settings: Settings, clock: Callable[[], datetime], as_of: date | None = None
    ) -> None:
        if settings.estimator.scheduler:
            require("dask", "distributed")
        self.db, self.settings, self.clock = db, settings, clock
        self.config = RunConfig(settings.period, settings.estimator, settings.watch, settings.targets, clock, as_of)
        self.notifier = Notifier(settings.alerts, settings.page.address, clock)
        self.grafana_is_due = settings.grafana.url is not None
        self.is_behind = False  # whether the forecasts lack a release or a period, and should not wait for their slot
        self.warned: set[str] = set()

    def run_once(self, slot: datetime | None = None, due_again: datetime | None = None) -> None:
        """Refit, unless another estimator has taken the slot, and tell everyone."""
        with progress("Refitting") as advance:
            if not refit(self.db, self.config, slot, due_again, advance):
                return
        self._evaluate()
        self.notifier.enqueue_summary(self.db)
        self.notifier.deliver(self.db)
        self._publish_to_twins()
        self._set_up_grafana()
        prune(self.db, self.settings.retention, self.clock())

    def run(self, stop: threading.Event) -> None:
        """Refit on schedule until `stop`. Alerts are watched and sent in a thread that no long refit holds up."""
        interval = timedelta(minutes=self.settings.estimator.refit_minutes)
        soon = timedelta(seconds=self.settings.watch.every_seconds)
        tried = datetime.min.replace(tzinfo=UTC)
        log.info("refitting every %g minutes", self.settings.estimator.refit_minutes)
        with in_background(self._watch, stop):
            while not stop.is_set():
                scheduled = slot_of(self.clock(), interval)
                slot = max(scheduled, slot_of(self.clock(), soon)) if self.is_behind else scheduled
                if slot > tried or tried > self.clock() + interval:  # the second: the clock was put back
                    tried, self.is_behind = slot, False
                    try:
                        self.run_once(slot, scheduled + interval)
                    except (StorageError, ConnectionError) as error:
                        log.error("%s; the refit will be tried again", error)
                        self.is_behind = True
                stop.wait(POLL_SECONDS)

    def _watch(self, stop: threading.Event) -> None:
        while not stop.is_set():
            with _logging(StorageError):
                self._evaluate()
            with _logging(StorageError):  # a database that is busy for the rules may be free again by now
                self.notifier.deliver(self.db)
            stop.wait(self.settings.watch.every_seconds)

    def _evaluate(self) -> None:
        outcome = evaluate_rules(self.db, self.config)
        self.is_behind |= outcome.is_behind
        for warning in outcome.warnings:
            if warning not in self.warned:
                self.warned.add(warning)
                log.warning("%s", warning)

    def _publish_to_twins(self) -> None:
        if self.settings.broker and self.settings.estimator.publish_forecasts:
            with _logging(BrokerError, DeliveryError):
                messages = twin_messages(self.db, escape)
                publish_retained(connect(self.settings.broker, self.settings.mqtt), messages)

    def _set_up_grafana(self) -> None:
        """Once is enough: every refit reaches the dashboards through the views."""
        if self.grafana_is_due:
            from dashboards.grafana.push import push

            try:
                push(self.db, self.settings.grafana)
                self.grafana_is_due = False
            except DashboardSettingError as error:
                log.warning("%s", error)
                self.grafana_is_due = False
            except DeliveryError as error:
                log.warning("%s; Grafana will be tried again after the next refit", error)


def slot_of(moment: datetime, interval: timedelta) -> datetime:
    """The start of the interval that holds `moment`, on which all estimators agree."""
    return moment - (moment - datetime.fromtimestamp(0, UTC)) % interval


@contextmanager
def _logging(*errors: type[Exception]) -> Iterator[None]:
    try:
        yield
    except errors as error:
        log.warning("%s", error)
