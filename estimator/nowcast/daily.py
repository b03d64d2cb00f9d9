"""What the days foretell: the failures of any stretch of days to come, as a mixture of four ways that it may go."""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from estimator.batches import Floats, add_rows
from estimator.forecast.mixture import Mixture
from estimator.nowcast.bursts import decompose, dispersion
from estimator.nowcast.level import AGES, DISPERSIONS, LEVEL_VARIANCES, Changes, Levels, filter_weeks, find_changes

SPELL_HALF_LIFE, BURST_HALF_LIFE = 5, 20  # days
PREDECESSOR_FAILURES = 2.0  # what a predecessor's rate is worth
BREAK_CHANCE = 0.015  # in 30 days, however calm the past
TINY = 1e-12


class Constants(Struct, kw_only=True, frozen=True):
    """What is learnt from real and simulated daily series, by benchmarks/nowcast/learn_constants.py."""

    usual_level_variance: float = 0.000859  # the centres of the filters' prior, in a series of rough days
    usual_dispersion: float = 0.0592
    prior_precision: float = 0.464
    rough: float = 0.124  # the variance of a day's rate at which a series is halfway to rough
    reversion: float = 0.205  # the odds that go to the long-run rate
    spell_size: float = 0.487  # the variance of a spell of a few days, over the weekly dispersion
    spell_fading: float = 0.162  # a day
    level_spread: float = 0.773
    dispersion_spread: float = 1.58
    recent_bursts: float = 0.678  # the odds of the last weeks' bursts against the whole history's
    burst_rate: float = 0.805
    burst_size: float = 0.918
    burst_spread: float = 1.45
    change_fading: float = 0.271  # a new level that has lasted a day has these odds of being gone a day later
    rough_change_fading: float = 9.38
    shock_chance: float = 0.129  # in 30 days
    shock_deviations: float = 2.24
    shock_failures: float = 1.3
    shock_spread: float = 1.05
    monthly_weight: float = 0.145  # the odds of the complete periods' forecast


class Evidence(NamedTuple):
    """What the days say, before any learnt constant comes in. The last axis is the series'."""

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
    daily_exposure: Floats


class Windows(NamedTuple):
    """Stretches of days: a row for each, and a column for each series."""

    exposure: Floats
    exposure_variance: Floats  # over its square
    lead: Floats  # the days from now to its start
    length: Floats


def weigh_days(failures: Floats, exposure: Floats, prior_rate: Floats) -> Evidence:
    """`prior_rate` is NaN for a series that has no predecessor."""
    ordinary, bursts, used, weekdays = decompose(failures, exposure)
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
        changes=find_changes(ordinary, used, scale, rate),
        long_run_rate=rate,
        spell_failures=(ordinary * spell).sum(-1),
        spell_exposure=(used * spell).sum(-1),
        burst_rate=extra / total,
        recent_burst_rate=(bursts * recent).sum(-1) / (used * recent).sum(-1),
        burst_size=((bursts**2).sum(-1) + TINY) / (extra + TINY),
        daily_exposure=exposure.max(-1),
    )


def predict_days(seen: Evidence, windows: Windows, learnt: Constants) -> Mixture:
    """An ordinary stretch, one with bursts, one at the level of a recent change, and one with a shock still to come."""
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
    bursts = learnt.burst_rate * burst_rate * exposure + TINY * mean
    burst_chance = -np.expm1(-bursts / (learnt.burst_size * seen.burst_size))
    burst = bursts / burst_chance
    burst_spread = (learnt.burst_spread * bursts * seen.burst_size + 1.3 * bursts**2) / burst_chance - burst**2
    burst_spread = np.maximum(burst_spread, 0.2 * burst**2)

    ages = np.array(AGES[1:])[:, None, None]
    fading = learnt.change_fading * (1 + learnt.rough_change_fading * rough)
    lasting = seen.changes.chance[:, None] * ages / (ages + fading * np.sqrt(reach * 10)) + TINY
    change_chance = np.minimum(add_rows(lasting), 1)
    rates, variances = seen.changes.rate[:, None], seen.changes.variance[:, None]
    new_rate = add_rows(lasting * rates) / change_chance
    new_cv2 = add_rows(lasting * (variances - 2 * np.log(rates / new_rate))) / change_chance
    changed = new_rate * exposure + bursts * np.minimum(new_rate / rate, 1)
    changed_spread = (seen.dispersion - 1) * changed + (
        new_cv2 + np.minimum(to_come, 0.02 + exposure_variance)
    ) * changed**2

    usual = (1 - change_chance) * (mean + bursts) + change_chance * changed
    shock_cv2 = np.minimum(cv2 + seen.total_dispersion / (usual + 1), 0.25)
    odds = (learnt.shock_chance * np.sqrt(shock_cv2 / 0.25) + BREAK_CHANCE) * (reach / 30) ** 0.7
    shock_chance = odds / (1 + odds)
    in_use = np.minimum(exposure / (length * seen.daily_exposure), 1)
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
    """Averaged over the filters: the rate, its variance, what a week adds to that, and the weekly dispersion."""
    rates, variances, evidence = seen.levels
    distance = np.log(LEVEL_VARIANCES / (learnt.usual_level_variance * rough)) ** 2
    distance += np.log(DISPERSIONS / (learnt.usual_dispersion * rough)) ** 2
    weights = evidence - learnt.prior_precision * distance
    weights = np.exp(weights - weights.max(0))
    weights /= add_rows(weights)
    rate = add_rows(weights * rates)
    variance = add_rows(weights * (variances + (rates / rate - 1) ** 2))
    reverted = (rate + learnt.reversion * seen.long_run_rate) / (1 + learnt.reversion)
    return reverted, variance, add_rows(weights * LEVEL_VARIANCES), add_rows(weights * DISPERSIONS)
