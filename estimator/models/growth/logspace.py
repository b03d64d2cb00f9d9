"""Pieces of curves, as logarithms that stay exact far into either tail. The plain formulas cancel to nothing there."""

import numpy as np
from numpy import exp, expm1, log, log1p
from numpy.typing import NDArray
from scipy.special import exprel, gammainc, gammaincc, gammaln, log_ndtr

from estimator.batches import Floats


def rise(x: Floats) -> Floats:
    """Return ln(1 − e^(−x))."""
    return log(-expm1(-x))


def rise_of_log(log_x: Floats) -> Floats:
    """Return `rise(x)` from ln x, for an x that may be too small for a float."""
    return np.where(log_x < -40, log_x, rise(exp(log_x)))


def softplus(x: Floats) -> Floats:
    """Return ln(1 + e^x)."""
    return np.maximum(x, 0) + log1p(exp(-np.abs(x)))


def add(x: Floats, y: Floats) -> Floats:
    """Return ln(e^x + e^y), several times faster than `numpy.logaddexp`."""
    return np.maximum(x, y) + log1p(exp(np.fmin(-np.abs(x - y), 0)))


def subtract(x: Floats, y: Floats) -> Floats:
    """Return ln(e^x − e^y)."""
    return x + rise(np.fmax(x - y, 0))


def decay(s: Floats, t: Floats) -> Floats:
    """Return ln(e^(−s) − e^(−t)), the log mass of the standard exponential law between s and t.

    The functions below return the same for the laws that they are named after.
    """
    return rise(t - s) - s


def normal(s: Floats, t: Floats) -> Floats:
    upper = s > 0
    return subtract(log_ndtr(np.where(upper, -s, t)), log_ndtr(np.where(upper, -t, s)))


def logistic(s: Floats, t: Floats) -> Floats:
    return rise(t - s) - softplus(s) - softplus(-t)


def extreme_min(s: Floats, t: Floats) -> Floats:
    return rise_of_log(t + rise(t - s)) - exp(s)


def extreme_max(s: Floats, t: Floats) -> Floats:
    return extreme_min(-t, -s)


def gamma(s: Floats, t: Floats, shape: Floats) -> Floats:
    s, t, shape = np.broadcast_arrays(s, t, shape)
    upper = s > shape + 4  # SciPy's upper tail is slow, so it is kept for where the lower one loses digits
    near, far = np.where(upper, s, t), np.where(upper, t, s)
    return subtract(_gamma_tail(near, shape, upper), _gamma_tail(far, shape, upper))


def _gamma_tail(x: Floats, shape: Floats, upper: NDArray[np.bool_]) -> Floats:
    tail = np.empty(x.shape)
    tail[upper], tail[~upper] = gammaincc(shape[upper], x[upper]), gammainc(shape[~upper], x[~upper])
    logs = log(tail)
    lost = (tail < 1e-300) & np.isfinite(x)  # past underflow, the leading term of the tail's expansion will do
    x, shape = x[lost], shape[lost]
    logs[lost] = shape * log(x) - x - gammaln(shape) - log(np.abs(x - shape))
    return logs


def two_stages(s: Floats, t: Floats, first: Floats, second: Floats) -> Floats:
    """Return the log mass between s and t of the sum of two exponential waits with these rates, which may be equal."""
    slow, fast = np.minimum(first, second), np.maximum(first, second)
    width = np.minimum(t - s, 1e3 / slow)
    # At s the wait is in its slow stage, with both to go, or already in its fast one.
    one, both = -expm1(-fast * width), _both_done(slow * width, fast * width)
    return np.asarray(log(both + one * slow * s * exprel((slow - fast) * s)) - slow * s)


def _both_done(x: Floats, y: Floats) -> Floats:
    """Return the chance that two exponential waits in a row both end within a span.

    x and y are their rates times the span.
    """
    series = x * y * (1 / 2 - (x + y) / 6 + (x * x + x * y + y * y) / 24)
    return np.where(y < 2e-4, series, -expm1(-x) - x * exp(-x) * exprel(x - y))
