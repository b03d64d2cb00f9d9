"""The twins' retained messages, within what the broker allows."""

import pytest

from failcast.config.settings import load_settings
from failcast.runtime.twins import Twins
from tests.ingest.mqtt.rig import one_database, publish
from tests.support.commands import failcast
from tests.support.reports import months_of, put
from tests.support.servers import Mosquitto
from tests.support.subscriber import Subscriber

pytestmark = one_database
FIRST, SECOND, END = (f"failcast-forecast/radio/{level}" for level in ("2.1", "3", "end"))


def refit(db_url):
    failcast("estimate", "--once", "--db", db_url, "--as-of", "2026-04-01")


@pytest.fixture
def fitted(db, db_url):
    put(db, *months_of([9, 7, 4], version="2.1"), *months_of([3, 3, 3], version="3"))
    refit(db_url)
    return db


def heard(broker, act=lambda: None):
    """What is retained, and then what `act` publishes."""
    with Subscriber(broker.port, "failcast-forecast/#") as twin:
        act()
        publish(broker.url, (END, {}))
        count = 1
        while twin.wait_for(count)[-1][0] != END:
            count += 1
        return [topic for topic, _ in twin.heard[:-1]]


def test_only_what_changed_is_sent_again(fitted, db_url, mosquitto):
    twins = Twins(load_settings(broker=mosquitto.url))
    assert sorted(heard(mosquitto, lambda: twins.publish(fitted))) == [FIRST, SECOND]
    assert heard(mosquitto, lambda: twins.publish(fitted))[2:] == []
    put(fitted, *months_of([5], version="3"))
    refit(db_url)
    assert heard(mosquitto, lambda: twins.publish(fitted))[2:] == [SECOND]
    assert len(heard(mosquitto, lambda: twins.publish(fitted, everything=True))) == 4
    twins.clear([("radio", "3")])
    assert heard(mosquitto) == [FIRST]


def test_what_a_broker_missed_is_sent_when_it_is_back(fitted, mosquitto, caplog):
    twins = Twins(load_settings(broker=mosquitto.url))
    mosquitto.stop()
    twins.publish(fitted)
    twins.publish(fitted)
    mosquitto.start()
    twins.publish(fitted)
    assert (sorted(heard(mosquitto)), caplog.text.count("cannot reach")) == ([FIRST, SECOND], 1)


@pytest.mark.parametrize(
    ("limit", "topics", "warning"),
    [
        ("retain_available false", [FIRST, SECOND], "reach only those who are listening"),
        ("max_packet_size 200", [], "no packet over 200 bytes"),
        ("max_qos 0", [FIRST, SECOND], ""),
    ],
)
def test_the_brokers_limits_are_obeyed(fitted, caplog, limit, topics, warning):
    with Mosquitto(f"{Mosquitto.OPEN}{limit}\n") as broker, Subscriber(broker.port, "failcast-forecast/#") as twin:
        Twins(load_settings(broker=broker.url)).publish(fitted)
        assert sorted(topic for topic, _ in twin.wait_for(len(topics))) == topics
    assert warning in caplog.text
    assert caplog.text.count("WARNING") == bool(warning)
