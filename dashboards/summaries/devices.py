"""The devices' twins: what `devices --json` prints."""

from datetime import datetime

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import Connection

from storage.read.twins import (
    ReleaseTwin,
    Selection,
    Suspect,
    Twin,
    count_twins,
    find_twins,
    list_release_twins,
    list_twins,
)

MOST_SUSPECTS = 1_000


class ListedDevice(Twin, kw_only=True):
    suspect: bool


class SuspectDevice(Struct):
    product: str
    device: str
    version: str | None
    failures: int  # on that version
    expected: float


class DeviceList(Struct):
    devices: list[ListedDevice]
    offset: int
    total: int
    states: dict[str, int]
    releases: list[ReleaseTwin]
    suspects: list[SuspectDevice]


def read_devices(
    connection: Connection,
    now: datetime,
    selection: Selection,
    suspects: dict[int, Suspect],
    offset: int,
    limit: int | None,
) -> DeviceList:
    states = count_twins(connection, now, selection)
    worst = list(suspects.values())[:MOST_SUSPECTS]
    named = find_twins(connection, now, (suspect.device_id for suspect in worst))
    return DeviceList(
        devices=[
            ListedDevice(**asdict(twin), suspect=id_ in suspects)
            for id_, twin in list_twins(connection, now, selection, offset, limit).items()
        ],
        offset=offset,
        total=sum(states.values()),
        states=states,
        releases=[
            release
            for release in list_release_twins(connection, selection.product)
            if selection.version in (None, release.version)
        ],
        suspects=[
            SuspectDevice(twin.product, twin.device, suspect.version or None, suspect.failures, suspect.expected)
            for suspect in worst
            if selection.product in (None, (twin := named[suspect.device_id]).product)
        ],
    )
