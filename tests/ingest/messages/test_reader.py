import json
from datetime import UTC, date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.messages.reader import Message, Reader
from ingest.messages.reports import ReportParser
from ingest.messages.settings import MessageSettings
from ingest.messages.topics import escape
from storage.domain.records import Failure, Heartbeat, MonthlyTotal, Rejection

NOW = datetime(2026, 5, 10, 12, tzinfo=UTC)
INSTANT = datetime(2019, 5, 30, 8, 49, tzinfo=UTC)  # `date -u -d @1559206140`


def read(payload, channel="failure", topic=None, **settings):
    if not isinstance(payload, bytes):
        payload = json.dumps(payload).encode()
    limits = MessageSettings(**settings)
    message = Message(topic or f"failcast/radio/d1/{channel}", payload)
    return [record for record, _ in Reader(limits).read(message, ReportParser(limits, NOW))]


def one(*arguments, **settings):
    (record,) = read(*arguments, **settings)
    return record


def test_the_three_channels():
    report = {"id": "e17", "time": "2026-03-04T10:00:00Z", "version": "2.1", "kind": "watchdog", "other": [1]}
    who, time = {"product": "radio", "device": "d1", "version": "2.1"}, datetime(2026, 3, 4, 10, tzinfo=UTC)
    assert one(report | {"restored": "2026-03-04T10:02:00Z"}) == Failure(
        **who, key="i:e17", time=time, timed=True, kind="watchdog", restored=time.replace(minute=2)
    )
    assert one(report, "heartbeat") == Heartbeat(**who, time=time)
    assert one({"month": "2026-03", "failures": 4, "version": "2.1"}, "counts") == MonthlyTotal(
        **who, month=date(2026, 3, 1), failures=4, time=None
    )


@pytest.mark.parametrize(
    "time",
    [
        1559206140,
        1559206140000,
        1559206140000000,
        1559206140000000000,
        1559206140.0,
        " 1559206140 ",
        20190530084900,
        "2019-05-30T08:49:00Z",
        "2019-05-30t08:49:00z",
        "2019-05-30T08:49",
        "2019-05-30 08:49:00 UTC",
        "2019-5-30 8:49:0",
        "2019/05/30 11:49:00 +0300",
        "2019-05-30T01:49:00.000-07:00",
        "20190530T084900Z",
        "Thu, 30 May 2019 08:49:00 GMT",
        "Thu May 30 08:49:00 2019\n",
    ],
)
def test_every_spelling_of_an_instant_gives_one_time_and_one_key(time):
    failure = one({"time": time})
    assert (failure.time, failure.timed, failure.key) == (INSTANT, True, one({"time": 1559206140}).key)


@pytest.mark.parametrize("time", ["03/04/2026", "yesterday", "2026-02-30T00:00:00Z", "2026-03-04 10:00 CST", True, [1]])
def test_a_time_with_no_single_meaning_is_rejected(time):
    assert one({"time": time}).reason == "bad-time"


@pytest.mark.parametrize(
    "time", [0, 86, -1, 10**30, "1970-01-01T00:00:05Z", "2099-01-01T00:00:00Z", "0000-00-00 00:00:00", 946684805]
)
def test_an_absurd_time_is_flagged_and_its_repeat_is_still_known(time):
    failure = one({"time": time})
    assert (failure.time, failure.timed) == (NOW, False)
    assert failure.flagged_time
    assert failure.flagged_time in failure.key


def test_keys():
    assert one({}).key is None
    assert one({"id": " ", "time": None}).key is None
    assert len({one(payload).key for payload in (b'{"id":17}', b'{"id":17.0}', b'{"id":" 17"}')}) == 1
    assert one({"id": 0}).key is not None
    assert one({"time": 1559206140, "kind": "a"}).key != one({"time": 1559206140, "kind": "b"}).key
    early, late = {"id": 1, "time": 1559206140}, {"id": 1, "time": 1559206141}
    assert one(early).key == one(late).key
    assert one(early, time_in_key=True).key != one(late, time_in_key=True).key


def test_a_version_is_read_as_it_was_written():
    assert [one(b'{"version": %s}' % text).version for text in (b"2.10", b"2", b'" 2.1\\u0000"')] == [
        "2.10",
        "2",
        "2.1",
    ]


@pytest.mark.parametrize(
    "payload",
    [
        b'\xef\xbb\xbf{"id":"a"}',
        b' {"id":"a"}\r\n\0\0\0',
        b'{"id":"a"}\xff\xff\xff',
        b'{"id":"a","note":"caf\xe9","heat":NaN,"log":"a\nb"}',
        *('{"id":"a"}'.encode(encoding) for encoding in ("utf-16", "utf-16-be", "utf-16-le", "utf-32")),
    ],
)
def test_padding_and_encodings(payload):
    assert one(payload).key == "i:a"


def test_a_trailing_comma():
    assert one(b'[{"kind": "a\\",}", },\n]').kind == 'a",}'


def test_json_lines_are_an_array():
    assert [failure.key for failure in read(b'{"id":1}\n{"id":2}\n')] == ["i:1", "i:2"]


@pytest.mark.parametrize("month", ["2026-03", "2026-3", "2026/03", "2026-03-01", 202603, " 2026-03 "])
@pytest.mark.parametrize("failures", [4, "4", 4.0])
def test_sloppy_counts(month, failures):
    total = one({"month": month, "failures": failures}, "counts")
    assert (total.month, total.failures) == (date(2026, 3, 1), 4)


@pytest.mark.parametrize(
    ("channel", "payload", "reason"),
    [
        ("failure", b"\xff", "not-json"),
        ("failure", b'{"id":', "not-json"),
        ("failure", b"{,}", "not-json"),
        ("failure", b'"\\' * 400_000, "not-json"),
        ("failure", b"[1]", "not-an-object"),
        ("failure", b"null", "not-an-object"),
        ("failure", {"version": "2\x001"}, "bad-name"),
        ("failure", b'{"version": "\\ud800"}', "bad-name"),
        ("failure", {"version": {"major": 2}}, "bad-name"),
        ("failure", {"id": "x" * 129}, "bad-name"),
        ("failure", b" " * 2**20 + b"{}", "too-large"),
        ("failure", b"[" * 500_000, "too-deep"),
        ("failure", b'{"a":' * 40 + b"1" + b"}" * 40, "too-deep"),
        ("failure", [{}] * 10_001, "too-many-items"),
        ("counts", {"failures": 1}, "bad-month"),
        ("counts", {"month": "2026-13", "failures": 1}, "bad-month"),
        ("counts", {"month": "2099-01", "failures": 1}, "bad-month"),
        ("counts", b'{"month": 2026.10, "failures": 1}', "bad-month"),
        *(("counts", {"month": "2026-03", "failures": n}, "bad-count") for n in (None, -1, 1.5, True, 10**7, "1,000")),
        ("counts", b'{"month": "2026-03", "failures": 1e999999999}', "bad-count"),
        ("failures", {}, "unknown-topic"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_rejections(channel, payload, reason):
    assert one(payload, channel).reason == reason


def test_a_bad_item_is_rejected_alone():
    first, bad, last = read([{"id": 1}, {"id": 2, "time": "soon"}, {"id": 3}])
    assert (first.key, last.key) == ("i:1", "i:3")
    assert json.loads(bad.payload) == {"id": 2, "time": "soon"}


@given(st.text(st.characters(exclude_categories=["C", "Z"]), min_size=1, max_size=30) | st.just("a/b+c#d%2F"))
def test_any_name_survives_a_topic(name):
    assert one({}, topic=f"failcast/{escape(name)}/d/failure").product == name


values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters()), st.lists, max_leaves=3
)
fields = st.sampled_from(["id", "time", "version", "kind", "restored", "month", "failures"])


@given(st.lists(st.dictionaries(fields, values) | values, max_size=4), st.sampled_from(["failure", "counts"]))
def test_each_item_gives_one_record_and_a_rejection_reads_back_the_same(items, channel):
    records = read(items, channel)
    assert len(records) == len(items)
    for record in records:
        if isinstance(record, Rejection):
            assert one(record.payload, channel).reason == record.reason
