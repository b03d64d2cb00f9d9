"""Simulated fleets. benchmarks/diagnosis/accuracy.py runs hundreds of each."""

from datetime import timedelta

import msgspec
import numpy as np
import pytest
from scipy import stats

from estimator.diagnosis.contrast import Contrast
from estimator.diagnosis.devices import _chance_of
from estimator.diagnosis.explain import find_causes
from estimator.diagnosis.panel import build_panel
from estimator.fleet import model
from estimator.fleet.reports import from_stored
from storage.domain.findings import Finding
from tests.support import simulated_causes as cases
from tests.support.simulated_causes import BACKGROUNDS, CAUSES, FIRST_DAY, Fleet, factors, trial


def name(case):
    return case.__name__


@pytest.mark.parametrize("background", BACKGROUNDS, ids=name)
def test_nothing_is_found_where_nothing_stands_out_and_the_cause_is_found_beside_it(background):
    # Four times the usual fleet, where a flaw in the comparison would be significant.
    assert trial(1, background, devices=2000)[0] == []
    assert trial(1, background, cases.a_board_triples, devices=2000)[1]


@pytest.mark.parametrize("cause", CAUSES, ids=name)
def test_each_sort_of_cause_comes_first(cause):
    assert trial(2, cause=cause, devices=2000)[1]


@pytest.mark.slow
def test_the_right_cause_comes_first_in_nine_fleets_of_ten_and_one_in_twenty_at_most_gets_a_false_one():
    assert sum(trial(seed, cause=cases.a_board_triples)[1] for seed in range(200)) >= 180
    assert sum(bool(trial(seed)[0]) for seed in range(200)) <= 10


def test_a_finding_has_the_figures_that_were_simulated():
    fleet = Fleet(3, devices=10_000, since=12)
    cases.the_carrier_goes_with_the_board(fleet)
    fleet.rate[:, fleet.later] *= 1.5
    cases.a_board_triples(fleet)
    (found,) = fleet.explain()
    assert (found.label, found.since) == ("board 1", FIRST_DAY + timedelta(91 - 12))
    assert found.ratio == pytest.approx(3, rel=0.08)
    assert found.fleet_share == pytest.approx(fleet.having(board=1).mean())
    assert found.share == pytest.approx(0.2 * 3.5 / (0.2 * 3.5 + 0.8 * 0.5), abs=0.04)
    assert found.summary.startswith(f"{found.share * 100:.0f} % of the extra failures are on board 1, which is 20 % of")


def test_two_causes_are_both_found_and_a_crash_loop_neither_hides_nor_taints_them():
    fleet = Fleet(4, devices=2000)
    cases.a_board_triples(fleet)
    fleet.raise_rate(fleet.having(site=2), 2.5)
    fleet.rate[np.argmax(fleet.having(board=1)), 20] = 500
    looping = np.argmax(fleet.having(board=0, site=0))
    fleet.rate[looping, -2:] = 60
    assert {one.label for one in fleet.explain()} == {"board 1", "site 2", f"device d{looping}"}


def test_the_strongest_finding_comes_first_and_one_that_is_over_last():
    fleet = Fleet(12, devices=2000)
    fleet.raise_rate(fleet.having(site=1), 4)
    fleet.raise_rate(fleet.having(site=2), 8)
    fleet.rate[fleet.having(site=3), -21:-14] *= 30
    assert [one.label for one in fleet.explain()] == ["site 2", "site 1", "site 3"]


def test_a_day_that_has_just_begun_does_not_end_a_rise():
    fleet = Fleet(13, devices=3000, since=8)
    cases.a_board_triples(fleet)
    fleet.rate[0, -20:-18] = 2000
    fleet.in_service[:, -1] = False
    assert [one.label for one in fleet.explain()] == ["board 1", "device d0"]


def test_no_finding_comes_of_a_lemon_of_old_or_of_others_getting_better():
    fleet = Fleet(5, devices=2000)
    fleet.rate[0] *= 60
    fleet.rate[fleet.having(battery=1)] *= 4
    fleet.raise_rate(fleet.having(battery=1), 1 / 4)
    assert fleet.explain() == []


def test_a_rise_that_has_been_over_for_a_month_is_no_finding():
    fleet = Fleet(6, devices=2000, days=120)
    fleet.rate[fleet.having(board=1), -56:-32] *= 8
    assert fleet.explain() == []


def test_a_fleet_that_never_failed_before_has_a_cause_too():
    fleet = Fleet(7)
    fleet.rate *= fleet.having(board=1)[:, None] & fleet.later
    fleet.rate *= 2
    assert fleet.explain()[0].label == "board 1"


def test_within_a_release_its_new_kind_and_its_bad_board_are_found_and_the_other_release_is_clean():
    fleet = Fleet(8, devices=2000)
    cases.a_site_was_always_worse(fleet)
    fleet.upgrading(fleet.rng.random(2000) < 0.5, 10, 5)
    fleet.new_kind[fleet.version == 1] = 0.004
    (kind,) = fleet.explain("2")
    assert (kind.value, kind.is_new, kind.ratio) == ("brownout", True, None)
    assert "of the new kind brownout" in kind.summary

    fleet.rate[(fleet.version == 1) & fleet.having(board=1)[:, None]] *= 5
    assert [one.label for one in fleet.explain("2")] == ["board 1", "kind brownout"]
    assert fleet.explain()[0].label == "board 1 with version 2"
    assert fleet.explain("1") == []


def test_devices_that_move_to_a_new_site_take_its_failures_with_them():
    fleet = Fleet(9, devices=1000)
    moved = fleet.rng.random(1000) < 0.2
    fleet.moves["site"] = 91 - 7, np.where(moved, 8, fleet.values["site"])
    fleet.raise_rate(moved)
    (found,) = fleet.explain()
    assert (factors(found), found.fleet_share) == ({("site", "8")}, pytest.approx(moved.mean()))


def test_an_attribute_that_only_recent_failures_carried_is_no_finding():
    fleet = Fleet(10, devices=2000)
    days = fleet.device_days()
    lately = np.isin(np.arange(2000), days.failures.device[days.failures.day >= 84])
    fleet.values = {name: np.where(lately, values, -1) for name, values in fleet.values.items()}
    assert find_causes(model.Fleet(from_stored(days)), fleet.histories(), None).findings == []


@pytest.mark.parametrize(("days", "rate", "why"), [(4, 1, "too little of a past"), (60, 0, "no failures")])
def test_what_cannot_be_compared_is_not_passed_off_as_clean(days, rate, why):
    fleet = Fleet(0, devices=20, days=days)
    fleet.rate[:] = rate
    assert why in find_causes(fleet.model(), {}, None).obstacle


def test_odd_small_fleets_give_sound_figures():
    for seed in range(30):
        rng = np.random.default_rng(seed)
        fleet = Fleet(seed, devices=int(rng.choice([1, 2, 5, 30])), days=int(rng.choice([1, 8, 40])), since=3)
        fleet.rate *= rng.choice([0, 0.1, 30, 3000], (fleet.devices, 1)) * rng.choice([0, 1, 50], fleet.days)
        fleet.in_service &= rng.random(fleet.rate.shape) < rng.choice([0.1, 1])
        fleet.heartbeats &= rng.random(fleet.rate.shape) < rng.choice([0, 0.1, 1])
        fleet.raise_rate(fleet.having(battery=0), 40)
        fleet.upgrading(fleet.having(carrier=0), 5, 0)
        with np.errstate(all="raise", under="ignore"):
            findings = fleet.explain(rng.choice([None, "1", "2"]))
        assert msgspec.json.decode(msgspec.json.encode(findings), type=list[Finding]) == findings
        for one in findings:
            assert 0 < one.share <= 1
            assert 0 <= one.expected < one.failures
            assert 0 <= (one.fleet_share or 0) <= 1


def test_the_panel_keeps_every_day_in_service_with_the_values_of_that_day():
    fleet = Fleet(11, devices=60)
    fleet.in_service &= fleet.rng.random(fleet.rate.shape) < 0.8
    fleet.upgrading(fleet.having(battery=0), 50, 1)
    fleet.moves = {"site": (45, fleet.rng.integers(8, size=60)), "board": (47, fleet.rng.integers(5, size=60))}
    panel = build_panel(fleet.model(), fleet.histories(), None)
    site, version = (panel.attributes[place].codes[panel.cell] for place in (0, -1))
    sites = np.where(np.arange(91) < 45, fleet.values["site"][:, None], fleet.moves["site"][1][:, None])
    for value in range(8):
        days = fleet.in_service & (sites == value) & (fleet.version == 1)
        days &= np.cumsum(fleet.in_service & (fleet.version == 1), axis=1) > 1  # not the day of the upgrade
        assert (
            panel.usage.sum_by_day(1.0 * (site == value) * (version == 1))[:-1].tolist()
            == days.sum(axis=0)[:-1].tolist()
        )


def test_the_fit_is_the_statistic_of_the_g_test():
    group, rest = np.array([70, 20, 280, 0.0]), np.array([93, 80, 1120, 0.0])
    g = stats.power_divergence([70, 93], [163 * 0.2, 163 * 0.8], lambda_="log-likelihood").statistic
    assert Contrast(group, rest, np.array(0.01), 1).fit == pytest.approx(g)


def test_a_device_is_held_to_a_negative_binomial_count_of_geometric_bursts():
    given = np.array([12.0]), np.array([1.5]), np.array([2.0])
    assert _chance_of(*given, burst=1) == pytest.approx(stats.nbinom.sf(11, 2, 2 / 3.5))
    bursts = np.arange(1, 200)
    exact = stats.nbinom.pmf(bursts, 2, 2 / 3.5) @ stats.nbinom.sf(11 - bursts, bursts, 1 / 3)
    assert _chance_of(*given, burst=3) == pytest.approx(exact)
