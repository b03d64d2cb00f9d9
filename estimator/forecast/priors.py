"""What a series' history as a whole says about which behaviour to expect of it.

Arrays have a column for each series. Exposure is a share of the series' largest.
"""

from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Components
from estimator.forecast.kalman import Posterior

TYPICAL_SIZE = np.log1p(9.0)  # the series that were seen to fade had about this many failures a period
SIZE_SPREAD = 1.2
LARGEST_SIZE = 2.5
RECENCY = 0.5  # the weight of a period, over that of the next


class Traits(NamedTuple):
    """Each is bounded, so that enough evidence can overrule any prior."""

    size: Floats  # the logarithm of its failures a period, less the typical
    remoteness: Floats  # from the typical size, between 0 and 1
    fall: Floats  # how far its recent rate lies below its lifetime's, between 0 and 1
    growth: Floats  # or above
    smoothness: Floats  # near 1 if neighbouring periods differ by far less than Poisson's law would have them


def traits_of(counts: Floats, exposures: Floats) -> Traits:
    size = np.log1p(add_rows(counts) / add_rows(exposures))
    recency = RECENCY ** np.arange(len(counts))[::-1, None]
    recent = np.log1p(add_rows(recency * counts) / add_rows(recency * exposures))
    pair, share = counts[1:] + counts[:-1], exposures[1:] / (exposures[1:] + exposures[:-1])
    scatter = add_rows(np.square(counts[1:] - pair * share) / (pair + 0.75))
    return Traits(
        LARGEST_SIZE * np.tanh((size - TYPICAL_SIZE) / LARGEST_SIZE),
        1 - np.exp(-0.5 * np.square((size - TYPICAL_SIZE) / SIZE_SPREAD)),
        np.tanh(np.maximum(size - recent, 0)),
        np.tanh(np.maximum(recent - size, 0)),
        np.exp(-4 * (scatter + 0.25) / (add_rows(share * (1 - share)) + 0.25)),
    )


def reweigh(model: Components, posterior: Posterior, traits: Traits) -> Posterior:
    """The posterior had the prior been that of a series with these traits."""
    slopes = (model.by_size, model.by_remoteness, model.by_fall, model.by_growth, model.by_smoothness)
    weights = posterior.weights * np.exp(sum(slope * trait for slope, trait in zip(slopes, traits, strict=True)))
    return posterior._replace(weights=weights / add_rows(weights))
