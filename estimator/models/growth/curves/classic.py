"""The classic growth curves, each fault fixed for good once found.

The ranges of the axes, here and in the other curves, are chosen. benchmarks/models/search.py checks that a much wider
search finds no better fit.
"""

from numpy import exp, expm1, log, log1p

from estimator.models.growth import logspace
from estimator.models.growth.logspace import add, decay, rise
from estimator.models.growth.model import Curve
from estimator.models.growth.search import Axis, SignedAxis

RATE = Axis(0.1, 100)
SHAPE = Axis(0.1, 20, most=1e6)
SHIFT = SignedAxis(-6, 40)  # the logarithm of a parameter that can be vast

# These three are not in the catalogue. They are what its curves become where failures do not thin out.
CONSTANT = Curve(
    name="no growth, a constant rate",
    formula="a·t",
    assumes="",
    fault_counts=(),
    axes=(),
    log_mass=lambda s, t: log(t - s),
    params=lambda a, T: {"a": a / T},
)
LINEAR_RISE = Curve(
    name="no growth, a steadily rising rate",
    formula="a·t²",
    assumes="",
    fault_counts=(),
    axes=(),
    log_mass=lambda s, t: log((t - s) * (t + s)),
    params=lambda a, T: {"a": a / T / T},
)
EXPONENTIAL_RISE = Curve(
    name="no growth, an exponentially rising rate",
    formula="a(e^(bt) − 1)",
    assumes="",
    fault_counts=(),
    axes=(RATE,),
    log_mass=lambda s, t, b: b * t + rise(b * (t - s)),
    params=lambda a, T, b: {"a": a, "b": b / T},
    contains=(CONSTANT,),
)

GOEL_OKUMOTO = Curve(
    name="goel-okumoto",
    aliases=("musa-basic", "exponential"),
    formula="a(1 − e^(−bt))",
    assumes="A fixed number of faults, all equally easy to find.",
    axes=(RATE,),
    log_mass=lambda s, t, b: decay(b * s, b * t),
    params=lambda a, T, b: {"a": a, "b": b / T},
    contains=(CONSTANT,),
)
MUSA_OKUMOTO = Curve(
    name="musa-okumoto",
    formula="a·ln(1 + bt)",
    assumes="Early fixes help most, and failures never end.",
    axes=(Axis(0.1, 1e6, most=1e300),),
    log_mass=lambda s, t, b: log(log1p((t - s) / (1 / b + s))),
    params=lambda a, T, b: {"a": a, "b": b / T},
    contains=(CONSTANT,),
)
DELAYED_S = Curve(
    name="delayed-s",
    formula="a(1 − (1 + bt)e^(−bt))",
    assumes="A fault is first noticed, then isolated, so reports start slowly.",
    axes=(RATE,),
    log_mass=lambda s, t, b: logspace.two_stages(s, t, b, b),
    params=lambda a, T, b: {"a": a, "b": b / T},
    contains=(LINEAR_RISE,),
)
INFLECTION_S = Curve(
    name="inflection-s",
    aliases=("truncated-logistic",),
    formula="a(1 − e^(−bt))/(1 + β·e^(−bt))",
    assumes="Some faults hide others until they are fixed.",
    axes=(RATE, SHIFT),
    log_mass=lambda s, t, b, shift: logspace.logistic(b * s - shift, b * t - shift) + logspace.softplus(-shift),
    params=lambda a, T, b, shift: {"a": a, "b": b / T, "beta": exp(shift)},
    contains=(GOEL_OKUMOTO, EXPONENTIAL_RISE),
)
GOMPERTZ = Curve(
    name="gompertz",
    aliases=("truncated-extreme-max",),
    formula="a(exp(−c·e^(−bt)) − e^(−c))",
    assumes="Failures climb quickly to a peak, then fade slowly.",
    axes=(RATE, SHIFT),
    log_mass=lambda s, t, b, shift: logspace.extreme_max(b * s - shift, b * t - shift),
    params=lambda a, T, b, shift: {"a": a, "b": b / T, "c": exp(shift)},
    contains=(GOEL_OKUMOTO, EXPONENTIAL_RISE),
)
RAYLEIGH = Curve(
    name="rayleigh",
    formula="a(1 − e^(−bt²/2))",
    assumes="Faults get steadily easier to find as testers learn.",
    axes=(Axis(0.1, 1e4),),
    log_mass=lambda s, t, b: decay(b * s * s / 2, b * t * t / 2),
    params=lambda a, T, b: {"a": a, "b": b / T / T},
    contains=(LINEAR_RISE,),
)
POWER_LAW = Curve(
    name="power-law",
    aliases=("duane", "crow-amsaa"),
    formula="a·t^b",
    assumes="The rate falls (b < 1) or rises (b > 1) as a power of time, without end.",
    axes=(SHAPE,),
    log_mass=lambda s, t, b: b * log(t) + rise(b * log(t / s)),
    params=lambda a, T, b: {"a": a * exp(-b * log(T)), "b": b},
    fault_counts=(),
)
WEIBULL = Curve(
    name="weibull",
    aliases=("log-extreme-min",),
    formula="a(1 − exp(−b·t^c))",
    assumes="Faults get easier (c > 1) or harder (c < 1) to find with time.",
    axes=(SHAPE, SignedAxis(-20, 4)),
    log_mass=lambda s, t, c, shift: logspace.extreme_min(c * log(s) - shift, c * log(t) - shift),
    params=lambda a, T, c, shift: {"a": a, "b": exp(-shift - c * log(T)), "c": c},
    contains=(GOEL_OKUMOTO, RAYLEIGH, POWER_LAW),
)
HYPEREXPONENTIAL = Curve(
    name="hyperexponential",
    formula="a(p1(1 − e^(−b1·t)) + p2(1 − e^(−b2·t))), p1 + p2 = 1",
    assumes="Two kinds of fault, easy and hard to find, such as in new and in reused code.",
    aliases=("hyperexponential-2",),
    # The slow kind is weighted by its rate of failures, which stays finite as b2 tends to 0.
    axes=(Axis(0.1, 30), Axis(1, 300), Axis(0.01, 1000)),
    log_mass=lambda s, t, b, gap, w: add(decay((b + gap) * s, (b + gap) * t), log(w / b) + decay(b * s, b * t)),
    params=lambda a, T, b, gap, w: {
        "a": a * (1 + w / b),
        "p1": b / (b + w),
        "b1": (b + gap) / T,
        "p2": w / (b + w),
        "b2": b / T,
    },
    contains=(GOEL_OKUMOTO,),
)
YAMADA_EXPONENTIAL = Curve(
    name="yamada-exponential",
    formula="a(1 − exp(−r(1 − e^(−βt))))",
    assumes="Testing effort dies away exponentially, so some faults are never found.",
    axes=(Axis(0.1, 100), RATE),
    log_mass=lambda s, t, r, beta: r * expm1(-beta * s) + logspace.rise_of_log(log(r) + decay(beta * s, beta * t)),
    params=lambda a, T, r, beta: {"a": a, "r": r, "beta": beta / T},
    contains=(GOEL_OKUMOTO,),
)
YAMADA_RAYLEIGH = Curve(
    name="yamada-rayleigh",
    formula="a(1 − exp(−r(1 − e^(−βt²/2))))",
    assumes="Testing effort builds up and then dies away, so some faults are never found.",
    axes=(Axis(0.1, 100), Axis(0.1, 1000)),
    log_mass=lambda s, t, r, beta: YAMADA_EXPONENTIAL.log_mass(s * s / 2, t * t / 2, r, beta),
    params=lambda a, T, r, beta: {"a": a, "r": r, "beta": beta / T / T},
    contains=(RAYLEIGH,),
)

MODELS = (
    GOEL_OKUMOTO,
    MUSA_OKUMOTO,
    DELAYED_S,
    INFLECTION_S,
    GOMPERTZ,
    RAYLEIGH,
    WEIBULL,
    POWER_LAW,
    HYPEREXPONENTIAL,
    YAMADA_EXPONENTIAL,
    YAMADA_RAYLEIGH,
)
