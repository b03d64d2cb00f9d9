"""A device's downtime: the time that its outages cover, where an overlap counts once."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection, select

from storage.schema.tables.reports import failures
from storage.write.rollups import Rollups
from storage.write.rows import DeviceRow


class Outage(NamedTuple):
    start: datetime
    id: int
    end: datetime
    release_id: int


Changes = dict[int, tuple[Outage | None, Outage | None]]  # by the failure's id: as it is stored, and as it is now


def count_downtime(connection: Connection, rollups: Rollups, device: DeviceRow, changes: Changes) -> None:
    """Call it before the changed failures are saved."""
    old = [outage for outage, _ in changes.values() if outage]
    new = sorted(outage for _, outage in changes.values() if outage)
    for sign, outages in ((-1, old), (1, new)):
        device.repairs += sign * len(outages)
        for outage in outages:
            rollups.device_release(outage.release_id, device, outage.start).repairs += sign
    if not old and not new:
        return
    if not old and (device.last_outage is None or new[0].start >= device.last_outage):
        _book(rollups, device, _shares(new, device.down_until or new[0].start), 1)  # the usual case needs no query
    else:
        start, end = min(outage.start for outage in old + new), max(outage.end for outage in old + new)
        stored = _stored(connection, device, start, end)
        kept = [outage for outage in stored if outage.id not in changes]
        _book(rollups, device, _shares(stored, start), -1)
        _book(rollups, device, _shares(kept + new, start), 1)
        if any(outage.end == device.down_until for outage in old):  # the latest end may have moved back
            device.down_until = max((outage.end for outage in kept), default=start)
    if new:
        device.last_outage = max(new[-1].start, device.last_outage or new[-1].start)
        device.down_until = max(device.down_until or new[0].end, *(outage.end for outage in new))


def _shares(outages: Iterable[Outage], covered_until: datetime) -> Iterator[tuple[Outage, float]]:
    """The seconds that each outage adds to those that began before it."""
    for outage in sorted(outages):
        if outage.end > covered_until:
            yield outage, (outage.end - max(outage.start, covered_until)).total_seconds()
            covered_until = outage.end


def _book(rollups: Rollups, device: DeviceRow, shares: Iterable[tuple[Outage, float]], sign: int) -> None:
    for outage, seconds in shares:
        device.downtime += sign * seconds
        rollups.device_release(outage.release_id, device, outage.end if sign > 0 else outage.start).downtime += (
            sign * seconds
        )


def _stored(connection: Connection, device: DeviceRow, start: datetime, end: datetime) -> list[Outage]:
    columns = failures.c.time, failures.c.id, failures.c.ended, failures.c.release_id
    touching = select(*columns).where(
        failures.c.device_id == device.id, failures.c.ended > start, failures.c.time < end
    )
    return [Outage(*row) for row in connection.execute(touching)]
