"""Learn the constants in estimator/nowcast/daily.py, and score them on families that they were not learnt from.

    python -m benchmarks.nowcast.learn_constants [--leave-out]

They minimise the pinball loss of a month's total, forecast after 0, 10 and 20 days of every month of the real daily
series. Two families of simulated fleets weigh in too: real series alone would teach that no count is ever calm, and
that no change ever lasts.
"""

import argparse
import csv
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict
from scipy.special import betainc, expit

from benchmarks import data
from estimator.batches import Floats
from estimator.distributions import nbinom_logpmf
from estimator.forecast.mixture import LEVELS, Mixture
from estimator.nowcast.blend import Case, blend, prepare
from estimator.nowcast.daily import Constants
from estimator.nowcast.history import lay_out
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from storage.domain.series import DailyCounts, Series

DATA = data.DATA / "daily"
START = Constants(
    usual_level_variance=0.002,
    usual_dispersion=0.1,
    prior_precision=0.3,
    rough=0.1,
    reversion=0.15,
    rebound=0.15,
    spell_size=0.6,
    spell_fading=0.13,
    level_spread=1.0,
    dispersion_spread=0.7,
    recent_bursts=1.0,
    aftershocks=0.3,
    burst_rate=0.8,
    burst_size=0.6,
    burst_spread=1.7,
    rise_fading=8.0,
    fall_fading=3.0,
    plain_change=30.0,
    shock_chance=0.11,
    shock_deviations=2.0,
    shock_failures=1.0,
    shock_spread=1.0,
    monthly_weight=0.25,
)
RIDGE_PENALTY = 6e-4  # towards START
UNDERCALL = np.array([1, 1, 1, 1, 1.7])  # an outcome above the band is the worse miss for an alarm
ROUNDS = 40
SIMULATED = {"calm fleets": 0.0, "changing fleets": 0.007}  # the chance that the rate changes on a day
SIMULATED_WEIGHT = 0.3  # of a real family's
PROBABILITIES = np.array(LEVELS)


class Days(NamedTuple):
    family: str
    name: str
    first: date
    failures: list[int]
    exposure: list[float | None] | None


class Cut(NamedTuple):
    family: str
    name: str
    today: date
    series: Series
    to_come: int


def real_series() -> Iterator[Days]:
    listed = {(row["series"], row["day"]): row for row in data.read_rows(DATA / "daily.csv")}
    for span in data.read_rows(DATA / "spans.csv"):
        first, last = date.fromisoformat(span["first_day"]), date.fromisoformat(span["last_day"])
        own = [listed.get((span["series"], str(first + timedelta(n))), {}) for n in range((last - first).days + 1)]
        exposure = [float(row["exposure"]) if row.get("exposure") else None for row in own]
        failures = [int(row.get("failures", 0)) for row in own]
        yield Days(span["family"], span["series"], first, failures, exposure if any(exposure) else None)


def simulated_series() -> Iterator[Days]:
    """Calm fleets and slightly bursty ones; in one family the rate changes for good about every five months."""
    random = np.random.default_rng(0)
    for family, chance in SIMULATED.items():
        for number in range(24):
            changes = random.random(365) < chance
            level = np.exp(random.normal(0, 0.7, 366))[changes.cumsum()] * 10 ** random.uniform(-0.7, 1.7)
            bursts = random.gamma(8, 1 / 8, 365) if number % 3 == 0 else 1
            yield Days(family, f"{family} {number}", date(2025, 1, 1), random.poisson(level * bursts).tolist(), None)


def cuts_of(days: Days) -> Iterator[Cut]:
    starts = [at for at in range(len(days.failures) + 1) if (days.first + timedelta(at)).day == 1]
    months = list(map(slice, starts, starts[1:]))
    counts = [sum(days.failures[month]) for month in months]
    exposure = days.exposure and [sum(filter(None, days.exposure[month])) for month in months]
    for number in range(2, len(months)):
        for now in (starts[number] + seen for seen in (0, 10, 20) if any(counts[max(number - 4, 0) : number])):
            seen = DailyCounts(
                start=days.first, failures=days.failures[:now], exposure=days.exposure and days.exposure[:now]
            )
            series = Series(
                name=days.name,
                counts=counts[:number],
                exposure=exposure and exposure[:number],
                start=days.first,
                days=seen,
            )
            yield Cut(
                days.family,
                days.name,
                days.first + timedelta(now),
                series,
                sum(days.failures[now : starts[number + 1]]),
            )


class Problem:
    def __init__(self) -> None:
        self.cuts = [cut for days in (*real_series(), *simulated_series()) for cut in cuts_of(days)]
        series = [cut.series for cut in self.cuts]
        results = forecast_series(series, ForecastOptions(horizon=1))
        self.batch = prepare(
            [Case(lay_out(one, 1), result, np.nan) for one, result in zip(series, results, strict=True)]
        )
        self.outcomes = np.array([cut.to_come for cut in self.cuts], float)[:, None]
        keys = [(cut.family, cut.name, cut.today.day) for cut in self.cuts]
        groups = {key: number for number, key in enumerate(dict.fromkeys(keys))}
        self.groups, self.families = np.array([groups[key] for key in keys]), np.array([key[0] for key in groups])
        sizes = Counter(self.families)
        self.weights = np.array([1 / sizes[family] / len(sizes) for family in self.families])
        self.weights[np.isin(self.families, list(SIMULATED))] *= SIMULATED_WEIGHT

    def law(self, logarithms: Floats) -> Mixture:
        return Mixture(*(values[:, 0] for values in blend(self.batch, constants(logarithms))))

    def losses(self, quantiles: Floats) -> Floats:
        errors = self.outcomes - quantiles
        return np.bincount(self.groups, (errors * (PROBABILITIES - (errors < 0))).sum(-1)) + 0.5

    def gradient(self, logarithms: Floats, weights: Floats) -> Floats:
        """Through quantiles that are interpolated between whole counts."""
        law = self.law(logarithms)
        whole = law.quantiles()
        chance, mean, shape = (values[..., None] for values in law)
        density = (chance * np.exp(nbinom_logpmf(whole, mean, shape))).sum(0)
        reached = (chance * betainc(shape, whole + 1, shape / (shape + mean))).sum(0)
        smooth = whole + 0.5 - (reached - PROBABILITIES) / density

        def below(mean: Floats, shape: Floats) -> Floats:
            return betainc(shape, np.maximum(smooth + 0.5, 0.05), shape / (shape + mean))

        above = expit((self.outcomes - smooth) / (0.3 + 0.03 * abs(smooth)))
        slope = ((1 - PROBABILITIES) * (1 - above) - PROBABILITIES * above * UNDERCALL) * (smooth > 0)
        pull = -slope * (weights / self.losses(np.maximum(smooth, 0)))[self.groups, None] / density
        base = below(mean, shape)
        by_chance = (pull * (base - PROBABILITIES)).sum(-1)
        by_mean = (pull * chance * (below(mean * 1.001, shape) - base)).sum(-1) * 1000
        by_shape = (pull * chance * (below(mean, shape * 1.001) - base)).sum(-1) * 1000
        moved = (self.law(logarithms + 1e-4 * step) for step in np.eye(len(logarithms)))
        return 1e4 * np.array(
            [
                np.sum(
                    by_chance * (new.weights - law.weights)
                    + by_mean * np.log(new.means / law.means)
                    + by_shape * np.log(new.shapes / law.shapes)
                )
                for new in moved
            ]
        )

    def learn(self, left_out: str | None = None) -> Floats:
        """By Adam."""
        start = np.log(list(asdict(START).values()))
        logarithms, momentum, scale = start, 0.0, 0.0
        for number in range(1, ROUNDS + 1):
            gradient = self.gradient(logarithms, self.weights * (self.families != left_out))
            gradient += 2 * RIDGE_PENALTY * (logarithms - start)
            momentum, scale = 0.7 * momentum + 0.3 * gradient, 0.95 * scale + 0.05 * gradient**2
            step = momentum / (1 - 0.7**number) / (np.sqrt(scale / (1 - 0.95**number)) + 1e-5)
            logarithms = logarithms - 0.2 * (1 - number / (ROUNDS + 5)) * step
        return logarithms

    def report(self, title: str, quantiles: Floats) -> None:
        """At the cuts where the peers have forecast, as the scorer weighs them; and each family at all of its cuts."""
        with (DATA / "running_peers.csv").open() as file:
            peers = {(row[1], row[2]): list(map(float, row[4:])) for row in csv.reader(file) if row[0] == "AutoETS"}
        theirs = np.array([peers.get((cut.name, str(cut.today)), [np.nan] * 5) for cut in self.cuts])
        theirs -= np.array([sum(cut.series.days.failures) - sum(cut.series.counts) for cut in self.cuts])[:, None]
        scored = ~np.isnan(theirs[:, :1])
        ours, theirs = (self.losses(np.where(scored, values, self.outcomes)) for values in (quantiles, theirs))
        real = np.bincount(self.groups, scored[:, 0]) > 0
        late = real & (np.bincount(self.groups, [cut.today.day == 21 for cut in self.cuts]) > 0)
        loss, late_loss = (
            np.exp(np.average(np.log(ours / theirs), weights=self.weights * some)) for some in (real, late)
        )
        above, below = self.outcomes[:, 0] > quantiles[:, -1], self.outcomes[:, 0] < quantiles[:, 0]
        inside, over = (values[scored[:, 0]].mean() for values in (~above & ~below, above))
        print(f"{title}: loss {loss:.3f}, after 20 days {late_loss:.3f}, inside {inside:.3f}, above {over:.3f}")
        for family in dict.fromkeys(self.families):
            own, size = (self.families == family)[self.groups], np.log(self.losses(quantiles))[self.families == family]
            print(
                f"  {family:16}{np.exp(size.mean()):8.1f} above {above[own].mean():.3f}  below {below[own].mean():.3f}"
            )


def constants(logarithms: Floats) -> Constants:
    return Constants(**dict(zip(asdict(START), np.exp(logarithms).tolist(), strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--leave-out", action="store_true", help="score each family with constants learnt without it")
    args = parser.parse_args()
    problem = Problem()
    learnt = problem.learn()
    print({name: float(f"{value:.3g}") for name, value in asdict(constants(learnt)).items()})
    quantiles = problem.law(learnt).quantiles()
    problem.report("Learnt from all", quantiles)
    if args.leave_out:
        for family in dict.fromkeys(problem.families):
            own = (problem.families == family)[problem.groups]
            quantiles[own] = problem.law(problem.learn(family)).quantiles()[own]
        problem.report("Each family left out", quantiles)


if __name__ == "__main__":
    main()
