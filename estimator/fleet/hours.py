"""Divides each device's time into up, down and unknown, from its days in service and its outages."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta, tzinfo

import numpy as np
from msgspec import structs
from numpy.typing import NDArray

from estimator.fleet.intervals import Intervals
from estimator.fleet.ledger import Entry, Ledger
from estimator.fleet.service import GONE_AFTER
from storage.domain.exclusions import Exclusion
from storage.domain.periods import Period
from storage.domain.service import (
    DAY,
    NO_END,
    BookedDowntime,
    Flags,
    Numbers,
    OutageRecords,
    ServiceRecords,
    midnight,
    milliseconds,
)
from storage.domain.versions import version_key

ROUNDING = 1000  # chosen: milliseconds by which a stored total may differ from the sum of its outages
Layer = list[tuple[Exclusion, int | slice]]  # parts of one exclusion, each with its devices


class Calendar:
    """The days from `first_day` to `last_day` as instants. None of them is later than `now`."""

    def __init__(self, first_day: date, last_day: date, now: datetime, zone: tzinfo) -> None:
        self.first_day, self.zone, self.now = first_day, zone, milliseconds(now)
        days = range((last_day - first_day).days + 2)
        self.edges = np.array([midnight(first_day + timedelta(day), zone) for day in days], np.int64)
        self.start, self.end = int(self.edges[0]), min(int(self.edges[-1]), self.now)
        self.today = midnight(now.astimezone(zone).date(), zone)

    def midnights(self, ordinals: Numbers) -> Numbers:
        """Return the first instant of each day, or the calendar's nearer end for a day outside it."""
        return self.edges[np.clip(ordinals - self.first_day.toordinal(), 0, len(self.edges) - 1)]

    def days_of(self, instants: Numbers) -> Numbers:
        """Return the ordinal of each instant's day. Outside the calendar, it may be off by one."""
        inside = np.clip(instants, self.edges[0], self.edges[-1])
        places = np.searchsorted(self.edges, inside, "right") - 1 + (instants - inside) // DAY
        return places + self.first_day.toordinal()


def service_stretches(releases: NDArray[np.integer], first_day: date, calendar: Calendar) -> Intervals:
    """Return a row for each run of days on one release. `releases` is days × devices, and negative out of service."""
    devices = releases.shape[1]
    current, since = np.full(devices, -1, releases.dtype), np.zeros(devices, np.int64)
    runs = []
    for day, row in enumerate([*releases, current.copy()], first_day.toordinal()):
        changed = np.flatnonzero(row != current)
        ended = changed[current[changed] >= 0]
        times = calendar.midnights(since[ended]), calendar.midnights(np.array(day))
        runs.append(Intervals.of(ended, *times, current[ended]))
        current, since[changed] = row, day
    return Intervals.joined(*runs)


def build_ledger(
    records: ServiceRecords, service: Intervals, exclusions: Sequence[Exclusion], calendar: Calendar
) -> Ledger:
    """Return the ledger of the calendar's days. `service` has the stretches that heartbeats vouch for."""
    rules = _Exclusions(exclusions, records)
    service = service.between(calendar.start, calendar.end).in_order()
    has_heartbeats = records.lives.has_heartbeats.copy()
    has_heartbeats[service.device] = True  # a database of version 0.1.0 did not note it in the device's own row
    records = structs.replace(records, lives=records.lives._replace(has_heartbeats=has_heartbeats))
    entries = _failure_entries(records, service, calendar)
    releases = _releases_run(records, service, entries[Entry.FAILURES], calendar)
    entries |= _outage_entries(records, rules, calendar, entries.pop(Entry.DELETED_FAILURES))
    down = entries[Entry.DOWN]
    unheard = _time_in_fleet(records, calendar).without(service).without(down)
    entries |= {
        Entry.SERVICE: service,
        Entry.UP: service.without(down),
        Entry.UNKNOWN: rules.cut(unheard, by_days_in=calendar.zone),
    }
    nameless = records.versions.index("")
    for entry, rows in entries.items():
        rows = rows.between(calendar.start, calendar.end + 1)
        if (is_nameless := rows.version == nameless).any():
            parts, _, matches = rows[is_nameless].overlaps(releases)
            rows = Intervals.joined(rows[~is_nameless], replace(parts, version=releases.version[matches]))
        entries[entry] = rows
    return Ledger(records, calendar.zone, calendar.now, entries)


def over_whole_lives(ledger: Ledger, booked: BookedDowntime, exclusions: Sequence[Exclusion]) -> Ledger:
    """Return the ledger of a product's whole history as the twins show it.

    A device is up only from its first sign of life to its last, and not for the whole of those two days. The outages
    that retention has deleted are put back from the stored totals.
    """
    lives, entries = ledger.records.lives, dict(ledger.entries)
    spans = Intervals.of(np.arange(len(lives.first_seen)), lives.first_seen, lives.last_seen)
    entries[Entry.UP] = entries[Entry.UP].within(spans.nonempty())
    # Version 0.1.0 kept no day for a device's deleted failures, so only the stored totals still have those.
    dated = Intervals.joined(entries[Entry.FAILURES], entries[Entry.EXCLUDED_FAILURES])
    dayless = _remainder(ledger.records, booked, booked.failures, dated, 0)
    for entry in (Entry.FAILURES, Entry.MEASURED_FAILURES, Entry.DELETED_FAILURES):
        entries[entry] = Intervals.joined(entries[entry], dayless)
    ledger = replace(ledger, entries=dict(entries))
    repairs, repairing, down = _deleted_outages(ledger, booked, _Exclusions(exclusions, ledger.records))
    for entry, rows in (
        (Entry.REPAIRS, repairs),
        (Entry.REPAIR_TIME, repairing),
        (Entry.DOWN, down),
        (Entry.MEASURED_DOWN, down[lives.has_heartbeats[down.device]]),
        (Entry.UP, down.as_events(-down.weight)),
    ):
        entries[entry] = Intervals.joined(entries[entry], rows)
    entries[Entry.DELETED_FAILURES] = entries[Entry.DELETED_FAILURES][np.arange(0)]
    return replace(ledger, entries=entries)


class _Exclusions:
    """A product's exclusions, applied to outages and to unknown time.

    Failures and heartbeats are stored with them already applied.
    """

    def __init__(self, exclusions: Sequence[Exclusion], records: ServiceRecords) -> None:
        wanted = {one.device for one in exclusions}
        places = {name: place for place, name in enumerate(records.devices) if name in wanted}
        self.causes, self.devices = records.causes, len(records.devices)
        # An exclusion by attribute has a part for each of its devices. They are applied together, one to a device.
        layers, seen = defaultdict[tuple[int, int], Layer](list), Counter[tuple[int, str | None]]()
        for one in exclusions:
            if one.device is None or one.device in places:
                seen[one.id, one.device] += 1
                layers[one.id, seen[one.id, one.device]].append((one, places.get(one.device or "", slice(None))))
        self.layers = list(layers.values())

    def cover(self, outages: OutageRecords) -> Flags:
        """Return whether each row is of an excluded failure, whose outage goes with it however long it lasted."""
        is_covered = np.zeros(len(outages.device), bool)
        for layer in self.layers:
            one, (since, until) = layer[0][0], self._bounds_by_device(layer)[:, outages.device]
            is_meant = [*(one.matches(cause.kind, cause.signature) for cause in self.causes), False]  # -1 is a link
            is_covered |= np.array(is_meant)[outages.cause] & (since <= outages.time) & (outages.time < until)
        return is_covered

    def cut(self, rows: Intervals, by_days_in: tzinfo | None = None) -> Intervals:
        """Return what the exclusions of time leave. With a zone, the days that they take out of service go whole."""
        for layer in self.layers:
            if layer[0][0].kind is None:
                since, until = self._bounds_by_device(layer, by_days_in)[:, rows.device]
                is_hit = (rows.start < until) & (rows.end > since)
                if hit := rows[is_hit]:
                    before, after = replace(hit, end=since[is_hit]), replace(hit, start=until[is_hit])
                    rows = Intervals.joined(rows[~is_hit], before.nonempty(), after.nonempty())
        return rows

    def _bounds_by_device(self, layer: Layer, by_days_in: tzinfo | None = None) -> Numbers:
        """Return a row of starts and a row of ends. A device that is not excluded has NO_END in both."""
        bounds = np.full((self.devices, 2), NO_END)
        for one, devices in layer:
            bounds[devices] = _bounds(one, by_days_in)
        return bounds.T


def _bounds(exclusion: Exclusion, by_days_in: tzinfo | None = None) -> tuple[int, int]:
    since = milliseconds(exclusion.since) if exclusion.since else -NO_END
    until = milliseconds(exclusion.until) if exclusion.until else NO_END
    if by_days_in and (days := exclusion.days(by_days_in))[0] <= days[1]:
        since = min(since, midnight(days[0], by_days_in)) if exclusion.since else since
        until = max(until, midnight(days[1] + timedelta(1), by_days_in)) if exclusion.until else until
    return since, until


def _failure_entries(records: ServiceRecords, service: Intervals, calendar: Calendar) -> dict[Entry, Intervals]:
    """Return the failures as events. One is measured if the device was in service on its day, or on the day before.

    The day before is enough, since a failure may be the very reason why that day's heartbeat never came. What a monthly
    total adds is measured if any day of the month was in service, and then goes with the last such day.
    """
    rows = records.failures
    months, places = np.unique(rows.day, return_inverse=True)
    lengths = np.array([Period.MONTH.days(date.fromordinal(day)) for day in months.tolist()], np.int64)[places]
    start = calendar.midnights(rows.day)
    reach = Intervals.of(
        rows.device,
        calendar.midnights(rows.day - rows.is_dated),
        calendar.midnights(rows.day + np.where(rows.is_dated, 1, lengths)),
    )
    undated = np.flatnonzero(~rows.is_dated)
    served, own, _ = reach[undated].overlaps(service)
    np.maximum.at(start, undated[own], served.end - 1)
    start = np.minimum(start, calendar.end)  # a device's clock may run ahead
    events = Intervals.of(rows.device, start, start + 1, rows.version, rows.cause, rows.failures)
    counts = rows.failures > 0
    return {
        Entry.FAILURES: events[counts],
        Entry.MEASURED_FAILURES: events[counts & reach.touches(service)],
        Entry.EXCLUDED_FAILURES: events.as_events(rows.excluded)[rows.excluded > 0],
        Entry.DELETED_FAILURES: events.as_events(rows.reported)[
            (rows.reported > 0) & records.lives.is_pruned[rows.device]
        ],
    }


def _outage_entries(
    records: ServiceRecords, rules: _Exclusions, calendar: Calendar, reported: Intervals
) -> dict[Entry, Intervals]:
    """Return the entries that come from outages. `reported` has the failures that retention may have deleted."""
    rows, lives = records.outages, records.lives
    counts = ~rules.cover(rows)
    ends = np.minimum(rows.end, calendar.now)
    everything = Intervals.of(rows.device, rows.start, ends, rows.version, rows.cause, source=np.arange(len(ends)))
    is_known = counts & (rows.end >= 0)
    outages = rules.cut(everything[is_known].between(calendar.start, calendar.end))
    down = outages.disjoint().nonempty()
    since = midnight(records.first_heartbeat, calendar.zone) if records.first_heartbeat else NO_END

    dated = Intervals.of(rows.device, rows.time, rows.time + 1, rows.version, rows.cause)
    repaired = np.flatnonzero(is_known & (rows.cause >= 0) & (rows.end < NO_END))  # in order, as the records are
    whole = Intervals.of(rows.device[repaired], rows.start[repaired], rows.end[repaired])
    kept = dated[counts & rows.is_reported & lives.is_pruned[rows.device]]
    bounded = rules.cut(everything[is_known & rows.is_bound].between(calendar.start, calendar.end)).disjoint()
    return {
        Entry.OUTAGES: outages,
        Entry.DOWN: down,
        Entry.MEASURED_DOWN: down[lives.has_heartbeats[down.device]].between(since, NO_END),
        Entry.BOUNDED_DOWN: bounded,
        Entry.OPEN_FAILURES: dated[counts & (rows.cause >= 0) & (rows.end == NO_END)],
        Entry.REPAIRS: dated[repaired],
        Entry.REPAIR_TIME: dated[repaired].as_events(whole.disjoint().amounts),
        Entry.DELETED_FAILURES: Intervals.joined(reported, kept.as_events(-1)),
    }


def _deleted_outages(ledger: Ledger, booked: BookedDowntime, rules: _Exclusions) -> list[Intervals]:
    """Return the repairs, their time and the downtime that the stored totals hold beyond the outages that are kept.

    Which of the deleted outages were excluded is no longer known, so they count in the share that their failures do.
    """
    records, totals = ledger.records, ledger.totals_by_device()
    rows, devices = records.outages, len(records.devices)
    counted = np.maximum(totals[Entry.DELETED_FAILURES], 0)
    excluded = np.maximum(totals[Entry.EXCLUDED_FAILURES] - np.bincount(rows.device, rules.cover(rows), devices), 0)
    share = np.divide(counted, counted + excluded, np.sign(totals[Entry.SERVICE]), where=counted + excluded > 0)

    ended = Intervals.of(rows.device, rows.start, rows.end, rows.version, rows.cause)[
        (rows.end >= 0) & (rows.end < NO_END)
    ]
    failed = ended[ended.cause >= 0]
    remainders = (
        _remainder(records, booked, booked.repairs, failed.as_events(1), 0),
        _remainder(records, booked, booked.repairing, failed.disjoint(), ROUNDING),
        _remainder(records, booked, booked.down, ended.disjoint(), ROUNDING),
    )
    return [rows.as_events(rows.weight * share[rows.device]) for rows in remainders]


def _remainder(
    records: ServiceRecords, booked: BookedDowntime, stored: Numbers, kept: Intervals, least: int
) -> Intervals:
    """Return events that add up to what `stored` holds beyond `kept`, for the devices where that is over `least`."""
    both = Intervals.joined(
        Intervals.of(booked.device, 0, 1, booked.version, weight=stored), kept.as_events(-kept.amounts)
    )
    both = both[(np.bincount(both.device, both.weight, len(records.devices)) > least)[both.device]]
    version, time = records.lives.version[both.device], records.lives.first_seen[both.device]
    version = np.where((both.version == records.versions.index("")) & (version >= 0), version, both.version)
    return Intervals.of(both.device, time, time + 1, version, weight=both.weight)


def _time_in_fleet(records: ServiceRecords, calendar: Calendar) -> Intervals:
    """Return each device's days from its first sign of life until it is gone. Today's heartbeat may still come."""
    lives = records.lives
    start = calendar.midnights(calendar.days_of(lives.first_seen))
    end = calendar.midnights(calendar.days_of(lives.last_seen) + 1 + GONE_AFTER)
    rows = Intervals.of(np.arange(len(start)), start, end, records.versions.index(""))
    return rows.between(calendar.start, min(calendar.end, calendar.today))


def _releases_run(records: ServiceRecords, service: Intervals, failures: Intervals, calendar: Calendar) -> Intervals:
    """Return the release that each device ran at every instant: the last that a heartbeat or else a failure named.

    The first that it named also stands for the time before, as far back as the product has had heartbeats.
    """
    nameless, devices = records.versions.index(""), np.arange(len(records.devices))
    named = service[service.version != nameless]
    failures = failures[failures.version != nameless]
    # Of the versions that one day's failures name, the highest is taken for the last.
    rank = np.argsort(sorted(range(len(records.versions)), key=lambda place: version_key(records.versions[place])))
    failures = failures[np.argsort(rank[failures.version], kind="stable")]
    sightings = Intervals.joined(named, failures[~failures.touches(named)]).in_order()
    firsts = np.flatnonzero(np.diff(sightings.device, prepend=-1))
    earliest = np.where(records.lives.version < 0, nameless, records.lives.version)
    earliest[sightings.device[firsts]] = sightings.version[firsts]
    changes = [Intervals.of(devices, calendar.start, calendar.start, nameless), sightings]
    if records.first_heartbeat:
        since = max(midnight(records.first_heartbeat, calendar.zone), calendar.start)
        is_new = np.ones(len(devices), bool)
        is_new[sightings.device[sightings.start <= since]] = False
        changes.append(Intervals.of(devices[is_new], since, since, earliest[is_new]))
    rows = Intervals.joined(*changes).in_order()
    rows = rows[(np.diff(rows.device, prepend=-1) != 0) | (np.diff(rows.version, prepend=-1) != 0)]
    is_last = np.diff(rows.device, append=-1) != 0
    rows = replace(rows, end=np.where(is_last, calendar.end + 1, np.roll(rows.start, -1)))
    return rows.between(calendar.start, calendar.end + 1)
