"""Alerts: one record each time that one fires."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime

from msgspec.structs import asdict
from sqlalchemy import ColumnElement, Connection, bindparam, delete, func, insert, select, update

from storage.domain.alerts import Alert, AlertContent, AlertKey
from storage.results.mutes import MUTE_END, MUTE_REASON
from storage.schema.tables.alerts import KEY, alert_devices, alerts


def firing_alerts(connection: Connection) -> list[Alert]:
    return find_alerts(connection, alerts.c.resolved.is_(None))


def latest_alerts(connection: Connection) -> list[Alert]:
    """Return the last alert of each series and rule: those that fire, then those that have resolved."""
    last = select(func.max(alerts.c.id)).group_by(*(alerts.c[name] for name in KEY))
    return sorted(find_alerts(connection, alerts.c.id.in_(last)), key=lambda alert: alert.resolved is not None)


def alert_history(connection: Connection, product: str, version: str | None) -> list[Alert]:
    """Return every alert of a release or a total, and of its segments, oldest first."""
    return find_alerts(connection, (alerts.c.product == product) & (alerts.c.version == (version or "")))


def find_alerts(connection: Connection, condition: ColumnElement[bool]) -> list[Alert]:
    own = (alerts.c[name] for name in Alert.__struct_fields__ if name in alerts.c)
    mute = MUTE_END.label("mute_end"), MUTE_REASON.label("mute_reason")
    query = select(*own, *mute).where(condition).order_by(alerts.c.id)
    named = defaultdict[int, list[str]](list)
    for row in connection.execute(select(alert_devices).join(alerts).where(condition)):
        named[row.alert_id].append(row.device)
    return [
        Alert(**{**row._asdict(), "version": row.version or None}, device_names=sorted(named[row.id]))
        for row in connection.execute(query)
    ]


def fire_alert(connection: Connection, key: AlertKey, summary: str, now: datetime, run_id: int | None) -> int:
    """Store a new alert, and return its id."""
    values = key._asdict() | {"version": key.version or "", "run_id": run_id, "summary": summary}
    id_: int = connection.execute(insert(alerts).values(**values, since=now).returning(alerts.c.id)).scalar_one()
    return id_


def name_devices(connection: Connection, alert_id: int, names: Collection[str], now: datetime) -> None:
    """Make these the devices that an alert is about."""
    of_alert = alert_devices.c.alert_id == alert_id
    stored = set(connection.scalars(select(alert_devices.c.device).where(of_alert)))
    if gone := [{"name": name} for name in stored.difference(names)]:
        connection.execute(delete(alert_devices).where(of_alert, alert_devices.c.device == bindparam("name")), gone)
    if new := [{"alert_id": alert_id, "device": name, "since": now} for name in set(names) - stored]:
        connection.execute(insert(alert_devices), new)


def describe_alert(connection: Connection, alert_id: int, content: AlertContent, now: datetime) -> None:
    """Replace what an alert says, and the devices that it names."""
    columns = asdict(content)
    name_devices(connection, alert_id, columns.pop("device_names"), now)
    connection.execute(update(alerts).where(alerts.c.id == alert_id).values(**columns))


def resolve_alert(connection: Connection, alert: Alert, now: datetime) -> None:
    # Another estimator's clock may have been ahead, and Alertmanager refuses an end before the start.
    connection.execute(update(alerts).where(alerts.c.id == alert.id).values(resolved=max(now, alert.since)))
