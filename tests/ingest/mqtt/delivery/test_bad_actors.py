"""One device that sends too much, or makes up names, costs the others nothing."""

import gzip
import itertools
import json
from datetime import UTC, datetime

import pytest

from ingest.messages import processor
from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.settings import Mapping, MessageSettings
from ingest.mqtt.delivery.products import Products
from ingest.mqtt.delivery.transactions import Committer
from storage.write.rejections import count_rejected
from tests.ingest.mqtt.rig import (
    FAILURE,
    catch_up,
    counts,
    one_database,
    publish,
    query,
    subscribe_and_leave,
    working,
)

NOW = datetime(2026, 5, 10, 12, tzinfo=UTC)


def packed(document):
    return gzip.compress(json.dumps(document).encode())


def committer_of(db, mappings=(), products=None, **settings):
    processing = MessageProcessor(MessageSettings(**settings), mappings, db.timezone)
    committer = Committer(db, processing, "w", products or Products())
    committer.load()
    return committer


def commit(committer, *messages, clock=NOW):
    """Each message is a topic, and a payload or its JSON."""
    left = [Message(topic, one if type(one) is bytes else json.dumps(one).encode()) for topic, one in messages]
    while left:
        del left[: committer.commit(left, clock, resumed=True)[1]]


@pytest.mark.parametrize(
    "payload",
    [packed([{}] * 10_000), packed([0] * 10_000), packed({"dump": "x" * 800_000})],
    ids=["reports", "junk items", "one large report"],
)
def test_a_batch_is_limited_by_what_it_unpacks_to(payload):
    reading = MessageProcessor(MessageSettings(), [], UTC)
    assert len(reading.read([Message(FAILURE, payload)] * 200, NOW)) == 2


@one_database
@pytest.mark.parametrize("settings", [{}, {"max_in_flight": 20}], ids=["wide", "inbox"])
def test_a_queue_of_many_batches_is_stored_once(db, mosquitto, monkeypatch, settings):
    monkeypatch.setattr(processor, "BATCH_REPORTS", 25)
    subscribe_and_leave(db, mosquitto.url, **settings)
    publish(mosquitto.url, *[packed([{}] * 9 + [0])] * 60)
    with working(db, mosquitto.url, **settings) as worker:
        catch_up(worker, mosquitto.url)
    assert (counts(db), worker.messages, query(db, "SELECT * FROM inbox")) == ((540, 60), 61, [])


def test_a_worker_that_dies_between_the_batches_of_its_inbox_counts_nothing_twice(db, monkeypatch):
    monkeypatch.setattr(processor, "BATCH_REPORTS", 3)
    doomed = committer_of(db)
    doomed.inbox.add([Message(FAILURE, b"{}", ack=bytes([number])) for number in range(10)], NOW)
    assert doomed.commit([], NOW, resumed=True)[1] == 3
    successor = committer_of(db)
    while successor.inbox.messages:
        successor.commit([], NOW, resumed=False)
    assert (counts(db), query(db, "SELECT * FROM inbox")) == ((10, 0), [])


@one_database
def test_a_batch_of_some_products_ends_where_their_reports_fill_it(db, monkeypatch):
    monkeypatch.setattr(processor, "BATCH_REPORTS", 3)
    commit(committer_of(db, products=Products(("radio",))), *[(FAILURE, {}), ("failcast/meter/m/failure", {})] * 7)
    assert counts(db) == (7, 0)


@one_database
def test_counters_that_stand_for_many_failures_are_stored_in_several_batches(db, monkeypatch):
    monkeypatch.setattr(processor, "BATCH_REPORTS", 50)
    store, sizes = processor.store, []
    monkeypatch.setattr(processor, "store", lambda *given: sizes.append(len(given[1].failures)) or store(*given))
    counter = Mapping(topic="c/{device}", product="radio", means="crash-counter", fields={"value": "n"})
    commit(committer_of(db, [counter]), *[("c/d1", {"n": 60 * step}) for step in range(11)])
    assert (counts(db), max(sizes) <= 120) == ((600, 0), True)


def test_junk_is_kept_within_a_size_and_pushes_out_nobody_elses_rejections(db):
    committer, other = committer_of(db, max_rejected_megabytes=1), "failcast/radio/other/failure"
    commit(committer, (other, {"time": "yesterday"}))
    commit(committer, *[(f"failcast/radio/d{number}/failure", b"?" * 30_000) for number in range(60)])
    assert 0 < query(db, "SELECT sum(length(payload)) FROM rejections")[0][0] <= 125_000
    commit(committer, (FAILURE, [0] * 5000))
    assert counts(db)[1] < 3400
    assert query(db, f"SELECT reason FROM rejections WHERE topic = '{other}'") == [("bad-time",)]
    with db.read() as connection:
        assert count_rejected(connection) == 5061


@pytest.mark.parametrize("batches", [1, 3])
def test_a_device_that_makes_up_versions_or_products_leaves_room_for_the_others(db, batches):
    committer = committer_of(db, max_versions=100, max_products=100)
    for batch in range(batches):
        names = [f"junk-{number}" for number in range(batch, 120, batches)]
        commit(committer, ("failcast/radio/mad/heartbeat", [{"version": name} for name in names]))
        commit(committer, *[(f"failcast/{name}/mad/heartbeat", {}) for name in names])
    commit(committer, (FAILURE, {"version": "2.0"}), ("failcast/meter/m1/failure", {}))
    commit(committer, ("failcast/radio/mad/failure", {"version": "2.0"}))
    assert counts(db)[0] == 3
    assert query(db, "SELECT count(DISTINCT product), count(DISTINCT version) FROM releases") == [(26, 27)]


def test_many_devices_together_still_meet_the_limit(db):
    heartbeats = [(f"failcast/radio/d{number}/heartbeat", {"version": str(number)}) for number in range(50)]
    commit(committer_of(db, max_versions=40), *heartbeats)
    assert (query(db, "SELECT count(*) FROM releases"), counts(db)[1]) == ([(40,)], 10)


@pytest.mark.parametrize("together", [True, False])
def test_a_device_that_makes_up_attributes_leaves_room_for_the_others(db, together):
    junk = [("failcast/radio/mad/heartbeat", {"attributes": {f"junk{number}": "x"}}) for number in range(50)]
    messages = [*junk[:30], (FAILURE, {"attributes": {"site": "north"}}), *junk[30:]]
    for batch in [messages] if together else (messages[:30], messages[30:31], messages[31:]):
        commit(committer_of(db), *batch)
    names = [name for (name,) in query(db, "SELECT name FROM attribute_values")]
    assert ("site" in names, len(names)) == (True, 21)

    commit(committer_of(db), *[("failcast/radio/d2/heartbeat", payload) for _, payload in junk[:20]])
    commit(committer_of(db), (FAILURE, {"attributes": {"board": "B"}}))  # they are the fleet's names now
    assert query(db, "SELECT count(*) FROM attribute_values") == [(21,)]


@one_database
@pytest.mark.parametrize("year", [1970, 2024])
@pytest.mark.parametrize("has_history", [True, False])
def test_a_host_that_boots_in_the_past_adds_no_empty_years(db, year, has_history):
    boot, committer = NOW.replace(year=year), committer_of(db)
    if has_history:
        commit(committer, (FAILURE, {}))
        commit(committer, (FAILURE, {}), clock=boot)
    commit(committer, (FAILURE, {"time": "2026-05-20T10:00:00Z"}), ("failcast/radio/d2/heartbeat", {}), clock=boot)
    commit(committer, (FAILURE, {}), (FAILURE, {"time": "2099-01-01T00:00:00Z"}), clock=boot)
    days = [str(day) for (day,) in query(db, "SELECT day FROM release_days ORDER BY day")]
    assert days == ["2026-05-10"] * has_history + ["2026-05-20"]
    assert counts(db) == (3 + 2 * has_history, 0)


@one_database
def test_a_device_that_makes_up_crashes_leaves_room_for_the_others(db):
    words = map("".join, itertools.product("ghjklmnpqrs", repeat=3))
    junk = [{"backtrace": [f"function_{word}"]} for word in words]
    commit(committer_of(db), ("failcast/radio/mad/failure", junk), (FAILURE, {"backtrace": ["parse"]}))
    signatures = [signature for (signature,) in query(db, "SELECT signature FROM crash_examples")]
    assert (len(signatures), any("parse" in one for one in signatures)) == (252, True)
