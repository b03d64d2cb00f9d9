"""Models driven by testing effort. The cumulative effort W(t) − W(0) takes the shape of one of the growth curves."""

from dataclasses import replace

from numpy import exp

from estimator.models.growth.curves.classic import CONSTANT, GOEL_OKUMOTO, INFLECTION_S, WEIBULL
from estimator.models.growth.curves.classic import RAYLEIGH as RAYLEIGH_CURVE
from estimator.models.growth.curves.distributions import LOG_LOGISTIC
from estimator.models.growth.model import Curve, EffortModel


def _driven_by(name: str, effort: str, assumes: str, curve: Curve) -> EffortModel:
    return EffortModel(
        name=f"effort-{name}", formula=f"a(1 − exp(−r(W(t) − W(0)))), W = {effort}", assumes=assumes, effort=curve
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
        "log-logistic",
        "N(t/λ)^β/(1 + (t/λ)^β)",
        "Effort has one peak and a long tail.",
        replace(LOG_LOGISTIC, params=lambda N, T, c, shift: {"N": N, "lambda": T * exp(shift / c), "beta": c}),
    ),
)
