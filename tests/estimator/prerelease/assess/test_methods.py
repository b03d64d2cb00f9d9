import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import linalg, optimize, stats

from estimator.errors import InputError
from estimator.prerelease.assess.early import history, phases
from estimator.prerelease.assess.growth import la_padula, shooman, shooman_all_runs
from estimator.prerelease.assess.recapture import lipow, two_teams
from estimator.prerelease.assess.repair import transitions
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


@pytest.mark.parametrize("faults", [[30, 52, 41, 20, 6], [900, 1, 0], [0, 5, 0], [1.5, 4, 5]])
def test_phases_maximises_the_poisson_likelihood(faults):
    def cost(logs):
        means = np.exp(logs[0]) * -np.diff(np.exp(-np.exp(logs[1]) * np.arange(len(faults) + 1) ** 2))
        return means.sum() - np.dot(faults, np.log(means))

    best = optimize.minimize(cost, [math.log(sum(faults)), -1], method="Nelder-Mead", tol=1e-12)
    result = phases(faults)
    assert (result.faults, result.constant) == pytest.approx(np.exp(best.x), rel=1e-5)


def test_history_is_a_t_test_of_one_release_against_the_others():
    past = [12, 30, 19, 55]
    high = history(past, None, None, 0.9).interval.high
    assert stats.ttest_ind([math.log(high + 0.5)], np.log(np.add(past, 0.5))).pvalue == pytest.approx(0.1)


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(1, 50)), min_size=2, max_size=8))
def test_no_number_of_faults_is_likelier_than_shoomans_over_all_runs(runs):
    faults, times = np.array(sorted(runs, key=lambda run: -run[0] / run[1])).T
    try:
        result = shooman_all_runs(list(faults), list(times))
    except InputError:
        assume(False)

    def likelihood(total):
        exposure = (total - np.cumsum(faults) + faults) * times
        return stats.poisson.logpmf(faults, exposure * faults.sum() / exposure.sum()).sum()

    assert likelihood(result.faults) >= max(map(likelihood, faults.sum() * np.geomspace(1, 100, 30))) - 1e-9
    assert bool(result.warnings) == (result.remaining == 0)


@given(st.integers(1, 12), st.floats(-3, 2), st.floats(-3, 2), st.floats(-2, 4))
def test_transitions_agree_with_the_matrix_exponential(faults, log_intensity, log_repair, log_time):
    intensity, repair, time = 10**log_intensity, 10**log_repair, 10**log_time
    rates = [rate for fixed in range(faults) for rate in (intensity * (faults - fixed) / faults, 1 / repair)]
    generator = np.diag(rates, 1) - np.diag([*rates, 0])
    chances = linalg.expm(generator * time)[0]
    result = transitions(faults, intensity, repair, time)
    assert result.availability == pytest.approx(chances[::2].sum(), rel=1e-5, abs=1e-9)
    assert result.fixed == pytest.approx(chances @ (np.arange(len(chances)) // 2), rel=1e-5, abs=1e-9)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("intensity", [1e-6, 1, 1e6])
@pytest.mark.parametrize("failures_in_a_repair", [2e-9, 1, 5e5])
def test_transitions_end_with_every_fault_fixed_at_any_scale(intensity, failures_in_a_repair):
    result = transitions(20, intensity, failures_in_a_repair / intensity, 1e15)
    assert (result.availability, result.fixed) == pytest.approx((1, 20))


@pytest.mark.parametrize("rates", [(0, 0.15), (0, 0.05), (0.01, 0.5)])
def test_nelsons_interval_holds_the_truth_beside_a_domain_with_few_runs(rates):
    truth, held = 1 - np.dot([0.9, 0.1], rates), 0
    for failures in itertools.product(range(40), range(6)):
        interval = nelson([1000, 5], failures, [0.9, 0.1], 0.9).interval
        held += stats.binom.pmf(failures, [1000, 5], rates).prod() * (interval.low <= truth <= interval.high)
    assert held >= 0.9


def test_stages_that_happen_to_lie_on_the_curve_do_not_make_its_limit_certain():
    few, many = (la_padula([0.6, 0.75, 0.8], 0.9, [runs] * 3).interval for runs in (100, 10_000))
    assert few.high - few.low == pytest.approx(10 * (many.high - many.low), rel=0.02)
    assert few.low < 0.85
