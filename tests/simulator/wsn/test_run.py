from collections import Counter
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from simulator.errors import ScenarioError
from simulator.reports import DAY, HOUR
from simulator.wsn.run import simulate
from simulator.wsn.scenario import Accident, Battery, Fault, Firmware, Network, Radio, Scenario, Stage
from simulator.wsn.summary import summarise

NOW = datetime(2026, 3, 17, tzinfo=UTC)
SMALL = Scenario(days=20, network=Network(nodes=25))
EVERLASTING = Battery(life_days=1e6)
CHAIN = {f"n{number}": (10.0 * number, 0.0) for number in range(1, 9)}


def firmware(per_day, load_factor=0):
    return Firmware(version="1", adds=(Fault(kind="crash", per_day=per_day, load_factor=load_factor),))


def chain(**changes):
    """Each node hears only the next, so every outage cuts off those beyond it."""
    scenario = Scenario(network=Network(gateways=((0, 0),)), radio=Radio(range_m=12), **changes)
    return simulate(scenario, NOW, CHAIN)


def failure_reports(outcome):
    return [report for report in outcome.simulation.reports if report.channel == "failure"]


def test_a_seed_gives_the_same_run_and_another_seed_another():
    first, again, other = (list(simulate(replace(SMALL, seed=seed), NOW).simulation.reports) for seed in (1, 1, 2))
    assert first == again != other


def test_a_later_run_on_the_same_day_only_adds_failures():
    earlier, later = ({o[:2] for o in simulate(SMALL, now).outages()} for now in (NOW, NOW + timedelta(hours=23)))
    assert earlier < later


@settings(max_examples=15)
@given(
    st.lists(st.tuples(st.sampled_from([0, 5, 40, 1e4]), st.sampled_from([0, 5, 40])), min_size=1, max_size=12),
    st.integers(0, 100),
    st.none() | st.builds(Accident, day=st.floats(0, 2.99), hours=st.floats(0.01, 30)),
)
def test_any_field_reports_exactly_its_ground_truth(places, seed, accident):
    scenario = Scenario(seed=seed, days=3, firmware=(firmware(1, 5),), accident=accident)
    outcome = simulate(scenario, NOW, {str(number): place for number, place in enumerate(places)})
    truth = {(outage.node, outage.down): outage.up for outage in outcome.outages()}
    reported = {}
    for report in failure_reports(outcome):
        key = report.device, report.body.time
        reported[key] = reported.get(key) or report.body.restored
    assert reported == truth
    assert len({(report.device, report.body.id) for report in failure_reports(outcome)}) == len(truth)
    summary = summarise(outcome)
    assert summary.failures == len(truth)
    for mode in filter(None, (summary.free_observation, summary.emergency)):
        assert 0 <= mode.delivery_ratio <= 1 + 1e-9
        assert 0 <= mode.coverage <= 1 + 1e-9


def test_nodes_fail_at_their_firmwares_rate_while_they_are_up():
    outcome = simulate(Scenario(days=100, firmware=(firmware(0.3),), battery=EVERLASTING), NOW)
    outages = list(outcome.outages())
    days_up = 100 * 100 - sum(((outage.up or NOW) - outage.down) / timedelta(days=1) for outage in outages)
    assert len(outages) / days_up == pytest.approx(0.3, rel=0.06)
    assert all(one.up <= next_.down for one, next_ in pairwise(outages) if one.node == next_.node)


def test_a_busy_relay_fails_more_than_the_end_of_its_chain():
    counts = Counter(outage.node for outage in chain(days=200, firmware=(firmware(0.02, 1000),)).outages())
    assert counts["n1"] > 3 * counts["n8"] > 0


def test_a_flat_battery_is_an_outage_until_it_is_replaced():
    battery = Battery(life_days=10, load_factor=0, replace_hours=24)
    outages = list(simulate(Scenario(days=55, firmware=(Firmware(version="1"),), battery=battery), NOW).outages())
    assert set(Counter(outage.node for outage in outages).values()) == {5}
    assert {(o.kind, round((o.up - o.down).total_seconds() / HOUR)) for o in outages} == {("battery", 24)}


def test_nodes_that_were_cut_off_report_late_out_of_order_and_twice():
    outcome = chain(days=100, firmware=(firmware(0.5),))
    own = [report for report in failure_reports(outcome) if report.device == "n8" and report.body.restored]
    assert any(report.sent - report.body.restored.timestamp() > DAY for report in own)
    assert any(next_.body.time < one.body.time and next_.sent >= one.sent for one, next_ in pairwise(own))
    assert any(one.body == next_.body for one, next_ in pairwise(own))
    summary = summarise(outcome)
    assert 0 < summary.reports_repeated < summary.failures / 2
    assert summary.reports_late > 0


def test_a_roll_out_follows_its_stages_and_swaps_the_faults():
    stages = (Stage(day=5, share=0.2), Stage(day=10, share=0.7))
    new = Firmware(version="2", fixes=("crash",), adds=(Fault(kind="leak", per_day=0.2),), stages=stages)
    outcome = simulate(Scenario(days=30, firmware=(firmware(0.2), new), battery=EVERLASTING), NOW)
    days = [node.installed[1].time / DAY for node in outcome.nodes if len(node.installed) > 1]
    assert [sum(day < end for day in days) for end in (5, 10, 30)] == pytest.approx([0, 20, 70], abs=1)
    assert {(outage.version, outage.kind) for outage in outcome.outages()} == {("1", "crash"), ("2", "leak")}
    last_heartbeats = {r.device: r.body.version for r in outcome.simulation.reports if r.channel == "heartbeat"}
    assert Counter(last_heartbeats.values())["2"] == len(days)


def test_a_release_has_a_doubtful_fault_only_sometimes():
    doubtful = Firmware(version="1", adds=(Fault(kind="leak", per_day=5, chance=0.5),))
    scenario = Scenario(days=5, network=Network(nodes=1), firmware=(doubtful,), battery=EVERLASTING)
    assert {any(simulate(replace(scenario, seed=seed), NOW).outages()) for seed in range(6)} == {True, False}


def test_an_emergency_raises_congestion_drain_and_failures_together_and_then_ends():
    outcome = simulate(Scenario(days=12, accident=Accident(day=6, hours=48)), NOW)
    summary = summarise(outcome)
    calm, emergency = summary.free_observation, summary.emergency
    assert emergency.delivery_ratio < calm.delivery_ratio / 2
    assert emergency.battery_drain > 3 * calm.battery_drain
    assert emergency.failures_per_day > 3 * calm.failures_per_day
    assert 0 < summary.accident.detected_after_seconds < 300
    assert (calm.days, emergency.days) == pytest.approx((10, 2), abs=0.1)
    assert {node.own for node in outcome.mesh.nodes} == {DAY / 120}


def test_a_plume_that_blows_away_from_the_field_is_never_detected():
    accident = Accident(day=1, hours=2, plant=(0.05, 0.05), wind_from_degrees=0, grams_per_second=0.01)
    alarm = summarise(simulate(replace(SMALL, days=2, accident=accident), NOW)).accident
    assert (alarm.detected_after_seconds, alarm.nodes_alerted) == (None, 0)


def test_coverage_is_the_share_of_the_field_within_sensing_range():
    network = Network(nodes=400, spacing_m=10, sensing_m=5)
    scenario = Scenario(days=1, network=network, firmware=(Firmware(version="1"),), battery=EVERLASTING)
    assert summarise(simulate(scenario, NOW)).free_observation.coverage == pytest.approx(3.14159 / 4, abs=0.02)


STAGES = (Stage(day=1, share=1),)


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"days": 3000, "network": Network(nodes=100_000)}, "over 20,000,000 node-days"),
        ({"days": 3000, "firmware": (firmware(24, 1000),)}, "firmware '1' fails too often"),
        ({"accident": Accident(day=50)}, "accident.day is 50, but the run has only 42 days"),
        ({"firmware": (firmware(1), Firmware(version="1", stages=STAGES))}, "'1' is listed twice"),
        ({"firmware": (firmware(1), Firmware(version="2"))}, "'2' needs a roll-out"),
        ({"firmware": (Firmware(version="1", stages=STAGES),)}, "remove its `stages`"),
        ({"firmware": (firmware(1), Firmware(version="2", fixes=("crush",), stages=STAGES))}, "add only: crash"),
    ],
)
def test_an_impossible_scenario_is_refused(changes, complaint):
    with pytest.raises(ScenarioError, match=complaint):
        simulate(Scenario(**changes), NOW)
