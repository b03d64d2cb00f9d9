"""The growth models as textbooks print them, and a slow SciPy search. Nothing here comes from the fitter."""

import numpy as np
from numpy import exp, expm1, log, log1p
from scipy.optimize import minimize
from scipy.special import gammainc, gammaln, log_ndtr, ndtr, xlogy


def rise(x):
    return -expm1(-x)


def yamada_2(t, b, alpha):
    return rise(b * t) * (1 - alpha / b) + alpha * t


def pham_zhang(t, c, b, alpha, beta):
    """Here c is a share of a."""
    return ((c + 1) * rise(b * t) - b / (b - alpha) * (exp(-alpha * t) - exp(-b * t))) / (1 + beta * exp(-b * t))


# m(t)/a. Every parameter is positive, except mu.
FORMULAS = {
    "goel-okumoto": lambda t, b: rise(b * t),
    "musa-okumoto": lambda t, b: log1p(b * t),
    "delayed-s": lambda t, b: 1 - (1 + b * t) * exp(-b * t),
    "inflection-s": lambda t, b, beta: rise(b * t) / (1 + beta * exp(-b * t)),
    "gompertz": lambda t, b, c: exp(-c * exp(-b * t)) - exp(-c),
    "rayleigh": lambda t, b: rise(b * t**2 / 2),
    "weibull": lambda t, b, c: rise(b * t**c),
    "power-law": lambda t, b: t**b,
    "gamma": lambda t, b, c: gammainc(c, b * t),
    "log-normal": lambda t, mu, sigma: ndtr((log(t) - mu) / sigma),
    "log-logistic": lambda t, mu, sigma: 1 / (1 + exp(-(log(t) - mu) / sigma)),
    "pareto": lambda t, b, c: rise(c * log1p(b * t)),
    "truncated-normal": lambda t, mu, sigma: rise(log_ndtr(mu / sigma) - log_ndtr((mu - t) / sigma)),
    "truncated-extreme-min": lambda t, b, c: rise(c * expm1(b * t)),
    "log-extreme-max": lambda t, mu, sigma: exp(-exp(-(log(t) - mu) / sigma)),
    "hyperexponential": lambda t, p1, b1, b2: np.minimum(p1, 1) * rise(b1 * t) + np.maximum(1 - p1, 0) * rise(b2 * t),
    "yamada-imperfect-1": lambda t, b, alpha: b / (alpha + b) * (expm1(alpha * t) + rise(b * t)),
    "yamada-imperfect-2": yamada_2,
    "pham-nordmann-zhang": lambda t, b, alpha, beta: yamada_2(t, b, alpha) / (1 + beta * exp(-b * t)),
    "pham-zhang": pham_zhang,
    "yamada-exponential": lambda t, r, beta: rise(r * rise(beta * t)),
    "yamada-rayleigh": lambda t, r, beta: rise(r * rise(beta * t**2 / 2)),
}
# These subtract terms near 1, so a tiny result is mostly rounding error, which a search would happily fit.
SUBTRACTING = {"delayed-s", "gompertz", "truncated-normal", "pham-zhang"}


def parameters(name):
    code = FORMULAS[name].__code__
    return code.co_varnames[1 : code.co_argcount]


def slow_search(name, counts, starts=16):
    """The best log-likelihood that Nelder-Mead finds, from the best of 4,000 random points and from others of them."""
    counts = np.asarray(counts, float)
    times = np.arange(len(counts) + 1) / len(counts)
    signed = [parameter == "mu" for parameter in parameters(name)]
    total, least = counts.sum(), 1e-8 if name in SUBTRACTING else 1e-290
    constant = xlogy(total, total) - total - gammaln(counts + 1).sum()

    def loss(x):
        curve = FORMULAS[name](times, *(np.sinh(v) if sign else exp(v) for v, sign in zip(x, signed, strict=True)))
        steps = curve[..., 1:] - curve[..., :-1]
        value = -xlogy(counts, steps / curve[..., -1:]).sum(-1) - constant
        sound = (curve[..., -1] > least) & (steps.min(-1) > -1e-12 * curve[..., -1])
        return np.where(np.isfinite(value) & sound, value, 1e300)

    def descend(x):
        simplex = x + np.vstack([np.zeros(len(x)), np.eye(len(x)) / 2])
        options = {"initial_simplex": simplex, "xatol": 1e-3, "fatol": 1e-5, "maxfev": 300 * len(x)}
        return minimize(loss, x, method="Nelder-Mead", options=options).x

    def steady_loss(x):
        # A gain that a tiny shake undoes is rounding error too.
        return loss((x + random.normal(0, 1e-7, (32, len(x)))).T[..., None]).max()

    random = np.random.default_rng(0)
    with np.errstate(all="ignore"):
        points = random.normal(0.5, random.choice([2, 5], (4000, 1)), (4000, len(signed)))
        losses = loss(points.T[..., None])
        order = np.argsort(losses)[: (losses < 1e300).sum()]
        chosen = np.unique(np.geomspace(1, len(order) / 2, starts * len(signed) // 2).astype(int)) - 1
        ends = sorted((descend(points[i]) for i in order[chosen]), key=steady_loss)
        return -float(min(steady_loss(ends[0]), steady_loss(descend(ends[0]))))
