"""Curves for imperfect debugging, where a fix may fail or bring new faults."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy import exp, log

from estimator.batches import Floats
from estimator.models.growth.curves.classic import (
    DELAYED_S,
    EXPONENTIAL_RISE,
    GOEL_OKUMOTO,
    HYPEREXPONENTIAL,
    INFLECTION_S,
    LINEAR_RISE,
)
from estimator.models.growth.logspace import add, decay, logistic, rise, softplus, two_stages
from estimator.models.growth.model import Curve
from estimator.models.growth.search import Axis, SignedAxis

RATE = Axis(0.3, 200)
SHIFT = SignedAxis(-3, 40)  # ln β


def _steady_new_faults(s: Floats, t: Floats, b: Floats, alpha: Floats) -> Floats:
    first, width = -np.expm1(-b * s), b * (t - s)
    lag = np.where(width < 1e-3, width * width * (1 / 2 - width / 6 + width * width / 24), width + np.expm1(-width))
    return add(decay(b * s, b * t), log(alpha / b * (lag - first * np.expm1(-width))))


def _fading_new_faults(s: Floats, t: Floats, b: Floats, alpha: Floats, inflow: Floats) -> Floats:
    return add(decay(b * s, b * t), log(inflow / alpha) + two_stages(s, t, b, alpha))


def _partly_removed(s: Floats, t: Floats, b: Floats, shift: Floats, k: Floats) -> Floats:
    """Return the log mass of the curve whose cumulative hazard is k times that of `inflection-s`."""

    def hazard(start: Floats | float, end: Floats) -> Floats:
        return softplus(b * (end - start) + rise(b * (end - start)) - softplus(shift - b * start))

    return rise(k * hazard(s, t)) - k * hazard(0, s)


def _inflected(numerator: Callable[..., Floats]) -> Callable[..., Floats]:
    """Return the log-mass function of a curve divided by 1 + β·e^(−bt). The product rule keeps every term positive."""

    def log_mass(s: Floats, t: Floats, b: Floats, shift: Floats, *others: Floats) -> Floats:
        return add(
            numerator(s, t, b, *others) - softplus(shift - b * t),
            numerator(np.zeros_like(s), s, b, *others) + logistic(b * s - shift, b * t - shift),
        )

    return log_mass


YAMADA_IMPERFECT_1 = Curve(
    name="yamada-imperfect-1",
    formula="ab/(α + b)·(e^(αt) − e^(−bt))",
    assumes="Fixes bring new faults, whose number grows exponentially.",
    axes=(RATE, Axis(0.01, 30)),
    log_mass=lambda s, t, b, alpha: add(alpha * t + rise(alpha * (t - s)), decay(b * s, b * t)),
    params=lambda a, T, b, alpha: {"a": a * (alpha + b) / b, "b": b / T, "alpha": alpha / T},
    contains=(GOEL_OKUMOTO, EXPONENTIAL_RISE),
)
YAMADA_IMPERFECT_2 = Curve(
    name="yamada-imperfect-2",
    formula="a(1 − e^(−bt))(1 − α/b) + αat",
    assumes="New faults come in at a steady rate.",
    axes=(RATE, Axis(0.01, 1000)),
    log_mass=_steady_new_faults,
    params=lambda a, T, b, alpha: {"a": a, "b": b / T, "alpha": alpha / T},
    contains=(GOEL_OKUMOTO, LINEAR_RISE),
)
PHAM_NORDMANN_ZHANG = Curve(
    name="pham-nordmann-zhang",
    formula="[a(1 − e^(−bt))(1 − α/b) + αat]/(1 + β·e^(−bt))",
    assumes="New faults come in at a steady rate, and testers learn.",
    axes=(RATE, SHIFT, Axis(0.01, 300)),
    log_mass=_inflected(_steady_new_faults),
    params=lambda a, T, b, shift, alpha: {"a": a, "b": b / T, "alpha": alpha / T, "beta": exp(shift)},
    contains=(INFLECTION_S, YAMADA_IMPERFECT_2),
)
PHAM_ZHANG = Curve(
    name="pham-zhang",
    formula="[(c + a)(1 − e^(−bt)) − ab/(b − α)·(e^(−αt) − e^(−bt))]/(1 + β·e^(−bt))",
    assumes="To c faults at the start, fixes add a more, ever more slowly; and testers learn.",
    # New faults are weighted by their inflow aα/c, which stays finite as α tends to 0.
    axes=(RATE, SHIFT, Axis(0.3, 100), Axis(0.1, 1000)),
    log_mass=_inflected(_fading_new_faults),
    params=lambda c, T, b, shift, alpha, inflow: {
        "a": c * inflow / alpha,
        "b": b / T,
        "c": c,
        "alpha": alpha / T,
        "beta": exp(shift),
    },
    contains=(DELAYED_S, INFLECTION_S, HYPEREXPONENTIAL, PHAM_NORDMANN_ZHANG),
    fault_counts=("a", "c"),
)
KAPUR_GARG = replace(
    GOEL_OKUMOTO,
    name="kapur-garg",
    aliases=(),
    formula="(a/p)(1 − e^(−bpt))",
    assumes="A fix works with chance p; otherwise the fault stays.",
    imperfect_fixes=True,
)
KAPUR_LOGISTIC = Curve(
    name="kapur-logistic",
    formula="a(1 − [(1 + β)e^(−bt)/(1 + β·e^(−bt))]^k), 0 < k ≤ 1",
    assumes="Testers learn, and a fix removes only k faults on balance: some fail, and some bring new ones.",
    axes=(RATE, SHIFT, Axis(0.002, 1, most=1)),
    log_mass=_partly_removed,
    params=lambda a, T, b, shift, k: {"a": a, "b": b / T, "beta": exp(shift), "k": k},
    contains=(INFLECTION_S,),
)

MODELS = (YAMADA_IMPERFECT_1, YAMADA_IMPERFECT_2, PHAM_NORDMANN_ZHANG, PHAM_ZHANG, KAPUR_LOGISTIC, KAPUR_GARG)
