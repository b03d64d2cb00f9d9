"""Nothing lost and nothing doubled, on Mosquitto and on both databases."""

import sqlite3
import subprocess
import sys

import msgspec
import pytest
from sqlalchemy import exc

from ingest.messages import processor
from ingest.messages.reader import Reader
from ingest.messages.settings import Mapping
from ingest.mqtt.connection.publish_reader import PublishReader
from ingest.mqtt.connection.session import BATCH_MESSAGES, Session
from ingest.mqtt.settings import MqttSettings
from storage.admin.retention import prune
from storage.db import database
from storage.db.database import Database
from storage.errors import StorageError
from storage.settings import RetentionSettings
from tests.ingest.mqtt.rig import (
    FAILURE,
    both_protocols,
    catch_up,
    counts,
    one_database,
    publish,
    query,
    subscribe_and_leave,
    working,
)
from tests.support.clock import Clock
from tests.support.servers import Mosquitto, find_program, wait_for

# The real command, which kills itself either with its batch written but not committed, or just after the commit.
DOOMED = """
import os, signal, sys
from failcast.cli import main
from ingest.messages.processor import MessageProcessor
from ingest.mqtt.connection.session import Session
def die(*_): os.kill(os.getpid(), signal.SIGKILL)
store = MessageProcessor.store
if sys.argv.pop(1) == "before-commit":
    MessageProcessor.store = lambda *arguments: die(store(*arguments))
Session.acknowledge = die
main()
"""


def test_killed_before_the_commit_and_then_before_the_acknowledgement(db, db_url, mosquitto):
    subscribe_and_leave(db, mosquitto.url)
    publish(mosquitto.url, [{"id": "a"}, {}, "junk"])
    for moment, stored in [("before-commit", (0, 0)), ("after-commit", (2, 1))]:
        command = [sys.executable, "-c", DOOMED, moment, "ingest", "--db", db_url, "--broker", mosquitto.url]
        assert subprocess.run(command, timeout=90, check=False).returncode == -9
        assert counts(db) == stored
    with working(db, mosquitto.url) as worker:
        catch_up(worker, mosquitto.url)
        assert counts(db) == (2, 1)
        catch_up(worker, mosquitto.url, [{"id": "a"}, {}, "junk"])
    assert (worker.messages, counts(db)) == (4, (3, 2))


@one_database
@pytest.mark.parametrize("orderly", [True, False])
def test_a_long_queue_of_reports_with_no_key_is_interrupted(db, mosquitto, monkeypatch, orderly):
    """Mosquitto 2.0.11 sends far more than the window allows before it reads our acknowledgements."""
    subscribe_and_leave(db, mosquitto.url)
    command = [find_program("mosquitto_pub"), "-L", f"{mosquitto.url}/{FAILURE}", "-q", "1", "-l"]
    subprocess.run(command, input=b"{}\n" * 16_000, check=True)
    take, batches = PublishReader.take, [0]
    monkeypatch.setattr(PublishReader, "take", lambda reader: batches.append(len(reader.messages)) or take(reader))
    if not orderly:
        monkeypatch.setattr(Session, "close", lambda session: session.reader.close())
    with working(db, mosquitto.url) as first:
        wait_for(lambda: first.messages > 6000)
    with working(db, mosquitto.url) as second:
        catch_up(second, mosquitto.url)
    assert counts(db) == (16_000, 0)
    assert max(batches) < 2 * BATCH_MESSAGES
    if orderly:
        assert first.messages + second.messages == 16_001


def test_a_broker_that_keeps_no_state_restarts(db, caplog):
    with Mosquitto(Mosquitto.OPEN) as broker, working(db, broker.url) as worker:
        broker.stop()
        wait_for(lambda: not worker.ready.is_set())
        broker.start()
        wait_for(worker.ready.is_set)
        catch_up(worker, broker.url, {"id": 1})
    assert counts(db) == (1, 0)
    assert "has lost the session" in caplog.text


def test_bad_payloads_are_acknowledged_and_stop_nothing(db):
    narrow = Mosquitto(Mosquitto.DURABLE + "max_inflight_messages 2\n")
    with narrow as broker, working(db, broker.url, MqttSettings(protocol="3.1.1")) as worker:
        catch_up(worker, broker.url, b"\xff", b"[1]", {"id": 1})
        assert counts(db) == (1, 2)
        catch_up(worker, broker.url, ("failcast/radio/failure", {}), b"\0", b"x" * 6_000_000, {"id": 2})
    assert counts(db) == (2, 5)
    assert query(db, "SELECT reason FROM rejections ORDER BY id")[-1] == ("too-large",)


@both_protocols
@pytest.mark.parametrize("live", [True, False], ids=["live", "before the first start"])
def test_a_retained_report_counts_once(db, mosquitto, mqtt, live):
    if live:
        subscribe_and_leave(db, mosquitto.url, mqtt)
    others = ("failcast/radio/d2/failure", {"id": 1}), ("failcast/radio/d3/failure", b"junk")
    publish(mosquitto.url, {}, *others, retain=True)
    for client_id in (None, None, "a-new-session"):
        with working(db, mosquitto.url, mqtt, client_id=client_id) as worker:
            catch_up(worker, mosquitto.url)
            assert counts(db) == (2, 1)
            if client_id:
                catch_up(worker, mosquitto.url, b"", retain=True)
    assert counts(db) == (2, 1)


@both_protocols
def test_what_is_published_while_the_worker_is_stopped_arrives(db, mosquitto, mqtt):
    subscribe_and_leave(db, mosquitto.url, mqtt)
    publish(mosquitto.url, {}, {})
    with working(db, mosquitto.url, mqtt) as worker:
        catch_up(worker, mosquitto.url)
    assert counts(db) == (2, 0)


def test_two_workers_with_one_client_id_back_off(db, mosquitto, caplog):
    with working(db, mosquitto.url, client_id="twin"), working(db, mosquitto.url, client_id="twin"):
        wait_for(lambda: caplog.text.count("lost the broker") >= 6)
    assert "another worker with the client id 'twin'" in caplog.text
    lost = [record.created for record in caplog.records if "lost the broker" in record.message]
    assert lost[5] - lost[4] >= 0.75


def test_a_nul_in_a_version_costs_only_its_report(db, mosquitto):
    reports = [{"id": 1, "version": "2.1"}, {"id": 2, "version": "2\0.1"}, {"id": 3, "kind": "a\0b"}]
    with working(db, mosquitto.url) as worker:
        catch_up(worker, mosquitto.url, *reports)
    with working(db, mosquitto.url) as worker:
        catch_up(worker, mosquitto.url)
    assert (counts(db), worker.messages) == ((2, 1), 1)


def test_the_longest_names_fit_both_databases(db, mosquitto):
    name = "".join(chr(0x20000 + 137 * n) for n in range(200))
    report = {"id": name, "version": name, "kind": name, "time": 1559206140}
    with working(db, mosquitto.url, max_name_length=200, time_in_key=True) as worker:
        catch_up(worker, mosquitto.url, (f"failcast/{name}/{name[::-1]}/failure", report))
    assert counts(db) == (1, 0)


@one_database
def test_a_locked_database_is_waited_for(db_url, mosquitto, monkeypatch, caplog):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.1)
    with Database(db_url) as db:
        other = sqlite3.connect(db.url.database, isolation_level=None)
        with working(db, mosquitto.url) as worker:
            other.execute("BEGIN IMMEDIATE")
            publish(mosquitto.url, {})
            wait_for(lambda: "database is locked" in caplog.text)
        other.close()
        assert worker.messages == 0
        with working(db, mosquitto.url) as worker:
            catch_up(worker, mosquitto.url)
        assert counts(db) == (1, 0)


def test_a_commit_whose_answer_is_lost_is_not_made_twice(db, mosquitto, monkeypatch):
    commit, lost = db.engine.dialect.do_commit, []

    def commit_and_lose_the_answer(connection):
        commit(connection)
        if not lost:
            lost.append(True)
            raise StorageError("the connection broke")

    with working(db, mosquitto.url) as worker:
        monkeypatch.setattr(db.engine.dialect, "do_commit", commit_and_lose_the_answer)
        catch_up(worker, mosquitto.url, {})
    assert (lost, counts(db)) == ([True], (1, 0))


@one_database
@pytest.mark.parametrize("error", [OverflowError("too wide"), exc.DataError("", None, ValueError("too wide"))])
def test_a_message_that_brings_out_a_bug_is_set_aside(db, mosquitto, monkeypatch, error):
    store, read = processor.store, Reader.read

    def faulty_store(connection, batch, *rest):
        if any(failure.kind == "poison" for failure in batch.failures):
            raise error
        return store(connection, batch, *rest)

    monkeypatch.setattr(processor, "store", faulty_store)
    monkeypatch.setattr(Reader, "read", lambda *given: 1 / 0 if given[1].payload == b"bug" else read(*given))
    subscribe_and_leave(db, mosquitto.url)
    publish(mosquitto.url, {}, {}, {"kind": "poison"}, {}, b"bug", {})
    with working(db, mosquitto.url) as worker:
        catch_up(worker, mosquitto.url)
    assert counts(db) == (4, 2)
    assert query(db, "SELECT DISTINCT reason FROM rejections") == [("internal-error",)]


def test_retention_lets_no_old_repeat_in(db, mosquitto):
    clock = Clock()
    with working(db, mosquitto.url, clock=clock) as worker:
        catch_up(worker, mosquitto.url, {"id": 1}, b"junk")
        clock.advance(days=40)
        prune(db, RetentionSettings(reports_days=30), clock())
        catch_up(worker, mosquitto.url, {"id": 1})
    assert query(db, "SELECT (SELECT count(*) FROM failures), sum(failures) FROM release_days") == [(0, 1)]


def test_a_mapped_device_is_remembered_across_restarts(db, mosquitto):
    counter = {"topic": "acme/{device}", "product": "radio", "means": "crash-counter"}
    mappings = [msgspec.convert(mapping, Mapping) for mapping in (counter, {"preset": "tasmota"})]
    crash = "tele/plug/INFO3", {"Info3": {"RestartReason": "Exception"}}
    for messages in (
        [("acme/d", {"value": 7}), ("tele/plug/INFO1", {"Version": "9"})],
        [("acme/d", {"value": 9}), crash],
    ):
        with working(db, mosquitto.url, MqttSettings(protocol="3.1.1"), mappings) as worker:
            catch_up(worker, mosquitto.url, *messages, retain=True)
    with working(db, mosquitto.url, MqttSettings(protocol="3.1.1"), mappings) as worker:
        catch_up(worker, mosquitto.url)
    stored = query(db, "SELECT product, version, failures FROM devices WHERE failures > 0 ORDER BY product")
    assert stored == [("radio", "", 2), ("tasmota", "9", 1)]


@one_database
def test_a_subscription_that_is_no_longer_wanted_is_dropped(db, mosquitto):
    subscribe_and_leave(db, mosquitto.url, mappings=[Mapping(preset="tasmota")], client_id="w")
    with working(db, mosquitto.url, client_id="w") as worker:
        catch_up(worker, mosquitto.url, {}, ("tele/plug/STATE", {}))
    assert (counts(db), worker.messages) == ((1, 0), 2)
