"""How many faults are left: an interval from the profile likelihood of that number."""

from collections.abc import Callable

import numpy as np

from estimator.batches import Floats
from estimator.models.growth.search import Rows
from estimator.results.models import Remaining

# (end of the interval: 0 or 1, row, faults left) -> the best log-likelihood with that many left
Profile = Callable[[Rows, Rows, Floats], Floats]

Z = 1.6448536  # derived: the standard normal's 95th percentile, for a two-sided 90 % interval
ROUNDS = 12  # chosen: the most secant steps for each end of the interval
# Both limits are chosen, as multiples of the failures seen.
PLAUSIBLE_RATIO = 20  # a larger estimate says only that the end is not in sight
MAX_FAULT_RATIO = 100  # no count of faults beyond this is reported, as a parameter or as the end of an interval


def faults_remaining(profile: Profile, estimates: Floats, seen: Floats, dispersion: Floats) -> list[Remaining | None]:
    """Return each row's faults left with a 90 % interval, or None where the estimate is implausibly large.

    `dispersion` is the variance of the counts over Poisson's, and widens the interval.
    """
    plausible = estimates <= PLAUSIBLE_RATIO * seen
    low, high = np.zeros(len(seen)), np.ceil(estimates)
    rows = np.flatnonzero(plausible & (estimates > 1e-6))
    if rows.size:
        ends = _profile_interval(profile, rows, estimates[rows], MAX_FAULT_RATIO * seen[rows], dispersion[rows])
        low[rows], high[rows] = np.floor(ends[0]), np.maximum(np.ceil(ends[1]), high[rows])
    return [
        Remaining(float(estimate), float(least), float(most) if most < MAX_FAULT_RATIO * count else None)
        if ok
        else None
        for ok, estimate, least, most, count in zip(plausible, estimates, low, high, seen, strict=True)
    ]


def _profile_interval(profile: Profile, rows: Rows, estimates: Floats, ceiling: Floats, dispersion: Floats) -> Floats:
    """Return the interval's ends, where the log-likelihood has fallen by Z²/2 on each side.

    On the scale asinh(√faults) the root of that drop is nearly linear, so a few secant steps find it.
    """
    likeliest = np.maximum(estimates - 0.5, 1e-9)  # the mode of a Poisson law lies half a fault below its mean
    peak = profile(np.zeros_like(rows), rows, likeliest)
    centre = np.arcsinh(np.sqrt(likeliest))
    room = np.array([centre, np.arcsinh(np.sqrt(ceiling + 1)) - centre])
    away = np.minimum(room, Z * np.sqrt(dispersion / (estimates + 1)))
    before, root_before = np.zeros_like(away), np.zeros_like(away)
    sides, which = np.nonzero([estimates > 1, np.ones(len(rows), bool)])
    away[0, estimates <= 1] = centre[estimates <= 1]
    for _ in range(ROUNDS):
        at = (sides, which)
        faults = np.sinh(centre[which] + (2 * sides - 1) * away[at]) ** 2
        drop = peak[which] - profile(sides, rows[which], np.maximum(faults, 1e-9))
        root = np.sqrt(2 * np.fmax(drop, 0) / dispersion[which])
        slope = np.fmax((root - root_before[at]) / (away[at] - before[at]), 1e-9)
        before[at], root_before[at] = away[at], root
        away[at] = np.minimum(
            np.clip(away[at] + np.fmax((Z - root) / slope, -1e9), away[at] / 4, away[at] * 4), room[at]
        )
        unsettled = (np.abs(root - Z) > 0.1) & (away[at] != before[at])
        sides, which = sides[unsettled], which[unsettled]
        if not which.size:
            break
    return np.asarray(np.sinh(centre + [[-1], [1]] * away) ** 2)
