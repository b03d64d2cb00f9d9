"""What is stored of a product, as the gate takes it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cached_property
from statistics import median_low

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection

from estimator.rollout.baseline import ReleaseHistory, candidates
from estimator.rollout.fleet import EXCLUDED, UNHEARD, Failures, Fleet, remembering
from estimator.rollout.settings import GateSettings
from estimator.rollout.window import first_day_with
from storage.domain.counts import StoredCounts
from storage.domain.device_days import ServiceMasks
from storage.domain.periods import Period
from storage.read.attribute_sizes import count_spans
from storage.read.attributes import attribute_names, read_attribute_history
from storage.read.counts import read_counts
from storage.read.device_days import read_device_days

LATE_SHARE = 0.01  # of a day's heartbeats: fewer may be as late as they like
LEAST_ARRIVAL_DAYS = 5  # history that is filled in at once says nothing of the usual delay


class ProductData:
    """The releases' daily totals are read at once. The devices' days, which are many, are read when asked for."""

    def __init__(
        self,
        connection: Connection,
        product: str,
        through: date,
        settings: GateSettings,
        stored: Iterable[StoredCounts] | None = None,
    ) -> None:
        """`through` is the last whole day. `stored` holds the product's whole history, if the caller has read it."""
        self.connection, self.product, self.through, self.settings = connection, product, through, settings
        self.today = through + timedelta(days=1)  # a release that began after `through` has a baseline too
        if stored is None:
            stored = read_counts(connection, Period.MONTH, self.today, products=[product])
        self.counts = {counts.version: counts for counts in stored if counts.version}
        self.releases = {version: _history(version, counts, self.today) for version, counts in self.counts.items()}
        self.earlier = candidates(list(self.releases.values()))
        self.fleet = remembering(self._read)

    def _read(self, first_day: date, last_day: date) -> Fleet:
        days = read_device_days(self.connection, self.product, first_day, last_day)
        service, failed = np.full((days.days, len(days.devices)), UNHEARD, np.int16), days.failures
        _mark(service, days.service)
        _mark(service, days.excluded._replace(version=np.full_like(days.excluded.version, EXCLUDED)))
        failures = Failures(failed.day, failed.device, failed.version, failed.failures)
        name, site, sites = self.settings.site_attribute, None, []
        if known := read_attribute_history(self.connection, self.product, names=[name]).get(name):
            site, sites = known.on(days.device_ids, last_day.toordinal()).astype(np.int32), known.values
        return Fleet(first_day, service, failures, days.devices, days.versions, site, sites, self._delay)

    @cached_property
    def has_sites(self) -> bool:
        return self.settings.site_attribute in attribute_names(self.connection, self.product)

    @cached_property
    def site_sizes(self) -> list[tuple[str, int]]:
        return count_spans(self.connection, self.product, self.settings.site_attribute)

    @cached_property
    def _delay(self) -> int:
        """How many days late the latest heartbeats are, on an ordinary day."""
        by_arrival: defaultdict[date, Counter[int]] = defaultdict(Counter)
        for counts in self.counts.values():
            for (arrived, late), heartbeats in counts.heartbeat_delays.items():
                by_arrival[arrived][late] += heartbeats
        if len(by_arrival) < LEAST_ARRIVAL_DAYS:
            return 0
        return max(0, median_low(map(_longest_delay, by_arrival.values())))


def _mark(service: NDArray[np.int16], masks: ServiceMasks) -> None:
    for start in np.unique(masks.start).tolist():
        device, version, _, mask = (column[masks.start == start] for column in masks)
        for day in range(max(start, 0), min(start + 31, len(service))):
            served = np.flatnonzero((mask & (1 << day - start)) != 0)
            service[day][device[served]] = version[served]


def _longest_delay(heartbeats: Counter[int]) -> int:
    delays = sorted(heartbeats, reverse=True)
    later = np.cumsum([heartbeats[late] for late in delays])
    return delays[int((later > LATE_SHARE * later[-1]).argmax())]


def _history(version: str, counts: StoredCounts, today: date) -> ReleaseHistory:
    devices, tallies = dict(counts.device_days), counts.periods.values()
    if len(devices) > 1:
        devices.pop(today, None)  # it is not over
    is_imported = any(tally.tabled or tally.imported_exposure is not None for tally in tallies)
    first_heartbeat = min(devices, default=date.max)
    has_earlier_record = is_imported or sum(day < first_heartbeat for day in [*counts.daily, *counts.unlisted]) > 2
    start = first_day_with(devices) if devices and not has_earlier_record else counts.first_day
    reports = sum(max(1, tally.failures + tally.device_days) for tally in tallies)
    return ReleaseHistory(version, start, devices, reports == 1 and not is_imported, has_earlier_record)
