import json
from datetime import UTC, datetime, timedelta

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st
from paho.mqtt.client import topic_matches_sub

from ingest.messages.dry_run import DryRun
from ingest.messages.reader import Message
from ingest.messages.settings import Mapping, MessageSettings
from ingest.messages.topics import without_overlap
from storage.domain.records import Failure, Rejection

NOW = datetime(2026, 5, 10, 12, tzinfo=UTC)
EPOCH = int(NOW.timestamp()) - 86_400
ACME = {"topic": "acme/{device}/status", "product": "radio"}


def read(mapping, *messages, kind=Failure):
    """Each message is a payload for acme/d1/status, or a topic and a payload. They arrive a minute apart."""
    run, records = DryRun(MessageSettings(), [msgspec.convert(mapping, Mapping)]), []
    for minute, message in enumerate(messages):
        topic, payload = message if isinstance(message, tuple) else ("acme/d1/status", message)
        payload = payload if isinstance(payload, bytes) else json.dumps(payload).encode()
        records += run.read(Message(topic, payload), NOW + timedelta(minutes=minute)).records
    return [record for record in records if isinstance(record, kind)]


def test_fields_and_filters():
    mapping = ACME | {
        "fields": {"time": "at", "version": "fw.version|fw", "kind": "causes.0"},
        "when": {"level": ["fatal", "panic*"]},
        "unless": {"causes.0": "power*"},
        "timezone": "Europe/Kyiv",
    }
    event = {"level": "PANIC!", "at": "2026-03-04 12:00:00", "fw": {"version": "2.1"}, "causes": ["oom"]}
    (failure,) = read(mapping, event, event | {"level": "info"}, event | {"causes": ["power cut"]}, {}, kind=object)
    assert (failure.product, failure.device, failure.version, failure.kind) == ("radio", "d1", "2.1", "oom")
    assert failure.time == datetime(2026, 3, 4, 10, tzinfo=UTC)


def test_a_plain_text_payload_and_a_device_named_in_the_payload():
    assert len(read(ACME | {"when": {".": "crashed"}}, b"crashed", b"online")) == 1
    mapping = {"topic": "logs/#", "product": "radio", "fields": {"device": "serial"}}
    named, nameless = read(mapping, ("logs/a/b", {"serial": 17}), ("logs/a", {}), kind=object)
    assert (named.device, nameless.reason) == ("17", "bad-name")


def test_our_own_topics_are_still_read():
    assert len(read(ACME, ("failcast/radio/d1/failure", {}))) == 1


@pytest.mark.parametrize(
    ("readings", "failures"),
    [([40], 0), ([40, 40, 43], 3), ([5, 7, 0, 1], 3), ([5, 2], 2), (["1", "2"], 1), ([1, 4_000_000, 4_000_001], 1)],
)
def test_a_crash_counter(readings, failures):
    mapping = ACME | {"means": "crash-counter", "fields": {"value": "crashes"}}
    assert len(read(mapping, *({"crashes": n} for n in readings))) == failures


def test_an_absurd_jump_of_a_counter_is_rejected():
    (rejection,) = read(ACME | {"means": "crash-counter"}, {"value": 1}, {"value": 2**32 - 1}, kind=Rejection)
    assert rejection.reason == "bad-count"


def test_an_array_of_swinging_readings_is_cut_short():
    records = read(ACME | {"means": "crash-counter"}, [{"value": 0}, {"value": 1000}] * 5000, kind=object)
    assert len(records) < 61_000
    assert records[-1].reason == "bad-count"


def test_a_late_or_repeated_reading_is_no_reset():
    readings = [{"value": value, "time": EPOCH + second} for value, second in [(5, 0), (7, 20), (6, 10), (7, 20)]]
    assert len(read(ACME | {"means": "crash-counter"}, *readings)) == 2


@pytest.mark.parametrize(
    ("readings", "failures"),
    [
        ([{"value": 100}, {"value": 160}, {"value": 9}, {"value": 69}], 1),
        ([{"value": 100, "version": "1"}, {"value": 9, "version": "2"}], 0),
        ([{"value": 100}, {"value": 9, "why": "power"}, {"value": 69}], 0),
        ([{"value": 2**32 - 30_000}, {"value": 30_000}], 0),
    ],
    ids=["restart", "upgrade", "excused", "wrapped"],
)
def test_a_falling_uptime(readings, failures):
    assert len(read(ACME | {"means": "uptime", "unless": {"why": "power"}}, *readings)) == failures


@pytest.mark.parametrize(
    ("mapping", "cause"),
    [
        ({}, "needs a topic or a preset"),
        ({"topic": "a/b", "product": "p"}, "names no device"),
        ({"topic": "a/{device}"}, "names no product"),
        ({"topic": "a/#/{device}", "product": "p"}, "not a pattern"),
        ({"topic": "a/{serial}", "product": "p"}, "serial"),
        (ACME | {"timezone": "Mars"}, "Mars"),
        (ACME | {"unit": "seconds"}, "uptime"),
        ({"preset": "tasmota", "when": {"a": 1}}, "takes only"),
    ],
)
def test_a_wrong_mapping_says_why(mapping, cause):
    with pytest.raises(msgspec.ValidationError, match=cause):
        msgspec.convert(mapping, Mapping)


paths = st.lists(st.sampled_from("ab+"), min_size=1, max_size=3).map("/".join)


@given(st.lists(paths | paths.map("{}/#".format), max_size=4), paths.map(lambda path: path.replace("+", "c")))
def test_a_wanted_topic_matches_exactly_one_subscription(filters, topic):
    matches = sum(topic_matches_sub(chosen, topic) for chosen in without_overlap(filters))
    assert any(topic_matches_sub(wanted, topic) for wanted in filters) <= matches <= 1
