"""Fitting one series, and simulating one from a textbook formula."""

import numpy as np

from estimator.models.growth.catalogue import fit_models
from estimator.models.growth.model import Curve
from estimator.models.growth.options import GrowthOptions
from estimator.models.growth.registry import MODELS
from storage.domain.series import Series
from tests.support.growth_reference import FORMULAS, parameters

CURVES = [model for model in MODELS if isinstance(model, Curve)]
USUAL_CURVES = [curve.name for curve in CURVES if curve.most_unnamed and not curve.imperfect_fixes]  # "all", on counts
FADING = [19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1]


def fit_all(series, names=("all",), horizon=3, lifetime=None, **options):
    return fit_models(series, names, horizon, lifetime, GrowthOptions(**options))


def fit(name, series, **options):
    return fit_all([series if isinstance(series, Series) else counted(series)], [name], **options)[0][name]


def counted(counts, **known):
    return Series(name="test", counts=list(counts), **known)


def timed(times, end=None, intervals=10):
    end = end or times[-1]
    counts = np.histogram(times, np.linspace(0, end, intervals + 1))[0]
    return counted(counts.tolist(), failure_times=list(times), observed_until=end)


def textbook(name, params, t):
    """m(t), from the parameters as we report them."""
    if name == "pham-zhang":
        params = params | {"c": params["c"] / params["a"]}
    with np.errstate(divide="ignore"):
        return params["a"] * FORMULAS[name](np.asarray(t, float), *(params[key] for key in parameters(name)))
