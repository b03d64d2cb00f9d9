"""What a series' history as a whole says about which behaviour to expect of it.

Arrays have a column for each series. Exposure is a share of the series' largest.
"""

from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Components
from estimator.forecast.kalman import Posterior

TYPICAL_SIZE = np.log1p(9.0)  # the series that were seen to fade had about this many failures a period
SIZE_SPREAD = 1.5
LARGEST_SIZE = 2.5
MIDDLE_AGE = 12  # periods
REMOTE_RELIEF = 0.7  # the share of the chance of a rise that goes at sizes far from the typical
RECENCY = 0.6  # the weight of a period, over that of the next


class Traits(NamedTuple):
    """Each is bounded, so that enough evidence can overrule any prior."""

    age: Floats  # between 0 and 1
    size: Floats  # the logarithm of its failures a period, less the typical
    remoteness: Floats  # from the typical size, between 0 and 1
    fall: Floats  # how far its recent rate lies below its lifetime's, between 0 and 1
    growth: Floats  # or above
    roughness: Floats  # above 0 if neighbouring periods differ by more than Poisson's law would have them
    smoothness: Floats  # near 1 if by far less


def traits_of(counts: Floats, exposures: Floats) -> Traits:
    size = np.log1p(add_rows(counts) / add_rows(exposures))
    recency = RECENCY ** np.arange(len(counts))[::-1, None]
    recent = np.log1p(add_rows(recency * counts) / add_rows(recency * exposures))
    pair, share = counts[1:] + counts[:-1], exposures[1:] / (exposures[1:] + exposures[:-1])
    misfit = np.square(counts[1:] - pair * share) / (pair + 0.75)
    # About 1 under Poisson's law. The first row stands for one such pair, so that a short series is not yet smooth.
    first = np.full_like(counts[:1], 0.25)
    scatter = add_rows(np.vstack([first, misfit])) / add_rows(np.vstack([first, share * (1 - share)]))
    return Traits(
        np.full_like(size, len(counts) / (len(counts) + MIDDLE_AGE)),
        LARGEST_SIZE * np.tanh((size - TYPICAL_SIZE) / LARGEST_SIZE),
        1 - np.exp(-0.5 * np.square((size - TYPICAL_SIZE) / SIZE_SPREAD)),
        np.tanh(np.maximum(size - recent, 0)),
        np.tanh(np.maximum(recent - size, 0)),
        (scatter - 1) / (scatter + 1),
        np.exp(-4 * scatter),
    )


def tailor(model: Components, posterior: Posterior, traits: Traits) -> tuple[Components, Posterior]:
    """Both, had the prior been that of a series with these traits."""
    log_odds = (
        model.by_size * traits.size
        + model.by_remoteness * traits.remoteness
        + model.by_fall * traits.fall
        + model.by_growth * traits.growth
        + model.by_roughness * traits.roughness
        + model.by_smoothness * traits.smoothness
    )
    weights = posterior.weights * np.exp(log_odds)
    # Rises were seen mostly in older series of middling size.
    rise_chance = model.rise_chance * traits.age * (1 - REMOTE_RELIEF * traits.remoteness)
    return model._replace(rise_chance=rise_chance), posterior._replace(weights=weights / add_rows(weights))
