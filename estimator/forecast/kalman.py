"""Follow series period by period, under every story at once: a Kalman filter for counts that can be surprised.

Arrays have a row for each story and a column for each series. A period's weight is its exposure as a share of the
series' largest, so a level is the logarithm of the count expected at that exposure.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Stories

HEAD_START = 1.5  # failures added to the first count, since none in one period does not mean none ever
STORM_SIZE = 2.0  # a storm's typical count, over the expected one
FRESH = 0.5  # failures added to a storm's or a break's typical count, so that a silent series can have them too
LOWEST_LEVEL = -9.0  # a long silence must not make a failure unthinkable
VAGUEST = 3.0  # the variance of the level stops growing here
SECOND_CHANCE = 1e-6  # no story is ever ruled out for good


class State(NamedTuple):
    """The log rate and the hidden term, with their variances and their covariance."""

    level: Floats
    term: Floats
    level_variance: Floats
    covariance: Floats
    term_variance: Floats


class Rival(NamedTuple):
    """The reading that the last period began a new level. It is kept apart until the next count has had its say."""

    chance: Floats
    rate: Floats
    variance: Floats


class Belief(NamedTuple):
    credit: Floats  # the chance of each story
    state: State
    rival: Rival


def follow(stories: Stories, counts: Floats, weights: Floats) -> Iterator[Belief]:
    """The belief after each period. `counts` and `weights` have a row for each period."""
    zero = np.zeros((len(stories.prior), counts.shape[1]))
    # A first period with next to no exposure says nothing, and the series' overall rate stands in for it.
    rate = counts[0] / weights[0] + HEAD_START * np.minimum(1 / weights[0], 1 + add_rows(counts) / add_rows(weights))
    variance = 1 / (counts[0] + HEAD_START) + stories.scatter
    state = State(zero + np.log(rate), zero, variance, zero, zero + stories.initial)
    belief = Belief(zero + stories.prior, state, Rival(zero, zero + rate, variance))
    yield belief
    for count, weight in zip(counts[1:], weights[1:], strict=True):
        belief = _observe(stories, belief, count, weight)
        yield belief


def advance(stories: Stories, state: State) -> State:
    """One period on, before its count is seen. Fading slows down as the rate nears one failure a period."""
    level, term, level_variance, covariance, term_variance = state
    carried = covariance + stories.push * term_variance
    return State(
        np.maximum(level + stories.push * term - stories.fall / (1 + np.exp(-level)), LOWEST_LEVEL),
        stories.kept * term,
        level_variance + stories.push * (covariance + carried) + (stories.renewal + stories.wander),
        stories.kept * carried + stories.renewal,
        stories.kept**2 * term_variance + stories.renewal,
    )


def _observe(stories: Stories, belief: Belief, count: Floats, weight: Floats) -> Belief:
    """Take in one more period: an ordinary one at the old level or at the rival's, a storm, or a break."""
    level, term, variance, covariance, term_variance = advance(stories, belief.state)
    rival = belief.rival
    expected, rival_expected = np.exp(level) * weight, rival.rate * weight
    usual = _update(count, expected, variance, stories.scatter)
    shifted = _update(count, rival_expected, rival.variance + stories.wander, stories.scatter)
    after_break = (expected + rival.chance * (rival_expected - expected) + FRESH * weight) * stories.break_size

    calm = 1 - stories.storm_chance - stories.break_chance
    old, new = calm * (1 - rival.chance) * usual.chance, calm * rival.chance * shifted.chance
    unbroken = old + new + stories.storm_chance * _surprise_chance(count, expected * STORM_SIZE + FRESH * weight)
    broken = stories.break_chance * _surprise_chance(count, after_break)
    old, new, evidence = old / unbroken, new / unbroken, unbroken + broken

    # The first three merge into one state, whose variance takes in how far they disagree. A storm moves nothing.
    step, jump = np.log(usual.factor), np.log(shifted.factor * rival_expected / expected)
    move, learnt = old * step + new * jump, old * usual.learnt
    restart = (rival.variance + stories.wander) * (1 - shifted.learnt) - variance + jump * jump
    merged = variance * (1 - learnt) + old * step * step + new * restart - move * move
    capped, lean = np.minimum(1, VAGUEST / merged), covariance / variance
    state = State(
        level + move,
        term + lean * (old * step + learnt * variance / 2),  # without the second part, slopes lean downwards
        merged * capped,
        covariance * (1 - new - learnt) * capped,
        term_variance - learnt * lean * covariance,
    )
    restarted = (count + 1) / weight * (count + after_break) / (count + after_break + 2)
    credit = stories.prior * np.exp(stories.memory * np.log(belief.credit / stories.prior)) * evidence
    return Belief(
        credit / add_rows(credit) + SECOND_CHANCE * stories.prior,
        state,
        Rival(broken / evidence, restarted, stories.scatter + 1 / (count + 1)),
    )


class Update(NamedTuple):
    """What an ordinary period says."""

    chance: Floats  # of its count, under the negative binomial law
    factor: Floats  # by which the rate changes
    learnt: Floats  # the share of the level's variance that goes


def _update(count: Floats, expected: Floats, variance: Floats, scatter: Floats) -> Update:
    shape = 1 / (variance + scatter)
    before, after = shape + expected, shape + count
    # Stirling's formula, arranged so that nothing large cancels. It is quicker than gammaln, and within 1 %.
    ratio, following = after / before, count + 1
    deviance = shape * np.log(ratio) + count * np.log(ratio * expected / following)
    rest = _stirling_rest(after) - _stirling_rest(shape) - _stirling_rest(following) + 1
    chance = np.exp(deviance + rest) * np.sqrt(shape / after / (2 * np.pi * following))
    gain = variance * shape
    return Update(chance, shape * scatter + gain * ratio, gain * count / after)


def _stirling_rest(x: Floats) -> Floats:
    return 1 / (12 * x + 0.32 / x)


def _surprise_chance(count: Floats, typical: Floats) -> Floats:
    """Under P(K ≥ k) = typical/(typical + k), a law whose tail is so long that no count is out of reach."""
    reach = typical + count
    return typical / (reach * (reach + 1))
