from datetime import date

import numpy as np
import pytest

import failcast
from estimator.rollout.comparison import compare_all
from storage.domain.series import Series


def release(version, counts, exposure=None, first=1, product="radio"):
    start = date(2020 + first // 12, first % 12 + 1, 1)
    return Series(name=version, product=product, version=version, counts=counts, exposure=exposure, start=start)


@pytest.mark.parametrize(
    ("counts", "exposure", "ratio", "verdict"),
    [
        ([90] * 4, [1000] * 4, 3, "worse"),
        ([10] * 4, [1000] * 4, 1 / 3, "better"),
        ([60, 120, 240, 480], [2000, 4000, 8000, 16000], 1, "too-early"),
        ([1], [10], 10 / 3, "too-early"),
        ([0] * 4, [1000] * 4, 0, "better"),
    ],
)
def test_rates_are_compared_per_unit_of_exposure(counts, exposure, ratio, verdict):
    first, second = compare_all([release("1", [30] * 6, [1000] * 6), release("2", counts, exposure, first=5)])
    assert first is None
    assert (second.predecessor, second.ratio, second.verdict) == ("1", pytest.approx(ratio), verdict)
    assert second.low <= second.ratio <= second.high


def test_without_exposure_releases_are_compared_at_the_same_age():
    _, second = compare_all([release("1", [40, 40, 40, 2, 0, 0]), release("2", [40, 40, 40], first=4)])
    assert (second.ratio, second.basis, second.verdict) == (pytest.approx(1), "period", "too-early")


@pytest.mark.parametrize("versions", [["2.3", "2.2", "2.1"], ["4.0.0", "4.0.0-rc.10", "4.0.0-rc.9"]])
def test_releases_that_start_together_are_ordered_by_their_numbers(versions):
    found = compare_all([release(version, [5] * 3) for version in versions])
    assert [one and one.predecessor for one in found] == [*versions[1:], None]


def test_releases_are_ordered_by_first_appearance_within_their_product():
    series = [
        release("10", [5] * 3, first=14),
        release("9", [5] * 3, first=3),
        release("8", [5] * 3, first=8),
        release("1", [5] * 3, first=9, product="gateway"),
        release("11", []),
    ]
    assert [one and one.predecessor for one in compare_all(series)] == ["8", None, "9", None, "10"]


@pytest.mark.parametrize(("level", "shape"), [(2, 1e6), (50, 10), (5000, 10), (5000, 3)])
def test_the_interval_holds_the_true_ratio(level, shape):
    random, held = np.random.default_rng(0), []
    for _ in range(1500):
        old, new = (random.poisson(level * k * random.gamma(shape, 1 / shape, n)) for k, n in ((1, 10), (2, 4)))
        _, found = compare_all([release("1", old.tolist(), [1] * 10), release("2", new.tolist(), [1] * 4, first=9)])
        held.append(found.low <= 2 <= (found.high or np.inf))
    assert np.mean(held) >= 0.85


@pytest.mark.filterwarnings("ignore")
def test_avayas_iphone_3_0_is_worse_than_2_1(shared):
    series = failcast.read(shared / "data/events/avaya_daily_by_version.csv")
    found = dict(zip((one.name for one in series), compare_all(series), strict=True))["iphone 3.0"]
    assert (found.predecessor, found.basis, found.verdict) == ("2.1", "exposure", "worse")


def test_a_patch_of_an_old_line_follows_that_line():
    series = [release(version, [5] * 3, first=first) for first, version in enumerate(["1.0", "2.0", "1.0.1", "2.1"])]
    assert [one and one.predecessor for one in compare_all(series)] == [None, "1.0", "1.0", "2.0"]
    assert [one and one.predecessor for one in compare_all(series, baselines={("radio", "2.1"): "1.0"})] == [
        None
    ] * 3 + ["1.0"]
