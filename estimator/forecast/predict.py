"""From a belief to the distribution of each coming period, and of the periods up to it together."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Stories
from estimator.forecast.kalman import FRESH, STORM_SIZE, VAGUEST, Belief, advance
from estimator.forecast.mixture import Mixture

FARTHEST_RISE = 4.0  # of the log rate: no trend is followed past a factor of about 50
SURPRISE_SPREAD = 0.5  # of the size of a storm or a break to come


class Part(NamedTuple):
    """One way in which the future may go under each story: its chance, mean, and squared relative error."""

    chance: Floats
    mean: Floats
    spread: Floats


class Total(NamedTuple):
    """The expected failures of the periods so far: their mean, variance, and covariance with the state."""

    mean: Floats
    variance: Floats
    with_level: Floats
    with_term: Floats


def look_ahead(
    stories: Stories, belief: Belief, weights: Floats, weight_variance: Floats
) -> Iterator[tuple[Mixture, Mixture]]:
    """For each row of `weights`: that period alone, and all up to it. Doubt about the weights counts as wandering."""
    credit, state, rival = belief
    highest, rival_highest = state.level + FARTHEST_RISE, rival.rate * np.exp(FARTHEST_RISE)
    old, new = credit * (1 - rival.chance), credit * rival.chance
    zero = np.zeros_like(credit)
    total, rival_total, rival_rate, rival_wander = (
        Total(zero, zero, zero, zero),
        zero,
        rival.rate,
        stories.wander + weight_variance,
    )
    for step, (weight, weight_so_far) in enumerate(zip(weights, weights.cumsum(0), strict=True), 1):
        state = advance(stories, state._replace(level_variance=state.level_variance + weight_variance))
        mean, spread = np.exp(np.minimum(state.level, highest)) * weight, state.level_variance + stories.scatter
        with_level = total.with_level + stories.push * total.with_term
        total = Total(
            total.mean + mean,
            total.variance + mean * (2 * with_level + mean * spread),
            with_level + mean * state.level_variance,
            stories.kept * total.with_term + mean * state.covariance,
        )
        rival_rate = np.minimum(rival_rate * np.exp(-stories.fall * rival_rate / (1 + rival_rate)), rival_highest)
        rival_total = rival_total + rival_rate * weight

        shifted = Part(new, rival_rate * weight, rival.variance + stories.scatter + rival_wander * step)
        alone = together = _mixture(stories, Part(old, mean, spread), shifted, weight, step, span=1)
        if step > 1:
            wandered = rival_wander * (step + 1) * (2 * step + 1) / (6 * step)  # of a random walk's average
            shifted = Part(new, rival_total, rival.variance + stories.scatter / step + wandered)
            usual = Part(old, total.mean, total.variance / total.mean**2)
            together = _mixture(stories, usual, shifted, weight_so_far, step, span=step)
        yield alone, together


def _mixture(stories: Stories, usual: Part, shifted: Part, weight: Floats, step: int, span: int) -> Mixture:
    """The `span` periods that end at `step`, in four components: the surer stories, the vaguer ones, a level that
    has just shifted, and a storm or a break still to come."""
    mean, spread = usual.mean, np.minimum(usual.spread, VAGUEST)
    unbroken = usual.chance * (1 - stories.break_chance) ** step
    ordinary = unbroken * (1 - stories.storm_chance) ** span

    def surprise(chance: Floats, size: Floats, share: float, share_squared: float) -> Part:
        """A random share of the mean, with these first two moments, is multiplied by about `size`."""
        factor = 1 + share * (size - 1)
        variance = share_squared * SURPRISE_SPREAD * size**2 + (share_squared - share**2) * (size - 1) ** 2
        return Part(chance, mean * factor, spread + variance / factor**2)

    # A storm takes one period of the span. A break takes all that follow it, wherever it falls.
    fresh, after = FRESH * weight / mean, (span + 1) / (2 * span)
    storm = surprise(unbroken - ordinary, STORM_SIZE + fresh, 1 / span, 1 / span**2)
    broken = surprise(
        usual.chance - unbroken, stories.break_size * (1 + fresh), after, after * (2 * span + 1) / (3 * span)
    )

    middle = np.exp(add_rows(ordinary * np.log(spread)) / (add_rows(ordinary) + 1e-300))
    odds = np.square(np.square(spread / middle))
    surer = ordinary / (1 + odds)
    components = (
        _merge(Part(surer, mean, spread)),
        _merge(Part(surer * odds, mean, spread)),
        _merge(shifted._replace(spread=np.minimum(shifted.spread, VAGUEST))),
        _merge(storm, broken),
    )
    weights, means, spreads = map(np.array, zip(*components, strict=True))
    return Mixture(weights / add_rows(weights), means, 1 / spreads)


def _merge(*parts: Part) -> Part:
    """The one gamma law nearest to them all: it keeps their mean, and about the mean of their logarithm."""
    chances, means, spreads = parts[0] if len(parts) == 1 else map(np.vstack, zip(*parts, strict=True))
    chances = chances + 1e-100  # a component that cannot happen still needs a mean
    chance = add_rows(chances)
    mean = add_rows(chances * means) / chance
    return Part(chance, mean, add_rows(chances * (spreads - 2 * np.log(means / mean))) / chance)
