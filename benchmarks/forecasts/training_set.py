"""The series that the forecast's constants are learnt from, cut after each period, and the weight of each cut."""

from collections import Counter

import numpy as np
from msgspec.structs import replace

from estimator.batches import Floats
from estimator.forecast.components import Constants, build_components
from estimator.forecast.kalman import LevelShift, Posterior, State, run_filter
from estimator.forecast.mixture import Mixture
from estimator.forecast.plain import PlainFit, fit_plain, rates_of
from estimator.forecast.predict import predict
from estimator.forecast.priors import Traits, tailor, traits_of
from storage.domain.series import Series
from tests.support.real_series import read_series

SHARES = {"operations": 0.3, "series": 0.54, "more": 0.12, "fleets": 0.04}  # of the weight
SPANS = (1, 3)
FIVES = Series(name="six months of 5", product="fives", counts=[5] * 9)


def simulated_fleets() -> list[Series]:
    """They keep the real series, few of which are regular, from teaching that none is."""
    random, months = np.random.default_rng(1), np.arange(24)
    fleets = []
    for number, level in enumerate(np.geomspace(0.3, 3000, 90)):
        growth = (0, -1, 1)[number % 3] * random.uniform(0.02, 0.15)
        shape = 10 ** random.uniform(0.7, 3) if number % 4 == 0 else 1e12
        rates = level * np.exp(growth * (months - 10)) * random.gamma(shape, 1 / shape, len(months))
        fleets.append(Series(name=f"fleet {number}", product="fleets", counts=random.poisson(rates).tolist()))
    return fleets


def later_starts(one: Series) -> list[Series]:
    """A system in operation has no launch, so its record could as well have begun in another month."""
    starts = range(6, len(one.counts) - 8, 6)
    return [replace(one, name=f"{one.name} from {start}", counts=one.counts[start : start + 14]) for start in starts]


def _is_cut(table: str, one: Series, seen: int, column: int) -> bool:
    """From the third period on, unless the last four had no failure. Cuts that add little are thinned out."""
    if seen + max(SPANS) > len(one.counts) or not any(one.counts[max(0, seen - 4) : seen]):
        return False
    if table == "fleets":
        return (seen + column) % 6 == 0
    return seen == 6 if one is FIVES else table == "operations" or seen < 12 or seen % 2 == 0


class TrainingSet:
    """Arrays have a row for each span of each cut."""

    def __init__(self) -> None:
        real = [(table, one) for table in ("operations", "series", "more") for one in read_series(table)]
        later = [(table, part) for table, one in real if table == "operations" for part in later_starts(one)]
        tables, series = zip(*real, *later, *(("fleets", one) for one in simulated_fleets()), ("", FIVES), strict=True)
        cuts = [
            (seen, column)
            for seen in range(3, max(len(one.counts) for one in series))
            for column, one in enumerate(series)
            if _is_cut(tables[column], one, seen, column)
        ]
        seen, column = np.array(cuts).T
        self._counts = np.array([np.resize(one.counts, seen.max()) for one in series], float).T.copy()
        self._columns = [column[seen == periods] for periods in range(1, seen.max() + 1)]
        known = [self._counts[:periods, at] for periods, at in enumerate(self._columns, 1) if len(at)]
        histories = [(counts, even := np.ones_like(counts), rates_of(counts, even)) for counts in known]
        self._traits = Traits(*np.hstack([traits_of(*history) for history in histories]))
        self._plain = PlainFit(*np.hstack([fit_plain(rates, even) for _, even, rates in histories]))

        self.keys = [(series[at].name, periods, span) for span in SPANS for periods, at in cuts]
        self.outcomes = np.array([sum(series[at].counts[n : n + span]) for span in SPANS for n, at in cuts], float)
        self.group = np.concatenate([column, column + len(series)])  # a series at one span
        self.table = np.tile(tables, 2)[self.group]
        self.family = np.tile([one.product for one in series], 2)[self.group]
        self.fives = self.keys.index((FIVES.name, 6, 1))
        self.weight = self._weights(Counter((table, one.product) for table, one in real))

    def _weights(self, sizes: Counter) -> Floats:
        """In a table, families of six series or more weigh the same; in a family, series of six cuts or more."""
        cuts = np.bincount(self.group)[self.group]
        weight = np.minimum(1, cuts / 6) ** 0.5 / cuts
        for (table, family), size in sizes.items():
            rows = (self.table == table) & (self.family == family)
            weight[rows] *= min(1, size / 6) ** 0.5 / weight[rows].sum()
        return sum(
            share * weight * (rows := self.table == table) / weight[rows].sum() for table, share in SHARES.items()
        )

    def forecast(self, constants: Constants) -> Mixture:
        components = build_components(constants)
        posteriors = run_filter(components, self._counts, np.ones_like(self._counts))
        at_cuts = [
            [values[:, columns] for values in (weights, *state, *shift)]
            for columns, (weights, state, shift) in zip(self._columns, posteriors, strict=True)
        ]
        weights, *rest = map(np.hstack, zip(*at_cuts, strict=True))
        posterior = Posterior(weights, State(*rest[: len(State._fields)]), LevelShift(*rest[len(State._fields) :]))
        components, posterior = tailor(components, posterior, self._traits)
        totals = [
            total for _, total in predict(components, posterior, self._plain, np.ones((max(SPANS), 1)), np.zeros(1))
        ]
        return Mixture(*map(np.hstack, zip(*(totals[span - 1] for span in SPANS), strict=True)))
