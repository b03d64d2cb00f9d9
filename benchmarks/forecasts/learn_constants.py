"""Learn the constants in estimator/forecast/components.py, and score them on families that they were not learnt from.

    python -m benchmarks.forecasts.learn_constants [--leave-out]

They minimise the pinball loss for the next period and the next three, with two penalties: for outcomes above the band
in systems in operation, and for a forecast other than 5 after six months of 5.
"""

import argparse
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict
from scipy.special import expit, logit

from benchmarks.forecasts.training_set import TrainingSet
from estimator.batches import Floats
from estimator.forecast.components import Constants
from estimator.forecast.mixture import LEVELS, Mixture
from tests.support.real_series import PEERS, score

START = Constants(
    wandering_dispersion=0.03,
    wandering_level_variance=0.07,
    bad_period_chance=0.2,
    bursty_odds=0.3,
    bursty_dispersion=0.25,
    fading_odds=10.0,
    fading_level_variance=0.12,
    fading_drift=0.15,
    collapse_chance=0.05,
    collapse_size=0.2,
    rise_chance=0.22,
    forgetting_factor=0.95,
    fading_by_remoteness=-5.5,
    fading_by_change=2.0,
    fading_by_roughness=0.4,
    steady_by_smoothness=6.0,
    bursty_by_size=-0.5,
    dispersion_by_size=-0.15,
    plain_decline=0.2,
)
BELOW_ONE = np.array([name.endswith(("_chance", "_factor")) for name in asdict(START)])
RIDGE_PENALTY = 0.004  # towards START
LIKELIHOOD = 0.07  # weight of the log score, which sees the tails beyond the quantiles
ABOVE_PENALTY = 0.95  # for the share of outcomes above the band
FIVES_PENALTIES = np.array([2.0, 4.0])  # for the squared errors in the logarithms of the mean and the median
FIVES_AIMS = np.array([5.0, 4.65])  # an interpolated median above 4.5 is a median of 5
DIFFERENCE_STEP = 1e-4
ROUNDS = 4


def constants_at(point: Floats) -> Constants:
    start = np.array(list(asdict(START).values()))
    values = np.where(BELOW_ONE, expit(logit(start * BELOW_ONE) + point), start * np.exp(point))
    return Constants(**dict(zip(asdict(START), values.tolist(), strict=True)))


class Fit(NamedTuple):
    """How well one set of constants does. Arrays have a row for each span of each cut."""

    point: Floats
    laws: Mixture
    quantiles: Floats
    density: Floats  # the chance of each quantile
    miss: Floats  # the outcome less each quantile, interpolated between counts so that it moves smoothly
    series_loss: Floats
    above: Floats  # whether the outcome tops the band, smoothed
    fives_errors: Floats
    objective: float


class Slopes(NamedTuple):
    """Derivatives by each constant, along the first axis."""

    quantiles: Floats
    log_loss: Floats
    fives_errors: Floats


class Learner:
    """Gauss-Newton steps, shortened while they do not help."""

    def __init__(self, cuts: TrainingSet, left_out: str | None = None) -> None:
        self.cuts, kept = cuts, cuts.family != left_out
        self.weight = cuts.weight * kept
        self.above_weight = ABOVE_PENALTY * kept * (cuts.table == "operations") / np.sum(cuts.table == "operations")
        self.above_scale = 0.1 * (cuts.outcomes + 1)

    def learn(self, point: Floats, rounds: int, slopes: Slopes | None = None) -> Fit:
        """Given `slopes`, they are not measured again."""
        fit = self.fit(point)
        for _ in range(rounds):
            step = self._step(fit, slopes or self.slopes(fit))
            trials = (self.fit(fit.point + share * step) for share in (1, 0.5, 0.2))
            better = next((trial for trial in trials if trial.objective < fit.objective), None)
            if better is None:
                break
            fit = better
        return fit

    def fit(self, point: Floats) -> Fit:
        cuts = self.cuts
        laws = cuts.forecast(constants_at(point))
        quantiles = laws.quantiles()
        reached = np.column_stack([laws.chance_up_to(counts) for counts in quantiles.T])
        density = np.column_stack([laws.chance_of(counts) for counts in quantiles.T])
        interpolated = quantiles + 0.5 - (reached - LEVELS) / density
        miss = cuts.outcomes[:, None] - interpolated
        pinball = miss * (np.array(LEVELS) - (miss < 0)) + np.maximum(0.5 - abs(miss), 0) ** 2 / 2 - 1 / 8
        series_loss = np.bincount(cuts.group, pinball.sum(-1))[cuts.group] + 1
        above = expit((miss[:, -1] - 0.5) / self.above_scale)
        errors = np.log([laws.mean()[cuts.fives], interpolated[cuts.fives, 2]] / FIVES_AIMS)
        objective = (
            self.weight @ (np.log(series_loss) - LIKELIHOOD * np.log(laws.chance_of(cuts.outcomes) + 1e-6))
            + self.above_weight @ above
            + (FIVES_PENALTIES @ errors**2 + RIDGE_PENALTY * point @ point) / 2
        )
        return Fit(point, laws, quantiles, density, miss, series_loss, above, errors, objective)

    def slopes(self, fit: Fit) -> Slopes:
        """By the chain rule through the mixtures' own numbers, since their cumulative chances are dear."""
        laws, fives = np.array(fit.laws), self.cuts.fives

        def chances(laws: Floats) -> Floats:
            """What each negative binomial adds to the cumulative chance of each quantile, and to the outcome's."""
            parts = [Mixture(*part[:, None]) for part in laws.swapaxes(0, 1)]
            return np.array(
                [[*map(one.chance_up_to, fit.quantiles.T), one.chance_of(self.cuts.outcomes)] for one in parts]
            )

        now = chances(laws)
        moved = [chances(laws * np.exp(offset)[:, None, None]) for offset in DIFFERENCE_STEP * np.eye(3)[1:]]
        by_law = np.array([now, *((after - now) / DIFFERENCE_STEP for after in moved)])
        nearby = [self.cuts.forecast(constants_at(at)) for at in fit.point + DIFFERENCE_STEP * np.eye(len(fit.point))]
        slopes = np.einsum("cfpr,fpqr->crq", np.log(np.array(nearby) / laws) / DIFFERENCE_STEP, by_law, optimize=True)
        quantiles = -slopes[..., :-1] / fit.density
        means = np.log([one.mean()[fives] / fit.laws.mean()[fives] for one in nearby]) / DIFFERENCE_STEP
        errors = np.column_stack([means, quantiles[:, fives, 2] / FIVES_AIMS[1]])
        return Slopes(quantiles, -slopes[..., -1] / (now[:, -1].sum(0) + 1e-6), errors)

    def _step(self, fit: Fit, slopes: Slopes) -> Floats:
        stake = (self.weight * np.bincount(self.cuts.group)[self.cuts.group] / fit.series_loss)[:, None]
        steepness = self.above_weight * fit.above * (1 - fit.above) / self.above_scale
        terms = [  # for each: its derivatives by the constants, and the objective's first and second by it
            (slopes.quantiles, stake * (np.clip(0.5 - fit.miss, 0, 1) - LEVELS), stake * fit.density),
            (slopes.log_loss, LIKELIHOOD * self.weight, LIKELIHOOD * self.weight),
            (slopes.quantiles[..., -1], -steepness, 0.15 * steepness / self.above_scale),
            (slopes.fives_errors, FIVES_PENALTIES * fit.fives_errors, FIVES_PENALTIES),
        ]
        gradient, hessian = RIDGE_PENALTY * fit.point, RIDGE_PENALTY * np.eye(len(fit.point))
        for derivatives, first, second in terms:
            flat = derivatives.reshape(len(fit.point), -1)
            gradient += flat @ first.ravel()
            hessian += (flat * second.ravel()) @ flat.T
        return -np.linalg.solve(hessian, gradient)


def print_scores(title: str, cuts: TrainingSet, quantiles: Floats) -> None:
    forecasts = dict(zip(cuts.keys, quantiles.tolist(), strict=True))
    for table in PEERS:
        print(f"{title:26} {table:11}", *(f"{name} {value:.3f} " for name, value in score(table, forecasts).items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--leave-out", action="store_true", help="also learn without each family, and score on it")
    leave_out = parser.parse_args().leave_out

    cuts = TrainingSet()
    fit = Learner(cuts).learn(np.zeros(len(BELOW_ONE)), ROUNDS)
    for name, value in asdict(constants_at(fit.point)).items():
        print(f"{name:26} {value:<8.3g} in use: {getattr(Constants(), name)}")
    print_scores("learnt from every family", cuts, fit.quantiles)
    if leave_out:
        unseen, slopes = fit.quantiles.copy(), Learner(cuts).slopes(fit)  # each optimum lies near the whole's
        for family in set(cuts.family[np.isin(cuts.table, list(PEERS))]):
            rows = cuts.family == family
            unseen[rows] = Learner(cuts, family).learn(fit.point, 2, slopes).quantiles[rows]
        print_scores("each family left out", cuts, unseen)


if __name__ == "__main__":
    main()
