"""A device's downtime: the time that its outages cover, where an overlap counts once.

What its failures cover is `downtime`, and what outages of its link add to that is `offline`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Lookup
from storage.schema.tables.reports import failures, link_outages
from storage.write.heartbeat_times import EARLIEST
from storage.write.rows import DeviceRow, FailureRow, LinkOutageRow
from storage.write.twins import Twins

LATEST = datetime(9999, 12, 30, tzinfo=UTC)


class Outage(NamedTuple):
    start: datetime
    end: datetime
    failure_id: int  # 0 for an outage of the link
    release_id: int


# By the failure's id, or the time that the link was lost: the outage as it is stored, and as it is now.
Changes = dict[int | datetime, tuple[Outage | None, Outage | None]]
Span = tuple[datetime, datetime]


def outage_of(row: FailureRow | LinkOutageRow) -> Outage | None:
    """Return the row's outage, or None if it has not ended."""
    if not row.ended:
        return None
    if isinstance(row, LinkOutageRow):
        return Outage(row.time, row.ended, 0, row.release_id)
    return Outage(row.down_since or row.time, row.ended, row.id, row.release_id)


def count_downtime(connection: Connection, twins: Twins, by_device: dict[int, Changes]) -> None:
    """Book what the changed outages add to their devices' downtime, or take from it. Call it before they are saved."""
    tangled = {}  # the devices whose changes may overlap stored outages
    for id_, changes in by_device.items():
        device, old = twins.devices[id_], [outage for outage, _ in changes.values() if outage]
        new = sorted(outage for _, outage in changes.values() if outage)
        _count_repairs(twins, device, old, -1)
        _count_repairs(twins, device, new, 1)
        # `down_until` tells how far the failures alone reach only while the link has added nothing.
        latest = device.down_until if device.offline else device.last_outage
        if old or (new and latest and new[0].start < latest):
            tangled[id_] = old, new, _covered(old + new)
        elif new:  # the usual case needs no query
            _book(twins, device, new, device.down_until or new[0].start, 1)
            _note_latest(device, new)
    stored = _stored(connection, [(twins.devices[id_], span) for id_, (*_, spans) in tangled.items() for span in spans])
    for id_, (old, new, spans) in tangled.items():
        device, start = twins.devices[id_], spans[0][0]
        kept = [outage for outage in stored[id_] if (outage.failure_id or outage.start) not in by_device[id_]]
        _book(twins, device, kept + old, start, -1)
        _book(twins, device, kept + new, start, 1)
        if any(outage.end == device.down_until for outage in old):  # the latest end may have moved back
            device.down_until = max([spans[-1][0], *(outage.end for outage in kept)])
        if new:
            _note_latest(device, new)


def _covered(outages: list[Outage]) -> list[Span]:
    """Return the stretches of time that the outages cover, in order."""
    spans: list[Span] = []
    for outage in sorted(outages):
        if spans and outage.start <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(spans[-1][1], outage.end)
        else:
            spans.append((outage.start, outage.end))
    return spans


def _count_repairs(twins: Twins, device: DeviceRow, outages: list[Outage], sign: int) -> None:
    for outage in outages:
        if outage.failure_id:
            device.repairs += sign
            twins.on_release(outage.release_id, device, outage.start).repairs += sign


def _note_latest(device: DeviceRow, new: list[Outage]) -> None:
    device.last_outage = max(new[-1].start, device.last_outage or new[-1].start)
    device.longest_outage = max(device.longest_outage, *((one.end - one.start).total_seconds() for one in new))
    device.down_until = max(device.down_until or new[0].end, *(outage.end for outage in new))


def _shares(outages: Iterable[Outage], covered_until: datetime) -> Iterator[tuple[Outage, float]]:
    """Yield each outage with the seconds that it adds to those that began before it."""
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


def _stored(connection: Connection, spans: list[tuple[DeviceRow, Span]]) -> defaultdict[int, set[Outage]]:
    """Return the stored outages that touch these spans, by device.

    None reaches further from a span than the device's longest outage is long. That ends each search of an index, which
    would otherwise run through the rest of the device's history.
    """
    of_failures, of_links = [], []
    for device, (start, end) in spans:
        reach = timedelta(seconds=device.longest_outage + 1)
        of_failures.append((device.id, start, end + min(reach, LATEST - end), end))
        if device.link_lost:
            of_links.append((device.id, start - min(reach, start - EARLIEST), end, start))
    by_device = defaultdict[int, set[Outage]](set)
    for rows in bulk.fetch_all(
        connection,
        Lookup(failures, FailureRow, ("device_id", "ended>", "ended<=", "time<"), of_failures, "ORDER BY ended"),
        Lookup(failures, FailureRow, ("device_id", "ended>", "ended<=", "down_since<"), of_failures, "ORDER BY ended"),
        Lookup(link_outages, LinkOutageRow, ("device_id", "time>=", "time<", "ended>"), of_links),
    ):
        for row in rows:
            by_device[row.device_id].update(filter(None, [outage_of(row)]))
    return by_device
