import json
from datetime import timedelta

import pytest

from dashboards.page.app import create_app
from dashboards.page.settings import PageSettings
from estimator.rollout.settings import GateSettings
from failcast.runtime.gate import gate_asker
from storage.domain.number_formats import figure
from tests.dashboards.page.monitor import estimate
from tests.dashboards.page.responses import charts, client, follow, metrics, words
from tests.support.clock import Clock
from tests.support.commands import failcast
from tests.support.rollouts import rollout


def judged(db, ratio, days, heartbeats=True):
    fleet = rollout(ratio, devices=90, canary=40, rate=0.15, days=days)
    fleet.store(db, heartbeats)
    clock = Clock(f"{fleet.last_day + timedelta(days=1)}T00:30")
    estimate(db, clock)
    return clock


def test_a_bad_canary_is_shown_with_its_verdict_rates_and_devices(sqlite):
    clock = judged(sqlite, 4, days=8)
    visitor = create_app(sqlite, PageSettings(), clock, gate_asker(sqlite, GateSettings(), clock)).test_client()
    gate = visitor.get("/api/gate?product=radio&version=2").json
    assert gate == visitor.get("/api/status?version=2").json["series"][0]["gate"]
    printed = failcast(
        "gate", "--product=radio", "--version=2", "--json", "--as-of", gate["through"], "--db", sqlite.url, status=3
    )
    assert gate == json.loads(printed.out)

    page = follow(visitor, visitor.get("/"), "See the roll-out")
    assert f"radio 2 against 1 Stop Rolling out Failures Devices {gate['reason']}" in words(page)
    for version, rate in (("2", gate["rate"]), ("1", gate["baseline_rate"])):
        value, low, high = (figure(rate[name], 2) for name in ("value", "low", "high"))
        assert f" {version} {value} {low}–{high} " in words(page)
    chart = charts(page)["Devices in service on each version, by day"]
    assert (chart["2"], chart["1"]) == ([0] * 7 + [40] * 8, [90] * 7 + [50] * 8)
    assert metrics(visitor)["failcast_rollouts", "stop"] == 1

    ratio = figure(gate["ratio"], 2)
    assert f"Roll-out Stop {ratio} × the failure rate of 1" in words(visitor.get("/release?product=radio&version=2"))
    assert f"Stop ({ratio} ×) against 1" in words(visitor.get("/"))
    assert words(visitor.get("/")).count(gate["reason"][5:-1]) == 1
    assert f"Ratio of the rates {ratio} ×" in words(visitor.get("/"))

    assert "version" in visitor.get("/api/gate?product=radio").json["error"]
    for query in ("product=radoi&version=2", "product=radio&version=%00", "product=radio&version=2&baseline=7"):
        assert visitor.get(f"/api/gate?{query}").status_code == 404
    assert "radio" in visitor.get("/api/gate?product=radoi&version=2").json["error"]


def test_a_go_is_not_shown_as_good_news_once_it_is_old(sqlite):
    clock = judged(sqlite, 1, days=12)
    visitor = client(sqlite, clock)
    assert "Roll-outs under way Go radio 2" in words(visitor.get("/"))
    clock.advance(days=10)
    for path in ("/", "/rollouts", "/release?product=radio&version=2"):
        assert "Go, on old data" in words(visitor.get(path))


def test_a_roll_out_that_is_over_says_nothing_of_today(sqlite):
    clock = judged(sqlite, 1, days=75)
    failcast("exclude", "--product=radio", "--device=d89", "--reason=bench", "--db", sqlite.url)
    visitor = client(sqlite, clock)
    gate = visitor.get("/api/status?version=2").json["series"][0]["gate"]
    assert (gate["verdict"], gate["settled"]) == ("go", True)
    page = visitor.get("/rollouts")
    assert f"Passed Current Failures Devices As of {gate['through']}: {gate['reason']}" in words(page)
    assert "Excluded" in charts(page)["Devices in service on each version, by day"]
    for path in ("/", "/release?product=radio&version=2", "/report"):
        assert gate["reason"] not in words(visitor.get(path))
        assert "Roll-out Go" not in words(visitor.get(path))
    assert f"Passed against 1, as of {gate['through']}" in words(visitor.get("/release?product=radio&version=2"))
    assert f"up to {gate['through']}: passed." in words(visitor.get("/report?product=radio&version=2"))


@pytest.mark.parametrize("path", ["/rollouts", "/rollouts?product=%00&version=9"])
def test_without_a_roll_out_it_says_when_one_appears(sqlite, clock, path):
    assert "No roll-out has been judged" in words(client(sqlite, clock).get(path))
