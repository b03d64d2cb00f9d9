import gzip
import zlib
from datetime import UTC, datetime

import cbor2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.errors import BrokerSettingError
from ingest.messages import router
from storage.domain.records import Heartbeat, Rejection
from tests.ingest.messages.reading import ACME, read
from tests.support.families import metric, protobuf

CBOR, SPARKPLUG = ACME | {"format": "cbor"}, {"preset": "sparkplug"}
BIRTH, OURS = "spBv1.0/g/NBIRTH/n", "failcast/radio/d1/failure"
PACKED = gzip.compress(b'{"kind": "oom"}')


def test_gzip_on_any_topic_and_around_any_format():
    assert [failure.kind for failure in read(ACME, PACKED, (OURS, PACKED))] == ["oom", "oom"]
    assert len(read(CBOR, gzip.compress(cbor2.dumps({})))) == 1


def test_cbor_from_the_rfcs_examples():
    # {"time": 1(1363896240), "version": 1.1, "kind": h'01020304', 1: "a"}, with values from RFC 8949, appendix A
    payload = bytes.fromhex(
        "a4 6474696d65 c11a514b67b0 6776657273696f6e fb3ff199999999999a 646b696e64 4401020304 01 6161"
    )
    (failure,) = read(CBOR | {"fields": {"device": "1"}}, payload)
    assert (failure.device, failure.version, failure.kind) == ("a", "1.1", "01020304")
    assert failure.time == datetime(2013, 3, 21, 20, 4, tzinfo=UTC)


def test_a_bad_item_of_cbor_is_kept_alone():
    failure, rejection = read(CBOR, cbor2.dumps([{"id": 1}, {"time": "soon"}]), kind=object)
    (again,) = read(CBOR, rejection.payload, kind=object)
    assert (failure.key, rejection.reason, again) == ("i:1", "bad-time", rejection)


def test_cbor_that_refers_to_itself_is_read_flat():
    loop = {"kind": "oom"}
    loop["self"] = loop
    assert read(CBOR, cbor2.dumps(loop, value_sharing=True))[0].kind == "oom"


def test_a_compressed_sparkplug_payload():
    birth = protobuf(metric("bdSeq", 0), metric("Properties/sw_version", "4.2"))
    (heartbeat,) = read(
        SPARKPLUG, (BIRTH, protobuf((4, "SPBV1.0_COMPRESSED"), (5, zlib.compress(birth)))), kind=Heartbeat
    )
    assert heartbeat.version == "4.2"


@pytest.mark.parametrize(
    ("mapping", "message", "reason", "detail"),
    [
        (ACME, gzip.compress(b" " * 10**7), "too-large", "unpacks to over"),
        (ACME, PACKED[:-9], "undecodable", "lacks its end"),
        (ACME, PACKED + PACKED, "undecodable", "more follows"),
        (ACME, PACKED[:-8] + bytes(8), "undecodable", "incorrect data check"),
        (CBOR, b'{"kind": "oom"}', "undecodable", "not CBOR"),
        (CBOR, b"\xa0\xa0", "undecodable", "more follows"),
        (CBOR, b"\x81" * 10_000 + b"\0", "undecodable", "depth"),
        (CBOR, b"\x9b" + b"\x7f" * 8, "undecodable", "not CBOR"),
        (SPARKPLUG, (BIRTH, b'{"online": true}'), "undecodable", "Sparkplug"),
        (SPARKPLUG, (BIRTH, protobuf(metric("bdSeq", 0))[:-1]), "undecodable", "Sparkplug"),
        (SPARKPLUG, (BIRTH, protobuf(metric("bdSeq", "many"))), "bad-count", "'many'"),
        (SPARKPLUG, (BIRTH, protobuf(metric("a", 1)) * 10_001), "too-many-items", "10,001 metrics"),
    ],
    ids=range(12),
)
def test_what_cannot_be_decoded_is_rejected_with_its_reason(mapping, message, reason, detail):
    (rejection,) = read(mapping, message, kind=object)
    assert (rejection.reason, rejection.payload) == (reason, message if isinstance(message, bytes) else message[1])
    assert detail in rejection.detail


@settings(max_examples=60)
@given(st.lists(st.binary(min_size=1, max_size=24), max_size=8))
def test_any_bytes_are_read_or_rejected(payloads):
    messages = [
        (topic, lead + payload) for payload in payloads for topic, lead in (("acme/d1/status", b""), (BIRTH, b"\x12"))
    ]
    assert all(one.detail for one in read([CBOR, SPARKPLUG], *messages, kind=Rejection))


@pytest.mark.parametrize("mapping", [CBOR, SPARKPLUG])
def test_a_missing_extra_says_how_to_add_it(mapping, monkeypatch):
    monkeypatch.setattr(router, "find_spec", lambda _: None)
    with pytest.raises(BrokerSettingError, match=r"pip install '\.\[binary\]'"):
        read(mapping)
