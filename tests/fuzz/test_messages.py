"""Any packet, payload, time or mapping is stored, or refused with a reason."""

import gzip
import json
import socket
from contextlib import suppress
from datetime import UTC
from decimal import Decimal
from zoneinfo import ZoneInfo

import cbor2
import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import Mapping, MessageSettings
from ingest.messages.times import read_month, read_time
from ingest.mqtt.connection.publish_reader import PublishReader
from ingest.presets import preset_entries
from tests.fuzz.mutations import TEXTS, VALUES, altered, capped, damaged, encoded, fuzzed
from tests.ingest.messages.reading import NOW
from tests.ingest.mqtt.connection.test_publish_reader import STREAM
from tests.storage.signatures import test_signature as printed
from tests.support.families import EVENTS, FAMILIES

REPORT = {
    "id": "e17",
    "time": "2026-03-04T10:00:00Z",
    "restored": 1772618520,
    "version": "2.1",
    "kind": "panic",
    "month": "2026-03",
    "failures": 4,
    "attributes": {"site": "north"},
    "severity": "major",
    "message": "assert failed: queue.c:12 at 0x4008a1",
    "backtrace": ["main", "0x400d1234"],
}
BACKTRACES = [text for name, text in vars(printed).items() if name.isupper() and type(text) is str]
TIMES = ["2026-03-29T02:30:00.25+01:00", "Wed, 04 Mar 2026 10:00:00 GMT", "Wed Mar  4 10:00:00 2026", "20260304100000"]
CBOR = Mapping(topic="cbor/{device}", product="radio", format="cbor")


def life_of(family):
    device = FAMILIES[family]("d1")
    return [*device.start(), *(message for event in EVENTS for message in device.live(event))]


LIVES = {family: life_of(family) for family in FAMILIES}


def payloads(sound):
    """Damaged as bytes or, if it is JSON, in its values."""
    with suppress(ValueError):
        return damaged(sound) | altered(json.loads(sound)).map(lambda document: json.dumps(document).encode())
    return damaged(sound)


def store(db, processor, messages):
    """Past the worker's last resort, which would hide a fault as a rejection."""
    with capped(), db.write() as connection:
        left = (Message(*message) for message in messages)
        while reads := processor.read(left, NOW):
            for rejection in processor.store(connection, reads, NOW).rejections:
                assert Reason(rejection.reason) is not Reason.INTERNAL_ERROR, rejection.detail
                assert rejection.detail
        connection.rollback()


@fuzzed(40)
@given(damaged(STREAM), st.booleans(), st.sampled_from([3, 100, 2**16]))
def test_packets(stream, has_properties, chunk):
    class Replay(socket.socket):
        def recv(self, _size):
            return pieces.pop()

    pieces = [stream[start : start + chunk] for start in range(0, len(stream), chunk)][::-1]
    with capped(), Replay() as unconnected, suppress(ConnectionError):
        reader = PublishReader(unconnected, has_properties)
        while pieces or reader.pending():
            with suppress(BlockingIOError):
                reader.recv(2**16)
    assert sum(len(message.payload) for message in reader.take()) <= len(stream)


@fuzzed(100)
@given(st.sampled_from(TIMES).flatmap(lambda time: damaged(time.encode())).map(lambda b: b.decode("latin-1")) | VALUES)
def test_times(value):
    value = value if type(value) is str else json.loads(json.dumps(value), parse_float=Decimal, parse_constant=Decimal)
    with capped():
        with suppress(UnusableError):
            time = read_time(value, "time", ZoneInfo("Europe/Kyiv"), NOW)
            assert time is None or time.tzinfo is UTC
        with suppress(UnusableError):
            assert read_month(value).day == 1


@fuzzed(15)
@given(st.data())
def test_our_own_payloads(db, data):
    sound, channel = json.dumps([REPORT]).encode(), data.draw(st.sampled_from(["failure", "counts", "heartbeat"]))
    text = data.draw(damaged(encoded(data.draw(st.sampled_from(BACKTRACES))))).decode(errors="replace")
    messages = [
        (f"failcast/radio/d1/{channel}", data.draw(payloads(sound))),
        (f"failcast/radio/d1/{channel}", data.draw(damaged(gzip.compress(sound, mtime=0)))),
        (f"failcast/{data.draw(TEXTS)}/{data.draw(TEXTS)}/{channel}".replace("\ud800", "\udc80"), sound),
        ("failcast/radio/d1/failure", json.dumps([{"backtrace": text}, {"message": text}]).encode()),
        ("cbor/d1", data.draw(damaged(cbor2.dumps([REPORT, REPORT])))),
    ]
    store(db, MessageProcessor(MessageSettings(), [CBOR], db.timezone), messages)


@pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
@pytest.mark.parametrize("family", FAMILIES)
@fuzzed(6)
@given(st.data())
def test_a_presets_payloads(db, family, data):
    messages = list(LIVES[family])
    for place in data.draw(st.sets(st.sampled_from(range(len(messages))), min_size=1, max_size=5)):
        messages[place] = messages[place][0], data.draw(payloads(messages[place][1]))
    store(db, MessageProcessor(MessageSettings(), [Mapping(preset=family)], db.timezone), messages)


@pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
@fuzzed(60)
@given(st.sampled_from(list(FAMILIES)), st.data())
def test_mappings(db, family, data):
    entry = data.draw(st.sampled_from(preset_entries(family)))
    text = data.draw(payloads(json.dumps(entry).encode()))
    with capped():
        try:
            mapping = msgspec.json.decode(text, type=Mapping)
        except (msgspec.DecodeError, UnicodeError, RecursionError):
            return
    store(db, MessageProcessor(MessageSettings(), [mapping], db.timezone), LIVES[family])
