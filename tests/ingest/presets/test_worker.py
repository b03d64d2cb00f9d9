"""Presets on a real broker and database."""

import random
from collections import Counter
from datetime import timedelta

import pytest

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.settings import Mapping, MessageSettings
from ingest.mqtt.delivery.products import Products
from ingest.mqtt.delivery.transactions import Committer
from ingest.mqtt.settings import MqttSettings
from tests.ingest.messages.reading import ACME, NOW, mappings_of, message_of
from tests.ingest.mqtt.rig import catch_up, counts, one_database, query, working
from tests.support.commands import failcast
from tests.support.families import EVENTS, FAMILIES

ALL = [Mapping(preset=name) for name in FAMILIES]


def fleet(events):
    devices, chance = {name: family(name, 1) for name, family in FAMILIES.items()}, random.Random(2)
    messages = [message for device in devices.values() for message in device.start()]
    for _ in range(events):
        messages += [message for device in devices.values() for message in device.live(chance.choice(EVENTS))]
    return messages, +Counter({name: device.failures.total() for name, device in devices.items()})


def by_product(db):
    return Counter(dict(query(db, "SELECT product, failures FROM devices WHERE failures > 0")))


@one_database
def test_the_state_outlasts_a_workers_restart_and_the_replay_of_retained_messages(db, mosquitto):
    messages, failures = fleet(8)
    for part in (messages[:97], messages[97:211], messages[211:], []):
        with working(db, mosquitto.url, MqttSettings(protocol="3.1.1"), ALL) as worker:
            catch_up(worker, mosquitto.url, *part, retain=True)
    assert (by_product(db), counts(db)[1]) == (failures, 0)


def test_a_redelivery_changes_nothing(db):
    messages, failures = fleet(8)
    for start in range(0, len(messages), 60):
        committer = Committer(db, MessageProcessor(MessageSettings(), ALL, db.timezone), "w", Products())
        committer.load()
        batch = [
            Message(*messages[at], ack=at.to_bytes(4), redelivered=at < start)
            for at in range(max(0, start - 45), min(start + 60, len(messages)))
        ]
        committer.commit(batch, NOW + timedelta(minutes=start), resumed=True)
    assert (by_product(db), counts(db)[1]) == (failures, 0)


def twin_after(db, db_url, mapping, *timeline):
    """Each message comes with the hours after which it arrives."""
    processor = MessageProcessor(MessageSettings(), mappings_of(mapping), db.timezone)
    for hours, message in timeline:
        received = NOW + timedelta(hours=hours)
        with db.write() as connection:
            processor.store(connection, processor.read([message_of(message)], received), received)
    (twin,) = failcast("devices", "--db", db_url, "--json").json()["devices"]
    return twin


@one_database
@pytest.mark.parametrize(("means", "values"), [("uptime", [90_000, 3600, 90_000]), ("crash-counter", [0, 1, 1])])
def test_a_failure_found_by_a_daily_reading_is_no_day_of_downtime(db, db_url, means, values):
    readings = [(24 * day, {"value": value}) for day, value in enumerate(values)]
    assert twin_after(db, db_url, ACME | {"means": means}, *readings[:2])["state"] != "down"
    twin = twin_after(db, db_url, ACME | {"means": means}, readings[2])
    assert (twin["failures"], twin["downtime_hours"] or 0) == (1, 0)


def test_a_restarts_outage_is_an_upper_bound_that_counts_once_and_goes_with_its_failure(db, db_url):
    def poll(hour, uptime_hours):
        line = f"snmp,source=gw uptime={round(uptime_hours * 360_000)}i {int(NOW.timestamp() + 3600 * hour)}"
        return hour, ("telegraf/poller/snmp", line)

    twin = twin_after(db, db_url, {"preset": "telegraf"}, poll(0, 90), poll(6, 4))
    assert (twin["failures"], twin["downtime_hours"], twin["mttr_hours"]) == (1, 2, 2)
    (listed,) = failcast("failures", "--product", "telegraf", "--db", db_url, "--json").json()["failures"]
    assert (listed["time"][11:16], listed["downtime_hours"], listed["downtime_is_bound"]) == ("18:00", 2, True)
    # A late poll shows a second restart inside the first one's bound.
    twin = twin_after(db, db_url, {"preset": "telegraf"}, (7, poll(1, 0.5)[1]))
    assert (twin["failures"], twin["downtime_hours"], query(db, "SELECT downtime FROM devices")) == (2, 2, [(7200,)])
    failcast("exclude", "--product", "telegraf", "--kind", "restart", "--reason", "planned", "--db", db_url)
    assert twin_after(db, db_url, {"preset": "telegraf"})["downtime_hours"] == 0


@one_database
def test_a_last_will_counts_in_the_twin_and_is_no_failure(db, db_url):
    preset, status = {"preset": "opendtu"}, "solar/dtu/status"
    assert twin_after(db, db_url, preset, (0, ("solar/dtu/uptime", 5)), (8, (status, "offline")))["state"] == "down"
    twin = twin_after(db, db_url, preset, (10, (status, "online")))
    assert (twin["failures"], twin["downtime_hours"], twin["availability"]) == (0, 2, pytest.approx(0.8))
