"""Curves a·F(t): a fixed number of faults, whose times of discovery follow the distribution F."""

from collections.abc import Callable

from numpy import exp, log, log1p
from scipy.special import log_ndtr

from estimator.batches import Floats
from estimator.models.growth import logspace
from estimator.models.growth.curves.classic import (
    DELAYED_S,
    EXPONENTIAL_RISE,
    GOEL_OKUMOTO,
    MUSA_OKUMOTO,
    POWER_LAW,
    RATE,
    SHAPE,
)
from estimator.models.growth.model import Curve
from estimator.models.growth.search import Axis, SignedAxis


def _in_log_time(name: str, law: Callable[[Floats, Floats], Floats], formula: str, assumes: str) -> Curve:
    """Return the curve in which (ln t − μ)/σ follows a standard law."""
    return Curve(
        name=name,
        formula=formula,
        assumes=assumes,
        axes=(SHAPE, SignedAxis(-20, 4)),
        log_mass=lambda s, t, c, shift: law(c * log(s) - shift, c * log(t) - shift),
        params=lambda a, T, c, shift: {"a": a, "mu": shift / c + log(T), "sigma": 1 / c},
        contains=(POWER_LAW,),
    )


GAMMA = Curve(
    name="gamma",
    formula="a·P(c, bt), P the regularised incomplete gamma function",
    assumes="Finding a fault takes c stages, each at rate b.",
    axes=(RATE, Axis(0.1, 30, least=1e-5, most=1e6)),
    log_mass=lambda s, t, b, c: logspace.gamma(b * s, b * t, c),
    params=lambda a, T, b, c: {"a": a, "b": b / T, "c": c},
    contains=(GOEL_OKUMOTO, DELAYED_S, POWER_LAW),
)
LOG_NORMAL = _in_log_time(
    "log-normal", logspace.normal, "a·Φ((ln t − μ)/σ)", "Many factors multiply into the time to find a fault."
)
LOG_LOGISTIC = _in_log_time(
    "log-logistic",
    logspace.logistic,
    "a/(1 + exp(−(ln t − μ)/σ))",
    "Faults get easier to find at first, then harder; a long tail.",
)
LOG_EXTREME_MAX = _in_log_time(
    "log-extreme-max", logspace.extreme_max, "a·exp(−exp(−(ln t − μ)/σ))", "A quiet start, a peak and a very long tail."
)
PARETO = Curve(
    name="pareto",
    formula="a(1 − (1 + bt)^(−c))",
    assumes="Faults differ in how easy they are to find, and the easy ones go first.",
    axes=(Axis(0.1, 1000, most=1e300), Axis(0.03, 30)),
    log_mass=lambda s, t, b, c: logspace.rise(c * log1p((t - s) / (1 / b + s))) - c * log1p(b * s),
    params=lambda a, T, b, c: {"a": a, "b": b / T, "c": c},
    contains=(GOEL_OKUMOTO, MUSA_OKUMOTO),
)
TRUNCATED_NORMAL = Curve(
    name="truncated-normal",
    formula="a(1 − Φ((μ − t)/σ)/Φ(μ/σ))",
    assumes="The failure rate is a bell curve, which may have begun before the data.",
    axes=(Axis(0.2, 50), SignedAxis(-6, 20)),
    log_mass=lambda s, t, b, shift: logspace.normal(b * s - shift, b * t - shift),
    params=lambda a, T, b, shift: {"a": a * exp(log_ndtr(shift)), "mu": shift * T / b, "sigma": T / b},
    contains=(GOEL_OKUMOTO, EXPONENTIAL_RISE),
)
TRUNCATED_EXTREME_MIN = Curve(
    name="truncated-extreme-min",
    formula="a(1 − exp(−c(e^(bt) − 1)))",
    assumes="Faults get exponentially easier to find, so failures end abruptly.",
    axes=(Axis(0.1, 50), SignedAxis(-4, 40)),
    log_mass=lambda s, t, b, shift: (
        logspace.rise_of_log(b * t - shift + logspace.rise(b * (t - s))) - exp(b * s - shift + logspace.rise(b * s))
    ),
    params=lambda a, T, b, shift: {"a": a, "b": b / T, "c": exp(-shift)},
    contains=(GOEL_OKUMOTO, EXPONENTIAL_RISE),
)

MODELS = (GAMMA, LOG_NORMAL, LOG_LOGISTIC, LOG_EXTREME_MAX, PARETO, TRUNCATED_NORMAL, TRUNCATED_EXTREME_MIN)
