import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2

import failcast
from tests.support.rollouts import BEFORE, rollout

AFTER = slice(BEFORE, None)
pytestmark = pytest.mark.filterwarnings("error")


def gate(fleet, days=None, **options):
    return failcast.gate(fleet.table(days), "2", **options)


def first_verdict(fleet, days=14):
    return next((found for day in range(1, days + 1) if (found := gate(fleet, day).verdict) != "wait"), "wait")


@pytest.mark.parametrize(
    ("ratio", "verdict"), [(0, "go"), (0.3, "go"), (1, "go"), (2, "stop"), (3, "stop"), (80, "stop")]
)
def test_the_verdict_and_its_figures_agree(ratio, verdict):
    found = gate(rollout(ratio))
    assert (found.verdict, found.baseline, found.devices, found.device_days) == (verdict, "1", 100, 1400)
    assert found.low <= ratio <= found.high
    assert found.high < 2 if verdict == "go" else found.low > 1
    assert found.ratio == pytest.approx(found.rate.value / found.baseline_rate.value)
    assert found.reason.endswith(".")
    assert ". " not in found.reason


def test_the_rates_range_is_garwoods_for_poisson_counts():
    table = rollout().table()
    table["failures"] = 1 * ((table["device"] + table["day"].astype(int)) % 20 == 0)  # never two in one week
    found = failcast.gate(table, "2")
    assert (found.failures, found.rate.value) == (70, pytest.approx(50))
    assert (found.rate.low, found.rate.high) == pytest.approx(chi2.ppf([0.05, 0.95], [140, 142]) / 2 / 1.4)


def test_the_range_holds_the_true_ratio_on_every_day_at_once():
    def always_holds(seed):
        fleet = rollout(1.4, devices=120, canary=50, rate=0.1, seed=seed)
        return all((found := gate(fleet, days)).low <= 1.4 <= (found.high or np.inf) for days in (1, 2, 4, 7, 10, 14))

    assert sum(map(always_holds, range(30))) >= 27


def test_the_limit_is_a_setting():
    fleet = rollout(2, rate=0.2)
    assert (gate(fleet).verdict, gate(fleet, ratio=8).verdict) == ("stop", "go")
    assert "8 times the rate is ruled out" in gate(fleet, ratio=8).reason


def test_a_device_in_a_crash_loop_is_named_and_decides_nothing():
    fleet = rollout()
    fleet.rate[AFTER, 7] = 50
    found = gate(fleet)
    assert (first_verdict(fleet), found.verdict, found.outlier_devices) == ("go", "go", ["7"])
    assert "leave out device 7" in found.notes[0]


def test_nor_does_it_hide_a_bad_release_from_the_baseline():
    fleet = rollout(3)
    fleet.rate[20:, [3, 300]] = 50
    assert first_verdict(fleet) == "stop"


@pytest.mark.parametrize(("devices", "canary", "rate"), [(8, 100, 20), (6, 30, 1.5)])
def test_many_such_devices_are_the_releases_doing(devices, canary, rate):
    fleet = rollout(canary=canary, rate=0.1)
    fleet.rate[AFTER, :devices] = rate
    assert first_verdict(fleet) == "stop"


def test_a_storm_on_all_versions_is_no_regression():
    fleet = rollout()
    fleet.rate[BEFORE + 1 : BEFORE + 5] *= 8
    assert (first_verdict(fleet), gate(fleet, 7).verdict) == ("go", "go")


@pytest.mark.parametrize("order", ["worst", "best"])
@pytest.mark.parametrize(("ratio", "verdict"), [(1, "go"), (3, "stop")])
def test_the_verdict_is_about_the_release_and_not_its_devices(order, ratio, verdict):
    assert first_verdict(rollout(ratio, order=order, rate=0.15)) == verdict


def test_devices_picked_for_a_clean_record_are_not_expected_to_keep_it():
    fleet = rollout(devices=1000, rate=0.03)
    past = fleet.random.poisson(fleet.rate[:BEFORE])
    order = np.argsort(past.sum(axis=0), kind="stable")
    fleet.rate, fleet.past = fleet.rate[:, order], past[:, order]
    assert gate(fleet).verdict != "stop"


def test_no_one_day_decides():
    assert gate(rollout(50), 1).verdict == gate(rollout(0, rate=1), 1).verdict == "wait"
    fleet = rollout()
    fleet.rate[BEFORE + 2, :50] += 2
    assert (first_verdict(fleet), gate(fleet).outlier_days) == ("go", [fleet.day(2)])


def test_a_fault_that_shows_late_is_not_taken_for_odd_days():
    fleet = rollout(days=20)
    fleet.rate[BEFORE + 16 :, :100] *= 12
    assert (gate(fleet, 16).verdict, gate(fleet).verdict) == ("go", "stop")


def test_nor_does_the_restart_that_comes_with_an_upgrade():
    fleet = rollout()
    for device in range(100):
        fleet.version[BEFORE : BEFORE + device % 5, device] = "1"
        fleet.rate[BEFORE + device % 5, device] += 1
    assert first_verdict(fleet) == "go"
    assert any("first day" in note for note in gate(fleet).notes)


@pytest.mark.parametrize("trouble", ["failures", "silence"])
def test_nor_does_one_site(trouble):
    fleet = rollout()
    if trouble == "failures":
        fleet.rate[AFTER, :20] *= 15
    else:
        fleet.alive[BEFORE + 2 :, :20] = False
    assert gate(fleet).verdict == "stop"
    fleet.site = np.array([f"s{device // 20}" for device in range(400)])
    assert (first_verdict(fleet), gate(fleet).outlier_site) == ("go", "s0")


def test_a_canary_at_one_site_is_still_judged():
    fleet = rollout(4)
    fleet.site = np.arange(400) // 100
    assert first_verdict(fleet) == "stop"


@pytest.mark.parametrize("canary", [12, 100, 400])
def test_devices_that_are_never_heard_again_stop_it_without_a_failure(canary):
    fleet = rollout(0, canary=canary, rate=0.5)
    fleet.alive[BEFORE + 1 :, : canary // 4] = False
    found = gate(fleet)
    assert (first_verdict(fleet), found.cause, found.silent) == ("stop", "silence", canary // 4)


@pytest.mark.parametrize("how", ["outage", "everywhere", "moved on"])
def test_other_absences_are_not_the_releases(how):
    fleet = rollout()
    if how == "outage":
        fleet.alive[BEFORE + 1 : BEFORE + 3, :50] = False
    elif how == "everywhere":
        fleet.alive[BEFORE + 1 :, ::4] = False
    else:
        fleet.version[BEFORE + 2 :, :50] = "3"
    assert first_verdict(fleet) == "go"


@pytest.mark.parametrize(("canary", "rate"), [(16, 0.5), (100, 0.06), (100, 2), (400, 0.5)])
def test_devices_that_die_before_they_name_the_release_hold_back_a_go(canary, rate):
    fleet = rollout(canary=canary, rate=rate)
    fleet.alive[BEFORE:, : canary // 4] = False
    assert first_verdict(fleet) == "wait"
    assert f"{canary // 4} devices on 1 fell silent just as others got 2" in gate(fleet).reason
    fleet.rate[AFTER, :canary] *= 4
    assert gate(fleet).verdict == "stop"


@pytest.mark.parametrize("how", ["outage", "later", "another site", "replaced", "usual", "a few of many"])
def test_other_losses_on_the_baseline_do_not(how):
    fleet = rollout()
    if how == "outage":
        fleet.alive[BEFORE : BEFORE + 8, -50:] = False
    elif how == "later":
        fleet.alive[BEFORE + 3 :, -50:] = False
    elif how == "another site":
        fleet.site, fleet.alive[BEFORE:, -50:] = np.arange(400) // 50, False
    elif how == "replaced":
        fleet.alive[:BEFORE, :100] = fleet.alive[BEFORE:, -100:] = False
    elif how == "usual":
        fleet.alive[:, 100:] = np.arange(BEFORE + 14)[:, None] < 13 + np.arange(300) // 7
    else:
        fleet.alive[BEFORE:, -4:] = False
    assert gate(fleet).verdict == "go"


def test_a_baseline_that_loses_every_device_is_no_error():
    fleet = rollout()
    fleet.alive[BEFORE + 2 :, 100:] = False
    assert gate(fleet).silent == 0


def test_two_devices_are_too_few():
    found = gate(rollout(30, canary=2))
    assert found.verdict == "wait"
    assert "at least 3" in found.reason


def test_it_says_what_it_assumed():
    assert "assumed to be like those before" in gate(rollout(3, canary=400)).notes[0]
    fleet = rollout(3)
    fleet.alive[:BEFORE] = False
    assert "assumed to be like the others" in gate(fleet).notes[0]


def test_a_wait_says_about_how_long():
    fleets = [rollout(canary=60, rate=0.04, days=60, devices=200, seed=seed) for seed in range(9)]
    foretold = np.median([gate(fleet, 2).days_needed or 90 for fleet in fleets])
    taken = np.median([next((n for n in range(4, 61, 2) if gate(fleet, n).verdict != "wait"), 90) for fleet in fleets])
    assert 0.5 < foretold / (taken - 2) < 2
    assert gate(rollout(canary=10), 2).devices_needed > 10


def test_a_verdict_is_final_once_the_release_has_stopped_spreading_and_a_new_stage_reopens_it():
    fleet = rollout(days=60)
    fleet.rate[BEFORE + 40 :, :300] *= 10
    assert (gate(fleet).verdict, gate(fleet).settled, gate(fleet).through) == ("go", True, fleet.day(28))
    fleet.version[BEFORE + 40 :, :300] = "2"
    assert (gate(fleet).verdict, gate(fleet).settled) == ("stop", False)


def test_a_row_dated_ten_years_ago_changes_nothing():
    table = rollout(3).table()
    stray = {"day": np.datetime64("2016-01-01"), "device": 0, "version": "2", "failures": 1}
    found = failcast.gate({name: np.append(column, stray[name]) for name, column in table.items()}, "2")
    assert (found.verdict, found.baseline, found.since) == ("stop", "1", failcast.gate(table, "2").since)


ROWS = st.tuples(st.integers(0, 12), st.integers(0, 5), st.sampled_from("1223"), st.sampled_from([0, 0, 1, 3, 10**9]))


@given(st.lists(ROWS, max_size=60), st.booleans())
def test_any_table_gets_a_verdict_with_orderly_figures(rows, has_sites):
    table = dict(zip(("day", "device", "version", "failures"), zip((12, 0, "2", 0), *rows, strict=True), strict=True))
    found = failcast.gate(table | ({"site": [device % 3 for device in table["device"]]} if has_sites else {}), "2")
    assert "nan" not in found.reason
    assert "inf" not in found.reason
    assert found.ratio is None or 0 <= found.low <= found.ratio <= (found.high or np.inf)
