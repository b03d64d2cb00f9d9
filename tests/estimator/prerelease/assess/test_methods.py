import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

from estimator.errors import InputError
from estimator.prerelease.assess.growth import la_padula, shooman
from estimator.prerelease.assess.recapture import lipow, two_teams
from estimator.prerelease.assess.runs import nelson


def chance(population, marked, drawn, overlap):
    ways = math.comb(marked, overlap) * math.comb(population - marked, drawn - overlap)
    return Fraction(ways, math.comb(population, drawn))


@pytest.mark.parametrize(("seeded", "seeded_found", "found"), [(6, 5, 2), (10, 4, 7), (9, 9, 3), (5, 2, 0), (4, 2, 3)])
def test_lipow_maximises_the_hypergeometric_chance(seeded, seeded_found, found):
    chances = {n: chance(n + seeded, seeded, found + seeded_found, seeded_found) for n in range(found, 100)}
    assert chances[lipow(seeded, seeded_found, found, 0.9).faults] == max(chances.values())


def test_the_interval_holds_the_populations_that_an_exact_test_accepts():
    def accepted(population):
        chances = [chance(population, 15, 25, overlap) for overlap in range(16)]
        return min(sum(chances[:6]), sum(chances[5:])) > 0.05

    populations = list(filter(accepted, range(35, 500)))
    interval = two_teams(15, 25, 5, 0.9).interval
    assert (interval.low, interval.high) == (populations[0], populations[-1])


@pytest.mark.parametrize("failures", [0, 3, 50])
def test_one_nelson_domain_has_the_exact_binomial_interval(failures):
    interval = nelson([50], [failures], [1], 0.95).interval
    assert (interval.low, interval.high) == pytest.approx(tuple(stats.binomtest(50 - failures, 50).proportion_ci()))


def test_la_padula_agrees_with_scipy():
    rates = [0.5, 0.72, 0.74, 0.8, 0.79]
    line, result = stats.linregress(1 / np.arange(1, 6), rates), la_padula(rates, 0.9)
    assert (result.limit, result.growth) == pytest.approx((line.intercept, -line.slope))
    assert result.interval.high - result.limit == pytest.approx(stats.t.ppf(0.95, 3) * line.intercept_stderr)


@given(st.lists(st.floats(0, 1), min_size=2, max_size=8))
def test_la_padula_gives_chances_or_an_explanation(rates):
    try:
        result = la_padula(rates, 0.9)
    except InputError:
        assume(False)
    assert 0 <= result.reliability <= result.next_reliability <= result.limit <= 1


@given(st.lists(st.tuples(st.integers(0, 20), st.floats(0.01, 100)), min_size=2, max_size=8))
def test_shooman_never_gives_fewer_faults_than_were_found(runs):
    faults, times = zip(*sorted(runs, key=lambda run: -run[0] / run[1]), strict=True)
    try:
        result = shooman(faults, times)
    except InputError:
        assume(False)
    assert result.faults >= sum(faults) - 1e-9
    assert 0 <= result.reliability <= 1
