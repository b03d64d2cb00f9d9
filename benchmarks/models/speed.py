"""Time the growth models against pysrat, on the real series, and compare the likelihoods reached.

Run from the project's root, with pysrat installed: python -m benchmarks.models.speed
"""

import sys
import time
import warnings

import numpy as np
from pysrat.data.nhpp import NHPPData
from pysrat.nhpp import models as pysrat

from estimator.models.growth.catalogue import fit_models
from estimator.models.growth.fitter import Fitter
from estimator.models.growth.history import History
from estimator.models.growth.options import GrowthOptions
from estimator.models.growth.registry import BY_NAME
from storage.domain.series import Series
from tests.support.real_series import read_series

QUICK = {
    "goel-okumoto": pysrat.ExponentialNHPP,
    "gamma": pysrat.GammaNHPP,
    "pareto": pysrat.Pareto2NHPP,
    "truncated-normal": pysrat.TruncatedNormalNHPP,
    "log-normal": pysrat.LogNormalNHPP,
}
SHARED = QUICK | {
    "inflection-s": pysrat.TruncatedLogisticNHPP,
    "log-logistic": pysrat.LogLogisticNHPP,
    "gompertz": pysrat.TruncatedExtremeValueMaxNHPP,
    "log-extreme-max": pysrat.LogExtremeValueMaxNHPP,
    "truncated-extreme-min": pysrat.TruncatedExtremeValueMinNHPP,
    "weibull": pysrat.LogExtremeValueMinNHPP,
}


def timed(work, *arguments):
    start = time.process_time()
    return work(*arguments), time.process_time() - start


def peer_logliks(model, series):
    logliks = []
    for one in series:
        try:
            logliks.append(model().fit(NHPPData.from_intervals(counts=one.counts)).llf_)
        except (ArithmeticError, RuntimeError, ValueError):
            logliks.append(np.nan)
    return logliks


def fit_alone(names, series):
    """What pysrat's `fit` does: the parameters and the likelihood."""
    fitter = Fitter([History.of(one, None) for one in series])
    with np.errstate(all="ignore"):
        return [fitter.estimates(BY_NAME[name], range(len(series))) for name in names]


def fit_in_full(names, series):
    """What `forecast --models` does: also a second fit for the hold-out error, intervals, checks and forecasts."""
    return fit_models(series, list(names), 6, None, GrowthOptions())


def main():
    warnings.simplefilter("ignore")
    series = [Series(name=one.name, counts=one.counts) for one in read_series()]
    theirs, seconds = {}, {}
    for name, model in SHARED.items():
        theirs[name], seconds[name] = timed(peer_logliks, model, series)
        print(f"pysrat, {name}: {seconds[name]:.1f} s", file=sys.stderr)

    print("| Models | pysrat | The fit alone | With hold-out, intervals and checks |\n|---|---|---|---|")
    for title, names in (("The five quick ones", QUICK), ("All eleven", SHARED)):
        peer = sum(seconds[name] for name in names)
        (_, alone), (fits, full) = timed(fit_alone, names, series), timed(fit_in_full, names, series)
        print(f"| {title} | {peer:.1f} s | {alone:.2f} s, {peer / alone:.1f}× | {full:.2f} s, {peer / full:.1f}× |")

    gains = np.array([[fit[name].loglik for fit in fits] for name in SHARED]) - np.array(list(theirs.values()))
    print(f"\nOf {gains.size} fits, pysrat has no likelihood for {(~np.isfinite(gains)).sum()}.")
    gains = gains[np.isfinite(gains)]
    print(f"Ours is higher by over 0.01 in {(gains > 0.01).sum()}, and lower in {(gains < -0.01).sum()}.")
    print(f"The largest shortfall is {max(0, -gains.min()):.1g}.")
    return int(gains.min() < -0.01)


if __name__ == "__main__":
    sys.exit(main())
