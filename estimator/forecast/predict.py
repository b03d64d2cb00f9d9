"""From a posterior to the distribution of each coming period, and of the periods up to it together."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows
from estimator.forecast.components import Components
from estimator.forecast.kalman import (
    BAD_PERIOD_DISPERSION,
    BAD_PERIOD_SIZE,
    MAX_VARIANCE,
    OUTLIER_SIZE,
    PSEUDOCOUNT,
    Posterior,
    transition,
)
from estimator.forecast.mixture import Mixture
from estimator.forecast.plain import PlainFit, forecast_plain

MAX_LOG_RISE = 4.0  # chosen: no trend is followed past a factor of about 50
RISE_SIZE = 3.0  # chosen: the typical count after a rise, over the expected one
SHOCK_CV2 = 0.5  # chosen: the squared coefficient of variation of the size of an outlier or a break to come


class Part(NamedTuple):
    """One way in which the future may go under each component: a gamma law, and its chance."""

    chance: Floats
    mean: Floats
    cv2: Floats  # the squared coefficient of variation


class Total(NamedTuple):
    """The expected failures of the periods so far: their mean, variance, and covariance with the state."""

    mean: Floats
    variance: Floats
    with_level: Floats
    with_term: Floats


def predict(
    model: Components, posterior: Posterior, plain: PlainFit, exposures: Floats, exposure_variance: Floats
) -> Iterator[tuple[Mixture, Mixture]]:
    """Yield, for each row of `exposures`, the distribution of that period and that of all periods up to it.

    `exposure_variance` is that of the log exposure's change in a period. It adds to the variance of the level.
    """
    weights, state, shift = posterior
    highest, shift_highest = state.level + MAX_LOG_RISE, shift.rate * np.exp(MAX_LOG_RISE)
    old, new = weights * (1 - shift.chance), weights * shift.chance
    zero = np.zeros_like(weights)
    total, shift_total, shift_rate = Total(zero, zero, zero, zero), zero, shift.rate
    step_variance = model.level_variance + exposure_variance
    plain_total = zero[0]
    steps = zip(exposures, exposures.cumsum(0), forecast_plain(plain, len(exposures)), strict=True)
    for step, (exposure, exposure_so_far, (plain_rate, total_deviation)) in enumerate(steps, 1):
        state = transition(model, state._replace(variance=state.variance + exposure_variance))
        mean, cv2 = np.exp(np.minimum(state.level, highest)) * exposure, state.variance + model.dispersion
        with_level = total.with_level + model.loading * total.with_term
        total = Total(
            total.mean + mean,
            total.variance + mean * (2 * with_level + mean * cv2),
            with_level + mean * state.variance,
            model.damping * total.with_term + mean * state.covariance,
        )
        shift_rate = np.minimum(shift_rate * np.exp(-model.drift * shift_rate / (1 + shift_rate)), shift_highest)
        shift_total = shift_total + shift_rate * exposure

        shifted = Part(new, shift_rate * exposure, shift.variance + model.dispersion + step_variance * step)
        plain_mean, plain_deviation = plain_rate.mean * exposure, plain_rate.deviation * exposure
        plain_total = plain_total + plain_mean
        usual = _pool(model, Part(old, mean, cv2), plain_mean, plain_deviation, exposure_variance * step)
        alone = together = _mixture(model, usual, shifted, exposure, step, span=1)
        if step > 1:
            walk = (step + 1) * (2 * step + 1) / (6 * step)  # the variance of a random walk's average, in its steps
            shifted = Part(new, shift_total, shift.variance + model.dispersion / step + step_variance * walk)
            usual = Part(old, total.mean, total.variance / total.mean**2)
            usual = _pool(model, usual, plain_total, total_deviation * exposure_so_far, exposure_variance * walk)
            together = _mixture(model, usual, shifted, exposure_so_far, step, span=step)
        yield alone, together


def _pool(model: Components, own: Part, mean: Floats, deviation: Floats, exposure_cv2: Floats) -> Part:
    """Average each component's quantiles with the plain forecast's, by averaging their means and their deviations."""
    share = model.plain_share
    kept = (1 - share) * own.mean
    pooled = kept + share * mean
    spread = kept * np.sqrt(np.minimum(own.cv2, MAX_VARIANCE)) + share * np.sqrt(deviation**2 + exposure_cv2 * mean**2)
    return Part(own.chance, pooled, np.square(spread / pooled))


def _mixture(model: Components, usual: Part, shifted: Part, exposure: Floats, step: int, span: int) -> Mixture:
    """Return the distribution of the `span` periods that end at `step`, as a mixture of four parts.

    The parts are: the narrower components; the wider ones and bad periods; a level that has just shifted; and an
    outlier, a break or a rise still to come.
    """
    mean, cv2 = usual.mean, np.minimum(usual.cv2, MAX_VARIANCE)
    unbroken = usual.chance * (1 - model.break_chance) ** step
    calm = unbroken * (1 - model.outlier_chance) ** span
    unrisen, all_good = calm * (1 - model.rise_chance), (1 - model.bad_period_chance) ** span
    ordinary = unrisen * all_good
    # A shock rules out neither a rise nor bad periods. Without their mean effect, periods would not add up to a span.
    usual_uplift = 1 + model.bad_period_chance * (BAD_PERIOD_SIZE - 1)
    uplift = usual_uplift + model.rise_chance * (RISE_SIZE - usual_uplift)

    def shock(chance: Floats, size: Floats, share: float, share_squared: float) -> Part:
        """Return the part in which a random share of the mean, with these two moments, is multiplied by `size`."""
        factor = 1 + share * (size - 1)
        variance = share_squared * SHOCK_CV2 * size**2 + (share_squared - share**2) * (size - 1) ** 2
        return Part(chance, mean * uplift * factor, cv2 + variance / factor**2)

    # An outlier takes one period of the span. A break takes all after it, wherever it falls.
    pseudocount, after = PSEUDOCOUNT * exposure / mean, (span + 1) / (2 * span)
    outlier = shock(unbroken - calm, OUTLIER_SIZE + pseudocount, 1 / span, 1 / span**2)
    broken = shock(
        usual.chance - unbroken, model.break_size * (1 + pseudocount), after, after * (2 * span + 1) / (3 * span)
    )
    risen = Part(calm - unrisen, mean * RISE_SIZE, cv2)
    bad_share = model.bad_period_chance / (1 - all_good + 1e-300)  # of the span, if any period in it is bad
    worse = 1 + bad_share * (BAD_PERIOD_SIZE - 1)
    bad = Part(
        unrisen - ordinary, mean * worse, cv2 + BAD_PERIOD_DISPERSION * (bad_share * BAD_PERIOD_SIZE / worse) ** 2
    )

    middle = np.exp(add_rows(ordinary * np.log(cv2)) / (add_rows(ordinary) + 1e-300))
    odds = np.square(np.square(cv2 / middle))
    narrow = ordinary / (1 + odds)
    parts = (
        _merge(Part(narrow, mean, cv2)),
        _merge(Part(narrow * odds, mean, cv2), bad),
        _merge(shifted._replace(cv2=np.minimum(shifted.cv2, MAX_VARIANCE))),
        _merge(outlier, broken, risen),
    )
    chances, means, cv2s = map(np.array, zip(*parts, strict=True))
    return Mixture(chances / add_rows(chances), means, 1 / cv2s)


def _merge(*parts: Part) -> Part:
    """Return the gamma law nearest to all the parts: it keeps their mean, and about the mean of their logarithm."""
    chances, means, cv2s = parts[0] if len(parts) == 1 else map(np.vstack, zip(*parts, strict=True))
    chances = chances + 1e-100  # a part that cannot happen still needs a mean
    chance = add_rows(chances)
    mean = add_rows(chances * means) / chance
    return Part(chance, mean, add_rows(chances * (cv2s - 2 * np.log(means / mean))) / chance)
