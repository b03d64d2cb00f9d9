"""Estimates that can be made before any test has run."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev

import numpy as np
from scipy.optimize import brentq
from scipy.special import stdtrit

from estimator.errors import InputError
from estimator.prerelease.assess.results import History, Interval, Musa, Phases, Size
from estimator.prerelease.ranges import (
    LARGEST,
    ROUNDING,
    check_chance,
    check_confidence,
    check_count,
    check_each,
    check_positive,
    check_range,
    check_same_length,
)

USUAL_DENSITY = 6.0  # chosen: faults in 1,000 lines, after Yakovyna and Matseliukh
DENSITIES = {  # chosen: Rome Laboratory's faults in 1,000 lines, published in 1992
    "airborne": 12.8,
    "strategic": 9.2,
    "tactical": 7.8,
    "process-control": 1.8,
    "production": 8.5,
    "developmental": 12.3,
}


def phases(faults: Sequence[float]) -> Phases:
    """Fit Rayleigh's curve to the faults found in each phase, and estimate the total.

    The curve is an exponential law in the square of time. The likeliest B makes the observed mean of that square equal
    the expected one.
    """
    if len(faults) < 3:
        raise InputError("the curve needs the faults of 3 phases or more")
    check_each("the faults of phase", faults)
    found = sum(faults)
    if not any(faults[1:]):
        raise InputError("no fault was found after the first phase, so nothing shows how fast they are found")
    edges = np.arange(len(faults) + 1.0) ** 2

    def score(log_constant: float) -> float:
        constant = math.exp(log_constant)
        seen = np.dot(faults, edges[:-1] + _truncated_mean(constant, np.diff(edges)))
        return float(found * _truncated_mean(constant, edges[-1:])[0] - seen)

    slowest, fastest = math.log(1e-9 / edges[-1]), math.log(1e3)
    if score(slowest) <= 0 or score(fastest) >= 0:
        raise InputError("the counts have not begun to turn down, so nothing limits the faults: add a later phase")
    constant = math.exp(brentq(score, slowest, fastest))
    total = found / -math.expm1(-constant * edges[-1])
    return Phases(total, total * math.exp(-constant * edges[-1]), constant, 1 / math.sqrt(2 * constant))


def _truncated_mean(rate: float, widths: np.ndarray) -> np.ndarray:
    """Return the mean of an exponential law that is cut off at each width."""
    x = rate * widths
    mean: np.ndarray = widths * np.where(x < 1e-3, 0.5 - x / 12, 1 / x + np.exp(-x) / np.expm1(-x))
    return mean


def size(lines: int, application: str | None, factors: Sequence[float]) -> Size:
    """Estimate the faults from the lines of code and a published fault density, scaled by `factors`."""
    check_count("--lines", lines, 1)
    if application is not None and application not in DENSITIES:
        raise InputError(f"--application must be one of {', '.join(DENSITIES)}, not {application!r}")
    check_each("factor", factors, check_positive)
    density = (USUAL_DENSITY if application is None else DENSITIES[application]) * math.prod(factors)
    if density > 1000:
        raise InputError(f"the factors give {density:g} faults in 1,000 lines: each should be a multiplier near 1")
    return Size(density * lines / 1000, density)


def history(failures: Sequence[float], sizes: Sequence[float] | None, size: float | None, confidence: float) -> History:
    """Return a prediction interval for one more release, taking the failure densities as log-normal."""
    check_confidence(confidence)
    releases = len(failures)
    if releases < 2:
        raise InputError("it takes 2 past releases or more to see how much they differ")
    if sizes is not None and size is None:
        raise InputError("the past releases have sizes, so give the new one's with --size, in the same unit")
    if sizes is None and size not in (None, 1):
        raise InputError("--size needs the sizes of the past releases: a size column, or --sizes")
    sizes, size = sizes or [1] * releases, 1 if size is None else size
    check_same_length(failures=failures, sizes=sizes)
    check_each("the failures of release", failures)
    check_each("the size of release", sizes, check_positive)
    check_positive("--size", size)

    logs = [math.log((count + 0.5) * size / own) for count, own in zip(failures, sizes, strict=True)]
    middle, spread = fmean(logs), stdev(logs)
    margin = float(stdtrit(releases - 1, (1 + confidence) / 2)) * spread * math.sqrt(1 + 1 / releases)
    if middle + margin > math.log(LARGEST):
        raise InputError("the past releases differ too much to bound the next: add more, or lower --confidence")
    low, median, high = (max(0.0, math.exp(middle + step) - 0.5) for step in (-margin, 0, margin))
    # Poisson counts of this size would scatter more than these releases do.
    too_alike = spread < 1 / math.sqrt(math.exp(middle))
    warning = "The past releases differ less than counts do by chance alone, so the interval may be too narrow."
    return History(median, Interval(low, high, confidence), warnings=[warning] * too_alike)


def musa(
    faults: Sequence[float],
    instructions: Sequence[float],
    shares: Sequence[float],
    *,
    speed: float,
    time: float,
    exposure_ratio: float,
    reduction: float,
) -> Musa:
    """Return Musa's basic curve for each component, which has its share of the processor, and their sum."""
    check_same_length(faults=faults, instructions=instructions, shares=shares)
    check_each("the faults of component", faults)
    check_each("the instructions of component", instructions, check_positive)
    check_each("the share of component", shares)
    if sum(shares) > 1 + ROUNDING:
        raise InputError(f"the shares of processor time sum to {sum(shares):g}, which is more than the whole, 1")
    check_positive("--speed", speed)
    check_range("--time", time)
    check_positive("--reduction", reduction)
    check_positive("--exposure-ratio", exposure_ratio)
    check_chance("--exposure-ratio", exposure_ratio)

    hazard = 3600 * exposure_ratio * speed * np.array(shares) / instructions  # of one fault, an hour
    decay = hazard * reduction * time
    failures = np.dot(faults, -np.expm1(-decay)) / reduction
    return Musa(float(np.dot(faults, hazard)), float(failures), float(np.dot(faults, hazard * np.exp(-decay))), time)
