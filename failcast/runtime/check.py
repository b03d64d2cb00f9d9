"""`failcast check`: try each part of the set-up without changing it, and say what to mend."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from failcast.config.settings import Settings
from failcast.errors import FAILED, WRONG_INPUT
from failcast.extras import require
from failcast.runtime.service import now

if TYPE_CHECKING:
    from sqlalchemy import Connection

OLDEST_POSTGRESQL = 15

CheckResult = tuple[str, str]  # ok, off, warning or FAILED; and what was found


def check_all(settings: Settings) -> Iterator[tuple[str, str, str]]:
    """Yield each finding as the part's name, its state and its text."""
    checks: dict[str, Callable[[Settings], Iterator[CheckResult]]] = {
        "settings": _settings,
        "database": _database,
        "broker": _broker,
        "twins": _twins,
        "grafana": _grafana,
        "alertmanager": _alertmanager,
        "notify": _notify,
    }
    for part, check in checks.items():
        try:
            yield from ((part, *result) for result in check(settings))
        except WRONG_INPUT + FAILED as error:
            yield part, "FAILED", str(error)


def _settings(settings: Settings) -> Iterator[CheckResult]:
    from estimator.jobs.config import check_models

    check_models(settings.estimator)
    if settings.estimator.scheduler:
        require("dask", "distributed")
    yield "ok", f"series of {settings.period}s are refitted every {settings.estimator.refit_minutes:g} minutes"
    if not settings.targets:
        yield "warning", "there is no [[targets]] entry, so only a surge or a silence raises an alert"


def _database(settings: Settings) -> Iterator[CheckResult]:
    from estimator.forecast.targets import target_warnings
    from storage.results.outbox import failing_channels
    from storage.results.runs import last_run
    from storage.results.series import list_series

    with settings.open_database() as db, db.read() as connection:
        run, states, failing = (
            last_run(connection),
            list_series(connection, with_segments=True),
            failing_channels(connection),
        )
        yield "ok", db.name
        if connection.dialect.name == "postgresql":
            yield from _postgresql(connection)
    yield from (("warning", warning) for warning in target_warnings(settings.targets, states))
    if run is None:
        yield "warning", "nothing has been estimated yet: start `failcast run` or `failcast estimate`"
        return
    if run.is_overdue(now()):
        yield "warning", f"the last refit was at {run.finished:%Y-%m-%d %H:%M} UTC: is `failcast estimate` running?"
    for channel in failing:
        yield "warning", f"{channel.waiting:,} not sent to {channel.channel}: {channel.error}"


def _postgresql(connection: "Connection") -> Iterator[CheckResult]:
    from storage.admin.reader_role import open_schema_warning

    version = connection.dialect.server_version_info
    if version and int(version[0]) < OLDEST_POSTGRESQL:
        yield "warning", f"PostgreSQL {version[0]} is older than {OLDEST_POSTGRESQL}, the oldest that failcast supports"
    if warning := open_schema_warning(connection):
        yield "warning", warning


def _broker(settings: Settings) -> Iterator[CheckResult]:
    if settings.broker is None:
        yield "off", "none is set, so `failcast run` starts an embedded one, for trying things out"
        return
    from failcast.runtime.check_broker import check_broker

    yield from check_broker(settings)


def _twins(settings: Settings) -> Iterator[CheckResult]:
    if not settings.twins:
        yield "off", "add a [[twins]] entry to send each device's figures to a twin platform"
        return
    from failcast.runtime.twin_destination import Destination
    from storage.domain.number_formats import counted
    from storage.read.twins import Selection, list_twins
    from storage.results.twin_sends import read_sends

    with settings.open_database() as db, db.read() as connection:
        twins = list_twins(connection, now(), Selection())
        for entry in settings.twins:
            if not (entry.broker or settings.broker):
                yield "warning", f"{entry.platform} has no broker: set `broker`, at the top or in its [[twins]] entry"
                continue
            destination = Destination(entry, settings)
            destination.broker.greet()
            taken = destination.select(twins)
            sent = len(taken.keys() & read_sends(connection, destination.key).keys())
            yield (
                "ok",
                f"{entry.platform} at {destination.broker.name}: {sent:,} of {counted(len(taken), 'device')} sent",
            )
            yield from (("warning", warning) for warning in sorted(destination.warnings))


def _grafana(settings: Settings) -> Iterator[CheckResult]:
    if settings.grafana.url is None:
        yield "off", "set `url` under [grafana] to use it"
        return
    from dashboards.grafana.push import check

    with settings.open_database() as db:
        yield "ok", check(db, settings.grafana)


def _alertmanager(settings: Settings) -> Iterator[CheckResult]:
    from dashboards.notify.alertmanager import post_alerts

    if not (urls := settings.alerts.alertmanagers):
        yield "off", "set `alertmanager` under [alerts] to use it"
    for number, url in enumerate(urls, 1):
        which = f"number {number}: " if len(urls) > 1 else ""
        if error := post_alerts(url, [], settings.page.address, now()):
            yield "FAILED", f"{which}{error}: check `alertmanager` under [alerts]"
        else:
            yield "ok", f"{which}it takes our alerts"


def _notify(settings: Settings) -> Iterator[CheckResult]:
    from dashboards.notify.notifier import Notifier

    if channels := Notifier(settings.alerts, settings.page.address, now).channels:
        names = ", ".join(channel.name for channel in channels)
        yield "ok", f"well formed: {names}; `failcast test-alert` sends to them"
    else:
        yield "off", "set `notify` under [alerts] for mail, chat or a webhook"
