"""Outages found as gaps in a sensor's readings."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from simulator.reports import DAY

Seconds = NDArray[np.float64]

MISSED_INTERVALS = 5  # chosen: a silence of more intervals is an outage, and a shorter one a few lost packets
STEPS_FOR_A_PACE = 5  # chosen: the fewest intervals from which a sensor's own pace is taken


def usual_intervals(sensors: list[Seconds]) -> list[float]:
    """Return each sensor's median time between readings, or that of all sensors where it has too few readings.

    The times of each are ascending and distinct, and some sensor has two.
    """
    steps = [np.diff(times) for times in sensors]
    overall = _lower_median(np.concatenate(steps))
    return [_lower_median(own) if len(own) >= STEPS_FOR_A_PACE else overall for own in steps]


def find_gaps(times: Seconds, interval: float, longest_silence: float) -> Iterator[tuple[int, float, float]]:
    """Yield for each gap the index of the reading before it, the time of the first missed one, and that of the next."""
    for before in np.flatnonzero(np.diff(times) > max(longest_silence, interval)).tolist():
        yield before, float(times[before] + interval), float(times[before + 1])


def daily_ends(times: Seconds) -> list[int]:
    """Return the indexes of each day's first and last reading."""
    turns = np.flatnonzero(np.diff(times // DAY))
    return sorted({0, *turns.tolist(), *(turns + 1).tolist(), len(times) - 1})


def _lower_median(steps: Seconds) -> float:
    return float(np.quantile(steps, 0.5, method="lower"))
