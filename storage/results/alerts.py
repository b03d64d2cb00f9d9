"""Alerts: one record each time that one fires."""

from datetime import datetime

from sqlalchemy import ColumnElement, Connection, func, insert, select, update

from storage.domain.alerts import Alert, AlertKey
from storage.results.mutes import MUTE_END, of_longest_mute
from storage.schema.tables.alerts import alerts
from storage.schema.tables.diagnosis import mutes


def firing_alerts(connection: Connection) -> list[Alert]:
    return find_alerts(connection, alerts.c.resolved.is_(None))


def latest_alerts(connection: Connection) -> list[Alert]:
    """The last alert of each series and rule: those that fire, then those that have resolved."""
    last = select(func.max(alerts.c.id)).group_by(alerts.c.product, alerts.c.version, alerts.c.rule)
    return sorted(find_alerts(connection, alerts.c.id.in_(last)), key=lambda alert: alert.resolved is not None)


def alert_history(connection: Connection, product: str, version: str | None) -> list[Alert]:
    """Every alert of one series, oldest first."""
    return find_alerts(connection, (alerts.c.product == product) & (alerts.c.version == (version or "")))


def find_alerts(connection: Connection, condition: ColumnElement[bool]) -> list[Alert]:
    own = (alerts.c[name] for name in Alert.__struct_fields__ if name in alerts.c)
    mute = MUTE_END.label("mute_end"), of_longest_mute(mutes.c.reason).label("mute_reason")
    query = select(*own, *mute).where(condition).order_by(alerts.c.id)
    return [Alert(**{**row._asdict(), "version": row.version or None}) for row in connection.execute(query)]


def fire_alert(connection: Connection, key: AlertKey, summary: str, now: datetime, run_id: int | None) -> None:
    product, version, rule = key
    connection.execute(
        insert(alerts).values(
            product=product, version=version or "", rule=rule, run_id=run_id, since=now, summary=summary
        )
    )


def reword_alert(connection: Connection, alert: Alert, summary: str) -> None:
    connection.execute(update(alerts).where(alerts.c.id == alert.id).values(summary=summary))


def resolve_alert(connection: Connection, alert: Alert, now: datetime) -> None:
    # Another estimator's clock may have been ahead, and Alertmanager refuses an end before the start.
    connection.execute(update(alerts).where(alerts.c.id == alert.id).values(resolved=max(now, alert.since)))
