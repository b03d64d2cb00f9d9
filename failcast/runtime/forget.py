"""Forgetting something in the database, at the broker and at Alertmanager."""

from msgspec.structs import replace

from dashboards.notify.alertmanager import post_alerts
from failcast.cli.terminal.console import note, printable, progress
from failcast.config.settings import Settings
from failcast.runtime.service import now
from failcast.runtime.twin_platforms import clear_forgotten_twins
from failcast.runtime.twins import Twins
from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.one_off.publisher import publish_retained
from ingest.mqtt.one_off.retained import find_retained_reports
from storage.admin.forget import Loss, Target, forget
from storage.db.database import Database
from storage.domain.number_formats import counted


def forget_everywhere(settings: Settings, db: Database, target: Target, expected: Loss) -> Loss:
    """Delete the target from the database, the broker and the twin platforms, and return what was lost.

    Its alerts are ended too.
    """
    twins = Twins(settings)
    try:
        twins.clear(expected.series)  # before deleting, since afterwards nothing would remember to try again
        _clear_retained_reports(settings, target)
    except BrokerError as error:
        raise BrokerError(f"{error}. Nothing was deleted, since the retained messages could not be cleared") from error
    with progress("Deleting") as advance:
        loss = forget(db, target, time := now(), advance)
    if ended := [replace(alert, resolved=max(time, alert.since)) for alert in loss.alerts if not alert.resolved]:
        for url in settings.alerts.alertmanagers:
            if why := post_alerts(url, ended, settings.page.address, time):
                note(f"Warning: {why}. It will drop the deleted alerts by itself within about two days.")
    twins.clear(loss.series)  # an estimator may have published meanwhile
    for warning in clear_forgotten_twins(db, settings):
        note(f"Warning: {warning}.")
    if loss.series and not settings.broker:
        note("Note: no broker is set, so only a monitor that is running now will clear the retained messages.")
    return loss


def _clear_retained_reports(settings: Settings, target: Target) -> None:
    if not (url := settings.broker):
        return
    topics = find_retained_reports(
        url, settings.mqtt, settings.ingest, target.product, lambda one: target.covers(one.version, one.device), now()
    )
    if not topics:
        return
    what = f"{counted(len(topics), 'retained report')}, such as that on {printable(topics[0])}"
    if warnings := publish_retained(Broker(url, settings.mqtt), dict.fromkeys(topics, ""), "empty messages"):
        how = "Clear them with an account that may write there, or a new session of the worker will count them again"
        note(f"Warning: could not clear {what}: {warnings[0]}. {how}.")
    else:
        note(f"Cleared {what}.")
