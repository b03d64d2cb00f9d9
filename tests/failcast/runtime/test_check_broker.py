"""`failcast check` on a Mosquitto whose ACL grants every subscription, whatever it then delivers."""

import re
from pathlib import Path

import pytest

from failcast.runtime import check_broker
from ingest.mqtt.one_off import probe
from tests.ingest.mqtt.rig import catch_up, counts, one_database, publish, query, working
from tests.support.commands import failcast
from tests.support.servers import Mosquitto

pytestmark = one_database
FORECASTS = "topic write failcast-forecast/#\n"


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(probe, "RETURN_SECONDS", 1)
    monkeypatch.setattr(check_broker, "LISTEN_SECONDS", 1)


def check(db_url, broker, status=0):
    return " ".join(failcast("check", "--db", db_url, "--broker", broker.url, status=status).out.split())


def test_the_probe_comes_back_and_is_no_report(db, db_url, mosquitto):
    with working(db, mosquitto.url) as worker:
        assert "a probe came back" in check(db_url, mosquitto)
        catch_up(worker, mosquitto.url)
    assert (worker.messages, counts(db), query(db, "SELECT product FROM releases")) == (2, (0, 0), [("marker",)])


@pytest.mark.parametrize(
    ("acl", "status", "finding"),
    [
        ("topic write failcast/#\n" + FORECASTS, 1, "did not come back"),
        ("topic readwrite elsewhere/#\n", 1, "cannot tell whether it delivers"),
        ("topic read failcast/#\n" + FORECASTS, 0, "cannot tell whether it delivers"),
        ("topic readwrite failcast/#\n", 0, "may not publish the twins' forecasts"),
    ],
)
def test_what_an_acl_withholds_is_found(db_url, tmp_path, acl, status, finding):
    (tmp_path / "acl").write_text(acl)
    with Mosquitto(f"{Mosquitto.OPEN}acl_file {tmp_path}/acl\n") as broker:
        assert finding in check(db_url, broker, status)


def test_a_mappings_topics_are_listened_to(db_url, tmp_path):
    (tmp_path / "acl").write_text("topic write #\ntopic read failcast/#\ntopic read acme/#\n")
    mapping = '[[mappings]]\ntopic = "{}/{{device}}"\nproduct = "radio"\n'
    Path("failcast.toml").write_text(mapping.format("acme") + mapping.format("withheld"))
    with Mosquitto(f"{Mosquitto.OPEN}acl_file {tmp_path}/acl\n") as broker:
        publish(broker.url, ("acme/d", {}), ("withheld/d", {}), retain=True)
        found = check(db_url, broker)
    assert ("under acme/ reach us" in found, "nothing came under withheld/" in found) == (True, True)


def test_a_mosquitto_that_is_too_old_is_named(db_url, mosquitto, monkeypatch):
    assert re.search(r"ok broker Mosquitto 2\.\d", check(db_url, mosquitto))
    monkeypatch.setattr(check_broker, "OLDEST_MOSQUITTO", (9, 0))
    assert re.search(r"warning broker Mosquitto 2\S+ is older than 9\.0", check(db_url, mosquitto))
