"""What a series' history as a whole says about which behaviour to expect of it.

Arrays have a column for each series. Exposure is a share of the series' largest.
"""

from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Components
from estimator.forecast.kalman import Posterior

TYPICAL_SIZE = np.log1p(9.0)  # chosen: the real series that faded had about nine failures a period
SIZE_SPREAD = 1.5  # chosen: the standard deviation of their log sizes
LARGEST_SIZE = 2.5  # chosen: sizes further from the typical than the real series reach tell nothing more
MIDDLE_AGE = 12  # chosen: after this many periods a series has half of the full chance of a rise
PLAIN_AGE = 4  # chosen: after this many periods the plain forecasts have half of their full share
PLAIN_RISE = 0.6  # chosen: they lag behind a rise, so one of this size in the log rate divides their share by e
REMOTE_RELIEF = 0.7  # chosen: the chance of a rise is lower by this share at sizes far from the typical
RECENCY = 0.6  # chosen: in the recent rate, the weight of a period over that of the next


class Traits(NamedTuple):
    """Summaries of a series. Those that move the prior odds are bounded, so that enough evidence overrules them."""

    periods: Floats
    decline: Floats  # how far its log rate has fallen from its first half to its second; 0 if it has not
    rise: Floats  # how far its recent log rate lies above that of its first half; 0 if it does not
    evenness: Floats  # its mean exposure, as a share of its largest
    size: Floats  # the logarithm of its failures a period, less the typical
    remoteness: Floats  # how far that is from the typical size, between 0 and 1
    fall: Floats  # how far its recent rate lies below its lifetime's, between 0 and 1
    growth: Floats  # how far it lies above
    roughness: Floats  # above 0 if neighbouring periods differ by more than Poisson counts would
    smoothness: Floats  # near 1 if they differ by far less


def traits_of(counts: Floats, exposures: Floats, rates: Floats) -> Traits:
    """Return each series' traits. `rates` are those of `plain.rates_of`, in which a lone storm is no decline."""
    size = np.log1p(add_rows(counts) / add_rows(exposures))
    recency = RECENCY ** np.arange(len(counts))[::-1, None]
    recent = np.log1p(add_rows(recency * counts) / add_rows(recency * exposures))
    pair, share = counts[1:] + counts[:-1], exposures[1:] / (exposures[1:] + exposures[:-1])
    misfit = np.square(counts[1:] - pair * share) / (pair + 0.75)
    # About 1 under Poisson's law. The first row stands for one such pair, so that a short series is not yet smooth.
    first = np.full_like(counts[:1], 0.25)
    scatter = add_rows(np.vstack([first, misfit])) / add_rows(np.vstack([first, share * (1 - share)]))
    half = (len(rates) + 1) // 2
    earlier, later = (np.log1p(add_rows(part) / half) for part in (rates[:half], rates[-half:]))
    return Traits(
        np.full_like(size, len(counts)),
        np.maximum(earlier - later, 0),
        np.maximum(recent - earlier, 0),
        add_rows(exposures) / len(counts),
        LARGEST_SIZE * np.tanh((size - TYPICAL_SIZE) / LARGEST_SIZE),
        1 - np.exp(-0.5 * np.square((size - TYPICAL_SIZE) / SIZE_SPREAD)),
        np.tanh(np.maximum(size - recent, 0)),
        np.tanh(np.maximum(recent - size, 0)),
        (scatter - 1) / (scatter + 1),
        np.exp(-4 * scatter),
    )


def tailor(model: Components, posterior: Posterior, traits: Traits) -> tuple[Components, Posterior]:
    """Return the components and the posterior as they would be under the prior of a series with these traits."""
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
    age = traits.periods / (traits.periods + MIDDLE_AGE)
    rise_chance = model.rise_chance * age * (1 - REMOTE_RELIEF * traits.remoteness)
    # A series counts as in operation as far as it is old, has held its level, and has a fleet of a settled size.
    steadiness = np.exp(-((traits.decline / model.plain_decline) ** 2) - (traits.rise / PLAIN_RISE) ** 2)
    in_operation = traits.periods / (traits.periods + PLAIN_AGE) * steadiness * traits.evenness**2
    share = model.plain_share * in_operation
    model = model._replace(
        plain_share=share,
        bad_period_chance=model.bad_period_chance * (1 - share),  # the plain forecasts have them in their mean
        rise_chance=rise_chance * (1 - share / 2),
    )
    return model, posterior._replace(weights=weights / add_rows(weights))
