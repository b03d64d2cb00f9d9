"""A worker in a thread, devices that publish, and a look into the database."""

import json
import threading
from contextlib import contextmanager

import pytest
from sqlalchemy import text

from failcast.runtime.service import in_background, now
from ingest.mqtt.connection.broker import connect
from ingest.mqtt.settings import IngestSettings, MqttSettings
from ingest.mqtt.worker import Worker
from simulator.publisher import IN_FLIGHT
from tests.support.servers import wait_for

FAILURE = "failcast/radio/d1/failure"

both_protocols = pytest.mark.parametrize("mqtt", [MqttSettings(), MqttSettings(protocol="3.1.1")], ids=["5", "3.1.1"])
one_database = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
postgresql_only = pytest.mark.parametrize("db_url", ["postgresql"], indirect=True)


def new_worker(db, url, mqtt=None, mappings=(), clock=now, **settings):
    mqtt = mqtt or MqttSettings()
    return Worker(db, url, mqtt=mqtt, settings=IngestSettings(**settings), mappings=mappings, clock=clock)


@contextmanager
def working(*arguments, **settings):
    worker, stop = new_worker(*arguments, **settings), threading.Event()
    with in_background(worker.run, stop):
        wait_for(lambda: worker.ready.is_set() or stop.is_set(), "the subscription")
        yield worker


def subscribe_and_leave(*arguments, **settings):
    with working(*arguments, **settings):
        pass


def publish(url, *messages, retain=False, mqtt=None):
    """Each message is a payload for FAILURE, or a topic and a payload. Returns the broker's answers."""
    client, answers = connect(url, mqtt or MqttSettings()), []
    client.on_publish = lambda _client, _data, _id, reason, _properties: answers.append(reason)

    def await_answers(count):
        while len(answers) < count:
            assert client.loop(1) == 0

    for number, message in enumerate(messages):
        topic, payload = message if isinstance(message, tuple) else (FAILURE, message)
        await_answers(number - IN_FLIGHT + 1)
        client.publish(topic, payload if isinstance(payload, bytes) else json.dumps(payload), qos=1, retain=retain)
    await_answers(len(messages))
    client.disconnect()
    return answers


def catch_up(worker, url, *messages, **options):
    """Publish, and wait until the worker has dealt with that and with all before it."""
    reports = query(worker.db, "SELECT count(*) FROM devices WHERE product = 'marker'")[0][0]
    publish(url, *messages, **options)
    publish(url, (f"failcast/marker/{reports}/heartbeat", {}), mqtt=options.get("mqtt"))
    wait_for(lambda: query(worker.db, "SELECT count(*) FROM devices WHERE product = 'marker'")[0][0] > reports)


def query(db, sql):
    with db.read() as connection:
        return [tuple(row) for row in connection.execute(sql if not isinstance(sql, str) else text(sql))]


def counts(db):
    """The failures and the rejections, once the rollups are seen to agree with the rows."""
    tables = "count(*) FROM failures", "sum(failures) FROM release_days", "count(*) FROM rejections"
    ((failures, rolled_up, rejected),) = query(db, "SELECT " + ", ".join(f"(SELECT {table})" for table in tables))
    assert failures == (rolled_up or 0)
    return failures, rejected
