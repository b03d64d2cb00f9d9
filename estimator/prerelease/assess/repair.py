"""Trivedi and Shooman's Markov chain: a program that is down while each of its faults is fixed."""

import numpy as np
from scipy.integrate import odeint

from estimator.prerelease.assess.results import Transitions
from estimator.prerelease.ranges import check_count, check_positive, check_range

MOST_FAULTS = 3_000  # the work grows with their square, to some seconds
SURELY_CLEAR = 50  # chosen: after this many mean times to clear, the chain has ended to the last digit


def transitions(faults: int, intensity: float, repair_time: float, time: float) -> Transitions:
    """Return the availability and the faults fixed at `time`, and the mean time to fix them all."""
    check_count("--faults", faults, 1, MOST_FAULTS)
    check_positive("--intensity", intensity)
    check_positive("--repair-time", repair_time)
    check_range("--intensity times --repair-time", intensity * repair_time, 1e-9, 1e6)
    check_range("--time", time)
    leaving = np.full(2 * faults + 1, 1 / repair_time)  # the states are up, down, up, … up, in one line
    leaving[::2] = intensity * np.arange(faults, -1, -1) / faults
    time_to_clear = float(np.sum(1 / leaving[:-1]))

    def change(chances: np.ndarray, _: float) -> np.ndarray:
        return np.asarray(-np.diff(leaving * chances, prepend=0))

    # Repairs are far quicker than failures, so the equations are stiff: a matrix exponential would crawl.
    start, until = np.eye(1, len(leaving))[0], min(time, SURELY_CLEAR * time_to_clear)
    band = np.array([-leaving, leaving])
    path = odeint(change, start, [0, until], Dfun=lambda *_: band, ml=1, mu=0, rtol=1e-8, atol=1e-13, mxstep=10**6)
    chances = np.maximum(path[-1], 0)
    chances /= chances.sum()
    fixed = float(chances @ (np.arange(len(chances)) // 2))
    return Transitions(min(1.0, float(chances[::2].sum())), min(fixed, faults), time_to_clear, time)
