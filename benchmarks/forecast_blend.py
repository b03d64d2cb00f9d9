"""Would the catalogue's growth models improve the headline forecast?

Their forecasts are averaged by Akaike weight, and the headline's quantiles are moved some of the way towards that
average. For each family, how far is chosen on the other families.
"""

from math import log

import numpy as np
from msgspec.structs import replace

from benchmarks.real_series import print_score, read_series, score, scored_cuts
from estimator.options import ForecastOptions
from estimator.pipeline import fit_catalogue_models, forecast_series
from estimator.results import ModelFit

SHARES = (0, 0.05, 0.1, 0.2, 0.4, 1)
FARTHEST = log(3)  # a curve that runs away moves the forecast no further than this


def average(fits: dict[str, ModelFit], span: int) -> float | None:
    usable = [fit for fit in fits.values() if fit.aic is not None and None not in fit.forecast]
    if not usable:
        return None
    aic = np.array([fit.aic for fit in usable])
    return np.average([sum(fit.forecast[:span]) for fit in usable], weights=np.exp((aic.min() - aic) / 2))


def main() -> None:
    series = {one.name: one for one in read_series()}
    cuts = sorted({key[:2] for key in scored_cuts()})
    known = [replace(series[name], counts=series[name].counts[:seen], exposure=None) for name, seen in cuts]
    results = forecast_series(known, ForecastOptions(horizon=3))
    catalogue = fit_catalogue_models(known, ForecastOptions(horizon=3, models=("all",)), curves_only=True)

    blends = {share: {} for share in SHARES}
    for cut, result, fits in zip(cuts, results, catalogue, strict=True):
        for span in (1, 3):
            ours, theirs = result.forecast[span - 1].cumulative, average(fits, span)
            pull = 0 if theirs is None else np.clip(log((theirs + 0.5) / (ours.mean + 0.5)), -FARTHEST, FARTHEST)
            for share, blend in blends.items():
                blend[*cut, span] = [round(count * np.exp(share * pull)) for count in ours.quantiles.values()]
    for share, blend in blends.items():
        print_score(f"{share:.0%} of the way", blend)

    chosen = {}
    for family in {one.product for one in series.values()}:
        own = {key for key in blends[0] if series[key[0]].product == family}
        best = min(blends.values(), key=lambda blend: score({key: blend[key] for key in blend.keys() - own})["loss"])
        chosen |= {key: best[key] for key in own}
    print_score("chosen without each family", chosen)


if __name__ == "__main__":
    main()
