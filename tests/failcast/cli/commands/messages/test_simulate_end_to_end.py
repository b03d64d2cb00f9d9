"""Real logs and simulated networks go through Mosquitto, ingest, SQL and the estimator."""

import csv
import subprocess
import sys
import threading
import uuid
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path

import pytest

from failcast.config.settings import load_settings
from failcast.runtime.all_in_one import ingesting
from tests.conftest import ROOT
from tests.support.commands import failcast
from tests.support.servers import wait_for

EXAMPLES = ROOT / "examples"
TODAY = datetime(2025, 6, 18, 23, tzinfo=UTC)
SQLITE_ONLY = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


@pytest.fixture
def publish(mosquitto, db, db_url, monkeypatch):
    """Run `failcast simulate`, and wait until a worker has stored all that it sent."""
    monkeypatch.setenv("FAILCAST_DB", db_url)
    monkeypatch.setenv("FAILCAST_BROKER", mosquitto.url)

    def simulate(*arguments):
        outcome = failcast("simulate", *arguments)
        # One worker stores in order, so a last report stands for all before it.
        last = uuid.uuid4().hex
        Path("last.csv").write_text(f"time,device\n2020-01-01T00:00:00Z,{last}\n")
        failcast("simulate", "replay", "last.csv")
        wait_for(lambda: failcast("devices", "--json", "--name", last).json()["devices"], "the last report")
        return outcome

    with ingesting(db, load_settings(), threading.Event()):
        yield simulate


def devices(product):
    return failcast("devices", "--json", "--product", product).json()["devices"]


def exported(product):
    rows = csv.DictReader(failcast("export").out.splitlines())
    return +Counter({(r["version"], r["period"]): int(r["failures"]) for r in rows if r["product"] == product})


def status_after_refit(*arguments):
    failcast("estimate", "--once", *arguments)
    status = failcast("status", "--json").json()
    assert status["rejected"] == 0
    return status


def series(status, product, version=None):
    [found] = [one for one in status["series"] if (one["product"], one["version"]) == (product, version)]
    return found


def test_lanl_replayed_twice_is_counted_once_and_forecast(shared, publish):
    for _ in range(2):
        done = publish("replay", shared / "data/events/lanl_software_failures.csv", "--product", "lanl")
        assert "confirmed 4,336 reports" in done.out
    assert exported("lanl").total() == sum(device["failures"] for device in devices("lanl")) == 4336
    sys20 = series(status_after_refit("--as-of", "2005-09-01"), "lanl", "sys20")
    assert (sys20["counts"][:3], sys20["counts"][-4:]) == ([1, 33, 85], [0, 12, 1, 3])
    for name in ("static", "dynamic"):
        model = sys20["models"][name]
        assert len(model["fitted"]) == len(sys20["counts"])
        assert all(model[check] is not None for check in ("rmsd", "chi2", "chi2_p", "verdict"))
    assert sys20["forecast"][0]["mean"] > 0


def test_st_bernard_gives_its_known_downtime_and_forecasts_by_week_and_day(shared, publish, monkeypatch):
    publish("replay", shared / "data/wsn/stbernard_outages.csv")
    found = devices("stbernard_outages")
    assert (len(found), sum(device["failures"] for device in found)) == (23, 394)
    assert sum(device["downtime_hours"] for device in found) == pytest.approx(1459.14, abs=0.005)
    assert exported("stbernard_outages") == {("", "2007-09"): 100, ("", "2007-10"): 294}
    for period, complete in (("week", 6), ("day", 43)):
        monkeypatch.setenv("FAILCAST_PERIOD", period)
        total = series(status_after_refit("--as-of", "2007-10-26"), "stbernard_outages")
        assert (total["status"], len(total["counts"])) == ("ok", complete)
        assert total["forecast"][0]["mean"] > 0


@SQLITE_ONLY
def test_a_file_that_is_both_imported_and_replayed_counts_once(publish):
    Path("site.csv").write_text("time,series,device\n2020-01-05T10:00:00Z,radio,a\n2020-01-06T10:00:00Z,radio,a\n")
    failcast("import", "site.csv")
    publish("replay", "site.csv")
    assert exported("radio").total() == 2
    assert [device["failures"] for device in devices("radio")] == [2]


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("scenario", "alerted"),
    [
        ("quiet", set()),
        ("emergency", {"1.0"}),
        ("bad-rollout", {"1.1"}),
        (EXAMPLES / "free-observation.toml", set()),
        (EXAMPLES / "emergency.toml", {"1.0"}),
    ],
    ids=["quiet", "emergency", "bad-rollout", "free-observation example", "emergency example"],
)
def test_a_network_is_counted_exactly_and_alerts_only_when_in_trouble(scenario, alerted, publish, monkeypatch):
    monkeypatch.setattr("failcast.cli.commands.messages.simulate.now", lambda: TODAY)
    done = publish("wsn", scenario, "--truth", "truth.csv", "--json")
    product, truth = done.json()["product"], list(csv.DictReader(Path("truth.csv").read_text().splitlines()))
    assert done.json()["reports_repeated"] > 0
    assert exported(product) == Counter((row["version"], row["time"][:7]) for row in truth)
    assert +Counter({d["device"]: d["failures"] for d in devices(product)}) == Counter(row["device"] for row in truth)

    Path("failcast.toml").write_text(done.err.partition("failcast.toml:")[2])
    alerts = status_after_refit("--as-of", TODAY.date())["alerts"]
    firing = {alert["version"] for alert in alerts if alert["state"] == "firing"}
    assert (firing - {None}, bool(firing)) == (alerted, bool(alerted))  # a surge may be the product's


@SQLITE_ONLY
def test_the_example_device_is_counted_and_the_example_twin_hears_the_forecast(publish, mosquitto):
    address = "127.0.0.1", str(mosquitto.port)
    subprocess.run([sys.executable, EXAMPLES / "device.py", *address], check=True, timeout=60)
    Path("past.csv").write_text("period,failures\n" + "".join(f"{month},20\n" for month in range(1, 9)))
    publish("replay", "past.csv", "--product", "thermostat", "--version", "1.0", "--end-today")
    [hall] = [device for device in devices("thermostat") if device["device"] == "hall"]
    assert (hall["failures"], hall["state"], hall["version"]) == (1, "up", "1.0")

    mean = series(status_after_refit(), "thermostat", "1.0")["forecast"][0]["mean"]
    with subprocess.Popen([sys.executable, EXAMPLES / "twin.py", *address], stdout=subprocess.PIPE, text=True) as twin:
        try:
            assert twin.stdout.readline().startswith(f"thermostat 1.0: {mean:.1f} failures expected")
        finally:
            twin.kill()
