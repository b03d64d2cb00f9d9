"""Forecasts the failures of any window of days from the daily counts, as a mixture of four scenarios."""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from estimator.batches import Floats, add_rows
from estimator.distributions import TINY
from estimator.forecast.mixture import Mixture
from estimator.nowcast.bursts import decompose, dispersion
from estimator.nowcast.level import AGES, DISPERSIONS, LEVEL_VARIANCES, Changes, Levels, filter_weeks, find_changes

# These are chosen. The half-lives are those of a burst's sequels, of a bad or good spell, and of the recent burst rate.
AFTERSHOCK_HALF_LIFE, SPELL_HALF_LIFE, BURST_HALF_LIFE = 2, 5, 20  # days
PREDECESSOR_FAILURES = 2.0  # a predecessor's rate counts as much as this many failures of the release's own
BREAK_CHANCE = 0.015  # of a shock within 30 days, however calm the past
LEAST_FADING = 0.1  # the odds that a new level is gone in two weeks, in the calmest series


class Constants(Struct, kw_only=True, frozen=True):
    """The constants that are tuned on real and simulated daily series, by benchmarks/nowcast/learn_constants.py."""

    usual_level_variance: float = 0.0012  # the centres of the filters' prior, in a series of rough days
    usual_dispersion: float = 0.095
    prior_precision: float = 0.34
    rough: float = 0.1  # the variance of a day's rate at which a series is halfway to rough
    reversion: float = 0.14  # the odds that go to the long-run rate, from above it
    rebound: float = 0.14  # the same from below it
    spell_size: float = 0.42  # the variance of a spell of a few days, over the weekly dispersion
    spell_fading: float = 0.23  # how fast a spell wears off, by the day
    level_spread: float = 1.2  # a factor on the level's variance
    dispersion_spread: float = 0.85  # a factor on the weekly dispersion
    recent_bursts: float = 0.36  # the odds of the last weeks' bursts against the whole history's
    aftershocks: float = 0.8  # the failures to come, for each of the last days' bursts
    burst_rate: float = 0.71  # factors on the past bursts' rate, size and variance
    burst_size: float = 0.95
    burst_spread: float = 1.9
    rise_fading: float = 17  # the odds that a new level is gone in two weeks, over the log of the days' dispersion
    fall_fading: float = 4.9
    plain_change: float = 78  # the deviance that halves those odds, in a change that is a week old
    shock_chance: float = 0.17  # the odds of a shock within 30 days, in the roughest series
    shock_deviations: float = 2.4  # a shock adds this many standard deviations, and `shock_failures` more
    shock_failures: float = 1.7
    shock_spread: float = 1.3  # a factor on the variance after a shock
    monthly_weight: float = 0.3  # the odds of the complete periods' forecast


class Evidence(NamedTuple):
    """Statistics of the daily counts that depend on no tuned constant. The last axis is the series'."""

    weekdays: Floats
    dispersion: Floats  # of the ordinary failures
    total_dispersion: Floats
    roughness: Floats  # the variance of a day's rate, or as much of it as cannot be ruled out
    levels: Levels
    changes: Changes
    long_run_rate: Floats
    spell_failures: Floats
    spell_exposure: Floats
    burst_rate: Floats
    recent_burst_rate: Floats
    burst_size: Floats
    latest_bursts: Floats  # in failures, discounted by the day
    daily_exposure: Floats


class Windows(NamedTuple):
    """Stretches of days: a row for each, and a column for each series."""

    exposure: Floats
    exposure_variance: Floats  # over its square
    lead: Floats  # the days from now to its start
    length: Floats


def weigh_days(failures: Floats, exposure: Floats, prior_rate: Floats) -> Evidence:
    """Return the statistics of each series' daily counts.

    `prior_rate` is its predecessor's rate, or NaN if it has none.
    """
    ordinary, bursts, lasting, used, weekdays = decompose(failures, exposure)
    age = np.arange(failures.shape[1])[::-1]
    spell, recent = (0.5 ** (age / half_life) for half_life in (SPELL_HALF_LIFE, BURST_HALF_LIFE))
    count, total, days = ordinary.sum(-1), used.sum(-1), np.count_nonzero(used, axis=-1)
    scale = dispersion(ordinary, used)
    worth = PREDECESSOR_FAILURES * scale
    rate = np.where(np.isnan(prior_rate), (count + 0.5) / total, (count + worth) / (total + worth / prior_rate))
    extra = bursts.sum(-1)
    return Evidence(
        weekdays=weekdays.T,
        dispersion=scale,
        total_dispersion=dispersion(failures, used),
        roughness=(scale * (1 + np.sqrt(3 / days)) - 1) * days / (rate * total),
        levels=filter_weeks(ordinary, used, scale, rate),
        changes=find_changes(lasting, used, dispersion(lasting, used), rate),
        long_run_rate=rate,
        spell_failures=(ordinary * spell).sum(-1),
        spell_exposure=(used * spell).sum(-1),
        burst_rate=extra / total,
        recent_burst_rate=(bursts * recent).sum(-1) / (used * recent).sum(-1),
        burst_size=((bursts**2).sum(-1) + TINY) / (extra + TINY),
        latest_bursts=(bursts * 0.5 ** (age / AFTERSHOCK_HALF_LIFE)).sum(-1),
        daily_exposure=exposure.max(-1),
    )


def predict_days(seen: Evidence, windows: Windows, learnt: Constants) -> Mixture:
    """Return the distribution of each window's failures, as a mixture of four parts.

    They are: an ordinary stretch, one with bursts, one at the level of a recent change, and one with a shock to come.
    """
    exposure, exposure_variance, lead, length = windows
    exposure, reach = exposure + TINY * seen.daily_exposure, 2 * lead + length  # twice the distance to its middle
    rough = seen.roughness / (seen.roughness + learnt.rough)
    rate, variance, level_variance, weekly = _level(seen, rough, learnt)
    spell = learnt.spell_size * weekly * rate
    excess = (seen.spell_failures - rate * seen.spell_exposure) / (seen.spell_exposure + seen.dispersion / spell)
    mean = (rate + excess / (1 + learnt.spell_fading * reach)) * exposure
    to_come = learnt.dispersion_spread * weekly * 7 / np.maximum(length, 3) + exposure_variance
    cv2 = learnt.level_spread * (variance + level_variance * (lead + length / 3) / 7) + to_come
    spread = (seen.dispersion - 1) * mean + cv2 * mean**2

    burst_rate = (seen.burst_rate + learnt.recent_bursts * seen.recent_burst_rate) / (1 + learnt.recent_bursts)
    in_use = np.minimum(exposure / (length * seen.daily_exposure), 1)
    soon = in_use * 0.5 ** (lead / AFTERSHOCK_HALF_LIFE) * (1 - 0.5 ** (length / AFTERSHOCK_HALF_LIFE))
    bursts = learnt.burst_rate * burst_rate * exposure + learnt.aftershocks * seen.latest_bursts * soon + TINY * mean
    burst_chance = -np.expm1(-bursts / (learnt.burst_size * seen.burst_size))
    burst = bursts / burst_chance
    burst_spread = (learnt.burst_spread * bursts * seen.burst_size + 1.3 * bursts**2) / burst_chance - burst**2
    burst_spread = np.maximum(burst_spread, 0.2 * burst**2)

    ages = np.array(AGES[1:])[:, None, None]
    fading = np.where(seen.changes.rate > seen.long_run_rate, learnt.rise_fading, learnt.fall_fading)[:, None]
    fading = LEAST_FADING + fading * np.log(seen.total_dispersion)
    plainness = 1 + (seen.changes.deviance[:, None] * ages / 7 / learnt.plain_change) ** 1.5
    lasting = seen.changes.chance[:, None] / (1 + fading * np.sqrt(reach / 30) / plainness) + TINY
    change_chance = np.minimum(add_rows(lasting), 1)
    rates, variances = seen.changes.rate[:, None], seen.changes.variance[:, None]
    new_rate = add_rows(lasting * rates) / change_chance
    new_cv2 = add_rows(lasting * (variances - 2 * np.log(rates / new_rate))) / change_chance
    changed = new_rate * exposure + bursts * np.minimum(new_rate / rate, rate / new_rate)
    changed_spread = (seen.dispersion - 1) * changed + (
        new_cv2 + np.minimum(to_come, 0.02 + exposure_variance)
    ) * changed**2

    usual = (1 - change_chance) * (mean + bursts) + change_chance * changed
    shock_cv2 = np.minimum(cv2 + seen.total_dispersion / (usual + 1), 0.25)
    odds = (learnt.shock_chance * np.sqrt(shock_cv2 / 0.25) + BREAK_CHANCE) * (reach / 30) ** 0.7
    shock_chance = odds / (1 + odds)
    shocked = usual * (1 + learnt.shock_deviations * np.sqrt(shock_cv2)) + learnt.shock_failures * in_use

    unchanged = (1 - shock_chance) * (1 - change_chance)
    chances = (
        unchanged * (1 - burst_chance),
        unchanged * burst_chance,
        (1 - shock_chance) * change_chance,
        shock_chance,
    )
    means = np.array([mean, mean + burst, changed, shocked])
    spreads = (spread, spread + burst_spread, changed_spread, (learnt.shock_spread * shock_cv2 + 0.05) * shocked**2)
    return Mixture(np.array(chances), means, np.maximum(means**2 / np.array(spreads), 0.05))


def _level(seen: Evidence, rough: Floats, learnt: Constants) -> tuple[Floats, Floats, Floats, Floats]:
    """Return the filters' average rate, its variance, what a week adds to that, and the weekly dispersion."""
    rates, variances, evidence = seen.levels
    distance = np.log(LEVEL_VARIANCES / (learnt.usual_level_variance * rough)) ** 2
    distance += np.log(DISPERSIONS / (learnt.usual_dispersion * rough)) ** 2
    weights = evidence - learnt.prior_precision * distance
    weights = np.exp(weights - weights.max(0))
    weights /= add_rows(weights)
    rate = add_rows(weights * rates)
    variance = add_rows(weights * (variances + (rates / rate - 1) ** 2))
    odds = np.where(rate < seen.long_run_rate, learnt.rebound, learnt.reversion)
    reverted = (rate + odds * seen.long_run_rate) / (1 + odds)
    return reverted, variance, add_rows(weights * LEVEL_VARIANCES), add_rows(weights * DISPERSIONS)
