import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from estimator.errors import InputError
from estimator.prerelease.assess.architecture import Program
from estimator.prerelease.assess.graphs import Calls
from estimator.prerelease.assess.ripple import ripple
from estimator.prerelease.assess.selected_inverse import selected_inverse

SEEDS = st.integers(0, 10**6)


def random_steps(rng, size, calls_each, total):
    steps = np.zeros((size, size))
    np.add.at(steps, (np.repeat(np.arange(size), calls_each), rng.integers(0, size, size * calls_each)), 1)
    return steps * total / calls_each


def as_calls(steps, links=None):
    rows, columns = np.nonzero(steps)
    reliabilities = None if links is None else list(links[rows, columns])
    return Calls(list(map(str, rows)), list(map(str, columns)), list(steps[rows, columns]), reliabilities)


def names(size):
    return list(map(str, range(size)))


def reliabilities(rng, size):
    return rng.choice([0, 0.5, 0.9, 0.99, 1], size, p=[0.1, 0.1, 0.3, 0.4, 0.1])


@given(SEEDS, st.integers(1, 70), st.integers(1, 3))
def test_each_gain_is_what_solving_again_without_that_components_failures_gives(seed, size, calls_each):
    rng = np.random.default_rng(seed)
    steps, own = random_steps(rng, size, calls_each, 0.9), reliabilities(rng, size)
    links = rng.choice([0, 0.9, 1], (size, size), p=[0.05, 0.25, 0.7])

    def dense(own):
        return np.linalg.solve(np.eye(size) - own[:, None] * steps * links, own * (1 - steps.sum(axis=1)))[0]

    result = Program(names(size), own).with_calls(as_calls(steps, links))
    gains = [dense(np.where(np.arange(size) == at, 1, own)) - dense(own) for at in range(size)]
    assert result.reliability == pytest.approx(dense(own))
    assert list(result.gain.values()) == pytest.approx(gains, abs=1e-12)
    assert list(result.visits.values()) == pytest.approx(np.linalg.inv(np.eye(size) - steps)[0], abs=1e-12)


@pytest.mark.parametrize("calls_each", [1, 2, 5])
def test_the_selected_entries_are_those_of_the_whole_inverse(calls_each):
    matrix = np.eye(600) - random_steps(np.random.default_rng(calls_each), 600, calls_each, 0.99)
    selected = selected_inverse(sparse.csr_array(matrix)).toarray()
    np.testing.assert_allclose(selected[matrix.T != 0], np.linalg.inv(matrix)[matrix.T != 0], atol=1e-12)


def test_a_ring_of_ten_thousand_components_has_the_geometric_series():
    size, own = 10_000, 0.99999
    ring = Calls(names(size), [*names(size)[1:], "0"], [1] * (size - 1) + [0.5])
    result = Program(names(size), [own] * size).with_calls(ring)
    lap, better = own**size, own ** (size - 1)
    assert result.reliability == pytest.approx(lap / (2 - lap))
    assert result.gain["5000"] == pytest.approx(better / (2 - better) - lap / (2 - lap))


@given(SEEDS)
def test_paths_are_products(seed):
    rng = np.random.default_rng(seed)
    own, paths = reliabilities(rng, 5), [rng.integers(0, 5, rng.integers(1, 7)) for _ in range(4)]

    def mean(own):
        return np.mean([own[path].prod() for path in paths])

    result = Program(names(5), own).along_paths([list(map(str, path)) for path in paths], None)
    assert result.reliability == pytest.approx(mean(own))
    assert list(result.gain.values()) == pytest.approx([mean(np.maximum(own, one)) - mean(own) for one in np.eye(5)])


def test_probabilities_that_only_rounding_keeps_below_one_end_no_run():
    calls = Calls(list("000") + list("12"), list("012") + list("00"), [0.7, 0.2, 0.1, 1, 1])
    with pytest.raises(InputError, match="no run can end"):
        Program(names(3), [0.9] * 3).with_calls(calls)


@given(SEEDS, st.integers(1, 8))
def test_changes_die_out_just_when_the_spectral_radius_is_below_one(seed, size):
    rng = np.random.default_rng(seed)
    forced, planned = rng.random((size, size)) * (rng.random((size, size)) < 0.4), rng.integers(0, 20, size)
    if max(abs(np.linalg.eigvals(forced))) >= 1:
        with pytest.raises(InputError, match="never die out"):
            ripple(names(size), planned, as_calls(forced), None)
    else:
        result = ripple(names(size), planned, as_calls(forced), None)
        assert result.changes == pytest.approx((planned @ np.linalg.inv(np.eye(size) - forced)).sum())
        assert (planned @ np.linalg.matrix_power(forced, result.rounds)).sum() < 1


@pytest.mark.parametrize("row", [[1.0], [0.7, 0.2, 0.1], [1 / 3] * 3])
def test_a_spectral_radius_of_exactly_one_is_refused(row):
    with pytest.raises(InputError, match="never die out"):
        ripple(names(len(row)), [1] * len(row), as_calls(np.array([row] * len(row))), None)
