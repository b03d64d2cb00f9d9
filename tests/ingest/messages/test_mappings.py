from datetime import UTC, datetime

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st
from paho.mqtt.client import topic_matches_sub

from ingest.messages.dry_run import DryRun
from ingest.messages.settings import Mapping, MessageSettings
from ingest.messages.topics import without_overlap
from storage.domain.records import Failure, Heartbeat, Rejection
from tests.ingest.messages.reading import ACME, NOW, mappings_of, message_of, read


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


def test_a_name_of_several_levels_and_constants():
    fields = {"device": "{hall}%/{line}", "kind": "cause|'unknown'"}
    mapping = {"topic": "{site}/{hall}/{line}", "product": "press", "fields": fields}
    (failure,) = read(mapping, ("lviv/b/7", {}))
    assert (failure.device, failure.kind, failure.attributes) == ("b%/7", "unknown", {"site": "lviv"})


@pytest.mark.parametrize("version", ["1.10", "1e3", "007", "12345e67", "v2 beta"])
def test_a_plain_version_is_read_as_it_was_written(version):
    assert read(ACME | {"fields": {"version": "."}}, version)[0].version == version


@pytest.mark.parametrize(
    ("wanted", "matching", "others"),
    [(">0", [1, "0.5"], [0, -3, "high", None]), ("<2.5", [2], [3]), ("{}", [{"a": 1}, {}], ["x", [1], None])],
)
def test_conditions_on_numbers_and_objects(wanted, matching, others):
    counted = [len(read(ACME | {"when": {"n": wanted}}, {"n": value})) for value in (*matching, *others)]
    assert counted == [1] * len(matching) + [0] * len(others)


@pytest.mark.parametrize("others", [[], [ACME | {"topic": "acme/{device}/up", "means": "uptime"}]], ids=["", "state"])
def test_attributes_from_fields_and_levels(others):
    mapping = {"topic": "{site}/{device}", "product": "radio", "attributes": {"board": "hw.rev", "gps": "at"}}
    message = "north/d1", {"hw": {"rev": 2}, "at": [1, 2]}
    (failure,), (rejection,) = (read([mapping, *others], message, kind=kind) for kind in (Failure, Rejection))
    assert (failure.attributes, rejection.reason) == ({"site": "north", "board": "2"}, "bad-attribute")


def test_attributes_of_another_topic_go_with_the_next_record_and_when_they_change():
    about = ACME | {"topic": "acme/{device}/about", "means": "attributes", "attributes": {"site": "."}}
    messages = ("acme/d1/about", "north"), {}, ("acme/d1/about", "north"), {}, ("acme/d1/about", "south"), {}
    heartbeats = read([about, ACME | {"means": "heartbeat"}], *messages, kind=Heartbeat)
    assert [heartbeat.attributes for heartbeat in heartbeats] == [{"site": "north"}, None, {"site": "south"}]


@pytest.mark.parametrize(("product", "version"), [("pump", ""), ("radio", "2.1")])
def test_only_a_mapping_of_the_same_product_lends_a_failure_its_version(product, version):
    other = {"topic": "other/{device}", "product": product, "means": "uptime"}
    assert read([ACME, other], {"version": "2.1"}, {})[1].version == version


@pytest.mark.parametrize("time", ["2025-10-26T02:30:00", "2025/10/26 02:30", 20251026023000])
def test_a_local_time_in_the_repeated_hour_is_the_one_nearer_to_its_arrival(time):
    run = DryRun(MessageSettings(), mappings_of(ACME | {"timezone": "Europe/Berlin"}))
    instants = [datetime(2025, 10, 26, hour, 30, tzinfo=UTC) for hour in (0, 1)]
    first, second = (run.read(message_of({"time": time}), at.replace(second=2)).records[0] for at in instants)
    assert [first.time, second.time] == instants
    assert first.key != second.key


def test_a_repeat_by_id_is_skipped_for_a_while():
    ids = [1, 2, 1, *range(10, 80), 1]
    assert len(read(ACME | {"means": "heartbeat", "repeats": "id"}, *({"id": n} for n in ids), kind=Heartbeat)) == 73


def test_what_is_no_object_is_rejected():
    assert [one.reason for one in read(ACME, [7], "seven", kind=Rejection)] == ["not-an-object", "not-json"]


def test_a_dry_run_says_why():
    uptime = ACME | {"means": "uptime", "when": {"type": ["up", "boot"]}, "unless": {"why": "power"}}
    run = DryRun(MessageSettings(), mappings_of([uptime, ACME | {"unless": {"type": "*"}}]))
    payloads = {"type": "x"}, {"type": "up", "value": 9}, {"type": "up", "value": 2, "why": "power"}
    assert [run.read(message_of(payload), NOW).notes for payload in payloads] == [
        [
            "ignored as uptime: type is 'x', and `when` asks for 'up' or 'boot'",
            "ignored as failure: type is 'x', and `unless` leaves out '*'",
        ],
        ["remembered: uptime 9; a first reading is the starting point"],
        ["a restart: the uptime went from 9 to 2", "no failure: `unless` matches"],
    ]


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
        ({"preset": "tasmot"}, "use chirpstack, collectd"),
        ({"preset": "tasmota", "topic": "tele/+"}, "names no device"),
        (ACME | {"fields": {"device": "{hall}/{device}"}}, "{hall}, which is no level"),
        (ACME | {"means": "reason"}, "needs crash_reasons"),
        (ACME | {"crash_reasons": ["panic"]}, "crash_reasons needs means"),
        (ACME | {"means": "uptime", "clock_jumps": True}, "fields.clock"),
        (ACME | {"fields": {"time": "a", "clock": "b"}}, "not both"),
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
