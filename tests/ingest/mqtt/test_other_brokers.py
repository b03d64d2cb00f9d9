"""NATS and RabbitMQ: they speak MQTT 3.1.1, never deliver through `$share`, and end a level at a dot."""

import threading
import uuid

import pytest

from failcast.config.settings import load_settings
from failcast.runtime.twins import Twins
from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.one_off.listen import listen
from ingest.mqtt.settings import MqttSettings
from tests.ingest.mqtt.rig import (
    catch_up,
    counts,
    new_worker,
    one_database,
    publish,
    query,
    subscribe_and_leave,
    working,
)
from tests.support.commands import failcast
from tests.support.reports import months_of, put
from tests.support.servers import Nats, RabbitMQ, wait_for

pytestmark = [pytest.mark.slow, one_database]


@pytest.fixture(scope="module", params=[Nats, RabbitMQ])
def broker(request):
    with request.param() as server:
        yield server


@pytest.fixture
def name(broker):
    """For a client id or a group, whose session no later test meets."""
    yield (name := uuid.uuid4().hex[:6])
    for client_id in name, f"failcast-group-{name}":
        Broker(broker.url, MqttSettings()).remove_session(client_id)


def test_a_group_is_away_while_the_broker_restarts(db, broker, name):
    subscribe_and_leave(db, broker.url, group=name)
    publish(broker.url, *[{}] * 20)
    broker.stop()
    broker.start()
    publish(broker.url, *[{}] * 20)
    with working(db, broker.url, group=name) as worker:
        catch_up(worker, broker.url)
    assert counts(db) == (40, 0)


def test_a_shared_subscription_is_refused_with_the_reason(db, broker, name):
    with pytest.raises(BrokerError, match="delivers nothing through it: leave out --shared"):
        new_worker(db, broker.url, group=name, shared=True).run(threading.Event())


def test_a_retired_workers_queue_is_stored(db, broker, name):
    subscribe_and_leave(db, broker.url, client_id=name)
    publish(broker.url, *({"id": n} for n in range(3000)))
    new_worker(db, broker.url).retire(name, threading.Event())
    assert counts(db) == (3000, 0)


def test_the_queue_of_a_filter_that_is_given_up_is_stored(db, broker, name):
    subscribe_and_leave(db, broker.url, client_id=name)
    publish(broker.url, *({"id": n} for n in range(3000)))
    with working(db, broker.url, client_id=name, products=["radio"]):
        wait_for(lambda: counts(db) == (3000, 0), timeout=30)


def test_names_with_dots_pass_in_both_directions(db, db_url, broker, name):
    with working(db, broker.url, client_id=name, products=["r.1"]):
        publish(broker.url, ("failcast/r%2E1/d%2E2/failure", {"version": "2.1"}))
        wait_for(lambda: query(db, "SELECT product, name, version FROM devices") == [("r.1", "d.2", "2.1")])
    put(db, *months_of([9, 7, 4], version="2.1"))
    failcast("estimate", "--once", "--db", db_url, "--as-of", "2026-04-01")
    twin = listen(broker.url, MqttSettings(), ["failcast-forecast/radio/+"], 20)
    next(twin), next(twin)
    Twins(load_settings(broker=broker.url)).publish(db)
    assert next(filter(None, twin))[0].topic == "failcast-forecast/radio/2%2E1"


def test_the_simulator_escapes_dots(db, broker, name, tmp_path):
    (tmp_path / "log.csv").write_text("time,device,version\n2026-03-04T10:00:00Z,d.2,2.1\n")
    with working(db, broker.url, client_id=name):
        failcast("simulate", "replay", "log.csv", "--product", "r.1", "--broker", broker.url)
        wait_for(lambda: query(db, "SELECT product, name FROM devices") == [("r.1", "d.2")])


def test_the_check_passes(db_url, broker):
    assert "a probe came back" in failcast("check", "--db", db_url, "--broker", broker.url).out
