"""Small batches are acknowledged from a write-ahead table, and each message is still counted once."""

import subprocess
import sys
import threading

import pytest

from ingest.messages.reader import Message
from ingest.mqtt.connection.publish_reader import LiveRetained, PublishReader
from ingest.mqtt.delivery import inbox
from ingest.mqtt.delivery.inbox import Inbox
from ingest.mqtt.delivery.transactions import Committer
from storage.errors import StorageError
from tests.ingest.mqtt.rig import (
    catch_up,
    counts,
    new_worker,
    one_database,
    postgresql_only,
    publish,
    query,
    subscribe_and_leave,
    working,
)
from tests.support.clock import Clock

# The real command. It takes 20 messages at a time, and kills itself when it first calls the function that is named.
DOOMED = """
import os, signal, sys
from failcast.cli import main
from ingest.mqtt.delivery.inbox import Inbox
from ingest.mqtt.connection.session import Session
from ingest.mqtt.connection.publish_reader import PublishReader
from tests.ingest.mqtt.delivery.test_inbox import take_twenty
PublishReader.take = take_twenty
kind, name = sys.argv.pop(1).split(".")
setattr(globals()[kind], name, lambda *_: os.kill(os.getpid(), signal.SIGKILL))
main()
"""


def take_twenty(reader):
    taken, reader.messages, reader.size = reader.messages[:20], reader.messages[20:], 0
    return taken


def held(db):
    return query(db, "SELECT count(*) FROM inbox")[0][0]


def test_a_narrow_window_is_counted_in_few_transactions(db, mosquitto, monkeypatch):
    commit, commits = Committer.commit, []
    monkeypatch.setattr(Committer, "commit", lambda *arguments: commits.append(1) or commit(*arguments))
    monkeypatch.setattr(PublishReader, "take", take_twenty)
    monkeypatch.setattr(inbox, "MOST_MESSAGES", 200)
    monkeypatch.setattr(inbox, "MOST_SECONDS", 60)
    subscribe_and_leave(db, mosquitto.url)
    publish(mosquitto.url, *[{}, {}, {}, b"junk"] * 250)
    with working(db, mosquitto.url) as worker:
        catch_up(worker, mosquitto.url)
    assert (counts(db), held(db), worker.messages) == ((750, 250), 0, 1001)
    assert 5 <= len(commits) < 20


@pytest.mark.parametrize(
    ("moment", "db_url", "sequel"),
    [
        ("Session.acknowledge", "sqlite", "restart"),
        ("Inbox.delete_rows", "postgresql", "restart"),
        ("Inbox.delete_rows", "sqlite", "retire, with the session lost"),
    ],
    indirect=["db_url"],
)
def test_killed_with_messages_in_the_inbox(db, db_url, mosquitto, pytestconfig, moment, sequel):
    subscribe_and_leave(db, mosquitto.url)
    publish(mosquitto.url, *[{}] * 60)
    command = [sys.executable, "-c", DOOMED, moment, "ingest", "--db", db_url, "--broker", mosquitto.url]
    assert subprocess.run(command, timeout=90, check=False, cwd=pytestconfig.rootpath).returncode == -9
    assert (counts(db), held(db) > 0) == ((0, 0), True)
    if sequel == "restart":
        with working(db, mosquitto.url) as worker:
            catch_up(worker, mosquitto.url)
    else:
        worker = new_worker(db, mosquitto.url)
        worker.broker.remove_session("failcast-ingest")
        worker.retire("failcast-ingest", threading.Event())
    assert (counts(db), held(db)) == ((60, 0), 0)


@postgresql_only
def test_a_row_is_tried_again_on_a_new_connection(db):
    ours, message, now = Inbox(db, "w"), Message("a", b"{}", b"@\2\0\1"), Clock()()
    ours.add([message], now)
    query(db, "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE query LIKE 'INSERT INTO inbox%'")
    with pytest.raises(StorageError):
        ours.add([message], now)
    ours.add([message], now)
    ours.return_connection()
    assert (len(ours.messages), held(db), db.engine.pool.checkedout()) == (2, 2, 0)


@one_database
def test_messages_come_back_as_they_were(db):
    messages, now = (
        [Message("a/\udcff", b"\0\xff", b"@\2\0\1", True, True), LiveRetained("b", b"", b"@\2\0\2")],
        Clock()(),
    )
    (left := Inbox(db, "w")).add(messages, now)
    left.return_connection()
    ours, others = Inbox(db, "w"), Inbox(db, "other")
    with db.read() as connection:
        ours.load(connection), others.load(connection)
    assert (ours.messages, ours.received, others.messages) == (messages, now, [])
