"""Hold every curve, on every real series, to a slow multi-start SciPy search. Takes about ten minutes.

Run from the project's root: python -m benchmarks.models.search
"""

import sys

import numpy as np

from estimator.models.growth.catalogue import fit_models
from estimator.models.growth.options import GrowthOptions
from storage.domain.series import Series
from tests.support.growth_reference import FORMULAS, slow_search
from tests.support.real_series import read_series

ALLOWED = 0.01  # in log-likelihood


def main():
    series = [Series(name=one.name, counts=one.counts) for one in read_series()]
    fits = fit_models(series, list(FORMULAS), 1, None, GrowthOptions(), curves_only=True)
    beaten = 0
    print("| Model | Flagged | Search better | Search worse | Largest shortfall |\n|---|---|---|---|---|")
    for name in FORMULAS:
        own = [fit[name] for fit in fits]
        gains = np.array([fit.loglik - slow_search(name, one.counts) for fit, one in zip(own, series, strict=True)])
        flagged, better, worse = sum(fit.on_bound for fit in own), (gains < -ALLOWED).sum(), (gains > ALLOWED).sum()
        print(f"| {name} | {flagged} | {better} | {worse} | {max(0, -gains.min()):.4f} |", flush=True)
        beaten += better
    return int(beaten > 0)


if __name__ == "__main__":
    sys.exit(main())
