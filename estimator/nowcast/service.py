"""Turns the fleet model's days in service into the exposure of each series on each day.

The model says which devices were in service. This adds what a forecast must assume of the days on which that is
uncertain: those whose heartbeats are still on their way, and those on which much of the fleet could not be heard.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Flags, Floats
from estimator.fleet.model import Fleet
from estimator.fleet.reports import EXCLUDED
from estimator.nowcast.coverage import Window
from estimator.nowcast.history import DAYS
from estimator.nowcast.outlook import exposure_ahead
from storage.domain.counts import StoredCounts

USUAL_PAUSES = 0.85  # derived: this share of a fleet's pauses is ordinary, since weekends are a fifth of them
DROP = 0.7  # chosen: below this share of its smallest size in the week before, a fleet has been cut off in part
LONGEST_DROP = 35  # days. Chosen: after them the smaller fleet is believed
LATELY = 14  # days. Chosen: a release that fails on two of them is still run, whatever the heartbeats say
CELLS_AT_ONCE = 1_000_000  # device-days, which bounds memory


class Exposure(NamedTuple):
    """The exposure of a product's releases and then of its total, with a column for each of the last DAYS days."""

    by_series: Floats  # the devices that were cut off are included; NaN before the first heartbeat
    heard: Floats  # the share of the fleet that was not cut off, by day
    is_withdrawn: Flags  # for each series, whether no device runs it any more


def estimate_exposure(fleet: Fleet, product: Sequence[StoredCounts], window: Window) -> Exposure | None:
    """Return the exposure in days with a heartbeat, as the complete periods have it; None if heartbeats do not tell."""
    service, days = fleet.service, np.arange(DAYS)
    heartbeats = np.array([window.by_day(counts.device_days) for counts in product])
    beat_days = np.flatnonzero(heartbeats[-1])
    if not (service.is_measured.any() and len(beat_days)) or (len(beat_days) == 1 and beat_days[0] < DAYS - 2):
        return None
    vouched = heartbeats.cumsum(1)  # the devices whose last heartbeat is no older than the interval
    vouched[:, service.interval :] -= vouched[:, : -service.interval].copy()
    devices = _in_service(fleet, product, vouched)
    first_open = DAYS - 1 - min(service.delay, DAYS - 2)  # from this day on, heartbeats may still come
    closed = beat_days[beat_days < first_open] if beat_days[0] < first_open else beat_days
    # While a part is cut off, the devices that show only by failing are no fair sample of the fleet.
    heard = _share_heard(vouched[-1, closed], DAYS - 1 - closed)
    whole_fleet = np.where(heard < 1, vouched[:, closed] / heard, devices[:, closed])
    latest = np.searchsorted(closed, days, "right") - 1
    exposure = np.where(latest < 0, np.nan, whole_fleet[:, latest])

    # A day without any heartbeat is a day of rest if the fleet often pauses so long, and else it is missing.
    pauses = np.sort(np.diff(beat_days)) if len(beat_days) > 1 else np.ones(1)
    usual_pause = max(pauses[int(USUAL_PAUSES * (len(pauses) - 1))], service.interval)
    pause = np.diff(beat_days, append=first_open + window.is_over)[np.searchsorted(beat_days, days, "right") - 1]
    is_quiet = (heartbeats[-1] == 0) & (latest >= 0)
    is_missing = is_quiet & (pause > usual_pause)
    if service.interval == 1:
        exposure[:, is_quiet & ~is_missing] = 0
    shares = _shares_today(fleet, product)
    if beat_days[0] < first_open:
        exposure[:, first_open:] = np.outer(shares, _open_days(exposure[-1], devices[-1], first_open))

    heard = np.where(is_missing, 0, np.where(latest < 0, 1, heard[latest]))
    is_withdrawn = [
        not share and _is_withdrawn(fleet, counts, bool(heard[-1] == 1))
        for counts, share in zip(product, shares, strict=True)
    ]
    return Exposure(exposure / service.interval, heard, np.array(is_withdrawn))


def _in_service(fleet: Fleet, product: Sequence[StoredCounts], vouched: Floats) -> Floats:
    """Return the devices in service, by series and day. Before the model's days, `vouched` stands in."""
    release, interval = fleet.service.release, fleet.service.interval
    codes, step = len(fleet.versions) - EXCLUDED, max(1, CELLS_AT_ONCE // release.shape[1])

    def count(some: NDArray[np.int16]) -> NDArray[np.intp]:
        cells = some + (np.arange(len(some))[:, None] * codes - EXCLUDED)
        return np.bincount(cells.ravel(), minlength=len(some) * codes).reshape(-1, codes)[:, -EXCLUDED:]

    by_version = np.vstack([count(release[day : day + step]) for day in range(0, fleet.days, step)]).T
    rows = {None: by_version.sum(0)} | dict(zip(fleet.versions, by_version, strict=True))
    whole = min(fleet.days - interval + 1, DAYS)  # the model's first days lack the heartbeats from before them
    return np.hstack([vouched[:, :-whole], [rows[counts.version][-whole:] for counts in product]])


def _share_heard(sizes: Floats, ages: NDArray[np.intp]) -> Floats:
    """Return 1 for each day, but less for the last days if the fleet's size on all of them is far below that before."""
    heard, largest_since = np.ones(len(sizes)), np.maximum.accumulate(sizes[::-1])[::-1]
    for day in np.flatnonzero((ages <= LONGEST_DROP) & (largest_since < DROP * sizes.max())):
        week_before = sizes[max(day - 7, 0) : day]
        if day and largest_since[day] < DROP * week_before.min():
            heard[day:] = sizes[day:] / np.median(week_before)
            break
    return heard


def _open_days(exposure: Floats, so_far: Floats, first_open: int) -> Floats:
    """Return the fleet's size on the days whose heartbeats may still come: the usual one, or more if more have come."""
    past = np.nan_to_num(np.append(np.zeros(DAYS - first_open), exposure[:first_open]))
    return np.asarray(np.maximum(exposure_ahead(past, DAYS - first_open), so_far[first_open:]))


def _shares_today(fleet: Fleet, product: Sequence[StoredCounts]) -> Floats:
    """Return each series' share of the devices that are present, by the release that each named last.

    A release gets its first day in service only after the day of the upgrade. Until then it has no rate, so its
    devices stay with the release that they came from.
    """
    is_counted = fleet.service.is_present & fleet.service.is_measured
    moves = fleet.moves.last_of_each_device()
    moves = moves.take(is_counted[moves.device])
    places = [fleet.versions.index(counts.version or "") for counts in product[:-1]]
    in_service = [place for place, counts in zip(places, product, strict=False) if counts.device_days]
    running = np.where(np.isin(moves.target, in_service), moves.target, moves.source)
    devices = np.bincount(running[np.isin(running, in_service)], minlength=len(fleet.versions))
    return np.append(devices[places] / max(1, int(is_counted.sum())), 1)


def _is_withdrawn(fleet: Fleet, counts: StoredCounts, is_fleet_heard: bool) -> bool:
    """Return whether heartbeats show that no device runs this release any more."""
    standing = fleet.standings.get(counts.version or "")
    if not counts.version or not (standing or counts.device_days):
        return False
    if standing and (standing.devices or not (is_fleet_heard or standing.since is not None)):
        return False
    failed = fleet.failures
    own = np.flatnonzero(failed.version == fleet.versions.index(counts.version))
    days_unvouched = failed.day[own][~fleet.service.is_measured[failed.device[own]]]
    return len(np.unique(days_unvouched[days_unvouched >= fleet.days - LATELY])) < 2
