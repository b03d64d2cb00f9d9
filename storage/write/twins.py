"""The rows that a transaction changes of each device: its twin, and its time on each release."""

from collections.abc import Iterable
from datetime import datetime
from operator import attrgetter

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Write
from storage.db.ids import new_ids
from storage.domain.keys import DeviceKey
from storage.schema.tables.rollups import device_releases, devices
from storage.write.row_cache import RowCache
from storage.write.rows import DeviceReleaseRow, DeviceRow, FailureRow

DEVICE_MERGE = bulk.merging(new=" ".join(DeviceRow.__struct_fields__[3:]))  # all but the id and the names
DEVICE_RELEASE_MERGE = bulk.merging(
    least="first_seen", most="last_seen", sum="failures repairs downtime offline days_away"
)


class Twins:
    """One transaction's changes to the devices' twins.

    Devices are read and written whole, while a row of `device_releases` holds only what is to be added.
    """

    def __init__(self, connection: Connection, cache: RowCache) -> None:
        self.connection, self.cache = connection, cache
        self.devices: dict[int, DeviceRow] = {}
        self.device_releases: dict[tuple[int, int], DeviceReleaseRow] = {}

    def load_named(self, seen: dict[DeviceKey, datetime]) -> dict[DeviceKey, DeviceRow]:
        """Return these devices. One that is new is created, as first seen at the time given for it."""
        named = {key: row for key in seen if (row := self.cache[key[0]].devices.get(key[1]))}
        missing = sorted(seen.keys() - named.keys())  # neighbours share the pages of an index
        stored = bulk.fetch(self.connection, devices, DeviceRow, ("product", "name"), missing)
        named |= {(row.product, row.name): row for row in stored}
        unknown = sorted((key for key in seen if key not in named), key=seen.__getitem__)
        for id_, key in zip(new_ids(self.connection, devices, len(unknown)), unknown, strict=True):
            named[key] = DeviceRow(id_, *key, seen[key], seen[key])
        for row in named.values():
            self.devices[row.id] = self.cache[row.product].devices[row.name] = row
        return named

    def load(self, ids: Iterable[int]) -> None:
        """Add the stored devices with these ids to `devices`."""
        missing = {(id_,) for id_ in ids if id_ not in self.devices}
        self.devices |= {row.id: row for row in bulk.fetch(self.connection, devices, DeviceRow, ("id",), missing)}

    def on_release(self, release_id: int, device: DeviceRow, seen: datetime) -> DeviceReleaseRow:
        """Return the device's time on the release, widened to include `seen`."""
        row = self.device_releases.get((release_id, device.id))
        if row is None:
            row = self.device_releases[release_id, device.id] = DeviceReleaseRow(release_id, device.id, seen, seen)
        elif seen > row.last_seen:
            row.last_seen = seen
        elif seen < row.first_seen:
            row.first_seen = seen
        return row

    def writes(self) -> list[Write]:
        return [
            Write(devices, sorted(self.devices.values(), key=attrgetter("id")), DEVICE_MERGE),
            Write(
                device_releases,
                sorted(self.device_releases.values(), key=attrgetter("device_id")),
                DEVICE_RELEASE_MERGE,
            ),
        ]


def note_sign_of_life(device: DeviceRow, time: datetime, version: str, failure: FailureRow | None = None) -> None:
    """Update when the device was seen, and on which version. It is down while its last sign is an unended failure."""
    is_latest = time >= device.last_seen
    if is_latest and failure and not (failure.restored or failure.recovered):
        device.open_failure = failure.id
    elif time > device.last_seen:
        device.open_failure = None
    if is_latest:
        device.last_seen = time
    elif time < device.first_seen:
        device.first_seen = time
    if version and (is_latest or not device.version):
        device.version = version
