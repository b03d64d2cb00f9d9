import signal
import time

import pytest

from ingest.mqtt.connection.broker import connect
from ingest.mqtt.embedded import embedded_broker
from ingest.mqtt.settings import MqttSettings
from simulator import publisher
from simulator.errors import PublishError
from simulator.publisher import Published, publish
from simulator.reports import OutgoingMessage
from tests.support.servers import Mosquitto
from tests.support.subscriber import Subscriber


def messages(count, apart=0.0):
    return (
        OutgoingMessage("failcast/radio/a/failure", b'{"id":%d}' % number, number * apart, 1) for number in range(count)
    )


def client_of(url):
    return connect(url, MqttSettings())


def test_every_message_is_confirmed_and_heard_in_order(mosquitto):
    with Subscriber(mosquitto.port) as subscriber:
        assert publish(client_of(mosquitto.url), messages(300)) == Published(300, 300, unheard=0)
        assert [report["id"] for _, report in subscriber.wait_for(300)] == list(range(300))


def test_the_embedded_broker_confirms_too():
    with embedded_broker() as url:
        assert publish(client_of(url), messages(50)).messages == 50


def test_messages_that_nobody_subscribes_to_are_counted(mosquitto):
    assert publish(client_of(mosquitto.url), messages(3)).unheard == 3


def test_speed_keeps_the_distance_between_messages(mosquitto):
    started = time.monotonic()
    publish(client_of(mosquitto.url), messages(4, apart=3600), speed=36_000)
    assert time.monotonic() - started >= 0.3


def test_rate_holds_back_what_follows_the_first_burst(mosquitto, monkeypatch):
    monkeypatch.setattr(publisher, "BURST", 10)
    started = time.monotonic()
    publish(client_of(mosquitto.url), messages(41), rate=100)
    assert time.monotonic() - started >= 0.3


def test_a_broker_that_goes_away_is_an_error_that_says_how_far_it_got(mosquitto):
    def stop_midway():
        yield from messages(100)
        mosquitto.stop()
        yield from messages(100)

    with pytest.raises(PublishError, match=r"closed the connection; it had confirmed \d+ reports"):
        publish(client_of(mosquitto.url), stop_midway())


def test_a_broker_that_hangs_is_given_up_on(mosquitto):
    client = client_of(mosquitto.url)
    mosquitto.process.send_signal(signal.SIGSTOP)
    try:
        with pytest.raises(PublishError, match=r"has not answered for 0\.2 s; it had confirmed 0 reports"):
            publish(client, messages(1), patience=0.2)
    finally:
        mosquitto.process.send_signal(signal.SIGCONT)


def test_a_topic_that_the_broker_forbids_is_an_error(tmp_path):
    (tmp_path / "acl").write_text("topic read #\n")
    with (
        Mosquitto(Mosquitto.OPEN + f"acl_file {tmp_path}/acl\n") as broker,
        pytest.raises(PublishError, match="refused failcast/radio/a/failure"),
    ):
        publish(client_of(broker.url), messages(1))


def test_a_topic_too_long_for_mqtt_is_an_error(mosquitto):
    with pytest.raises(PublishError, match="cannot be sent"):
        publish(client_of(mosquitto.url), [OutgoingMessage("x" * 70_000, b"{}", 0, 1)])
