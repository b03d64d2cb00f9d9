"""Follow series period by period, under every story at once: a Kalman filter for counts that can be surprised.

Arrays have a row for each series and a column for each story.
"""

from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.headline.mixture import log_chance
from estimator.headline.stories import Stories

LOWEST_LEVEL = -9.0  # of the log rate; a long silence must not make a failure unthinkable
VAGUEST = 3.0  # the variance of the level stops growing here
SECOND_CHANCE = 1e-6  # no story is ever ruled out for good


class State(NamedTuple):
    """The log rate and the hidden term, with their variances and their covariance."""

    level: Floats
    term: Floats
    level_variance: Floats
    covariance: Floats
    term_variance: Floats


class Belief(NamedTuple):
    credit: Floats  # the chance of each story
    state: State

    def rows(self, which: slice | list[int]) -> "Belief":
        return Belief(self.credit[which], State(*(values[which] for values in self.state)))


def begin(stories: Stories, count: Floats, weight: Floats) -> Belief:
    """The belief after the first period. `count` and `weight` are columns."""
    zero = np.zeros((len(count), len(stories.prior)))
    level = np.log(count / weight + stories.c.start)
    variance = 1 / (count + stories.c.start) + stories.scatter
    return Belief(zero + stories.prior, State(zero + level, zero, variance, zero, zero + stories.initial))


def advance(stories: Stories, state: State) -> State:
    """One period on, before its count is seen."""
    level, term, level_variance, covariance, term_variance = state
    carried = covariance + stories.push * term_variance
    return State(
        level + stories.push * term + stories.drift,
        stories.kept * term,
        level_variance + stories.push * (covariance + carried) + (stories.renewal + stories.wander),
        stories.kept * carried + stories.renewal,
        stories.kept**2 * term_variance + stories.renewal,
    )


def observe(stories: Stories, belief: Belief, count: Floats, weight: Floats) -> Belief:
    """Take in one more period, which was an ordinary one, a storm or a break."""
    before = advance(stories, belief.state)
    expected = np.exp(before.level) * weight
    shape = 1 / (before.level_variance + stories.scatter)
    new_level = expected * stories.break_size + stories.c.fresh

    ordinary = (1 - stories.storm_chance - stories.break_chance) * np.exp(log_chance(count, expected, shape))
    storm = stories.storm_chance * _surprise_chance(count, expected * stories.c.storm_size + stories.c.fresh)
    broke = stories.break_chance * _surprise_chance(count, new_level)
    evidence = ordinary + storm + broke
    ordinary, broke = ordinary / evidence, broke / evidence

    # An ordinary count moves the level part of the way towards it, a break all the way, and a storm not at all.
    step = np.log1p(before.level_variance * shape * (count - expected) / (shape + expected))
    jump = np.log((count + 1) / (1 + 1 / new_level) / expected)
    learnt = ordinary * shape * count / (shape + count)
    move = ordinary * step + broke * jump

    # The three outcomes merge into one state, whose variance takes in how far they disagree.
    variance, covariance = before.level_variance, before.covariance
    lean = covariance / variance
    term_move = lean * (ordinary * step + learnt * variance**2 / 2)  # without the second part, slopes lean downwards
    restart = broke * (stories.scatter + 1 / (count + 1) - variance + jump**2)
    level_variance = variance - learnt * variance**2 + ordinary * step**2 + restart - move**2
    capped = np.minimum(1, VAGUEST / level_variance)
    state = State(
        np.maximum(before.level + move, LOWEST_LEVEL),
        before.term + term_move,
        level_variance * capped,
        covariance * (1 - broke - learnt * variance) * capped,
        before.term_variance - learnt * covariance**2,
    )
    credit = stories.prior * (belief.credit / stories.prior) ** stories.c.memory * evidence
    return Belief(credit / credit.sum(-1, keepdims=True) + SECOND_CHANCE * stories.prior, state)


def _surprise_chance(count: Floats, typical: Floats) -> Floats:
    """Under P(K ≥ k) = typical/(typical + k), a law whose tail is so long that no count is out of reach."""
    return typical / ((typical + count) * (typical + count + 1))
