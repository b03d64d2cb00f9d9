"""The devices' twins: what `devices --json` prints."""

from datetime import datetime

from msgspec import Struct
from msgspec.structs import asdict

from estimator.scheduled.suspects import find_suspects
from storage.database import Database
from storage.twins import ReleaseTwin, Selection, Twin, count_twins, find_twins, list_release_twins, list_twins

MOST_SUSPECTS = 1_000


class Device(Twin, kw_only=True):
    suspect: bool


class SuspectDevice(Struct):
    product: str
    device: str
    version: str | None
    failures: int  # on that version
    expected: float


class Fleet(Struct):
    devices: list[Device]
    offset: int
    total: int
    states: dict[str, int]
    releases: list[ReleaseTwin]
    suspects: list[SuspectDevice]


def read_fleet(db: Database, now: datetime, selection: Selection, offset: int, limit: int | None) -> Fleet:
    with db.read() as connection:
        suspects, states = find_suspects(connection), count_twins(connection, now, selection)
        worst = list(suspects.values())[:MOST_SUSPECTS]
        named = find_twins(connection, now, (suspect.device_id for suspect in worst))
        return Fleet(
            devices=[
                Device(**asdict(twin), suspect=id_ in suspects)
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
