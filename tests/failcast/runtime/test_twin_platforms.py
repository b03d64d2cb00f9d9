"""Sending devices to twin platforms, on a real broker."""

import json
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from uuid import uuid4

import msgspec
import pytest

from failcast.config.settings import Settings
from failcast.config.twins import TwinSettings
from failcast.runtime.twin_platforms import TwinPlatforms
from ingest.mqtt.connection.broker import connect
from ingest.mqtt.one_off import publisher
from ingest.mqtt.settings import MqttSettings
from storage.admin.forget import Target, forget
from storage.db.leadership import Leadership
from tests.conftest import ROOT
from tests.ingest.mqtt.rig import one_database, query
from tests.support.clock import Clock
from tests.support.commands import failcast
from tests.support.reports import failure, heartbeat, link, months_of, put
from tests.support.servers import Mosquitto, wait_for

TODAY = "2026-03-04T10:00"
PLAIN, SHADOW = "failcast-twin/radio/{}", "$aws/things/{}/shadow/name/failcast/update"


@contextmanager
def listening(broker):
    """Yield a function that returns the topics and payloads that have come since it was last called."""
    client, heard, end = connect(broker.url, MqttSettings()), [], f"end/{uuid4()}"
    client.on_message = lambda _client, _data, message: heard.append((message.topic, message.payload))
    client.subscribe([(wanted, 1) for wanted in ("failcast-twin/#", "failcast-ditto/#", "$aws/#", end)])

    def news():
        client.publish(end, qos=1)
        while (end, b"") not in heard:
            assert client.loop(1) == 0
        messages = [(topic, json.loads(payload) if payload else None) for topic, payload in heard if topic != end]
        heard.clear()
        return messages

    news.retained = dict(news())
    yield news
    client.disconnect()


def retained(broker):
    with listening(broker) as news:
        return news.retained


def platforms(db, broker, clock=None, **entry):
    twins = [TwinSettings(**{"platform": "mqtt", "per_second": 100} | entry)]
    return TwinPlatforms(db, Settings(broker=broker.url, twins=twins), clock or Clock(TODAY))


def devices(db, *names, **who):
    put(db, *(heartbeat(TODAY, device=name, **who) for name in names))


def names(messages):
    return [topic.split("/")[2] for topic, _ in messages]


def write_settings(db_url, broker, *kinds, more=""):
    entries = "".join(f'[[twins]]\nplatform = "{kind}"\nper_second = 100\n' for kind in kinds)
    Path("failcast.toml").write_text(f'db = "{db_url}"\nbroker = "{broker.url}"\n{more}{entries}')


@one_database
def test_each_platform_gets_the_same_object_in_its_published_envelope_until_forget(db, db_url, mosquitto):
    put(db, *months_of([9, 7, 4]))
    write_settings(db_url, mosquitto, "mqtt", "aws-shadow", "ditto")
    with listening(mosquitto) as news:
        failcast("estimate", "--once", "--as-of", "2026-04-01")
        sent = dict(news())
        assert set(retained(mosquitto)) == {PLAIN.format(f"d{n}") for n in range(9)}
        twin = sent[PLAIN.format("d1")]
        assert sent[SHADOW.format("d1")] == {"state": {"reported": twin}}
        assert sent["failcast-ditto/radio/d1"] == {
            "topic": "radio/d1/things/twin/commands/merge",
            "headers": {"content-type": "application/merge-patch+json", "response-required": False},
            "path": "/features/reliability/properties",
            "value": twin,
        }
        (listed,) = [one for one in failcast("devices", "--json").json()["devices"] if one["device"] == "d1"]
        assert (twin["failures"], twin["version"], twin["state"]) == (3, "2.1", listed["state"])
        assert [twin[name] for name in ("mtbf_hours", "availability")] == [listed["mtbf_hours"], listed["availability"]]
        series = next(one for one in failcast("status", "--json").json()["series"] if one["version"] == "2.1")
        assert twin["release"]["forecast"]["mean"] == pytest.approx(
            (series["nowcast"] or series["forecast"])[0]["mean"]
        )
        assert twin["release"]["verdict"] == (series["gate"] or {}).get("verdict")

        failcast("forget", "--product", "radio", "--device", "d1", "--yes")
        assert dict(news()) == {
            PLAIN.format("d1"): None,
            "$aws/things/d1/shadow/name/failcast/delete": {},
            "failcast-ditto/radio/d1": sent["failcast-ditto/radio/d1"] | {"value": None},
        }
    failcast("forget", "--product", "radio", "--yes")
    assert (retained(mosquitto), query(db, "SELECT * FROM twin_sends")) == ({}, [])


def test_a_device_is_sent_when_it_changes_and_otherwise_daily_across_restarts(db, mosquitto):
    clock = Clock(TODAY)

    def sent_after(*reports, **span):
        put(db, *reports)
        clock.advance(**span)
        platforms(db, mosquitto, clock).sync()
        return names(news())

    devices(db, "a", "b", "c")
    with listening(mosquitto) as news:
        assert sent_after() == ["a", "b", "c"]
        assert sent_after(heartbeat("2026-03-04T11:00", device="a"), hours=2) == []
        assert sent_after(failure("2026-03-04T11:30", device="a", restored="2026-03-04T11:31")) == ["a"]
        assert sent_after(heartbeat("2026-03-04T11:40", device="b", version="3")) == ["b"]
        assert sent_after(link("2026-03-04T11:50", False, device="b", version="3")) == ["b"]
        assert sent_after(hours=21) == []
        assert sent_after(hours=1) == ["c"]
        assert sent_after(days=-70) == ["a", "b", "c"]


@one_database
def test_the_rate_is_kept_and_a_change_overtakes_the_backlog(db, mosquitto, monkeypatch):
    devices(db, *"abcdefgh")
    twins, slept = platforms(db, mosquitto, per_second=50), []
    with listening(mosquitto) as news:
        assert (twins.sync(seconds=0.06), names(news())) == (True, ["a", "b", "c"])
        put(db, failure(TODAY, device="b"))
        monkeypatch.setattr(publisher, "time", SimpleNamespace(sleep=slept.append, monotonic=lambda: sum(slept)))
        assert (twins.sync(seconds=1), names(news())) == (False, ["b", *"defgh"])
    assert slept == pytest.approx([0, *[1 / 50] * 5])


@one_database
def test_what_a_broker_missed_is_sent_when_it_is_back(db, mosquitto, caplog):
    devices(db, "a", "b")
    twins = platforms(db, mosquitto)
    twins.sync()
    mosquitto.stop()
    put(db, failure(TODAY, device="a"))
    forget(db, Target("radio", device="b"), Clock(TODAY)())
    twins.sync()
    twins.sync()
    mosquitto.start()
    platforms(db, mosquitto).sync()
    assert {topic: twin["failures"] for topic, twin in retained(mosquitto).items()} == {PLAIN.format("a"): 1}
    assert caplog.text.count("cannot reach") == 1


@one_database
def test_a_forgotten_name_is_not_kept_for_a_platform_that_is_gone(db, mosquitto):
    devices(db, "a", "b")
    platforms(db, mosquitto, platform="ditto").sync()
    forget(db, Target("radio", device="b"), Clock(TODAY)())
    TwinPlatforms(db, Settings(), Clock(TODAY)).sync()
    assert query(db, "SELECT device_name FROM twin_sends") == [("a",)]


@one_database
def test_a_refused_device_holds_up_no_other_and_is_tried_again(db, tmp_path, caplog):
    devices(db, "a", "b")
    (acl := tmp_path / "acl").write_text("topic readwrite #\ntopic deny failcast-twin/radio/a\n")
    with Mosquitto(f"{Mosquitto.OPEN}acl_file {acl}\n") as broker:
        twins = platforms(db, broker)
        twins.sync(seconds=0.01)
        twins.sync(seconds=0.01)
        assert (list(retained(broker)), caplog.text.count("refused the twins")) == ([PLAIN.format("b")], 1)
        broker.stop()
        acl.write_text("topic readwrite #\n")
        broker.start()
        twins.sync()
        assert list(retained(broker)) == [PLAIN.format("a")]


@one_database
@pytest.mark.parametrize(
    ("entry", "taken", "warnings"),
    [
        ({"platform": "aws-shadow"}, ["a:b_c-1", "x" * 128], ["4 devices (radio/gw.north, ", "(2 way/a:b_c-1)"]),
        (
            {"platform": "ditto"},
            ["a:b_c-1", "x" * 128, "gw.north", "шлюз"],
            ["(radio/a/b, radio/ü)", "set `namespace`"],
        ),
        ({"platform": "aws-shadow", "name": "{product}_{device}"}, ["radio_a:b_c-1"], ["6 devices"]),
        ({"platform": "ditto", "namespace": "a" * 128, "products": ["2 way"]}, ["a:b_c-1"], []),
    ],
)
def test_a_name_that_a_platform_cannot_take_is_reported(db, mosquitto, caplog, entry, taken, warnings):
    for name in ("a:b_c-1", "x" * 128, "gw.north", "a/b", "ü", "шлюз"):
        devices(db, name)
    devices(db, "a:b_c-1", product="2 way")
    twins = platforms(db, mosquitto, **entry)
    with listening(mosquitto) as news:
        twins.sync()
        twins.sync()
        assert names(news()) == taken
    assert ([caplog.text.count(text) for text in warnings], len(caplog.records)) == ([1] * len(warnings), len(warnings))


@one_database
def test_a_platform_on_another_broker_and_one_sender_at_a_time(db, mosquitto):
    devices(db, "a/+")
    twins = TwinPlatforms(db, Settings(twins=[TwinSettings(platform="mqtt", broker=mosquitto.url)]), Clock(TODAY))
    other = Leadership(db, "twin platforms")
    assert other.acquire()
    twins.sync()
    assert retained(mosquitto) == {}
    other.close()
    twins.sync()
    assert list(retained(mosquitto)) == [PLAIN.format("a%2F%2B")]


@one_database
def test_a_running_estimator_sends_a_change_and_check_names_what_it_cannot(db, db_url, mosquitto, start):
    devices(db, "a", "b.c")
    write_settings(db_url, mosquitto, "mqtt", "aws-shadow", more="[watch]\nevery_seconds = 1\n")
    start("estimate")
    wait_for(lambda: len(retained(mosquitto)) == 2)
    put(db, failure(TODAY, device="a"))
    wait_for(lambda: retained(mosquitto)[PLAIN.format("a")]["failures"] == 1)
    assert "radio/b.c" in failcast("check").out


@one_database
def test_the_shipped_acl_takes_every_platform(db_url, db, tmp_path, caplog):
    devices(db, "a")
    rules = (ROOT / "deploy/mosquitto/acl").read_text().partition("user failcast\n")[2].partition("\nuser ")[0]
    (tmp_path / "acl").write_text(rules)  # with no `user` line, they hold for anonymous clients
    with Mosquitto(f"{Mosquitto.OPEN}acl_file {tmp_path / 'acl'}\n") as broker:
        for kind in ("mqtt", "aws-shadow", "ditto"):
            platforms(db, broker, platform=kind).sync()
    assert (len(query(db, "SELECT * FROM twin_sends")), caplog.text) == (3, "")


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"platform": "azure"}, "use aws-shadow, ditto, mqtt"),
        ({"platform": "aws-shadow", "per_second": 101}, "at most 100"),
        ({"platform": "mqtt", "name": "{product}"}, "must hold {device}"),
        ({"platform": "mqtt", "name": "{device}{device.x}"}, "nothing else in braces"),
        ({"platform": "mqtt", "namespace": "a"}, "needs platform"),
        ({"platform": "ditto", "namespace": "com.1"}, "start with a letter"),
        ({"platform": "ditto", "mqtt": {"username": "u"}}, "own `broker`"),
    ],
)
def test_a_wrong_entry_says_why(entry, cause):
    with pytest.raises(msgspec.ValidationError, match=cause):
        msgspec.convert(entry, TwinSettings)
