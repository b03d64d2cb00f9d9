"""A fleet's days in service and failures, in the form in which the gate adds them up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from estimator.batches import Flags, Floats
from storage.domain.device_days import DeviceDayRows, Integers


@dataclass(frozen=True)
class Fleet:
    """One product's devices day by day. Days count from `first_day`; devices and versions are list indices."""

    rows: DeviceDayRows
    first_day: date
    days: int
    devices: Sequence[Any]
    versions: Sequence[str]
    site: Integers | None = None  # of each device; -1 where it is unknown
    sites: Sequence[str] = ()
    excluded: DeviceDayRows | None = None  # days that do not count, although the device was heard
    delay: int = 0  # in days: how late some devices' heartbeats usually are

    def date_of(self, day: int) -> date:
        return self.first_day + timedelta(days=day)

    def between(self, first_day: date, last_day: date) -> "Fleet":
        start, stop = max(0, (first_day - self.first_day).days), (last_day - self.first_day).days + 1
        if start == 0 and stop >= self.days:
            return replace(self, days=stop)

        def cut(rows: DeviceDayRows) -> DeviceDayRows:
            kept = (rows.day >= start) & (rows.day < stop)
            rows = DeviceDayRows._make(column[kept] for column in rows)
            return rows._replace(day=rows.day - start)

        rows, excluded = cut(self.rows), self.excluded and cut(self.excluded)
        return replace(self, rows=rows, excluded=excluded, first_day=self.date_of(start), days=stop - start)

    def heard(self) -> Flags:
        """Whether on each day (row) each device (column) gave any sign of life."""
        heard = self.calendar()
        if self.excluded:
            heard[self.excluded.day, self.excluded.device] = True
        return heard

    def calendar(self, rows: Flags | slice = slice(None)) -> Flags:
        """Whether each day (row) and device (column) is among these rows."""
        marked = np.zeros(self.days * len(self.devices), np.bool_)
        marked[self.rows.day[rows].astype(np.intp) * len(self.devices) + self.rows.device[rows]] = True
        return marked.reshape(self.days, -1)

    def runs(self, version: str) -> Flags:
        """Which rows are of this version."""
        runs: Flags = self.rows.version == (self.versions.index(version) if version in self.versions else -1)
        return runs

    def usage(self, rows: Flags) -> "Usage":
        failed = np.flatnonzero(rows & (self.rows.failures > 0))
        day, device, failures = (column[failed] for column in (self.rows.day, self.rows.device, self.rows.failures))
        return Usage(self.calendar(rows), day, device, failures.astype(float))


@dataclass(frozen=True)
class Usage:
    """One release: on which day (row) which device (column) ran it, and a list of their failures."""

    served: Flags
    day: Integers
    device: Integers
    failures: Floats

    def failures_by_day(self) -> Floats:
        return np.bincount(self.day, self.failures, self.served.shape[0]).astype(float)

    def failures_by_device(self) -> Floats:
        return np.bincount(self.device, self.failures, self.served.shape[1]).astype(float)

    def service_by_day(self, weights: Floats | None = None) -> Floats:
        """How many devices served on each day, or the sum of their weights."""
        if weights is None:
            return np.array([np.count_nonzero(day) for day in self.served], float)
        total: Floats = np.einsum("di,i->d", self.served, weights)  # unlike @, it makes no copy in floats
        return total

    def service_by_device(self, weights: Floats | None = None) -> Floats:
        """On how many days each device served, or the sum of those days' weights."""
        if weights is None:
            return self.served.sum(axis=0, dtype=np.int16).astype(float)
        total: Floats = np.einsum("di,d->i", self.served, weights)
        return total

    def between(self, start: int, stop: int) -> "Usage":
        """Its days count from `start`."""
        kept = (self.day >= start) & (self.day < stop)
        return Usage(self.served[start:stop], self.day[kept] - start, self.device[kept], self.failures[kept])

    def without(self, left_out: Flags) -> "Usage":
        """`left_out` marks devices, or days of devices."""
        if not left_out.any():
            return self
        served = self.served & ~left_out
        kept = served[self.day, self.device]
        return Usage(served, self.day[kept], self.device[kept], self.failures[kept])

    def capped(self, most: Floats) -> "Usage":
        """Each device's failures are scaled down to at most this many in all."""
        scale = np.minimum(1, most[self.device] / self.failures_by_device()[self.device])
        return Usage(self.served, self.day, self.device, self.failures * scale)

    def first_days(self) -> Flags:
        """Marks the day on which each device first ran it."""
        first = np.zeros_like(self.served)
        first[self.served.argmax(axis=0), np.arange(first.shape[1])] = True
        return first & self.served
