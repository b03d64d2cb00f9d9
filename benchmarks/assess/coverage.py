"""How often each 90 % interval of `assess` holds the truth, among the simulated tests that get an interval."""

import numpy as np

from estimator.errors import InputError
from estimator.prerelease.assess import early, growth, recapture, runs

TRIALS = 2000
rng = np.random.default_rng(0)


def holds(interval, truth):
    return None if interval is None else interval.low <= truth <= interval.high


def seeding(method, seeded, native, efficiency):
    found = int(rng.binomial(seeded, efficiency)), int(rng.binomial(native, efficiency))
    return holds(method(seeded, *found, 0.9).interval, native)


def two_teams(faults, first, second):
    by_first, by_second = rng.random(faults) < first, rng.random(faults) < second
    found = (int(by.sum()) for by in (by_first, by_second, by_first & by_second))
    return holds(recapture.two_teams(*found, 0.9).interval, faults)


def nelson(made, shares, rates):
    return holds(runs.nelson(made, rng.binomial(made, rates), shares, 0.9).interval, 1 - np.dot(shares, rates))


def nelson_cost(made, shares, rates):
    costs = [10**domain for domain in range(len(made))]
    return (
        runs.nelson(made, rng.binomial(made, rates), shares, 0.9, costs).cost_high
        >= np.prod([shares, rates, costs], axis=0).sum()
    )


def la_padula(made, limit, rise, counts_known=True):
    rates = rng.binomial(made, limit - rise / np.arange(1, len(made) + 1)) / made
    return holds(growth.la_padula(list(rates), 0.9, made * counts_known).interval, limit)


def history(releases, median, spread):
    *past, coming = rng.poisson(median * rng.lognormal(0, spread, releases + 1))
    return holds(early.history(past, None, None, 0.9).interval, coming)


DOMAINS = [
    ([1000, 5], [0.9, 0.1], [0, 0.15]),
    ([1000, 5], [0.9, 0.1], [0, 0.05]),
    ([100, 50], [0.7, 0.3], [0.02, 0.1]),
    ([2000, 2000, 2000], [0.5, 0.3, 0.2], [0.01, 0.02, 0.05]),
]
STAGES = [([100] * 3, 0.9, 0.3), ([20] * 5, 0.9, 0.4), ([200] * 8, 0.98, 0.5), ([10, 30, 100, 300, 1000], 0.95, 0.3)]
SEEDINGS = [(6, 3, 0.8), (10, 20, 0.4), (50, 200, 0.6)]
CASES = {
    "mills": (seeding, [(recapture.mills, *case) for case in SEEDINGS]),
    "lipow": (seeding, [(recapture.lipow, *case) for case in SEEDINGS]),
    "two-teams": (two_teams, [(15, 0.5, 0.5), (75, 0.2, 0.33), (400, 0.6, 0.4)]),
    "nelson, one domain": (nelson, [([5], [1], [0.15]), ([50], [1], [0.06]), ([2000], [1], [0.1])]),
    "nelson, several": (nelson, DOMAINS),
    "nelson, cost_high": (nelson_cost, DOMAINS),
    "la-padula, from counts": (la_padula, STAGES),
    "la-padula, from rates": (la_padula, [(*case, False) for case in STAGES]),
    "history": (history, [(2, 40, 0.5), (4, 40, 0.5), (10, 40, 0.5), (3, 2, 0.5), (4, 0.5, 0.5), (3, 10, 0)]),
}


def coverage(trial, case):
    outcomes = []
    for _ in range(TRIALS):
        try:
            outcomes.append(trial(*case))
        except InputError:
            continue
    return np.mean([outcome for outcome in outcomes if outcome is not None])


if __name__ == "__main__":
    for name, (trial, cases) in CASES.items():
        print(f"{name:24}", *(f"{coverage(trial, case):.3f}" for case in cases), flush=True)
