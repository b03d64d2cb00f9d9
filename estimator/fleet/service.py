"""Whether each device was in service on each day, and on which release.

A heartbeat vouches for its own day, and for the following days up to the fleet's usual interval between heartbeats. A
failure vouches for its own day, once the device has sent a heartbeat. Any other day is unknown, until the device has
been silent for so long that it counts as gone.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Flags
from estimator.fleet.reports import GONE, UNKNOWN, Reports, Versions

Days = NDArray[np.int16]

GONE_AFTER = 90  # days of silence. Chosen: a quarter, so that a long outage shows as unknown in a service report
SILENT_AFTER = 3  # days, with daily heartbeats. Chosen: an outage of a day or two is no loss
LONGEST_INTERVAL = 35  # days. Chosen: a monthly heartbeat, with some slack
SAMPLE = 2_000  # chosen: devices, which are plenty to measure the interval on


@dataclass(frozen=True)
class Service:
    """A fleet's service. Matrices have a row for each day and a column for each device."""

    release: Versions  # the version in service, or UNKNOWN, GONE (also before the first report) or EXCLUDED
    heard: Flags  # whether the device gave any sign of life
    first_heard: Days  # of each device; the number of days if it never was
    last_heard: Days  # -1 if it never was
    is_measured: Flags  # whether a device's heartbeats tell its days in service
    interval: int  # the usual number of days from one heartbeat to the next
    delay: int  # how many days late some heartbeats usually arrive

    @cached_property
    def in_service(self) -> Flags:
        return self.release >= 0

    @property
    def missing_after(self) -> int:
        """Return the number of days without a report after which a device has missed one."""
        return self.interval + self.delay

    @property
    def silent_after(self) -> int:
        """Return the number of days without a report after which a device has fallen silent."""
        return max(SILENT_AFTER, 2 * self.interval) + self.delay

    @cached_property
    def is_present(self) -> Flags:
        """Return whether each device had not fallen silent, on the last day on which any was heard."""
        return self.last_heard >= max(self.last_heard.max(initial=0) - self.silent_after, 0)


def infer_service(reports: Reports) -> Service:
    """Return the fleet's service, from its heartbeats and failures."""
    beats, failed = reports.heartbeats != UNKNOWN, reports.failures
    release, interval = reports.heartbeats.copy(), _usual_interval(beats)
    if interval > 1:
        _carry_forward(release, beats, interval)
    first_beat = first_days(beats)

    # Where most failures fall outside the vouched days, heartbeats are occasional, and do not measure service.
    is_later = failed.day >= first_beat[failed.device]
    is_unvouched = is_later & (release[failed.day, failed.device] == UNKNOWN)
    is_measured = (first_beat < len(beats)) & (2 * is_unvouched.sum() <= is_later.sum() + 1)
    proves = is_unvouched & is_measured[failed.device]
    release[failed.day[proves], failed.device[proves]] = failed.version[proves]

    heard = beats
    heard[failed.day, failed.device] = True
    first_heard, last_heard = first_days(heard), last_days(heard)
    for day, row in enumerate(release):
        row[(day < first_heard) | (day > last_heard + GONE_AFTER)] = GONE
    return Service(release, heard, first_heard, last_heard, is_measured, interval, reports.delay)


def first_days(flags: Flags) -> Days:
    """Return the first row in which each column is set, or the number of rows."""
    return np.asarray(len(flags) - 1 - last_days(flags[::-1]), np.int16)


def last_days(flags: Flags) -> Days:
    """Return the last row in which each column is set, or -1."""
    numbers = np.arange(1, len(flags) + 1, dtype=np.min_scalar_type(len(flags)))
    return np.asarray((flags * numbers[:, None]).max(axis=0, initial=0), np.int16) - np.int16(1)


def _usual_interval(beats: Flags) -> int:
    """Return the median number of days from one of a device's heartbeats to its next."""
    device, day = np.nonzero(beats[:, :: max(1, beats.shape[1] // SAMPLE)].T)
    gaps = np.diff(day)[np.diff(device) == 0]
    return min(int((2 * np.bincount(gaps).cumsum() >= len(gaps)).argmax()), LONGEST_INTERVAL) if len(gaps) else 1


def _carry_forward(release: Versions, beats: Flags, interval: int) -> None:
    """Give the version of each heartbeat to the days after it, until the next one is due."""
    age = np.full(release.shape[1], interval)
    for day, is_beat in enumerate(beats):
        age = np.where(is_beat, 0, age + 1)
        np.copyto(release[day], release[day - 1], where=~is_beat & (age < interval))
