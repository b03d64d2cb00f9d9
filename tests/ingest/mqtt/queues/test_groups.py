"""Groups that stand by or share a subscription, and workers that split the products."""

import signal
import threading

import pytest

from ingest.errors import BrokerSettingError
from ingest.messages.settings import Mapping
from ingest.mqtt.queues import drain
from ingest.mqtt.queues.workers import registered
from storage.db import leadership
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
from tests.support.commands import failcast
from tests.support.servers import wait_for

GROUPS_SESSION = "failcast-group-g"


@pytest.fixture(autouse=True)
def short_drains(monkeypatch):
    monkeypatch.setattr(drain, "QUIET_SECONDS", 0.2)


def test_a_group_is_away_while_the_broker_restarts(db, mosquitto, caplog):
    subscribe_and_leave(db, mosquitto.url, group="g", client_id="a")
    mosquitto.stop()
    mosquitto.start()
    publish(mosquitto.url, *[{}] * 20)
    with working(db, mosquitto.url, group="g", client_id="b") as worker:
        catch_up(worker, mosquitto.url)
    assert (counts(db), "WARNING" in caplog.text) == ((20, 0), False)


def test_one_member_reads_and_another_takes_over_when_it_is_killed(db, db_url, mosquitto, start, tmp_path):
    first = start("ingest", "--db", db_url, "--broker", mosquitto.url, "--group", "g").wait_for_log("ready")
    with working(db, mosquitto.url, group="g", health_file=str(tmp_path / "ok")) as second:
        sender = threading.Thread(target=publish, args=(mosquitto.url, *[{}] * 1500))
        sender.start()
        wait_for(lambda: counts(db)[0] and (tmp_path / "ok").exists())
        assert second.messages == 0
        first.kill()
        sender.join()
        catch_up(second, mosquitto.url)
    assert counts(db) == (1500, 0)


@one_database
def test_both_members_wait_for_a_broker_that_is_down(db, mosquitto, caplog):
    with working(db, mosquitto.url, group="g") as first, working(db, mosquitto.url, group="g") as second:
        mosquitto.stop()
        wait_for(lambda: caplog.text.count("cannot reach") == 2 or second.stop.is_set())
        mosquitto.start()
        catch_up(first, mosquitto.url, {})
        wait_for(lambda: first.ready.is_set() and second.ready.is_set(), timeout=30)
    assert counts(db) == (1, 0)


@postgresql_only
def test_a_leader_that_hangs_is_replaced_and_stores_nothing_twice(db, mosquitto, monkeypatch, caplog):
    monkeypatch.setattr(leadership, "LEASE_SECONDS", 2)
    thawed = threading.Event()
    with working(db, mosquitto.url, group="g") as first, working(db, mosquitto.url, group="g") as second:
        read = first.processor.read
        first.processor.read = lambda *arguments: thawed.wait(60) and read(*arguments)
        catch_up(second, mosquitto.url, {}, {})
        thawed.set()
        wait_for(lambda: "lost the group's lock" in caplog.text)
        catch_up(second, mosquitto.url, {})
    assert (counts(db), first.messages > 0) == ((3, 0), True)


@one_database
def test_the_queues_of_a_shared_subscription_are_drained_and_back_again(db, mosquitto):
    """The released `--group` was a shared subscription."""
    for name in "ab":
        subscribe_and_leave(db, mosquitto.url, group="g", shared=True, client_id=name)
    subscribe_and_leave(db, mosquitto.url, group="other", shared=True, client_id="c", products=["meter"])
    publish(mosquitto.url, *[{}] * 10)
    with working(db, mosquitto.url, group="g") as worker:
        assert (counts(db), sorted(registered(db))) == ((10, 0), ["c", GROUPS_SESSION])
        catch_up(worker, mosquitto.url, {})
    assert not worker._connect("a").resumed
    publish(mosquitto.url, {})
    with working(db, mosquitto.url, group="g", shared=True, client_id="b") as worker:
        catch_up(worker, mosquitto.url, {})
    assert (counts(db), sorted(registered(db))) == ((13, 0), ["b", "c"])


@one_database
def test_a_worker_brings_its_queue_into_a_group_and_is_retired_from_it(db, db_url, mosquitto):
    where = "--db", db_url, "--broker", mosquitto.url
    subscribe_and_leave(db, mosquitto.url, client_id="w")
    publish(mosquitto.url, {})
    subscribe_and_leave(db, mosquitto.url, client_id="w", group="g")
    publish(mosquitto.url, {})
    assert "the queue of the group g" in failcast("workers", *where).out
    assert "kept no queue" in failcast("retire", "w", "--group", "g", *where).out
    with working(db, mosquitto.url, group="g") as worker:
        assert "stop them all first" in failcast("retire", GROUPS_SESSION, *where, status=2).err
        catch_up(worker, mosquitto.url)
    assert (counts(db), list(registered(db))) == ((2, 0), [GROUPS_SESSION])


def test_a_sharing_worker_is_retired_with_its_queue(db, db_url, mosquitto):
    where = "--db", db_url, "--broker", mosquitto.url
    subscribe_and_leave(db, mosquitto.url, group="g", shared=True, client_id="gone")
    with working(db, mosquitto.url, group="g", shared=True, client_id="stays") as worker:
        publish(mosquitto.url, *({"id": n} for n in range(10)))
        wait_for(lambda: counts(db)[0] == 5)
        assert "gone" in failcast("workers", *where).out
        assert "5 reports" in failcast("retire", "gone", *where).out
        catch_up(worker, mosquitto.url, *({"id": n} for n in range(10, 20)))
    assert counts(db) == (20, 0)
    assert list(registered(db)) == ["stays"]
    with pytest.raises(BrokerSettingError, match="no session"):
        worker.retire("gone", threading.Event())


@postgresql_only
def test_three_workers_share_the_work_and_one_is_killed(db, db_url, mosquitto, start):
    """Each report is sent twice, so two workers race to store it."""
    command = "ingest", "--db", db_url, "--broker", mosquitto.url, "--group", "g", "--shared"
    workers = [start(*command) for _ in range(3)]
    for worker in workers:
        worker.wait_for_log("ready")
    reports = [(f"failcast/radio/d{n % 7}/failure", {"id": n, "version": n % 3}) for n in range(900) for _ in "12"]
    sender = threading.Thread(target=publish, args=(mosquitto.url, *reports))
    sender.start()
    wait_for(lambda: counts(db)[0])
    workers[0].kill()
    sender.join()
    publish(mosquitto.url, *[{}] * 30)
    wait_for(lambda: counts(db)[0] == 920)  # a third of the last thirty wait for the killed worker
    workers[0] = start(*command)
    wait_for(lambda: query(db, "SELECT sum(reports) FROM arrivals")[0][0] >= 1830 and counts(db)[0] >= 930)
    assert [worker.stop() for worker in workers] == [0, 0, 0]
    assert (counts(db), len(registered(db))) == ((930, 0), 3)
    assert [worker.log.count("WARNING") for worker in workers] == [1, 1, 1]  # of what Mosquitto forgets


def test_workers_split_the_products(db, mosquitto):
    mappings = [Mapping(topic="acme/{product}/{device}")]
    with pytest.raises(BrokerSettingError, match="no worker stores them"):
        new_worker(db, mosquitto.url, skip_products=["radio"]).run(threading.Event())
    with (
        working(db, mosquitto.url, mappings=mappings, client_id="some", products=["radio", "m.2"]) as some,
        working(db, mosquitto.url, mappings=mappings, skip_products=["radio", "m.2"]) as rest,
    ):
        topics = [f"failcast/{product}/d/failure" for product in ("radio", "m.2", "m%2E2", "new")]
        catch_up(rest, mosquitto.url, b"junk", *((topic, {}) for topic in [*topics, "acme/radio/d", "acme/new/d"]))
        wait_for(lambda: some.messages == 6)
    stored = query(db, "SELECT product, failures FROM devices WHERE failures > 0 ORDER BY product")
    assert (stored, counts(db), some.reports) == ([("m.2", 2), ("new", 2), ("radio", 2)], (6, 1), 4)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--shared", "needs its group"),
        ("--product radio", "a queue of its own"),
        ("--group g --product radio --skip-product meter", "not both"),
    ],
)
def test_flags_that_make_no_sense_together(mosquitto, monkeypatch, flags, cause):
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    assert cause in failcast("ingest", "--broker", mosquitto.url, *flags.split(), status=2).err
