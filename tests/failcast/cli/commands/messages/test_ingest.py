import io
import json
import os
import sys
from pathlib import Path

import pytest

from ingest.mqtt.embedded import embedded_broker
from storage.db.database import Database
from tests.ingest.mqtt.rig import FAILURE, catch_up, counts, publish, query, working
from tests.support.clock import Clock
from tests.support.commands import failcast
from tests.support.servers import free_port, wait_for

one_database = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


@one_database
def test_ingest_stores_all_three_topics_and_stops_cleanly(db, db_url, mosquitto, start, tmp_path):
    environment = os.environ | {"FAILCAST_BROKER": mosquitto.url, "FAILCAST_INGEST_HEALTH_FILE": "ok"}
    worker = start("ingest", "--db", db_url, env=environment).wait_for_log("ready")
    total = "failcast/radio/d1/counts", {"month": "2020-03", "failures": 4}
    publish(mosquitto.url, {"time": "2020-03-04T10:00:00Z"}, total, ("failcast/radio/d1/heartbeat", {}), b"\x1b[2J")
    worker.wait_for_log("rejected as not-json")
    wait_for((tmp_path / "ok").exists)
    assert worker.stop() == 0
    assert "4 messages: 3 reports and 1 rejections" in worker.log
    assert query(db, "SELECT sum(failures + unlisted), sum(device_days) FROM release_days") == [(4, 1)]


def test_the_embedded_broker_feeds_a_worker(tmp_path):
    with Database(f"sqlite:///{tmp_path}/db") as db, embedded_broker() as url, working(db, url) as worker:
        catch_up(worker, url, *({"id": n} for n in range(50)))
        assert counts(db) == (50, 0)


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ([], 2, "no broker is set"),
        (["--broker", "http://127.0.0.1"], 2, "not an MQTT URL"),
        (["--broker", "mqtt://u:secret@127.0.0.1:{closed}"], 1, "cannot reach the broker"),
        (["--broker", "mqtt://127.0.0.1:{closed}", "--group", "a/b"], 2, "group must be"),
    ],
)
def test_ingest_fails_in_one_line(arguments, status, cause, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_: None)
    error = failcast("ingest", *(word.format(closed=free_port()) for word in arguments), status=status).err
    assert (cause in error, error.count("\n"), "secret" in error) == (True, 1, False)


def test_rejections_are_listed_and_read_again_after_a_setting_is_mended(db, db_url, mosquitto):
    reports = [{"version": "1"}, {"version": "2"}, {"version": "3", "id": 1}]
    other = "failcast/meter/d1/failure", {}
    with working(db, mosquitto.url, clock=Clock("2021-02-03"), max_products=2, max_versions=1) as worker:
        catch_up(worker, mosquitto.url)
        catch_up(worker, mosquitto.url, reports, other, b"\x1b[31m[bold]\xff")
    listed = failcast("rejections", "--json", "--reason", "too-many-versions", "--db", db_url).json()
    assert listed["reasons"] == {"too-many-versions": 2, "not-json": 1, "too-many-products": 1}
    assert [json.loads(row["payload"]) for row in listed["rejections"]] == reports[:0:-1]
    shown = failcast("rejections", "--db", db_url).out
    assert r"\x1b[31m[bold]\xff" in shown
    assert "ingest.max_versions is 1" in shown

    assert "stored: 1." in failcast("reprocess", "--reason", "too-many-products", "--db", db_url).out
    assert "again: 3. Reports stored: 2. Still rejected: 1." in failcast("reprocess", "--db", db_url).out
    assert "again: 1. Reports stored: 0. Still rejected: 1." in failcast("reprocess", "--db", db_url).out
    assert counts(db) == (4, 1)
    assert failcast("rejections", "--json", "--db", db_url).json()["reasons"] == {"not-json": 1}
    assert {str(day) for (day,) in query(db, "SELECT day FROM release_days")} == {"2021-02-03"}


@pytest.mark.parametrize(("time_in_key", "failures", "conflicts"), [(False, 1, 1), (True, 2, 0)])
def test_firmware_that_restarts_its_ids(db, db_url, mosquitto, time_in_key, failures, conflicts):
    with working(db, mosquitto.url, time_in_key=time_in_key) as worker:
        catch_up(worker, mosquitto.url, *({"id": 1, "time": time} for time in (1559206140, 1569206140, 1559206140)))
    assert counts(db) == (failures, 0)
    assert failcast("rejections", "--json", "--db", db_url).json()["conflicts"] == conflicts
    assert ("time_in_key" in failcast("rejections", "--db", db_url).out) == bool(conflicts)


def test_a_dry_run_explains_and_stores_nothing(tmp_path):
    shown = failcast("dry-run", FAILURE, '[{"id": "e17", "time": 1559206140}, {"time": 0}, 5]').out
    assert "at 2019-05-30 08:49:00 UTC, counted once by its id e17" in shown
    assert "1970-01-01T00:00:00+00:00 is absurd" in shown
    assert "rejected as not-an-object" in shown
    assert "never received" in failcast("dry-run", "tele/plug/STATE", "{}").out
    (record,) = failcast("dry-run", FAILURE, "\udcff", "--json").json()["records"]
    assert (record["type"], record["payload"]) == ("rejection", r"\xff")
    assert not list(tmp_path.iterdir())
    failcast("dry-run", FAILURE, status=2)


def test_a_dry_run_follows_a_counter_through_piped_messages(monkeypatch):
    Path("failcast.toml").write_text('[[mappings]]\ntopic = "{product}/{device}"\nmeans = "crash-counter"\n')
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b'a/b {"value": 4}\n\na/b {"value": 6}\r\n')))
    assert failcast("dry-run", "-").out.count("failure: product a, device b") == 2
