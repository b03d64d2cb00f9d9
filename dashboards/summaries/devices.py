"""The devices' twins: what `devices --json` prints."""

from collections.abc import Mapping
from datetime import datetime

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import Connection

from storage.domain.service import Figures
from storage.read.device_releases import EXCLUDED_ALTOGETHER
from storage.read.twins import (
    ReleaseTwin,
    Selection,
    Suspect,
    Twin,
    count_twins,
    find_twins,
    select_devices,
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
    figures: Mapping[int, Figures],
    releases: list[ReleaseTwin],
    offset: int,
    limit: int | None,
) -> DeviceList:
    """Return a page of the selected devices. `figures` and `releases` have just been measured, for that selection."""
    states = count_twins(connection, now, selection)
    worst = [one for one in suspects.values() if one.device_id in figures][:MOST_SUSPECTS]
    named = find_twins(connection, now, (suspect.device_id for suspect in worst))
    ids = [id_ for own in select_devices(connection, now, selection).values() for id_ in own]
    ids = sorted(ids, key=lambda id_: (-figures[id_].failures, id_))[offset : limit and offset + limit]
    twins, benches = find_twins(connection, now, ids), set(connection.scalars(EXCLUDED_ALTOGETHER))
    return DeviceList(
        devices=[
            ListedDevice(
                **asdict(twins[id_]) | ({} if id_ in benches else asdict(figures[id_])), suspect=id_ in suspects
            )
            for id_ in ids
        ],
        offset=offset,
        total=sum(states.values()),
        states=states,
        releases=releases,
        suspects=[
            SuspectDevice(twin.product, twin.device, suspect.version or None, suspect.failures, suspect.expected)
            for suspect in worst
            for twin in [named[suspect.device_id]]
        ],
    )
