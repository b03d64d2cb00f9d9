"""A device's downtime: the time that its outages cover, where an overlap counts once.

What its failures cover is `downtime`, and what outages of its link add to that is `offline`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Lookup
from storage.schema.tables.reports import failures, link_outages
from storage.write.rows import DeviceRow, FailureRow, LinkOutageRow
from storage.write.twins import Twins


class Outage(NamedTuple):
    start: datetime
    end: datetime
    failure_id: int  # 0 for an outage of the link
    release_id: int


# By the failure's id, or the time that the link was lost: the outage as it is stored, and as it is now.
Changes = dict[int | datetime, tuple[Outage | None, Outage | None]]


def outage_of(row: FailureRow | LinkOutageRow) -> Outage | None:
    failure_id = row.id if isinstance(row, FailureRow) else 0
    return Outage(row.time, row.ended, failure_id, row.release_id) if row.ended else None


def count_downtime(connection: Connection, twins: Twins, by_device: dict[int, Changes]) -> None:
    """Call it before the changed outages are saved."""
    devices, tangled = twins.devices, {}
    for id_, changes in by_device.items():
        device, old = devices[id_], [outage for outage, _ in changes.values() if outage]
        new = sorted(outage for _, outage in changes.values() if outage)
        _count_repairs(twins, device, old, -1)
        _count_repairs(twins, device, new, 1)
        latest = device.down_until if device.link_lost else device.last_outage
        if old or (new and latest and new[0].start < latest):
            tangled[id_] = old, new, min(one.start for one in old + new), max(one.end for one in old + new)
        elif new:  # the usual case needs no query
            _book(twins, device, new, device.down_until or new[0].start, 1)
            _note_latest(device, new)
    stored = _stored(connection, devices, [(id_, start, end) for id_, (_, _, start, end) in tangled.items()])
    for id_, (old, new, start, _) in tangled.items():
        device = devices[id_]
        kept = [outage for outage in stored[id_] if (outage.failure_id or outage.start) not in by_device[id_]]
        _book(twins, device, kept + old, start, -1)
        _book(twins, device, kept + new, start, 1)
        if any(outage.end == device.down_until for outage in old):  # the latest end may have moved back
            device.down_until = max((outage.end for outage in kept), default=start)
        if new:
            _note_latest(device, new)


def _count_repairs(twins: Twins, device: DeviceRow, outages: list[Outage], sign: int) -> None:
    for outage in outages:
        if outage.failure_id:
            device.repairs += sign
            twins.on_release(outage.release_id, device, outage.start).repairs += sign


def _note_latest(device: DeviceRow, new: list[Outage]) -> None:
    device.last_outage = max(new[-1].start, device.last_outage or new[-1].start)
    device.down_until = max(device.down_until or new[0].end, *(outage.end for outage in new))


def _shares(outages: Iterable[Outage], covered_until: datetime) -> Iterator[tuple[Outage, float]]:
    """The seconds that each outage adds to those that began before it."""
    for outage in sorted(outages):
        if outage.end > covered_until:
            yield outage, (outage.end - max(outage.start, covered_until)).total_seconds()
            covered_until = outage.end


def _book(twins: Twins, device: DeviceRow, outages: list[Outage], covered_until: datetime, sign: int) -> None:
    def add(shares: Iterable[tuple[Outage, float]], downtime: int, offline: int) -> None:
        for outage, seconds in shares:
            for twin in (
                device,
                twins.on_release(outage.release_id, device, outage.end if sign > 0 else outage.start),
            ):
                twin.downtime += downtime * seconds
                twin.offline += offline * seconds

    of_failures = [outage for outage in outages if outage.failure_id]
    has_links = len(of_failures) < len(outages)
    add(_shares(of_failures, covered_until), sign, -sign * has_links)
    if has_links:
        add(_shares(outages, covered_until), 0, sign)


def _stored(
    connection: Connection, devices: dict[int, DeviceRow], spans: list[tuple[int, datetime, datetime]]
) -> defaultdict[int, list[Outage]]:
    touching, by_device = ("device_id", "ended>", "time<"), defaultdict[int, list[Outage]](list)
    for rows in bulk.fetch_all(
        connection,
        Lookup(failures, FailureRow, touching, spans),
        Lookup(link_outages, LinkOutageRow, touching, [span for span in spans if devices[span[0]].link_lost]),
    ):
        for row in rows:
            by_device[row.device_id] += filter(None, [outage_of(row)])
    return by_device
