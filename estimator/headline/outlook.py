"""From a belief to the distribution of each coming period, and of the periods up to it together."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.headline.belief import LOWEST_LEVEL, VAGUEST, Belief, advance
from estimator.headline.mixture import Mixture
from estimator.headline.stories import Constants, Stories

FARTHEST_RISE = 7.0  # of the log rate: no trend is followed past a factor of about a thousand


class Part(NamedTuple):
    """One way in which the future may go under each story: its chance, mean, and squared relative error."""

    chance: Floats
    mean: Floats
    spread: Floats


def look_ahead(
    stories: Stories, belief: Belief, weights: Floats, weight_variance: Floats
) -> Iterator[tuple[Mixture, Mixture]]:
    """For each column of `weights`: that period alone, and all up to it. Doubt about them counts as wandering."""
    state = belief.state
    highest = state.level + FARTHEST_RISE
    total = total_variance = with_level = with_term = np.zeros_like(state.level)  # the last two: its covariances
    for step, weight in enumerate(weights.T, 1):
        state = advance(stories, state._replace(level_variance=state.level_variance + weight_variance))
        mean = np.exp(np.clip(state.level, LOWEST_LEVEL, highest)) * weight[:, None]
        spread = state.level_variance + stories.scatter
        with_level = with_level + stories.push * with_term
        total, total_variance = total + mean, total_variance + mean * (2 * with_level + mean * spread)
        with_level = with_level + mean * state.level_variance
        with_term = stories.kept * with_term + mean * state.covariance
        yield (
            _mixture(stories, belief.credit, mean, spread, step, 1),
            _mixture(stories, belief.credit, total, total_variance / total**2, step, step),
        )


def _mixture(stories: Stories, credit: Floats, mean: Floats, spread: Floats, step: int, span: int) -> Mixture:
    """Three components for the `span` periods that end at `step`: the surer stories, the vaguer ones, a surprise."""
    c = stories.c
    spread = np.minimum(spread, VAGUEST)
    no_break = (1 - stories.break_chance) ** step
    ordinary = credit * no_break * (1 - stories.storm_chance) ** span

    # A storm takes one period of the span. A break takes all that follow it, wherever it falls.
    after = (span + 1) / (2 * span)
    after_squared = after * (2 * span + 1) / (3 * span)
    storm = _surprise(
        credit * no_break - ordinary, mean, spread, c.storm_size + c.fresh * span / mean, 1 / span, 1 / span**2, c
    )
    broke = _surprise(
        credit * (1 - no_break), mean, spread, stories.break_size + c.fresh * span / mean, after, after_squared, c
    )

    vagueness = np.log(spread)
    usual = (ordinary * vagueness).sum(-1, keepdims=True) / ordinary.sum(-1, keepdims=True)
    surer = ordinary * (0.5 + 0.4999 * np.tanh(2 * (usual - vagueness)))
    groups = ([Part(surer, mean, spread)], [Part(ordinary - surer, mean, spread)], [storm, broke])
    weights, means, shapes = (np.stack(values) for values in zip(*map(_merge, groups), strict=True))
    return Mixture(weights / sum(weights), means, shapes)


def _surprise(
    chance: Floats, mean: Floats, spread: Floats, size: Floats, share: float, share_squared: float, c: Constants
) -> Part:
    """A random share of the mean, with these first two moments, is multiplied by about `size`."""
    factor = 1 + share * (size - 1)
    variance = share_squared * c.surprise * size**2 + (share_squared - share**2) * (size - 1) ** 2
    return Part(chance, mean * factor, spread + variance / factor**2)


def _merge(parts: list[Part]) -> tuple[Floats, Floats, Floats]:
    """The one gamma law nearest to them all: it keeps their mean, and about the mean of their logarithm."""
    chance = sum((part.chance.sum(-1) for part in parts), np.array(0.0))
    mean = sum((part.chance * part.mean).sum(-1) for part in parts) / chance
    gap = sum((p.chance * (p.spread - 2 * np.log(p.mean / mean[:, None]))).sum(-1) for p in parts) / chance
    return chance, mean, 1 / gap
