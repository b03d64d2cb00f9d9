"""Heartbeats become exposure. Those that are missing are told from a fleet that is smaller."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Floats
from estimator.nowcast.fleet import exposure_ahead

USUAL_GAPS = 0.85  # the share of the gaps between days with heartbeats that are ordinary: weekends are a fifth of them
DROP = 0.7  # of the smallest fleet of the week before; below it, devices have gone quiet
LONGEST_DROP = 35  # days, after which they are taken to be gone


class Service(NamedTuple):
    exposure: Floats  # by series and day, the quiet devices included; NaN before the first heartbeat
    heard: Floats  # the share of the fleet that was not quiet, by day


def estimate_service(device_days: Floats) -> Service | None:
    """A row for each of a product's releases, then its total; the last column is today. None without heartbeats."""
    today = device_days.shape[1] - 1
    beats = np.flatnonzero(device_days[-1])
    if len(beats) < 2 and not device_days[-1, -2:].any():
        return None
    gaps = np.sort(np.diff(beats)) if len(beats) > 1 else np.ones(1, int)
    interval, longest = gaps[len(gaps) // 2], gaps[int(USUAL_GAPS * (len(gaps) - 1))]
    past = beats[beats < today] if beats[0] < today else beats
    fleets, heard = device_days[:, past], np.ones(len(past))
    if (drop := _find_drop(fleets[-1], today - past)) is not None:
        heard[drop:] = fleets[-1, drop:] / np.median(fleets[-1, max(drop - 7, 0) : drop])

    days = np.arange(today + 1)
    latest = np.searchsorted(past, days, "right") - 1
    exposure = np.where(latest < 0, np.nan, (fleets / heard)[:, latest] / interval)
    edges = np.append(beats, today)
    is_quiet = (device_days[-1] == 0) & (latest >= 0)
    is_missing = is_quiet & (np.diff(edges)[np.searchsorted(beats, days, "right") - 1] > longest)
    if interval == 1 and beats[0] < today:
        before = exposure[:, -1].copy()
        exposure[:, is_quiet & ~is_missing] = 0  # such as a weekend
        exposure[:, -1] = _today(device_days[:, -1], before, exposure[-1, :-1])
    return Service(exposure, np.where(is_missing, 0, np.where(latest < 0, 1, heard[latest])))


def _find_drop(fleet: Floats, ages: NDArray[np.intp]) -> int | None:
    """The first of the last days, if all of them are far below the week before."""
    largest_since = np.maximum.accumulate(fleet[::-1])[::-1]
    for day in np.flatnonzero((ages <= LONGEST_DROP) & (largest_since < DROP * fleet.max())):
        if day and largest_since[day] < DROP * fleet[max(day - 7, 0) : day].min():
            return int(day)
    return None


def _today(so_far: Floats, before: Floats, past: Floats) -> Floats:
    """The devices that are still to be heard from today run what they ran before."""
    expected = exposure_ahead(np.nan_to_num(np.append(0, past)), 1)[0]
    waited_for = np.maximum(before - so_far, 0)
    waited_for[-1] = max(waited_for[-1], waited_for[:-1].sum())
    return np.asarray(so_far + max(expected - so_far[-1], 0) * waited_for / (waited_for[-1] or 1))
