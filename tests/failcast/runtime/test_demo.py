import threading
from dataclasses import replace
from pathlib import Path

import pytest
import requests

from tests.support.commands import failcast
from tests.support.servers import free_port, wait_for


def test_the_demo_stops_a_canary_finds_its_cause_and_spares_the_real_monitor(monkeypatch, webhook):
    monkeypatch.setenv("FAILCAST_DB", "sqlite:///real.db")
    monkeypatch.setenv("FAILCAST_ALERTS_NOTIFY", webhook.apprise_url)
    assert "FIRING (target) radio 2.2" in failcast("demo", "--exit", "--dir", "out").out
    assert (webhook.received, Path("real.db").exists()) == ([], False)
    status = failcast("status", "--json", "--db", "sqlite:///out/failcast.db").json()
    alerts = {(alert["version"], alert["rule"]): alert["summary"] for alert in status["alerts"]}
    assert {key for key in alerts if key[1] != "surge"} == {("2.2", "target"), ("3.1", "regression")}
    assert "board rev-B" in alerts["3.1", "regression"]
    assert any("devices: brownout in amplifier_on" in (alert["detail"] or "") for alert in status["alerts"])
    assert status["rejected"] == 0
    for product, start, verdict in (("radio", "modem-hang", "fixed"), ("meter", "brownout in amplifier_on", "new")):
        listed = failcast("crashes", "--product", product, "--json", "--db", "sqlite:///out/failcast.db").json()
        assert [one["status"] for one in listed["crashes"] if one["signature"].startswith(start)] == [verdict]


@pytest.mark.slow
def test_the_figures_move_while_the_page_is_open(start):
    port = free_port()
    demo = start("demo", "--port", port).wait_for_log("Ctrl-C")

    def get(path):
        return requests.get(f"http://127.0.0.1:{port}/api/{path}").json()

    def failures():
        return sum(series["running"]["failures"] for series in get("status")["series"] if series["running"])

    before = failures()
    assert get("gate?product=meter&version=3.1")["verdict"] == "stop"
    wait_for(lambda: failures() > before, "a new failure")
    assert demo.stop() == 0


def test_the_page_keeps_the_password_that_the_environment_gives(monkeypatch):
    answers = []

    def visit(_simulation, settings, _worker, stop):
        answers.extend(requests.get(settings.page.address, auth=auth).status_code for auth in (None, ("", "secret")))
        stop.set()

    monkeypatch.setenv("FAILCAST_PAGE_PASSWORD", "secret")
    monkeypatch.setattr("failcast.runtime.demo._send", visit)
    monkeypatch.setattr("failcast.runtime.demo.with_canary", lambda simulation, _: replace(simulation, reports=[]))
    monkeypatch.setattr("failcast.runtime.demo.stop_on_signals", threading.Event)
    failcast("demo", "--port", 0)
    assert answers == [401, 200]


def test_it_overwrites_nobodys_data():
    Path("failcast.db").write_text("precious")
    assert "not from a demo" in failcast("demo", "--exit", "--dir", ".", status=2).err
    assert Path("failcast.db").read_text() == "precious"
