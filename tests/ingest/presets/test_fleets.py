"""Simulated devices of each family, whose true counts are known."""

import random
import tomllib
from collections import Counter

import pytest

from ingest.presets import PRESETS, preset_text
from storage.domain.records import Failure, Heartbeat, LinkChange, Rejection
from tests.ingest.messages.reading import read
from tests.support.families import EVENTS, FAMILIES

each_family = pytest.mark.parametrize("preset", FAMILIES)


def life(preset, seed, events=40):
    device, chance = FAMILIES[preset](f"{preset}{seed}", seed), random.Random(seed)
    return device, [*device.start(), *(one for _ in range(events) for one in device.live(chance.choice(EVENTS)))]


def by_version(records):
    assert not [record for record in records if isinstance(record, Rejection)]
    return Counter(record.version for record in records if isinstance(record, Failure))


@each_family
@pytest.mark.parametrize("seed", range(4))
def test_a_devices_failures_are_counted_on_their_versions(preset, seed):
    device, messages = life(preset, seed)
    assert by_version(read({"preset": preset}, *messages, kind=object)) == device.failures


@each_family
def test_a_repeat_of_any_message_adds_nothing(preset):
    device, messages = life(preset, 7)
    # Each of the bridge's log lines counts, since nothing in them tells one crash from the next.
    twice = [copy for message in messages for copy in [message] * (1 if message[0].endswith("logging") else 2)]
    assert by_version(read({"preset": preset}, *twice, kind=object)) == device.failures


def test_all_presets_on_one_broker():
    lives = {preset: life(preset, 9, events=12) for preset in FAMILIES}
    messages = [message for _, sent in lives.values() for message in sent]
    failures = Counter(failure.product for failure in read([{"preset": name} for name in PRESETS], *messages))
    assert failures == Counter({preset: device.failures.total() for preset, (device, _) in lives.items()})


@each_family
def test_a_printed_preset_reads_as_the_preset_does(preset):
    _, messages = life(preset, 1, events=8)
    pasted = tomllib.loads(preset_text(preset))["mappings"]
    assert read(pasted, *messages, kind=object) == read({"preset": preset}, *messages, kind=object)


@pytest.mark.parametrize(
    ("preset", "attributes"),
    [
        ("tasmota", {"model": "Sonoff S26"}),
        ("zigbee2mqtt", {"model": "zStack3x0"}),
        ("esphome", {"model": "d1_mini"}),
        ("shelly", {"model": "S3SW-001X8EU"}),
        ("chirpstack", {"model": "valve", "site": "orchard"}),
        ("things-stack", {"model": "valve", "site": "orchard"}),
        ("meshtastic", {"model": "9"}),
        ("opendtu", {}),
        ("homie", {"model": "door"}),
        ("sparkplug", {"model": "EG-5", "site": "mill"}),
    ],
)
def test_the_model_and_the_site(preset, attributes):
    heartbeats = read({"preset": preset}, *life(preset, 1, events=5)[1], kind=Heartbeat)
    assert {pair for heartbeat in heartbeats for pair in (heartbeat.attributes or {}).items()} == attributes.items()


@pytest.mark.parametrize("preset", ["tasmota", "zigbee2mqtt", "esphome", "shelly", "opendtu", "homie", "sparkplug"])
def test_a_last_will_is_an_outage_of_the_link(preset):
    device = FAMILIES[preset]("d1")
    records = read({"preset": preset}, *device.start(), *device.live("outage"), kind=LinkChange | Failure)
    assert [record.is_up for record in records if not record.is_up or record is records[-1]] == [False, True]
