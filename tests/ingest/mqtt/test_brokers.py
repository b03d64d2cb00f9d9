"""Bridges, overlapping filters, and brokers with limits of their own."""

import logging
import threading
import time

import pytest

from ingest.errors import SubscriptionRefusedError
from ingest.messages.settings import Mapping
from tests.ingest.mqtt.rig import (
    FAILURE,
    both_protocols,
    catch_up,
    counts,
    new_worker,
    one_database,
    publish,
    query,
    subscribe_and_leave,
    working,
)
from tests.support.servers import Mosquitto, wait_for
from tests.support.strict_broker import StrictBroker

pytestmark = one_database
ACME = Mapping(topic="acme/{device}", product="radio")


def test_a_bridge_repeats_a_retained_report_at_each_connection(db, mosquitto):
    bridge = f"connection up\naddress 127.0.0.1:{mosquitto.port}\ncleansession true\ntopic failcast/# out 1\n"
    with working(db, mosquitto.url) as worker, Mosquitto(Mosquitto.DURABLE + bridge) as edge:
        publish(edge.url, {"kind": "a"}, retain=True)
        wait_for(lambda: worker.messages)
        catch_up(worker, edge.url, {"kind": "a"})  # not retained, so another failure
        for _ in range(3):
            before = worker.messages
            edge.stop()
            edge.start()
            wait_for(lambda: worker.messages > before)  # noqa: B023
        catch_up(worker, edge.url)
        assert counts(db) == (2, 0)
        catch_up(worker, edge.url, {"kind": "b"}, b"", {"kind": "b"}, retain=True)
    assert counts(db) == (4, 0)


def test_a_mapped_failure_is_known_again_beside_a_counter(db, mosquitto):
    counter = Mapping(topic="count/{device}", product="radio", means="crash-counter")
    with working(db, mosquitto.url, mappings=[ACME, counter]) as worker:
        catch_up(worker, mosquitto.url, *[("acme/d", {}), ("count/d", {"value": 3})] * 3, retain=True)
    assert (counts(db), worker.reports) == ((1, 0), 5)  # each reading is a heartbeat


def test_a_live_retained_message_is_no_replay(db, mosquitto):
    offline = Mapping(topic="acme/{device}", product="radio", when={".": "offline"})
    publish(mosquitto.url, ("failcast/radio/gone/heartbeat", {}), retain=True)
    for _ in range(2):
        with working(db, mosquitto.url, mappings=[offline]) as worker:
            states = [("acme/d1", state) for state in (b"offline", b"offline", b"online")]
            catch_up(worker, mosquitto.url, *states, ("failcast/radio/d2/heartbeat", {}), retain=True)
    stored = query(db, "SELECT name, failures FROM devices WHERE product = 'radio' ORDER BY name")
    assert stored == [("d1", 2), ("d2", 0)]


@both_protocols
def test_filters_that_cover_ours_or_miss_dollar_topics_bring_each_message_once(db, mosquitto, mqtt):
    topics = "site/{device}/#", "$aws/{device}/log", "+/{device}/log"
    mappings = [Mapping(preset="zigbee2mqtt"), *(Mapping(topic=topic, product="radio") for topic in topics)]
    with working(db, mosquitto.url, mqtt, mappings) as worker:
        catch_up(worker, mosquitto.url, {}, ("site/d/x", {}), ("$aws/d/log", {}), ("plant/d/log", {}))
    assert (counts(db), worker.messages) == ((4, 0), 5)


@both_protocols
def test_nine_filters_on_a_broker_that_takes_eight_at_once(db, mosquitto, mqtt):
    mappings = [Mapping(topic=f"site{n}/{{device}}", product="radio") for n in range(9)]
    with StrictBroker(mosquitto) as strict, working(db, strict.url, mqtt, mappings) as worker:
        catch_up(worker, mosquitto.url, *((f"site{n}/d", {}) for n in range(9)))
    assert counts(db) == (9, 0)


@both_protocols
@pytest.mark.parametrize("hangs_up", [False, True])
def test_a_broker_that_refuses_our_own_topics(db, mosquitto, caplog, mqtt, hangs_up):
    with StrictBroker(mosquitto, ["failcast/#", "barred/+"], hangs_up) as strict:
        with working(db, strict.url, mqtt, [ACME]) as worker:
            publish(mosquitto.url, ("acme/d", {}))
            wait_for(lambda: worker.messages)
        assert (counts(db), caplog.text.count("only the mappings' topics are read")) == ((1, 0), 1)
        assert "another worker" not in caplog.text
        for mappings, barred in ([], "failcast/#"), ([Mapping(topic="barred/{device}", product="x")], "barred/"):
            with pytest.raises(SubscriptionRefusedError, match=barred):
                new_worker(db, strict.url, mqtt, mappings).run(threading.Event())


def test_the_terms_of_a_connack_are_obeyed_and_explained(db, caplog):
    caplog.set_level(logging.INFO)
    an_hours_session, a_seconds_keep_alive = b"\x11\0\0\x0e\x10", b"\x13\0\1"
    with (
        Mosquitto(Mosquitto.OPEN + "retain_available false\nlog_type all\n") as broker,
        StrictBroker(broker, properties=an_hours_session + a_seconds_keep_alive) as strict,
        working(db, strict.url) as worker,
    ):
        started = time.monotonic()
        wait_for(lambda: broker.log.read_text().count("Received PINGREQ") >= 2)
        assert time.monotonic() - started < 30  # our own keep-alive is a minute
        catch_up(worker, broker.url, {})
    for told in "only 1:00:00", "keep-alive to 1 s", "retains nothing":
        assert caplog.text.count(told) == 1


def test_no_report_falls_between_an_old_filter_and_a_new_one(db, mosquitto):
    subscribe_and_leave(db, mosquitto.url, client_id="w")
    sender = threading.Thread(target=publish, args=(mosquitto.url, *((FAILURE, {"id": n}) for n in range(3000))))
    sender.start()
    with working(db, mosquitto.url, client_id="w", products=["radio"]):
        sender.join()
        wait_for(lambda: counts(db) == (3000, 0), timeout=30)
