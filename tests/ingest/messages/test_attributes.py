import json
from zoneinfo import ZoneInfo

import pytest
from sqlalchemy import text

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.reprocess import reprocess_rejections
from ingest.messages.settings import MessageSettings
from storage.db.database import Database
from tests.ingest.messages.test_reader import NOW, one, read


@pytest.mark.parametrize("channel", ["failure", "heartbeat"])
def test_attributes_are_text(channel):
    payload = b'{"attributes": {"site": " north ", "board": 1.10, "slot": 3, "solar": true, "room": null, "x": ""}}'
    assert one(payload, channel).attributes == {"site": "north", "board": "1.10", "slot": "3", "solar": "true"}


@pytest.mark.parametrize("nothing", [None, {}, []])
def test_no_attributes(nothing):
    assert one({"attributes": nothing}).attributes is None


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ({"gps": [1, 2]}, "'gps' is an array"),
        ({"note": "x" * 129}, "'note' is longer than 128"),
        ({"n" * 65: "x"}, "name is longer than 64"),
        ({"room": "a\0b"}, "control character"),
        ({"Version": "2"}, "cannot be named 'Version'"),
        ({" ": "2"}, "cannot be named ''"),
    ],
)
def test_a_bad_attribute_is_dropped_and_the_report_counts(bad, cause):
    failure, rejection = read({"attributes": bad | {"site": "north"}})
    assert (failure.attributes, rejection.reason) == ({"site": "north"}, "bad-attribute")
    assert cause in rejection.detail


def test_too_many_attributes_or_no_object():
    failure, rejection = read({"attributes": {f"a{n}": n for n in range(500)}})
    assert list(failure.attributes) == [f"a{n}" for n in range(16)]
    assert "500 attributes" in rejection.detail
    failure, rejection = read({"attributes": "north"})
    assert (failure.attributes, rejection.reason) == (None, "bad-attribute")


def test_reprocessing_does_not_count_the_report_again(tmp_path):
    processor = MessageProcessor(MessageSettings(), [], ZoneInfo("UTC"))
    message = Message("failcast/radio/d1/failure", json.dumps({"attributes": 7}).encode())
    with Database(f"sqlite:///{tmp_path}/failcast.db", None) as db:
        with db.write() as connection:
            processor.store(connection, processor.read([message], NOW), NOW)
        reprocess_rejections(db, processor, None, lambda *_: None)
        with db.read() as connection:
            assert [connection.scalar(text(f"SELECT count(*) FROM {t}")) for t in ("failures", "rejections")] == [1, 1]
