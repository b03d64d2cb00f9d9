"""How each model would have done: cut the history at earlier points, forecast, and compare with what followed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from scipy.special import pdtr

from estimator.backtest.cuts import Cut, cuts_of
from estimator.batches import alike
from estimator.forecast.exposure import usage_of
from estimator.forecast.periods import forecast_periods
from estimator.models.field.fits import fit_field_models
from estimator.options import ForecastOptions
from estimator.pipeline import Progress, fit_catalogue_models, progress_of_part
from estimator.results.models import ModelFit
from estimator.results.series import Step
from storage.domain.series import Series

HEADLINE = "headline"
CHUNK = 100  # series at a time


class Score(Struct, kw_only=True):
    """One model's record. Errors are means of absolute errors, and None where nothing could be scored."""

    forecasts: int  # the cuts at which the model gave one
    error: float | None  # in the next period's count
    horizon_error: float | None  # in the count of all periods up to the horizon, or as many as followed
    total_error: float | None  # in N_T, as a share of the true total; the median, since a curve can run away
    band_held: float | None  # the share of next periods inside the 90 % band, which is Poisson's for a curve
    above_band: float | None


class Backtest(Struct, kw_only=True):
    """The record of the headline forecast and of each model on one series."""

    name: str
    product: str | None
    version: str | None
    period: str
    cuts: list[int]  # how many periods each forecast had seen; empty if the history is too short
    horizon: int
    lifetime: int  # T of N_T: the whole history, unless a shorter lifetime was given
    total: int  # the true N_T
    models: dict[str, Score]


class Trial(NamedTuple):
    """How one model did at one cut."""

    error: float
    horizon_error: float | None
    total: float | None
    side: int  # 1 if the outcome fell above the band, -1 if below, and 0 if inside


def backtest_series(
    series: Sequence[Series], options: ForecastOptions, progress: Progress | None = None
) -> list[Backtest]:
    """Return one result for each series, in the same order."""
    results: list[Backtest] = []
    for start in range(0, len(series), CHUNK):
        some = series[start : start + CHUNK]
        cuts = [cuts_of(one, options.lifetime) for one in some]
        part = progress_of_part(progress or (lambda done, total: None), start, len(some), len(series))
        trials = iter(_try_models([cut for own in cuts for cut in own], options, part))
        for one, own in zip(some, cuts, strict=True):
            results.append(_summarise(one, own, list(islice(trials, len(own))), options))
    return results


def _try_models(cuts: Sequence[Cut], options: ForecastOptions, progress: Progress) -> list[dict[str, Trial]]:
    """Return each model's trial at each cut.

    The forecasts are those that the user would have seen. Only N_T needs a fit that is told where the history ends.
    """
    known = [cut.known for cut in cuts]
    usages = [usage_of(cut.known, cut.lengths_ahead) for cut in cuts]
    trials: list[dict[str, Trial]] = [{} for _ in cuts]
    for rows in alike((len(one.counts),) for one in known):
        reach = max(len(cuts[row].outcomes) for row in rows)
        headlines = forecast_periods([known[row] for row in rows], [usages[row] for row in rows], reach)
        for row, steps in zip(rows, headlines, strict=True):
            trials[row][HEADLINE] = _try_headline(cuts[row], steps, options.horizon)
    by_lifetime = defaultdict(list)
    for row, cut in enumerate(cuts):
        by_lifetime[cut.lifetime].append(row)
    plain = [usage_of(one) for one in known]
    as_seen = fit_field_models(known, plain, options)
    done = 0
    for lifetime, rows in by_lifetime.items():
        some, told = [known[row] for row in rows], replace(options, lifetime=lifetime)
        field = fit_field_models(some, [plain[row] for row in rows], told)
        part = progress_of_part(progress, done, len(rows), len(cuts))
        catalogue = fit_catalogue_models(some, told, part, curves_only=True)
        for row, fits, more in zip(rows, field, catalogue, strict=True):
            for name, fit in (fits | more).items():
                if trial := _try_curve(cuts[row], as_seen[row].get(name, fit), fit.total):
                    trials[row][name] = trial
        done += len(rows)
        progress(done, len(cuts))
    return trials


def _try_headline(cut: Cut, steps: Sequence[Step], horizon: int) -> Trial:
    outcome, band, span = cut.outcomes[0], steps[0].quantiles, min(horizon, len(cut.outcomes))
    return Trial(
        abs(steps[0].mean - outcome),
        abs(steps[span - 1].cumulative.mean - sum(cut.outcomes[:span])),
        sum(cut.known.counts) + steps[len(cut.outcomes) - 1].cumulative.mean,
        (outcome > band["0.95"]) - (outcome < band["0.05"]),
    )


def _try_curve(cut: Cut, fit: ModelFit, total: float | None) -> Trial | None:
    """Return how a fitted curve did with a Poisson band around it, or None if it gave no forecast."""
    if not fit.forecast or fit.forecast[0] is None:
        return None
    # A curve is forecast for periods of average length, which the coming ones need not have.
    expected = np.append(0, np.array(fit.forecast, float).cumsum())
    ends = np.cumsum(cut.lengths_ahead)
    span = max(1, int((ends <= len(fit.forecast) + 1e-9).sum()))
    first, whole = np.interp(ends[[0, span - 1]], np.arange(len(expected)), expected).tolist()
    if not np.isfinite(first):
        return None
    outcome = cut.outcomes[0]
    side = int(outcome > 0 and pdtr(outcome - 1, first) >= 0.95) - int(pdtr(outcome, first) < 0.05)
    horizon_error = abs(whole - sum(cut.outcomes[:span])) if np.isfinite(whole) else None
    return Trial(abs(first - outcome), horizon_error, total, side)


def _summarise(
    series: Series, cuts: Sequence[Cut], trials: Sequence[dict[str, Trial]], options: ForecastOptions
) -> Backtest:
    lifetime = min(options.lifetime or len(series.counts), len(series.counts))
    total = int(sum(series.counts[:lifetime]))
    names = dict.fromkeys(name for at_cut in trials for name in at_cut)
    return Backtest(
        name=series.name,
        product=series.product,
        version=series.version,
        period=series.period,
        cuts=[len(cut.known.counts) for cut in cuts],
        horizon=options.horizon,
        lifetime=lifetime,
        total=total,
        models={name: _score([at_cut[name] for at_cut in trials if name in at_cut], total) for name in names},
    )


def _score(trials: Sequence[Trial], total: int) -> Score:
    total_errors = [abs(trial.total / total - 1) for trial in trials if total and trial.total is not None]
    return Score(
        forecasts=len(trials),
        error=_mean(trial.error for trial in trials),
        horizon_error=_mean(trial.horizon_error for trial in trials),
        total_error=median(total_errors) if total_errors else None,
        band_held=_mean(trial.side == 0 for trial in trials),
        above_band=_mean(trial.side > 0 for trial in trials),
    )


def _mean(values: Iterator[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None
