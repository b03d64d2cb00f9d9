"""Remembering what each twin platform was last told of each device."""

from collections.abc import Collection
from datetime import datetime

from msgspec import Struct
from sqlalchemy import Connection, exists, select

from storage.db import bulk
from storage.domain.keys import DeviceKey
from storage.schema.tables.rollups import devices
from storage.schema.tables.twins import twin_sends

row = twin_sends.c


class TwinSend(Struct, gc=False):
    destination: str
    product_name: str
    device_name: str
    fingerprint: str
    sent: datetime

    @property
    def device(self) -> DeviceKey:
        return self.product_name, self.device_name


def read_sends(connection: Connection, destination: str) -> dict[DeviceKey, TwinSend]:
    rows = connection.execute(select(twin_sends).where(row.destination == destination))
    return {send.device: send for send in (TwinSend(*found) for found in rows)}


def list_forgotten_sends(connection: Connection) -> list[TwinSend]:
    """Return the sends whose device no longer exists."""
    is_known = exists().where(devices.c.product == row.product_name, devices.c.name == row.device_name)
    return [TwinSend(*found) for found in connection.execute(select(twin_sends).where(~is_known))]


def save_sends(connection: Connection, sends: Collection[TwinSend]) -> None:
    bulk.save(connection, twin_sends, sends, bulk.merging(new="fingerprint sent"))


def delete_sends(connection: Connection, sends: Collection[TwinSend]) -> None:
    bulk.delete(connection, twin_sends, [(send.destination, *send.device) for send in sends])
