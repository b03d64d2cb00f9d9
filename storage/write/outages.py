"""When outages end, in whatever order the reports arrive.

A failure with no `restored` ends at the device's next heartbeat, unless another failure comes first. A lost link ends
at the next heartbeat too, and a link that is back counts as one.

So of the failures in the gap between two heartbeats, only the last can have an end. New reports are held against that
one, and never against the device's whole history, which keeps their cost the same however many came before.
"""

from bisect import bisect_right
from collections import defaultdict
from datetime import datetime
from itertools import zip_longest

from msgspec import Struct
from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Lookup, Write
from storage.domain.records import LinkChange
from storage.schema.tables.reports import failures, link_outages
from storage.write.downtime import Changes, outage_of
from storage.write.groups import TIME
from storage.write.heartbeat_times import EARLIEST, MICROSECOND, HeartbeatTimes, appended, last_heartbeat
from storage.write.rows import DeviceRow, FailureRow, LinkOutageRow

LINK_MERGE = bulk.merging(new="ended")
# Chosen: enough to find the last among failures that share a time, at 100 a second with times in whole seconds.
LAST_REPORTED = "AND source IS NULL ORDER BY time DESC LIMIT 128"
# Chosen: an outage that a very late heartbeat shortens is the first to end after it, but for a few that overlap.
FIRST_ENDED = "ORDER BY ended LIMIT 8"
Keys = list[tuple[object, ...]]


class Wanted(Struct):
    """The keys of the stored outages whose ends a batch may change."""

    last_failures: Keys = []  # by id, device and time, since a deleted failure's id may be given again
    gaps: Keys = []  # a device and two heartbeats: the last failures between them
    lasting: Keys = []  # a device and a heartbeat from before the horizon: the failures that outlast it
    link_spans: Keys = []  # a device and two times: the link outages that began from one to the other


class Outages:
    """One batch's outages. Fill in `failed`, `heard` and `link_changes`, by device id, then call `settle`."""

    def __init__(self, connection: Connection, devices: dict[int, DeviceRow], known: dict[int, FailureRow]) -> None:
        self.connection, self.devices = connection, devices
        self.known = known  # every failure that the batch has read or added, by its own id
        self.changed: dict[int, FailureRow] = {}  # likewise
        self.failed: defaultdict[int, list[FailureRow]] = defaultdict(list)
        self.heard: defaultdict[int, list[datetime]] = defaultdict(list)
        self.link_changes: defaultdict[int, list[tuple[LinkChange, int]]] = defaultdict(list)  # with the release
        self.changes: defaultdict[int, Changes] = defaultdict(dict)
        self.links: dict[tuple[int, datetime], LinkOutageRow] = {}  # those to be saved

    def end(self, row: FailureRow | LinkOutageRow, ended: datetime | None) -> None:
        """Give an outage its end, or with None take it away."""
        key, changes = row.id if isinstance(row, FailureRow) else row.time, self.changes[row.device_id]
        stored = changes[key][0] if key in changes else outage_of(row)
        row.ended = ended
        changes[key] = stored, outage_of(row)
        if isinstance(row, FailureRow):
            self.changed[row.id] = row
        else:
            self.links[row.device_id, row.time] = row

    def settle(self) -> None:
        """Give the new outages, and the stored ones near them, the ends that the heartbeats now call for."""
        for rows in self.failed.values():
            rows.sort(key=TIME)
        for heard in self.heard.values():
            heard.sort()
        wanted = Wanted()
        timelines = {id_: self._timeline(self.devices[id_], wanted) for id_ in self._unsettled()}
        stored, links = self._load(wanted)
        for id_, times in timelines.items():
            device, heard = self.devices[id_], self.heard.get(id_, [])
            if rows := [*stored[id_].values(), *self.failed.get(id_, ())]:
                self._end_failures(rows, times, heard)
            if id_ in links or id_ in self.link_changes:
                self._end_links(device, links[id_], times, heard)
            if heard:
                device.heartbeat_times = times.stored()
        for id_, rows in self.failed.items():
            _note_last_failure(self.devices[id_], rows, stored.get(id_, {}))

    def write(self) -> Write:
        return Write(link_outages, self.links.values(), LINK_MERGE)

    def _unsettled(self) -> set[int]:
        """Return the devices whose news may end an outage. Most reports are later than all others, and end none."""
        unsettled = {id_ for id_, rows in self.failed.items() if _is_late(self.devices[id_], rows)}
        for id_, heard in self.heard.items():
            device = self.devices[id_]
            if id_ in self.failed or id_ in self.link_changes or not _ends_nothing(device, heard[0]):
                unsettled.add(id_)
            else:
                device.heartbeat_times = appended(device.heartbeat_times, heard)
        return unsettled | self.link_changes.keys()

    def _timeline(self, device: DeviceRow, wanted: Wanted) -> HeartbeatTimes:
        """Return the device's heartbeats with the new ones, and add the stored outages that matter to `wanted`."""
        times, id_, last = HeartbeatTimes(device.heartbeat_times), device.id, device.last_failure
        horizon, failed = times.horizon, self.failed.get(id_, ())
        added = [time for time in self.heard.get(id_, ()) if times.add(time)]
        shortened = [(times.up_to(time - MICROSECOND), time) for time in added]
        gaps = {*shortened, *(gap for row in failed if row.time >= horizon and (gap := times.gap_around(row.time)))}
        if last:
            if any(start <= last < end for start, end in gaps) or any(row.time == last for row in failed):
                wanted.last_failures.append((device.last_failure_id, id_, last))
            wanted.gaps += [(id_, start, end) for start, end in gaps if end <= last]
        if device.down_until:
            latest = min(horizon, device.down_until)
            wanted.lasting += [(id_, time) for time in {*self.heard.get(id_, ())} if time < latest]
        if device.link_lost:
            wanted.link_spans += [(id_, start, end) for start, end in shortened if start <= device.link_lost]
            wanted.link_spans += {(id_, link.time, link.time) for link, _ in self.link_changes.get(id_, ())}
        return times

    def _load(
        self, wanted: Wanted
    ) -> tuple[defaultdict[int, dict[int, FailureRow]], defaultdict[int, list[LinkOutageRow]]]:
        """Return the wanted failures, by device and id, and the wanted outages of links, by device."""
        *found, links = bulk.fetch_all(
            self.connection,
            Lookup(failures, FailureRow, ("id", "device_id", "time"), wanted.last_failures),
            Lookup(failures, FailureRow, ("device_id", "time>=", "time<"), wanted.gaps, LAST_REPORTED),
            Lookup(failures, FailureRow, ("device_id", "ended>"), wanted.lasting, FIRST_ENDED),
            Lookup(link_outages, LinkOutageRow, ("device_id", "time>=", "time<="), wanted.link_spans),
        )
        stored, by_device = defaultdict[int, dict[int, FailureRow]](dict), defaultdict(list)
        for row in (row for rows in found for row in rows if row.source is None):
            stored[row.device_id][row.id] = self.known.setdefault(row.id, row)
        for link in links:
            by_device[link.device_id].append(link)
        return stored, by_device

    def _end_failures(self, rows: list[FailureRow], times: HeartbeatTimes, heard: list[datetime]) -> None:
        """End each gap's last failure at the next heartbeat. `rows` must hold the last of every changed gap."""
        rows, horizon = sorted(rows, key=_order), times.horizon
        for row, following in zip_longest(rows, rows[1:]):
            if row.restored or row.recovered:
                continue
            if row.time < horizon:
                end = _shortened(row, heard)
            elif (end := times.after(row.time)) and following and following.time < end:
                end = None
            if end != row.ended:
                self.end(row, end)

    def _end_links(
        self, device: DeviceRow, stored: list[LinkOutageRow], times: HeartbeatTimes, heard: list[datetime]
    ) -> None:
        rows = {row.time: row for row in stored}
        for link, release_id in self.link_changes.get(device.id, ()):
            if not link.is_up:
                self.end(rows.setdefault(link.time, LinkOutageRow(device.id, link.time, release_id)), None)
                device.link_lost = max(link.time, device.link_lost or link.time)
            elif link.time in rows:  # of two changes with one time, the later in the list stands
                self.end(rows[link.time], link.time)
                if device.link_lost == link.time:
                    device.link_lost -= MICROSECOND
        for row in rows.values():
            end = times.after(row.time) if row.time >= times.horizon else _shortened(row, heard)
            if row.ended not in (end, row.time):
                self.end(row, end)


def _is_late(device: DeviceRow, failed: list[FailureRow]) -> bool:
    """Return whether a stored heartbeat may follow one of these failures, or one ties with the device's last."""
    first = failed[0].time
    if device.last_failure and first <= device.last_failure:
        return bool(device.heartbeat_times) or any(row.time == device.last_failure for row in failed)
    return bool(device.heartbeat_times) and first < device.last_seen


def _note_last_failure(device: DeviceRow, new: list[FailureRow], stored: dict[int, FailureRow]) -> None:
    last = new[-1]
    if device.last_failure is None or last.time >= device.last_failure:
        if stored or len(new) > 1:
            last = max([*new, *stored.values()], key=_order)
        device.last_failure, device.last_failure_id = last.time, last.id


def _ends_nothing(device: DeviceRow, time: datetime) -> bool:
    """Return whether a heartbeat follows the stored ones, and every outage began before those ended."""
    last = last_heartbeat(device.heartbeat_times)
    return (
        last is not None and last < time and (device.last_failure or EARLIEST) < last > (device.link_lost or EARLIEST)
    )


def _order(row: FailureRow) -> tuple[datetime, str, int]:
    return row.time, row.key or "", row.id


def _shortened(row: FailureRow | LinkOutageRow, heard: list[datetime]) -> datetime | None:
    """Return the end of an outage from before the horizon. Only an earlier heartbeat can improve on it."""
    following = bisect_right(heard, row.time)
    return row.ended and min([row.ended, *heard[following : following + 1]])
