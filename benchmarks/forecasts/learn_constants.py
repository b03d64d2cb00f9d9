"""Learn the constants in estimator/forecast/components.py, and score them on families that they were not learnt from.

    python -m benchmarks.forecasts.learn_constants [--leave-out]

They minimise the pinball loss for the next period and the next three, on the real series and on simulated fleets.
The fleets keep the real series, most of which fade, from teaching that everything does.
"""

import argparse
from collections import Counter
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict
from scipy.special import expit, logit

from estimator.batches import Floats
from estimator.forecast.components import Constants, build_components
from estimator.forecast.kalman import LevelShift, Posterior, State, run_filter
from estimator.forecast.mixture import LEVELS, Mixture
from estimator.forecast.predict import predict
from storage.domain.series import Series
from tests.support.real_series import TRACKERS, Forecasts, print_score, read_series

START = Constants(
    bursty_dispersion=0.1,
    burst_size=0.5,
    burst_damping=0.5,
    fading_dispersion=0.1,
    fading_level_variance=1.0,
    fading_drift=0.1,
    collapse_chance=0.05,
    collapse_size=0.3,
    outlier_chance=0.02,
    forgetting_factor=0.9,
)
BELOW_ONE = np.array([name in ("burst_damping", "forgetting_factor") for name in asdict(START)])
RIDGE_PENALTY = 0.003  # towards START
LIKELIHOOD = 0.3  # weight of the log score, which sees the tails beyond the quantiles
FLEETS = 0.2  # their share of the weight
SPANS = (1, 3)
DIFFERENCE_STEP = 1e-4


def constants_at(point: Floats) -> Constants:
    start = np.array(list(asdict(START).values()))
    values = np.where(BELOW_ONE, expit(logit(start * BELOW_ONE) + point), start * np.exp(point))
    return Constants(**dict(zip(asdict(START), values.tolist(), strict=True)))


def simulated_fleets() -> list[Series]:
    random, months = np.random.default_rng(1), np.arange(24)
    fleets = []
    for number, level in enumerate(np.geomspace(0.3, 3000, 90)):
        growth = (0, -1, 1)[number % 3] * random.uniform(0.02, 0.15)
        shape = 10 ** random.uniform(0.7, 3) if number % 4 == 0 else 1e12
        rates = level * np.exp(growth * (months - 10)) * random.gamma(shape, 1 / shape, len(months))
        fleets.append(Series(name=f"fleet {number}", product="fleets", counts=random.poisson(rates).tolist()))
    return fleets


class Fit(NamedTuple):
    """How well one set of constants does. Arrays have a row for each span of each cut."""

    quantiles: Floats
    reached: Floats  # the cumulative chance at each quantile
    density: Floats
    miss: Floats  # the outcome less each quantile, interpolated between counts so that it moves smoothly
    series_loss: Floats
    log_loss: Floats
    objective: float


class TrainingSet:
    """Series, cut after each period from the third on unless the last four had no failure."""

    def __init__(self, series: list[Series]) -> None:
        cuts = [
            (seen, column)
            for seen in range(3, max(len(one.counts) for one in series) - 2)
            for column, one in enumerate(series)
            if seen + 3 <= len(one.counts) and any(one.counts[max(0, seen - 4) : seen])
            if one.product != "fleets" or (seen + column) % 4 == 0
        ]
        self.seen, self.column = np.array(cuts).T
        self.counts = np.array([np.resize(one.counts, self.seen.max()) for one in series], float).T
        self.keys = [(series[column].name, seen, span) for span in SPANS for seen, column in cuts]
        self.outcomes = np.array([sum(series[at].counts[seen : seen + span]) for span in SPANS for seen, at in cuts])
        self.group = np.concatenate([self.column, self.column + len(series)])
        self.weight = np.tile(_series_weights(series), 2)[self.group] / np.bincount(self.group)[self.group] / 2

    def forecast(self, constants: Constants) -> Mixture:
        components = build_components(constants)
        at_cuts = [
            [values[:, self.column[self.seen == seen]] for values in (weights, *state, *shift)]
            for seen, (weights, state, shift) in enumerate(
                run_filter(components, self.counts, np.ones_like(self.counts)), 1
            )
        ]
        weights, *rest = map(np.hstack, zip(*at_cuts, strict=True))
        posterior = Posterior(weights, State(*rest[: len(State._fields)]), LevelShift(*rest[len(State._fields) :]))
        totals = [total for _, total in predict(components, posterior, np.ones((max(SPANS), 1)), np.zeros(1))]
        return Mixture(*map(np.hstack, zip(*(totals[span - 1] for span in SPANS), strict=True)))

    def quantiles(self, constants: Constants) -> Forecasts:
        return dict(zip(self.keys, self.forecast(constants).quantiles().tolist(), strict=True))

    def learn(self, point: Floats, rounds: int) -> Floats:
        """Gauss-Newton steps, halved while they do not help."""
        fit = self._fit(point)
        for _ in range(rounds):
            step = self._step(point, fit)
            for trial in (point + step, point + step / 2, point + step / 4):
                if (better := self._fit(trial)).objective < fit.objective:
                    point, fit = trial, better
                    break
        return point

    def _fit(self, point: Floats) -> Fit:
        laws = self.forecast(constants_at(point))
        quantiles = laws.quantiles()
        reached, log_loss = self._chances(laws, quantiles)
        density = np.column_stack([laws.chance_of(counts) for counts in quantiles.T])
        miss = self.outcomes[:, None] - (quantiles + 0.5 - (reached - LEVELS) / density)
        pinball = miss * (np.array(LEVELS) - (miss < 0)) + np.maximum(0.5 - abs(miss), 0) ** 2 / 2 - 1 / 8
        series_loss = np.bincount(self.group, pinball.sum(-1))[self.group] + 1
        objective = self.weight @ (np.log(series_loss) + LIKELIHOOD * log_loss) + RIDGE_PENALTY * point @ point / 2
        return Fit(quantiles, reached, density, miss, series_loss, log_loss, objective)

    def _chances(self, laws: Mixture, quantiles: Floats) -> tuple[Floats, Floats]:
        reached = np.column_stack([laws.chance_up_to(counts) for counts in quantiles.T])
        return reached, -np.log(laws.chance_of(self.outcomes) + 1e-6)

    def _step(self, point: Floats, fit: Fit) -> Floats:
        offsets = DIFFERENCE_STEP * np.eye(len(point))
        perturbed = [self._chances(self.forecast(constants_at(point + offset)), fit.quantiles) for offset in offsets]
        shifts = (
            np.array([((fit.reached - reached) / fit.density).ravel() for reached, _ in perturbed]) / DIFFERENCE_STEP
        )
        scores = np.array([log_loss - fit.log_loss for _, log_loss in perturbed]) / DIFFERENCE_STEP
        stake = (self.weight * np.bincount(self.group)[self.group] / fit.series_loss)[:, None]
        gradient = (
            shifts @ (stake * (np.clip(0.5 - fit.miss, 0, 1) - LEVELS)).ravel() + LIKELIHOOD * scores @ self.weight
        )
        hessian = (shifts * (stake * fit.density).ravel()) @ shifts.T + LIKELIHOOD * (scores * self.weight) @ scores.T
        return -np.linalg.solve(hessian + RIDGE_PENALTY * np.eye(len(point)), gradient + RIDGE_PENALTY * point)


def _series_weights(series: list[Series]) -> Floats:
    """Families of six series or more weigh the same, but those of real systems half as much again."""
    sizes = Counter(one.product for one in series)
    weights = np.array([min(1, (sizes[one.product] / 6) ** 0.5) / sizes[one.product] for one in series])
    weights *= [1 if one.product.startswith(TRACKERS) else 1.5 for one in series]
    fleet = np.array([one.product == "fleets" for one in series])
    return np.where(fleet, FLEETS / max(1, fleet.sum()), (1 - FLEETS) * weights / weights[~fleet].sum())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--leave-out", action="store_true", help="also learn without each family, and score on it")
    leave_out = parser.parse_args().leave_out

    real, fleets = read_series(), simulated_fleets()
    point = TrainingSet(real + fleets).learn(np.zeros(len(BELOW_ONE)), rounds=5)
    learnt = constants_at(point)
    for name, value in asdict(learnt).items():
        print(f"{name:16} {value:<8.3g} in use: {getattr(Constants(), name)}")
    print_score("learnt from every family", TrainingSet(real).quantiles(learnt))
    if leave_out:
        unseen = {}
        for family in sorted({one.product for one in real}):
            others = TrainingSet([one for one in real if one.product != family] + fleets)
            constants = constants_at(others.learn(point, rounds=2))  # its optimum lies near the whole's
            unseen |= TrainingSet([one for one in real if one.product == family]).quantiles(constants)
        print_score("each family left out in turn", unseen)


if __name__ == "__main__":
    main()
