"""Laplace's trend test, on the rate, with a verdict that allows for the dispersion seen."""

import numpy as np
from scipy.special import stdtrit

from estimator.batches import Floats
from estimator.results.series import Trend

CRITICAL = 1.96  # derived: the normal distribution's two-sided 5 % point
STEEPEST = 30.0  # chosen: the largest change of the log rate, in one standard deviation of time, that is searched for
BISECTIONS = 20  # chosen: they find the slope to within 0.0001


def find_trends(counts: Floats, exposures: Floats, lengths: Floats) -> list[Trend]:
    """Return the trend of each row.

    The statistic is U = Σk_i·t_i/√Σk_i, where t_i is the middle of period i, standardised with the exposures as
    weights. With equal exposures and lengths this is the textbook statistic.
    """
    failures = counts.sum(-1)
    freedom = (exposures > 0).sum(-1) - 2
    with np.errstate(all="ignore"):  # without failures, or with one period, there is no statistic
        share = exposures / exposures.sum(-1, keepdims=True)
        time = lengths.cumsum(-1) - lengths / 2
        time -= (share * time).sum(-1, keepdims=True)
        time /= np.sqrt((share * time**2).sum(-1, keepdims=True))
        laplace = (counts * time).sum(-1) / np.sqrt(failures)
        dispersion = _squared_residuals(counts, share, time) / freedom
        clear = (np.abs(laplace) > CRITICAL) & (np.abs(laplace) > stdtrit(freedom, 0.975) * np.sqrt(dispersion))
    return [
        Trend(u if np.isfinite(u) else None, "steady" if not is_clear else "worsening" if u > 0 else "improving")
        for u, is_clear in zip(laplace.tolist(), clear.tolist(), strict=True)
    ]


def _squared_residuals(counts: Floats, share: Floats, time: Floats) -> Floats:
    """Return Pearson's χ² about the likeliest exponential trend, so that a trend is not taken for dispersion."""
    failures = counts.sum(-1, keepdims=True)
    centre = (counts * time).sum(-1, keepdims=True) / failures
    slope = np.zeros_like(centre)
    for halving in range(1, BISECTIONS + 1):
        tilt = slope * time
        curve = share * np.exp(tilt - tilt.max(-1, keepdims=True))
        slope += np.sign((curve * (centre - time)).sum(-1, keepdims=True)) * STEEPEST / 2**halving
    expected = failures * curve / curve.sum(-1, keepdims=True)
    # The floor keeps one stray failure, late in a fading series, from inflating the dispersion without bound.
    floor = np.minimum(1, counts.mean(-1, keepdims=True))
    return np.asarray(((counts - expected) ** 2 / np.maximum(expected, floor)).sum(-1))
