"""The scheduled estimator, wired to everything that hears from it."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta

from dashboards.errors import DashboardSettingError, DeliveryError, RefusedError
from dashboards.notify.notifier import Notifier
from estimator.jobs.config import RunConfig
from estimator.jobs.crashes import StoredCrashes
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from estimator.jobs.twins import TwinMeasurer
from failcast.cli.terminal.console import progress
from failcast.config.settings import Settings
from failcast.extras import require
from failcast.runtime.corrections import finish_interrupted
from failcast.runtime.service import in_background
from failcast.runtime.twin_platforms import TwinPlatforms
from failcast.runtime.twins import Twins
from storage.admin.retention import prune
from storage.db.database import Database
from storage.domain.periods import Period
from storage.errors import StorageError
from storage.read.counts import read_counts
from storage.results.runs import run_after
from storage.results.wrong_clock import require_set_clock, undo_future

log = logging.getLogger(__name__)

POLL_SECONDS = 0.2
GRAFANA_TRIES = [run.bit_count() == 1 for run in range(1, 1025)]  # after the 1st refit, the 2nd, 4th, 8th and so on
LOOKING_BACK = (
    "this database is in use, and has reports from after %s: its alerts are left as they are, nothing is sent, "
    "and the forecasts of that day show as out of date until the next ordinary run"
)


class Monitor:
    def __init__(
        self, db: Database, settings: Settings, clock: Callable[[], datetime], as_of: date | None = None
    ) -> None:
        if settings.estimator.scheduler:
            require("dask", "distributed")
        self.db, self.settings, self.clock = db, settings, clock
        looks_back = as_of is not None and _is_in_use_after(db, settings, as_of)
        self.config = RunConfig(
            settings.period,
            settings.estimator,
            settings.watch,
            settings.targets,
            clock,
            as_of,
            settings.gate,
            looks_back,
        )
        if looks_back:
            log.warning(LOOKING_BACK, as_of)
        self.twins, self.measurer = Twins(settings), TwinMeasurer()
        self.platforms, self.has_refitted = TwinPlatforms(db, settings, clock), False
        self.crashes = StoredCrashes()
        self.notifier = Notifier(settings.alerts, settings.page.address, clock)
        self.grafana_tries = iter(GRAFANA_TRIES if settings.grafana.url else ())
        self.is_behind = False  # whether the forecasts lack a release or a period, and should not wait for their slot
        self.warned: set[str] = set()
        self.checking = threading.Lock()

    def run_once(self, slot: datetime | None = None, due_again: datetime | None = None) -> None:
        """Refit, unless another estimator has taken the slot.

        Then check the rules, notify, publish the twins and prune.
        """
        self._check_calendar()
        finish_interrupted(self.db, self.clock())
        if self.config.as_of is None:
            with self.db.write(lock="estimator") as connection:
                undo_future(connection, self.clock().astimezone(self.db.timezone), slot, self.config.period)
        with progress("Refitting") as advance:
            if not refit(self.db, self.config, slot, due_again, advance):
                return
        self._evaluate()
        if self.config.looks_back:
            return
        self.notifier.enqueue_summary(self.db)
        self.notifier.deliver(self.db)
        self.measurer.run(self.db, self.clock())
        self.crashes.update(self.db, self.config, is_urgent=True)
        self.twins.publish(self.db, everything=True)
        self._set_up_grafana()
        prune(self.db, self.settings.retention, self.clock())
        if slot is None:  # on a schedule, `_send_twins` does it
            with progress("Sending twins") as advance:
                self.platforms.sync(advance=advance)

    def run(self, stop: threading.Event) -> None:
        """Refit on schedule until `stop`. Alerts are watched and sent in a thread that no long refit holds up."""
        self.notifier.stop = self.platforms.stop = stop
        interval = timedelta(minutes=self.settings.estimator.refit_minutes)
        soon = timedelta(seconds=self.settings.watch.every_seconds)
        tried = measured = datetime.min.replace(tzinfo=UTC)
        log.info("refitting every %g minutes", self.settings.estimator.refit_minutes)
        with in_background(self._watch, stop), in_background(self._send_twins, stop):
            while not stop.is_set():
                scheduled = slot_of(self.clock(), interval)
                slot = max(scheduled, slot_of(self.clock(), soon)) if self.is_behind else scheduled
                if slot > tried or tried > self.clock() + interval:  # the second test catches a clock that was put back
                    tried, self.is_behind = slot, False
                    try:
                        self.run_once(slot, scheduled + interval)
                    except (StorageError, ConnectionError) as error:
                        log.error("%s; the refit will be tried again", error)
                        self.is_behind = True
                    self.has_refitted = True
                if measured != (measured := slot_of(self.clock(), soon)):
                    with _logging(StorageError):
                        self.measurer.run(self.db, self.clock())
                        self.crashes.update(self.db, self.config)
                stop.wait(POLL_SECONDS)

    def _watch(self, stop: threading.Event) -> None:
        while not (stop.is_set() or self.config.looks_back):
            has_news, due = False, time.monotonic() + self.settings.watch.every_seconds
            with _logging(StorageError):
                has_news = self._evaluate()
            with _logging(StorageError):  # a database that is busy for the rules may be free again by now
                self.notifier.deliver(self.db)
                if has_news:
                    self.twins.publish(self.db)
            stop.wait(max(due - time.monotonic(), self.settings.watch.every_seconds / 2))

    def _send_twins(self, stop: threading.Event) -> None:
        """Keep the twin platforms up to date from the first refit on, so that the first messages have its forecasts."""
        every, pause = self.settings.watch.every_seconds, 0.0
        while not (stop.wait(pause) or self.config.looks_back):
            pause = every if self.has_refitted else POLL_SECONDS
            with _logging(StorageError):
                if self.has_refitted and self.platforms.sync(every):
                    pause = 0

    def _check_calendar(self) -> None:
        """Follow a change of the database's zone, and refuse to judge by a clock that was never set."""
        self.db.follow_zone()
        if self.config.as_of is None:
            with self.db.read() as connection:
                require_set_clock(connection, self.clock())

    def _evaluate(self) -> bool:
        self._check_calendar()
        with self.checking:
            outcome = evaluate_rules(self.db, self.config)
        self.is_behind |= outcome.is_behind
        for warning in outcome.warnings:
            if warning not in self.warned:
                self.warned.add(warning)
                log.warning("%s", warning)
        return outcome.has_news

    def _set_up_grafana(self) -> None:
        """Push the dashboards, if a try is due. Once is enough: every refit reaches them through the views."""
        if not next(self.grafana_tries, False):
            return
        from dashboards.grafana.push import push

        try:
            push(self.db, self.settings.grafana, self.settings.period)
        # no retry: it would not help, and wrong passwords would lock the account
        except (DashboardSettingError, RefusedError) as error:
            log.warning("%s; once that is mended, run `failcast grafana push`", error)
        except DeliveryError as error:
            log.warning("%s; Grafana will be tried again ever less often, or by `failcast grafana push`", error)
            return
        self.grafana_tries = iter(())


def _is_in_use_after(db: Database, settings: Settings, day: date) -> bool:
    """Return whether the database has been estimated on reports after `day`, for people who rely on its alerts."""
    with db.read() as connection:
        if not (later := run_after(connection, day)):
            return False
        today, really = later
        is_relied_on = (
            abs(today - really) <= timedelta(days=1) or settings.alerts.alertmanager or settings.alerts.notify
        )
        recent = read_counts(connection, Period.DAY, today, day) if is_relied_on else []
        return any(max(counts.periods) > day for counts in recent)


def slot_of(moment: datetime, interval: timedelta) -> datetime:
    """Return the start of the interval that holds `moment`, on which all estimators agree."""
    return moment - (moment - datetime.fromtimestamp(0, UTC)) % interval


@contextmanager
def _logging(*errors: type[Exception]) -> Iterator[None]:
    try:
        yield
    except errors as error:
        log.warning("%s", error)
