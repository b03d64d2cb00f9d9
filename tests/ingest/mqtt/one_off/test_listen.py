from ingest.mqtt.one_off.listen import listen
from ingest.mqtt.settings import MqttSettings
from tests.ingest.mqtt.rig import publish


def test_a_listener_tells_retained_messages_from_live_ones(mosquitto):
    publish(mosquitto.url, ("a/old", 1), retain=True)
    heard = []
    for messages in listen(mosquitto.url, MqttSettings(), ["#"], 60):
        if messages and not heard:
            publish(mosquitto.url, ("a/new", 2), retain=True)
        heard += [(message.topic, message.retained) for message in messages]
        if len(heard) == 2:
            break
    assert heard == [("a/old", True), ("a/new", False)]
    assert not any(listen(mosquitto.url, MqttSettings(), ["b/#"], 0.1))
