import json
from pathlib import Path

import pytest

from estimator.results.rollout import Gate
from failcast.runtime.gate import await_verdict
from storage.db.database import Database
from storage.errors import StorageError
from tests.support.commands import failcast
from tests.support.rollouts import BEFORE, rollout
from tests.support.subscriber import Subscriber


def stored(ratio=1.0, change=lambda fleet: None):
    fleet = rollout(ratio, devices=50, canary=24, rate=0.2, days=8)
    change(fleet)
    with Database("sqlite:///failcast.db") as db:
        fleet.store(db)
    return fleet


def gate(day, *more, status):
    return failcast("gate", "--product", "radio", "--version", "2", "--as-of", day, *more, status=status)


def monitored(fleet):
    """The release's series object, and the rules that fire by version."""
    failcast("estimate", "--once", "--as-of", fleet.last_day)
    status = failcast("status", "--json").json()
    firing = {(alert["version"], alert["rule"]) for alert in status["alerts"] if alert["state"] == "firing"}
    return next(series for series in status["series"] if series["version"] == "2"), firing


def test_a_bad_release_is_stopped_by_the_command_the_series_and_the_alert():
    fleet = stored(3)
    assert "WAIT  radio 2" in gate(fleet.day(0), "--wait", "1s", status=4).out
    assert "STOP  radio 2" in gate(fleet.last_day, "--wait", "3d", "--baseline", "1", status=3).out
    found = json.loads(gate(fleet.last_day, "--json", status=3).out)
    series, firing = monitored(fleet)
    assert (series["gate"], ("2", "regression") in firing) == (found, True)
    assert [series["comparison"][name] for name in ("verdict", "ratio", "low")] == [
        "worse",
        found["ratio"],
        found["low"],
    ]

    Path("failcast.toml").write_text("[gate]\nratio = 20\n")
    gate(fleet.last_day, status=0)
    assert ("2", "regression") not in monitored(fleet)[1]


def test_the_verdict_reaches_the_retained_message(mosquitto):
    fleet = stored(3)
    failcast("estimate", "--once", "--as-of", fleet.last_day, "--broker", mosquitto.url)
    with Subscriber(mosquitto.port, "failcast-forecast/radio/2") as pipeline:
        [(_, series)] = pipeline.wait_for(1)
    assert series["gate"] == json.loads(gate(fleet.last_day, "--json", status=3).out)


def test_lost_devices_stop_it_until_they_are_excluded():
    def brick(fleet):
        fleet.alive[BEFORE + 1 :, :6] = False

    fleet = stored(change=brick)
    assert "6 of the 24 devices" in gate(fleet.last_day, status=3).out
    assert monitored(fleet)[0]["comparison"]["verdict"] == "worse"
    for device in range(6):
        failcast("exclude", "--product", "radio", "--device", f"d{device}", "--reason", "sold")
    assert "18 devices, with 144 device-days on it" in gate(fleet.last_day, status=4).out


def test_the_alert_ends_a_week_after_the_last_device_has_gone_back():
    fleet = rollout(4, devices=40, canary=20, rate=0.2, days=14)
    fleet.version[BEFORE + 5 :], fleet.rate[BEFORE + 5 :, :20] = "1", 0.2
    with Database("sqlite:///failcast.db") as db:
        fleet.store(db)
    series, firing = monitored(fleet)
    assert (series["gate"]["verdict"], ("2", "regression") in firing) == ("stop", False)


def test_a_fleet_that_is_no_longer_heard_gets_no_go():
    fleet = stored()
    assert f"heard from since {fleet.last_day}" in gate(fleet.day(12), status=4).out


def test_wrong_input_gets_status_2():
    assert "there is no product 'radio'" in gate("2026-01-01", status=2).err
    assert "--wait takes" in gate("2026-01-01", "--wait", "soon", status=2).err


class Waiting:
    def __init__(self, *answers):
        self.answers, self.now, self.told = list(answers), 0.0, []

    def ask(self):
        answer = self.answers.pop(0) if len(self.answers) > 1 else self.answers[0]
        if answer == "away":
            raise StorageError(answer)
        return Gate(verdict=answer, baseline="1", reason=answer)

    def sleep(self, seconds):
        self.now += seconds

    def run(self, seconds):
        return await_verdict(self.ask, seconds, self.told.append, lambda: self.now, self.sleep).verdict


def test_blocking_outlasts_a_database_that_is_away_and_tells_only_what_is_new():
    waiting = Waiting("wait", "wait", "away", "wait", "stop")
    assert (waiting.run(3600), waiting.told) == ("stop", ["wait", "away", "wait"])


def test_blocking_ends_at_its_limit():
    waiting = Waiting("wait")
    assert (waiting.run(1000), waiting.now) == ("wait", 1000)
    with pytest.raises(StorageError):
        Waiting("wait", "away").run(1000)
