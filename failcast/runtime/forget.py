"""Forgetting something in the database, at the broker and at Alertmanager."""

from msgspec.structs import replace

from dashboards.notify.alertmanager import post_alerts
from failcast.cli.terminal.console import note
from failcast.config.settings import Settings
from failcast.runtime.service import now
from failcast.runtime.twins import Twins
from ingest.errors import BrokerError
from storage.admin.forget import Loss, Target, forget
from storage.db.database import Database


def forget_everywhere(settings: Settings, db: Database, target: Target, expected: Loss) -> Loss:
    twins = Twins(settings)
    try:
        twins.clear(expected.series)  # first, since nothing would remember to try again
    except BrokerError as error:
        raise BrokerError(f"{error}. Nothing was deleted, since the retained messages could not be cleared") from error
    loss = forget(db, target, time := now())
    if ended := [replace(alert, resolved=max(time, alert.since)) for alert in loss.alerts if not alert.resolved]:
        for url in settings.alerts.alertmanagers:
            if why := post_alerts(url, ended, settings.page.address, time):
                note(f"Warning: {why}. It will drop the deleted alerts by itself within about two days.")
    twins.clear(loss.series)  # an estimator may have published meanwhile
    if loss.series and not settings.broker:
        note("Note: no broker is set, so only a monitor that is running now will clear the retained messages.")
    return loss
