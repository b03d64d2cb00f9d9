"""The growth models as textbooks print them, and a slow SciPy search. Nothing here comes from the fitter."""

from functools import partial

import numpy as np
from numpy import exp, expm1, log, log1p
from scipy.optimize import least_squares, minimize
from scipy.special import gammainc, gammaln, log_ndtr, ndtr, xlogy


def rise(x):
    return -expm1(-x)


def yamada_2(t, b, alpha):
    return rise(b * t) * (1 - alpha / b) + alpha * t


def pham_zhang(t, c, b, alpha, beta):
    """Here c is a share of a."""
    return ((c + 1) * rise(b * t) - b / (b - alpha) * (exp(-alpha * t) - exp(-b * t))) / (1 + beta * exp(-b * t))


def kapur_logistic(t, b, beta, k):
    """The bracket, (1 + β)e^(−bt)/(1 + βe^(−bt)), is 1/(1 + (e^(bt) − 1)/(1 + β))."""
    return rise(np.minimum(k, 1) * np.logaddexp(0, b * t + log(rise(b * t)) - log1p(beta)))


def three_terms(t, p1, b1, p2, b2, b3):
    return (p1 * rise(b1 * t) + p2 * rise(b2 * t) + np.maximum(1 - p1 - p2, 0) * rise(b3 * t)) / np.maximum(p1 + p2, 1)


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
    "hyperexponential-3": three_terms,
    "change-point": lambda t, b1, b2, tau: rise(b1 * np.minimum(t, tau) + b2 * np.maximum(t - tau, 0)),
    "kapur-logistic": kapur_logistic,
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


def slow_search(name, counts, starts=16, edges=None):
    """The best log-likelihood that Nelder-Mead finds, from the best of 4,000 random points and from others of them."""
    counts = np.asarray(counts, float)
    times = np.arange(len(counts) + 1) / len(counts) if edges is None else edges / edges[-1]
    least = 1e-8 if name in SUBTRACTING else 1e-290
    if name == "change-point":  # with τ given, the rest is easy
        return max(
            _search(partial(FORMULAS[name], tau=tau), [False] * 2, counts, times, 2, least) for tau in times[2:-2]
        )
    return _search(FORMULAS[name], [key == "mu" for key in parameters(name)], counts, times, starts, least)


def _search(formula, signed, counts, times, starts, least):
    total = counts.sum()
    constant = xlogy(total, total) - total - gammaln(counts + 1).sum()

    def loss(x):
        curve = formula(times, *(np.sinh(v) if sign else exp(v) for v, sign in zip(x, signed, strict=True)))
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


# W(t)/N, of the effort curves that have a shape to search. Every parameter is positive.
EFFORTS = {
    "effort-generalised-logistic": lambda t, A, eta, kappa: exp(-log1p(A * exp(-eta * kappa * t)) / kappa),
    "effort-inflection-s": lambda t, scale, beta: (t / scale) ** beta / (1 + (t / scale) ** beta),
}


def slow_effort(name, effort, starts=16):
    """The cumulative effort, from 0, of the curve that SciPy's least squares brings closest to the data."""
    times, spent = np.arange(len(effort) + 1) / len(effort), np.append(0, np.cumsum(effort))

    def curve(x):
        shape = EFFORTS[name](times, *exp(x))
        shape = (shape - shape[0]) / (shape[-1] - shape[0]) if shape[-1] > shape[0] * (1 + 1e-8) else times * np.nan
        return np.nan_to_num(shape * (shape @ spent) / (shape @ shape))

    points = np.random.default_rng(0).normal(0.5, 1.5, (starts, EFFORTS[name].__code__.co_argcount - 1))
    with np.errstate(all="ignore"):
        ends = [least_squares(lambda x: (curve(x) - spent) / spent[-1], x, gtol=1e-12) for x in points]
        return curve(min(ends, key=lambda end: end.cost).x)


def chang_liu(times, end, a, phi, p):
    """The log-likelihood, and the mean of the faults left, by carrying the law of their whole number."""
    faults = np.arange(int(a + 12 * a**0.5) + len(times) + 20)
    law, loglik = exp(xlogy(faults, a) - a - gammaln(faults + 1)), 0
    for gap in np.diff(times, prepend=0):
        law = law * phi * faults * exp(-phi * faults * gap)
        loglik += log(law.sum())
        law = ((1 - p) * law + p * np.append(law[1:], 0)) / law.sum()
    law = law * exp(-phi * faults * (end - times[-1]))
    return loglik + log(law.sum()), law @ faults / law.sum()


def slow_chang_liu(times, end, p, decays=(0.3, 3, 30)):
    """The best log-likelihood that Nelder-Mead finds, with a up to 30 times the failures."""

    def loss(x):
        a, phi = exp(x) * [len(times), 1 / end]
        return -np.nan_to_num(chang_liu(times, end, a, phi, p)[0], nan=-1e300) if a < 30 * len(times) else 1e300

    options = {"xatol": 1e-3, "fatol": 1e-4}
    with np.errstate(all="ignore"):
        starts = (log([p / rise(decay), decay / p]) + np.array([[0, 0], [0.2, 0], [0, 0.4]]) for decay in decays)
        return -min(
            minimize(loss, x[0], method="Nelder-Mead", options=options | {"initial_simplex": x}).fun for x in starts
        )
