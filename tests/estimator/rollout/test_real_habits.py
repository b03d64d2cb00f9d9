"""What real fleets do, and simulated ones did not: short-lived releases, churn, and devices that go back."""

import numpy as np
import pytest

import failcast
from tests.support.rollouts import BEFORE, FIRST_DAY, rollout

pytestmark = pytest.mark.filterwarnings("error")


def with_rows(table, day, devices, version, failures=0):
    """`day` counts from the roll-out's first, and may be one for each device."""
    more = np.broadcast_arrays(np.datetime64(FIRST_DAY) + BEFORE + np.asarray(day), devices, version, failures)
    return {name: np.append(column, extra) for (name, column), extra in zip(table.items(), more, strict=True)}


def verdicts(fleet, days):
    return [failcast.gate(fleet.table(day), "2").verdict for day in days]


@pytest.mark.parametrize("back", [40, 120])
def test_devices_that_panic_and_go_back_the_same_day_stop_it(back):
    fleet = rollout(canary=120, days=4)
    fleet.version[BEFORE:, :back] = "1"
    found = failcast.gate(with_rows(fleet.table(), 0, np.arange(back), "2", 3), "2")
    assert (found.verdict, found.cause, found.went_back, found.devices) == ("stop", "rollback", back, 120)
    assert found.failures >= 3 * back
    assert found.reason.startswith(f"{back} of the 120 devices that got 2 went back")


def test_one_or_two_that_go_back_do_not():
    fleet = rollout()
    fleet.version[BEFORE + 2 :, :2] = "1"
    assert verdicts(fleet, [14]) == ["go"]


def test_the_successor_of_a_release_that_lived_for_two_days_is_held_to_what_the_fleet_always_did():
    fleet = rollout(canary=350, rate=0.3)
    fleet.version[BEFORE - 2 : BEFORE, :350] = "1.5"
    fleet.rate[BEFORE - 2 : BEFORE + 1, :350] /= 16  # an upgrade's restart takes the place of one that counts
    table = with_rows(with_rows(fleet.table(), -2, np.arange(350), "1"), 0, np.arange(350), "1.5")
    found = failcast.gate(table, "2")
    assert (found.verdict, found.baseline, found.ratio) == ("go", "1.5", pytest.approx(1, abs=0.15))


def test_those_that_stay_behind_cannot_accuse_the_release():
    fleet = rollout(rate=0.3)
    fleet.rate[BEFORE:, 100:] /= 5
    assert "stop" not in verdicts(fleet, [2, 4, 7, 14])


def test_a_device_that_takes_a_new_name_at_each_boot_has_no_effect():
    table = rollout(canary=40, rate=0.2).table()
    assert failcast.gate(with_rows(table, np.arange(50) % 10, 1000 + np.arange(50), "2"), "2") == failcast.gate(
        table, "2"
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_go_stands_through_weeks_of_ordinary_churn(seed):
    fleet = rollout(days=40, rate=0.1, seed=seed)
    born = np.where(np.arange(400) % 3, 0, fleet.random.integers(0, BEFORE + 40, 400))
    life = np.where(born, fleet.random.geometric(0.2, 400), fleet.random.geometric(0.003, 400))
    day = np.arange(BEFORE + 40)[:, None]
    fleet.alive &= (day >= born) & (day < born + life)
    seen = verdicts(fleet, [*range(2, 12), *range(12, 41, 4)])
    assert set(seen[seen.index("go") :]) == {"go"}


def test_a_verdict_stands_while_the_evidence_wavers():
    fleet = rollout(rate=0.1)
    fleet.rate[BEFORE : BEFORE + 3, :100] *= 0.5
    fleet.rate[BEFORE + 3 :, :100] *= 1.45
    assert set(verdicts(fleet, range(3, 11))) == {"go"}


@pytest.mark.parametrize("after", [1, 5])
def test_no_go_while_a_quarter_of_many_healthy_devices_are_missing(after):
    fleet = rollout(devices=3000, canary=2000, days=after + 3)
    fleet.alive[BEFORE + after :, :500] = False
    assert verdicts(fleet, range(after + 1, after + 4)) == ["wait", "wait", "stop"]


def test_a_better_release_is_called_so_in_one_short_sentence():
    found = [failcast.gate(rollout(ratio, rate=0.2).table(), "2") for ratio in (0.3, 1, 3)]
    assert [(one.better, "is better" in one.reason) for one in found] == [(True, True), (False, False), (False, False)]
    assert max(len(one.reason.split()) for one in found) <= 27


def test_no_version_of_many_is_judged_until_devices_move():
    fleet = rollout(4)
    fleet.version[:] = (np.arange(400) % 30 + 1).astype(str)
    found = failcast.gate(fleet.table(), "30")
    assert (found.verdict, found.baseline, found.ratio) == ("wait", None, None)


def test_the_rows_order_decides_nothing():
    table = with_rows(rollout().table(2), 1, np.arange(100, 200), "2")
    order = np.random.default_rng(0).permutation(len(table["day"]))
    assert (
        failcast.gate({name: column[order] for name, column in table.items()}, "2").reason
        == failcast.gate(table, "2").reason
    )
