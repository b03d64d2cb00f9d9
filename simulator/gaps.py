"""Outages found as gaps in a sensor's readings."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from simulator.reports import DAY

Seconds = NDArray[np.float64]

MISSED_INTERVALS = 5  # a longer silence is an outage, and a shorter one a few lost packets
STEPS_FOR_A_PACE = 5


def usual_intervals(sensors: list[Seconds]) -> list[float]:
    """Each sensor's median time between readings; that of all sensors for one with too few to tell.

    The times of each are ascending and distinct, and some sensor has two.
    """
    steps = [np.diff(times) for times in sensors]
    overall = _lower_median(np.concatenate(steps))
    return [_lower_median(own) if len(own) >= STEPS_FOR_A_PACE else overall for own in steps]


def find_gaps(times: Seconds, interval: float, longest_silence: float) -> Iterator[tuple[int, float, float]]:
    """The place of the reading before each gap, the time of the first missed one, and that of the next received."""
    for before in np.flatnonzero(np.diff(times) > max(longest_silence, interval)).tolist():
        yield before, float(times[before] + interval), float(times[before + 1])


def daily_ends(times: Seconds) -> list[int]:
    """The places of each day's first and last reading."""
    turns = np.flatnonzero(np.diff(times // DAY))
    return sorted({0, *turns.tolist(), *(turns + 1).tolist(), len(times) - 1})


def _lower_median(steps: Seconds) -> float:
    return float(np.quantile(steps, 0.5, method="lower"))
