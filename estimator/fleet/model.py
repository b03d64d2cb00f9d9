"""The model of one product's fleet over a stretch of days. Each answer is worked out when it is first asked for."""

from datetime import date, timedelta
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from estimator.batches import Flags, Floats
from estimator.fleet.events import Loops, MassRestart, find_loops, find_mass_restarts
from estimator.fleet.moves import NONE, find_moves
from estimator.fleet.rates import Rates, fit_rates
from estimator.fleet.releases import Standing, find_standings
from estimator.fleet.reports import EXCLUDED, Reports, Sightings
from estimator.fleet.scatter import WEEK, Level, fit_level
from estimator.fleet.service import infer_service
from estimator.fleet.usage import Usage

RECENT_DAYS = 120  # that a check looks at. Chosen: eight weeks of a past, and nine of a roll-out
START_UP_DAYS = 2  # beyond the heartbeats' interval. Chosen: by then nearly every device of a fleet has been heard


class Fleet:
    """A fleet's service, moves between releases, events and stages.

    Days count from `first_day`. Devices, versions and kinds are places in the lists of those names.
    """

    def __init__(self, reports: Reports) -> None:
        self.first_day, self.days = reports.first_day, len(reports.heartbeats)
        self.devices, self.device_ids = reports.devices, reports.device_ids
        self.versions, self.kinds, self.failures = reports.versions, reports.kinds, reports.failures
        self.service = infer_service(reports)
        self.start_up_days = self.service.interval + START_UP_DAYS
        self.moves, self.ages = find_moves(reports, self.start_up_days)
        self._other_heartbeats = reports.other_heartbeats

    def date_of(self, day: int) -> date:
        return self.first_day + timedelta(days=day)

    def day_of(self, when: date) -> int:
        return (when - self.first_day).days

    @cached_property
    def standings(self) -> dict[str, Standing]:
        """Return each release's devices and stage on the last day, where heartbeats tell."""
        found = find_standings(self.moves, self.ages, self.service)
        return {self.versions[version]: standing for version, standing in found.items()}

    @cached_property
    def has_heartbeats(self) -> bool:
        """Return whether heartbeats measure the service of most devices. Otherwise the fleet's size is unknown."""
        return bool(2 * np.count_nonzero(self.service.is_measured) > np.count_nonzero(self.service.last_heard >= 0))

    @property
    def devices_today(self) -> int:
        """Return how many devices with heartbeats the fleet has on the last day, also those that name no version."""
        return int(np.count_nonzero(self.service.is_present & self.service.is_measured))

    @cached_property
    def usage(self) -> Usage:
        """Return every day in service, with its failures of all kinds and versions.

        A device whose heartbeats do not measure its service is taken to have served throughout.
        """
        service, failed, served = self.service, self.failures, self.service.in_service
        if (is_assumed := ~service.is_measured & (service.last_heard >= 0)).any():
            is_watched = np.arange(self.days) >= service.first_heard.min()
            served = served | (is_assumed & is_watched[:, None] & (service.release != EXCLUDED))
        cells, row = np.unique(failed.day.astype(np.int64) * len(self.devices) + failed.device, return_inverse=True)
        day, device = (column.astype(np.int32) for column in np.divmod(cells, max(len(self.devices), 1)))
        failures, counts = np.asarray(np.bincount(row, failed.failures), float), served[day, device]
        return Usage(served, day[counts], device[counts], failures[counts])

    @cached_property
    def split_days(self) -> Sightings:
        """Return the device-days that cannot be given to one release, since the device ran several or may have."""
        failed, moves = Sightings(*self.failures[:3]), self.moves.take(self.moves.source != NONE)
        is_named = np.array([bool(version) for version in self.versions], bool)
        release = self.service.release[failed.day, failed.device]
        differs = (release >= 0) & (release != failed.version) & is_named[failed.version]
        between_heartbeats = (
            Sightings(moves.day - back, moves.device, moves.source).take(moves.day >= back)
            for back in range(1, self.service.interval)
        )
        return Sightings.joined(self._other_heartbeats, failed.take(differs), *between_heartbeats)

    @cached_property
    def upgrade_days(self) -> Sightings:
        """Return the split days, and each device's first day on a release that it moved to."""
        moves = self.moves.take((self.moves.source != NONE) & self.service.is_measured[self.moves.device])
        split = self.split_days.take(self.service.is_measured[self.split_days.device])
        return Sightings.joined(split, Sightings(moves.day, moves.device, moves.target))

    @cached_property
    def loops(self) -> Loops:
        return find_loops(self.usage)

    @cached_property
    def whole_days(self) -> Usage:
        """Return the usage without the split days."""
        return self.usage.without(self.split_days)

    @cached_property
    def calm(self) -> Usage:
        """Return the usage without days of an upgrade and without crash loops."""
        return self.usage.without(self.upgrade_days, self.loops)

    @cached_property
    def mass_restarts(self) -> list[MassRestart]:
        return find_mass_restarts(self.usage, self.calm, self.size) if self.has_heartbeats else []

    @cached_property
    def is_ordinary_day(self) -> Flags:
        """Return whether each day was free of a mass restart.

        What is usual is learnt from the calm usage of these days.
        """
        return ~np.isin(np.arange(self.days), [event.day for event in self.mass_restarts])

    @cached_property
    def is_settled_day(self) -> Flags:
        """Return whether each day is ordinary and before the last week, in which a rise may still be going on.

        In a young fleet, all ordinary days count.
        """
        is_young = np.count_nonzero(self.usage.devices_by_day) < 3 * WEEK
        return self.is_ordinary_day & (is_young | (np.arange(self.days) < self.days - WEEK))

    @cached_property
    def rates(self) -> Rates:
        """Return each device's own rate over the settled days."""
        return fit_rates(self.calm.only(self.is_settled_day[:, None]))

    @cached_property
    def level(self) -> Level:
        """Return how the whole fleet's rate scatters and drifts from day to day.

        The last day may go on, and is left out.
        """
        is_past = self.is_ordinary_day & (np.arange(self.days) < self.days - 1)
        return fit_level(self.calm.failures_by_day * is_past, self.calm.devices_by_day * is_past, self.rates.dispersion)

    @cached_property
    def size(self) -> Floats:
        """Return the fleet's size on each day, also where many heartbeats are late or missing."""
        heard = self.usage.devices_by_day
        week_before = sliding_window_view(np.append(np.zeros(WEEK), heard[:-1]), WEEK)
        return np.asarray(np.maximum(heard, np.append(np.median(week_before[:-1], axis=1), week_before[-1, -1])))
