"""When outages end, in whatever order the reports arrive.

A failure with no `restored` ends at the device's next heartbeat, unless another failure comes first. A lost link ends
at the next heartbeat too, and a link that is back counts as one.
"""

from collections import defaultdict
from datetime import datetime
from itertools import zip_longest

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


class Outages:
    """One batch's. What its devices told is noted first, and `settle` then finds the ends. All is by device id."""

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
        key, changes = row.id if isinstance(row, FailureRow) else row.time, self.changes[row.device_id]
        stored = changes[key][0] if key in changes else outage_of(row)
        row.ended = ended
        changes[key] = stored, outage_of(row)
        if isinstance(row, FailureRow):
            self.changed[row.id] = row
        else:
            self.links[row.device_id, row.time] = row

    def settle(self) -> None:
        for rows in self.failed.values():
            rows.sort(key=TIME)
        for heard in self.heard.values():
            heard.sort()
        timelines = {id_: self._timeline(id_) for id_ in self._unsettled()}
        stored, links = self._load(timelines)
        for id_, (times, _, until) in timelines.items():
            device, heard = self.devices[id_], self.heard.get(id_, [])
            if rows := stored.get(id_, []) + self.failed.get(id_, []):
                self._end_failures(rows, times, heard, until)
            if id_ in links or id_ in self.link_changes:
                self._end_links(device, links[id_], times, heard)
            if heard:
                device.heartbeat_times = times.stored()
        for id_, rows in self.failed.items():
            self._note_last_failure(self.devices[id_], rows)

    def write(self) -> Write:
        return Write(link_outages, self.links.values(), LINK_MERGE)

    def _unsettled(self) -> set[int]:
        """The devices whose news may end an outage. Most reports are later than all others, and end none."""
        late = {id_ for id_, rows in self.failed.items() if self._is_late(self.devices[id_], rows[0])}
        for id_, heard in self.heard.items():
            device = self.devices[id_]
            if id_ in self.failed or id_ in self.link_changes or not _ends_nothing(device, heard[0]):
                late.add(id_)
            else:
                device.heartbeat_times = appended(device.heartbeat_times, heard)
        return late | self.link_changes.keys()

    def _is_late(self, device: DeviceRow, first: FailureRow) -> bool:
        if device.last_failure and first.time <= device.last_failure:
            return bool(device.heartbeat_times) or device.last_failure in (row.time for row in self.failed[device.id])
        return bool(device.heartbeat_times) and first.time < device.last_seen

    def _timeline(self, id_: int) -> tuple[HeartbeatTimes, datetime, datetime]:
        """The heartbeats, and the two of them between which all the news lies."""
        times, heard = HeartbeatTimes(self.devices[id_].heartbeat_times), self.heard.get(id_, [])
        news = (
            heard
            + [row.time for row in self.failed.get(id_, ())]
            + [link.time for link, _ in self.link_changes.get(id_, ())]
        )
        since = times.up_to(min(news))
        for time in heard:
            times.add(time)
        return times, since, times.after(max(news)) or max(news)

    def _load(
        self, timelines: dict[int, tuple[HeartbeatTimes, datetime, datetime]]
    ) -> tuple[dict[int, list[FailureRow]], defaultdict[int, list[LinkOutageRow]]]:
        """The stored outages whose ends the news may change. As a rule that is none, or the device's last."""
        last, between, lasting, lost = [], [], [], []
        for id_, (_, since, until) in timelines.items():
            device, heard, failed = self.devices[id_], self.heard.get(id_), self.failed.get(id_)
            if heard and heard[0] < since:
                lasting.append((id_, heard[0], since))
            if device.last_failure and device.last_failure >= since:
                if (heard and heard[0] <= device.last_failure) or (failed and failed[0].time <= device.last_failure):
                    between.append((id_, since, until))
                else:
                    last.append(
                        (device.last_failure_id, id_, device.last_failure)
                    )  # a deleted one's id may be given again
            if device.link_lost and (id_ in self.link_changes or (heard and device.link_lost >= min(since, heard[0]))):
                lost.append((id_, min([since, *(link.time for link, _ in self.link_changes.get(id_, ()))])))
        *found, links = bulk.fetch_all(
            self.connection,
            Lookup(failures, FailureRow, ("id", "device_id", "time"), last),
            Lookup(failures, FailureRow, ("device_id", "time>=", "time<="), between),
            Lookup(failures, FailureRow, ("device_id", "ended>", "time<"), lasting),
            Lookup(link_outages, LinkOutageRow, ("device_id", "time>="), lost),
        )
        stored, by_device = defaultdict(list), defaultdict(list)
        for row in (row for rows in found for row in rows if row.source is None):
            stored[row.device_id].append(self.known.setdefault(row.id, row))
        for link in links:
            by_device[link.device_id].append(link)
        return stored, by_device

    def _end_failures(
        self, rows: list[FailureRow], times: HeartbeatTimes, heard: list[datetime], until: datetime
    ) -> None:
        rows, horizon = sorted(rows, key=_order), times.horizon
        for row, following in zip_longest(rows, rows[1:]):
            if row.restored or row.recovered or row.time >= until:
                continue
            end = times.after(row.time) if row.time >= horizon else _shortened(row, heard)
            if end and following and following.time < end and row.time >= horizon:
                end = None
            if end != row.ended:
                self.end(row, end)
        if (
            self.failed.get(rows[-1].device_id)
            and rows[-1].time == (device := self.devices[rows[-1].device_id]).last_failure
        ):
            device.last_failure_id = rows[-1].id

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

    def _note_last_failure(self, device: DeviceRow, rows: list[FailureRow]) -> None:
        last = rows[-1]
        if device.last_failure is None or last.time > device.last_failure:
            if len(rows) > 1 and rows[-2].time == last.time:
                last = max(rows, key=_order)
            device.last_failure, device.last_failure_id = last.time, last.id


def _ends_nothing(device: DeviceRow, time: datetime) -> bool:
    """Whether a heartbeat follows the stored ones, and every outage began before those ended."""
    last = last_heartbeat(device.heartbeat_times)
    return (
        last is not None and last < time and (device.last_failure or EARLIEST) < last > (device.link_lost or EARLIEST)
    )


def _order(row: FailureRow) -> tuple[datetime, str, int]:
    return row.time, row.key or "", row.id


def _shortened(row: FailureRow | LinkOutageRow, heard: list[datetime]) -> datetime | None:
    """Before the horizon it is not known which heartbeat was the next, but an earlier one is a better bound."""
    return row.ended and min([row.ended, *(time for time in heard if time > row.time)])
