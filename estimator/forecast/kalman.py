"""A bank of Kalman filters for counts, one for each component, robust to outliers and level shifts.

Arrays have a row for each component and a column for each series. Exposure is a share of the series' largest,
so a level is the logarithm of the count expected at that exposure.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Components

PRIOR_COUNT = 1.5  # chosen: failures added to the first count, since none in one period does not mean none ever
BAD_PERIOD_SIZE = 1.4  # chosen: a bad period's typical count, over the expected one
BAD_PERIOD_DISPERSION = 0.05  # chosen: what a bad period adds to the component's dispersion
OUTLIER_SIZE = 2.0  # chosen: an outlier's typical count, over the expected one
PSEUDOCOUNT = 0.5  # chosen: added to the typical count of an outlier or a break, so that a quiet series can have one
LOWEST_LEVEL = -9.0  # chosen: a long silence must not make a failure unthinkable
MAX_VARIANCE = 3.0  # chosen: the variance of the level stops growing here
WEIGHT_FLOOR = 1e-6  # chosen: no component is ever ruled out for good


class State(NamedTuple):
    """The log rate and the hidden term, with their variances and their covariance."""

    level: Floats
    term: Floats
    variance: Floats
    covariance: Floats
    term_variance: Floats


class LevelShift(NamedTuple):
    """The hypothesis that the last period began a new level. It stays apart until the next count is seen."""

    chance: Floats
    rate: Floats
    variance: Floats


class Posterior(NamedTuple):
    weights: Floats  # the probability of each component
    state: State
    shift: LevelShift


def run_filter(model: Components, counts: Floats, exposures: Floats) -> Iterator[Posterior]:
    """Yield the posterior after each period. `counts` and `exposures` have a row for each period."""
    zero = np.zeros((len(model.prior), counts.shape[1]))
    # A first period with next to no exposure says nothing, and the series' overall rate stands in for it.
    overall = add_rows(counts) / add_rows(exposures)
    rate = counts[0] / exposures[0] + PRIOR_COUNT * np.minimum(1 / exposures[0], 1 + overall)
    variance = 1 / (counts[0] + PRIOR_COUNT) + model.dispersion
    state = State(zero + np.log(rate), zero, variance, zero, zero + model.initial_variance)
    posterior = Posterior(zero + model.prior, state, LevelShift(zero, zero + rate, variance))
    yield posterior
    for count, exposure in zip(counts[1:], exposures[1:], strict=True):
        posterior = _observe(model, posterior, count, exposure)
        yield posterior


def transition(model: Components, state: State) -> State:
    """Return the state one period on, before its count is seen. Fading slows down near one failure a period."""
    level, term, variance, covariance, term_variance = state
    carried = covariance + model.loading * term_variance
    return State(
        np.maximum(level + model.loading * term - model.drift / (1 + np.exp(-level)), LOWEST_LEVEL),
        model.damping * term,
        variance + model.loading * (covariance + carried) + (model.term_noise + model.level_variance),
        model.damping * carried + model.term_noise,
        model.damping**2 * term_variance + model.term_noise,
    )


def _observe(model: Components, posterior: Posterior, count: Floats, exposure: Floats) -> Posterior:
    """Return the posterior after one more period.

    That period is an ordinary one at the old level, an ordinary one at the shifted level, an outlier, or a break.
    """
    level, term, variance, covariance, term_variance = transition(model, posterior.state)
    shift = posterior.shift
    expected, shift_expected = np.exp(level) * exposure, shift.rate * exposure
    usual = _either(
        _update(count, expected, variance, model.dispersion),
        _update(count, expected * BAD_PERIOD_SIZE, variance, model.dispersion + BAD_PERIOD_DISPERSION),
        model.bad_period_chance,
    )
    shifted = _update(count, shift_expected, shift.variance + model.level_variance, model.dispersion)
    after_break = (expected + shift.chance * (shift_expected - expected) + PSEUDOCOUNT * exposure) * model.break_size

    calm = 1 - model.outlier_chance - model.break_chance
    old, new = calm * (1 - shift.chance) * usual.chance, calm * shift.chance * shifted.chance
    unbroken = old + new + model.outlier_chance * _shock_chance(count, expected * OUTLIER_SIZE + PSEUDOCOUNT * exposure)
    broken = model.break_chance * _shock_chance(count, after_break)
    old, new, evidence = old / unbroken, new / unbroken, unbroken + broken

    # The first three merge into one state, whose variance takes in how far they disagree. An outlier moves nothing.
    step, jump = np.log(usual.factor), np.log(shifted.factor * shift_expected / expected)
    move, shrinkage = old * step + new * jump, old * usual.shrinkage
    restart = (shift.variance + model.level_variance) * (1 - shifted.shrinkage) - variance + jump * jump
    merged = variance * (1 - shrinkage) + old * step * step + new * restart - move * move
    capped, regression = np.minimum(1, MAX_VARIANCE / merged), covariance / variance
    state = State(
        level + move,
        term + regression * (old * step + shrinkage * variance / 2),  # without the second part, slopes are biased down
        merged * capped,
        covariance * (1 - new - shrinkage) * capped,
        term_variance - shrinkage * regression * covariance,
    )
    restarted = (count + 1) / exposure * (count + after_break) / (count + after_break + 2)
    weights = model.prior * np.exp(model.forgetting_factor * np.log(posterior.weights / model.prior)) * evidence
    return Posterior(
        weights / add_rows(weights) + WEIGHT_FLOOR * model.prior,
        state,
        LevelShift(broken / evidence, restarted, model.dispersion + 1 / (count + 1)),
    )


class Update(NamedTuple):
    """The effect of an ordinary period on one filter."""

    chance: Floats  # of its count, under the negative binomial law
    factor: Floats  # by which the rate changes
    shrinkage: Floats  # the share of the level's variance that goes


def _update(count: Floats, expected: Floats, variance: Floats, dispersion: Floats) -> Update:
    """Return the gamma-Poisson update of a level with this `variance`, by a period with this `dispersion`."""
    shape = 1 / (variance + dispersion)
    before, after = shape + expected, shape + count
    # This is the filter's inner loop. Stirling's formula is quicker than `nbinom_logpmf`, within 1 % of it, and
    # arranged so that nothing large cancels.
    ratio, following = after / before, count + 1
    deviance = shape * np.log(ratio) + count * np.log(ratio * expected / following)
    rest = _stirling_rest(after) - _stirling_rest(shape) - _stirling_rest(following) + 1
    chance = np.exp(deviance + rest) * np.sqrt(shape / after / (2 * np.pi * following))
    gain = variance * shape
    return Update(chance, shape * dispersion + gain * ratio, gain * count / after)


def _either(good: Update, bad: Update, bad_chance: Floats) -> Update:
    """Return the average of two updates, weighted by the posterior chance that the period was a bad one."""
    worse = bad_chance * bad.chance
    chance = (1 - bad_chance) * good.chance + worse
    share = worse / (chance + 1e-300)
    return Update(
        chance,
        good.factor + share * (bad.factor - good.factor),
        good.shrinkage + share * (bad.shrinkage - good.shrinkage),
    )


def _stirling_rest(x: Floats) -> Floats:
    return 1 / (12 * x + 0.32 / x)


def _shock_chance(count: Floats, typical: Floats) -> Floats:
    """Return P(K = count) under P(K ≥ k) = typical/(typical + k), whose tail is so long that any count is in reach."""
    reach = typical + count
    return typical / (reach * (reach + 1))
