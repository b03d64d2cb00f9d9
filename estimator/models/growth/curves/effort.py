"""Models driven by testing effort. The cumulative effort W(t) − W(0) takes the shape of one of the growth curves."""

from dataclasses import replace

from numpy import exp, log

from estimator.batches import Floats
from estimator.models.growth.curves.classic import (
    CONSTANT,
    EXPONENTIAL_RISE,
    GOEL_OKUMOTO,
    INFLECTION_S,
    RATE,
    SHIFT,
    WEIBULL,
)
from estimator.models.growth.curves.classic import RAYLEIGH as RAYLEIGH_CURVE
from estimator.models.growth.curves.distributions import LOG_LOGISTIC
from estimator.models.growth.logspace import decay, rise, softplus
from estimator.models.growth.model import Curve, EffortModel
from estimator.models.growth.search import Axis

# How faults are found as effort is spent.
EXPONENTIAL = replace(
    GOEL_OKUMOTO,
    name="faults that are all equally easy to find",
    formula="a(1 − exp(−r(W(t) − W(0))))",
    params=lambda a, W, r: {"a": a, "r": r / W},
)
S_SHAPED = replace(
    INFLECTION_S,
    formula="a(1 − e^(−rW))/(1 + ψ·e^(−rW))",
    params=lambda a, W, r, shift: {"a": a, "r": r / W, "psi": exp(shift)},
    contains=(EXPONENTIAL, EXPONENTIAL_RISE),
)


def _driven_by(name: str, effort: str, assumes: str, curve: Curve, detection: Curve = EXPONENTIAL) -> EffortModel:
    return EffortModel(
        name=f"effort-{name}",
        formula=f"{detection.formula}, W = {effort}",
        assumes=assumes,
        least_periods=1 + max(len(curve.axes), len(detection.axes)),
        effort=curve,
        detection=detection,
    )


def _generalised_logistic(s: Floats, t: Floats, b: Floats, shift: Floats, kappa: Floats) -> Floats:
    """Return the log mass of the generalised logistic curve between s and t. b is ηκ and the shift is ln(A/κ).

    Both stay finite as κ tends to 0, where the curve becomes Gompertz's.
    """
    log_a = shift + log(kappa)
    growth = softplus(decay(b * s, b * t) + log_a - softplus(log_a - b * t))
    return rise(growth / kappa) - softplus(log_a - b * t) / kappa


GENERALISED_LOGISTIC = Curve(
    name="generalised-logistic",
    formula="N/(1 + A·e^(−ηκt))^(1/κ)",
    assumes="",
    axes=(RATE, SHIFT, Axis(0.05, 20, least=1e-6, most=1e3)),
    log_mass=_generalised_logistic,
    params=lambda N, T, b, shift, kappa: {"N": N, "A": kappa * exp(shift), "eta": b / kappa / T, "kappa": kappa},
)
LOG_LOGISTIC_EFFORT = replace(
    LOG_LOGISTIC, params=lambda N, T, c, shift: {"N": N, "lambda": T * exp(shift / c), "beta": c}
)


MODELS = (
    _driven_by("constant", "w·t", "Effort is steady.", replace(CONSTANT, params=lambda w, T: {"w": w / T})),
    _driven_by(
        "exponential",
        "N(1 − e^(−βt))",
        "Effort starts at its peak and dies away.",
        replace(GOEL_OKUMOTO, params=lambda N, T, b: {"N": N, "beta": b / T}),
    ),
    _driven_by(
        "rayleigh",
        "N(1 − exp(−β·t²))",
        "Effort builds up from nothing, then dies away.",
        replace(RAYLEIGH_CURVE, params=lambda N, T, b: {"N": N, "beta": b / 2 / T / T}),
    ),
    _driven_by(
        "weibull",
        "N(1 − exp(−β·t^k))",
        "Effort has one peak, early or late.",
        replace(WEIBULL, params=lambda N, T, k, shift: {"N": N, "beta": exp(-shift) / T**k, "k": k}),
    ),
    _driven_by(
        "logistic",
        "N/(1 + A·e^(−ηt))",
        "Effort rises and falls evenly around its peak.",
        replace(
            INFLECTION_S, params=lambda a, T, b, shift: {"N": a * (1 + exp(-shift)), "A": exp(shift), "eta": b / T}
        ),
    ),
    _driven_by(
        "generalised-logistic",
        GENERALISED_LOGISTIC.formula,
        "Effort rises faster (κ < 1) or more slowly (κ > 1) than it falls.",
        GENERALISED_LOGISTIC,
    ),
    _driven_by("log-logistic", "N(t/λ)^β/(1 + (t/λ)^β)", "Effort has one peak and a long tail.", LOG_LOGISTIC_EFFORT),
    _driven_by(
        "inflection-s",
        "N(t/λ)^β/(1 + (t/λ)^β)",
        "Effort has one peak and a long tail, and some faults hide others until they are fixed.",
        LOG_LOGISTIC_EFFORT,
        S_SHAPED,
    ),
)
