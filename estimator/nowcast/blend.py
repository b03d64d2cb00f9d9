"""Mixes the forecast from daily counts with that from complete periods, updated by the running period's count."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.distributions import TINY, nbinom_logpmf
from estimator.forecast.mixture import Mixture
from estimator.nowcast.daily import Constants, Evidence, Windows, predict_days, weigh_days
from estimator.nowcast.history import DAYS, DayHistory
from estimator.results.series import SeriesForecast
from storage.domain.periods import Period

# chosen: the daily model has no trend, so it keeps only this share of its weight with each later period
DAYS_FADE = 0.9
WITHIN_PERIOD_CV2 = 0.02  # chosen: the squared relative error by which the rest of a period may differ from its start
ENOUGH_COVERAGE = 0.8  # chosen: with less of the last complete period reported, its forecast is not used


class Case(NamedTuple):
    """One series to nowcast."""

    history: DayHistory
    result: SeriesForecast | None  # from the complete periods
    prior_rate: float  # its predecessor's failure rate, or NaN

    @property
    def parts(self) -> int:
        """Return the number of components in the mixture that is forecast from the complete periods."""
        law = self.result.forecast[0].distribution if self.result and self.result.forecast else None
        return len(law.weights) if law else 1


class Batch(NamedTuple):
    """Several cases, worked out as far as they can be without the tuned constants.

    The windows alternate: a period alone, then all periods up to it.
    """

    evidence: Evidence
    windows: Windows
    periods: Mixture  # the complete periods' forecast of each window
    trust: Floats  # in that forecast, from 0 to 1
    dated: Floats  # the share of the failures whose day is known


def prepare(cases: Sequence[Case]) -> Batch:
    histories = [case.history for case in cases]
    failures, covered = (
        np.array([one.failures for one in histories]),
        np.array([one.exposure * one.coverage for one in histories]),
    )
    evidence = weigh_days(failures, covered, np.array([case.prior_rate for case in cases]))
    windows = Windows(*np.stack(list(map(_windows, histories, evidence.weekdays.T)), -1))
    parts = max(case.parts for case in cases)
    laws, trust = zip(*(_complete_periods(case, parts) for case in cases), strict=True)
    so_far = np.array([one.running(one.failures).sum() for one in histories])
    seen = np.array(
        [
            one.running(used).sum()
            for one, used in zip(histories, covered * np.tile(evidence.weekdays.T, DAYS // 7), strict=True)
        ]
    )
    periods = _update(Mixture(*np.stack(laws, -1)), so_far, seen, evidence.total_dispersion, windows.exposure)
    return Batch(evidence, windows, periods, np.array(trust), np.array([one.dated for one in histories]))


def blend(batch: Batch, learnt: Constants) -> Mixture:
    """Return the distribution of the failures still to come, with the axes parts, windows and series."""
    days = predict_days(batch.evidence, batch.windows, learnt)
    later = np.arange(len(batch.windows.lead))[:, None] // 2
    unchanged = 1 - days.weights[2]
    share = batch.trust * (1 - batch.dated * (1 - unchanged * (1 - DAYS_FADE**later / (1 + learnt.monthly_weight))))
    weights = np.vstack([days.weights * (1 - share), batch.periods.weights * share])
    means, shapes = np.vstack([days.means, batch.periods.means]), np.vstack([days.shapes, batch.periods.shapes])
    mean = add_rows(weights * means)
    means[:, 1::2] *= mean[::2].cumsum(0) / mean[1::2]  # so that the periods add up
    return Mixture(weights, means, shapes)


def _windows(history: DayHistory, weekdays: Floats) -> Floats:
    """Return the rows of `Windows` for one series."""
    unseen, ends = history.unseen, np.array(history.ends) - history.seen
    alone = history.by_period(unseen * weekdays[(np.arange(len(unseen)) - history.seen) % 7])
    # A roll-out may stop, or go twice as fast.
    steady = history.by_period(
        np.concatenate([unseen[: history.seen], np.resize(history.exposure[-7:], len(history.ahead))])
    )
    exposure, steady = (np.stack([values, values.cumsum()], 1).ravel() for values in (alone, steady))
    late = np.count_nonzero(unseen[: history.seen])
    starts = np.array([-late, *ends[:-1]])
    lead = np.stack([np.maximum(starts, 0), 0 * starts], 1).ravel()
    length = np.maximum(np.stack([ends - starts, ends + late], 1).ravel(), 1)
    moved = ((exposure - steady) / (exposure + steady + 1e-300)) ** 2 if history.has_exposure else 0 * exposure
    return np.array([exposure, moved, lead, length])


def _complete_periods(case: Case, parts: int) -> tuple[Floats, float]:
    """Return the complete periods' forecast for a unit of exposure, and how far it can be trusted."""
    history, result, _ = case
    horizon = len(history.ends)
    if result is None or len(result.forecast) < horizon:
        return np.ones((3, parts, 2 * horizon)) / parts, 0.0
    period, steps = Period(result.period), result.forecast[:horizon]
    last_days = period.days(period.start(history.start, -1))
    last = slice(DAYS - history.seen - last_days, DAYS - history.seen)
    used, lengths = history.exposure[last].sum(), np.diff([0, *history.ends])
    if used == 0:
        return np.ones((3, parts, 2 * horizon)) / parts, 0.0
    if history.has_exposure and result.exposure and (recorded := result.exposure[-1]) and steps[0].exposure:
        assumed = np.array([step.exposure for step in steps]) * used / recorded
    else:
        assumed = lengths * used / last_days
    laws = [law for step in steps for law in (step.distribution, step.cumulative.distribution) if law]
    table = np.array([[law.weights, law.means, law.shapes] for law in laws]).transpose(1, 2, 0)
    table[1] /= np.stack([assumed, assumed.cumsum()], 1).ravel()
    coverage = (history.exposure * history.coverage)[last].sum() / used
    return table, float(np.clip((coverage - ENOUGH_COVERAGE) / (1 - ENOUGH_COVERAGE), 0, 1))


def _update(rates: Mixture, so_far: Floats, seen: Floats, dispersion: Floats, exposure: Floats) -> Mixture:
    """Return the forecast after `so_far` failures in the exposure `seen`, by Bayes's rule for the running period.

    The later periods move by the same factor as its rate.
    """
    weights, means, shapes = (values.copy() for values in rates)
    count, used = np.where(seen > 0, so_far, 0) / dispersion, seen / dispersion + 1e-100
    prior_weights, prior_rate, prior_shape = (values[:, 0] for values in rates)
    evidence = np.log(prior_weights + 1e-300) + nbinom_logpmf(count, prior_rate * used, prior_shape)
    chances = np.exp(evidence - evidence.max(0))
    chances /= add_rows(chances)
    rate = (prior_shape + count) / (prior_shape / prior_rate + used)
    means *= add_rows(chances * rate) / add_rows(prior_weights * prior_rate)
    weights[:, :2], means[:, :2] = chances[:, None], rate[:, None]
    shapes[:, :2] = (1 / (1 / (prior_shape + count) + WITHIN_PERIOD_CV2 * np.minimum(dispersion - 1, 1)))[:, None]
    return Mixture(weights, means * exposure + TINY, shapes)
