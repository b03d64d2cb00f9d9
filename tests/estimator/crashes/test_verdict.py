import numpy as np
import pytest
from scipy.stats import binomtest

from estimator.crashes.rates import Contrast
from estimator.crashes.verdict import Label
from tests.support.simulated_crashes import PATTERNS, crashes_of, releases_in_turn, roll_out, spread


def verdict(lengths, totals, devices=300, **options):
    release = releases_in_turn(devices, *lengths)
    [crash] = crashes_of(release, {"crash": spread(release, *totals)}, **options).describe()
    return crash


@pytest.mark.parametrize(
    ("lengths", "totals", "status", "since"),
    [
        ((110, 40), (196, 2), "fixed", "2.0"),
        ((110, 40), (196, 70), "ongoing", "1.0"),
        ((110, 40), (196, 16), "ongoing", "1.0"),
        ((60, 1), (0, 3), "new", "2.0"),
        ((60, 20, 1), (0, 30, 0), "ongoing", "2.0"),
        ((60, 60, 2), (100, 0, 0), "fixed", "2.0"),
        ((60, 60, 2), (100, 0, 4), "returned", "3.0"),
        ((60, 60, 60), (200, 2, 3), "fixed", "2.0"),
        ((60, 2, 30), (100, 0, 50), "ongoing", "1.0"),
        ((40, 40, 20, 20), (100, 0, 50, 50), "returned", "3.0"),
        ((40, 40, 20, 40), (100, 0, 50, 0), "fixed", "4.0"),
    ],
)
def test_the_status_follows_the_releases(lengths, totals, status, since):
    crash = verdict(lengths, totals)
    assert (crash.status, crash.since_version) == (status, since)


def test_each_release_has_its_rate():
    rows = verdict((110, 40), (196, 2)).releases
    assert [(row.version, row.failures, row.device_days) for row in rows] == [("1.0", 196, 33_000), ("2.0", 2, 12_000)]
    assert rows[1].per_1000_device_days == pytest.approx(2 / 12)


def test_the_wait_that_it_names_is_the_wait_that_it_takes():
    days = 1 + verdict((60, 1), (60, 0)).days_needed
    assert [verdict((60, length), (60, 0)).status for length in (days - 1, days)] == ["ongoing", "fixed"]


@pytest.mark.parametrize(("earlier", "later"), [(196, 2), (10, 0), (1, 0), (40, 7)])
def test_the_exposure_needed_is_that_of_the_exact_test(earlier, later):
    odds = Contrast(earlier, later, 1).exposure_needed / 4
    assert binomtest(later, earlier + later, odds / (1 + odds), alternative="less").pvalue == pytest.approx(0.05)


def test_releases_are_in_the_order_of_their_numbers_or_else_of_their_arrival():
    assert verdict((60, 60), (0, 100), versions=["2.10", "2.9"]).status == "fixed"
    assert verdict((60, 60), (0, 100), versions=["f00d", "beef"]).status == "new"


def test_nothing_is_fixed_without_heartbeats():
    crash = verdict((60, 60), (100, 1), heartbeats=False)
    assert (crash.status, crash.releases[0].per_1000_device_days) == ("ongoing", None)


def test_a_crash_whose_addresses_have_moved_is_neither_fixed_nor_new():
    release = releases_in_turn(300, 60, 60)
    counts = {"old": spread(release, 100, 0), "new": spread(release, 0, 100)}
    for is_vague, statuses in ((True, ["ongoing", "ongoing"]), (False, ["fixed", "new"])):
        found = crashes_of(release, counts, labels=dict.fromkeys(counts, Label("hardfault", is_vague))).describe()
        assert sorted(crash.status for crash in found) == statuses


def test_a_crash_of_some_devices_is_fixed_only_once_those_have_the_fix():
    for upgraded, status in ((slice(10, None), "ongoing"), (slice(10), "fixed")):
        release = np.zeros((90, 300), np.int16)
        release[60:, upgraded] = 1
        counts = np.random.default_rng(0).poisson(0.3, release.shape) * (np.arange(300) < 10) * (release == 0)
        assert crashes_of(release, {"crash": counts}).describe()[0].status == status


def test_a_crash_of_one_bad_day_is_not_fixed_by_the_next_release():
    release = releases_in_turn(300, 60, 60)
    counts = np.zeros(release.shape, int)
    counts[20, :150] = 1
    assert crashes_of(release, {"crash": counts}).describe()[0].status == "ongoing"


def test_unchanged_crashes_are_seldom_called_fixed():
    runs = [roll_out(seed, pattern, 1, (7, 28)) for pattern in PATTERNS for seed in range(10)]
    assert sum("fixed" in looks for looks in runs) <= 1
