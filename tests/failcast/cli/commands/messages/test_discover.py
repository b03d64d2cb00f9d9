import tomllib
from collections import Counter
from pathlib import Path

import pytest

from failcast.config.settings import load_settings
from ingest.errors import SubscriptionRefusedError
from ingest.messages import router
from ingest.messages.discovery import Survey
from ingest.messages.settings import MessageSettings
from ingest.mqtt.one_off import listen
from ingest.presets import PRESETS
from tests.ingest.messages.reading import NOW, message_of, read
from tests.ingest.mqtt.rig import catch_up, one_database, publish, query, working
from tests.support.commands import failcast
from tests.support.families import FAMILIES, metric, protobuf
from tests.support.servers import Mosquitto

OTHERS = ("homeassistant/status", b"online"), ("lamp/online", b"true"), ("cam/frame", b"\xff\xd8")


def discover(broker, *more):
    return failcast("discover", "--broker", broker.url, "--seconds", 0.5, *more)


def test_each_family_is_recognised_and_nothing_is_stored(mosquitto):
    starts = [message for name, family in FAMILIES.items() for message in family(f"my-{name}").start()]
    publish(mosquitto.url, *starts, *OTHERS, ("failcast/radio/d1/heartbeat", {}), retain=True)
    found = discover(mosquitto, "--json").json()
    devices = {family["preset"]: [one["device"] for one in family["devices"]] for family in found["families"]}
    assert devices == {name: [f"my-{name}"] for name in FAMILIES} | {"sparkplug": ["mill/my-sparkplug"]}
    assert found["own_devices"] == [{"product": "radio", "device": "d1"}]
    assert found["unrecognised"] == {"cam": 1}
    assert tomllib.loads(found["settings"]) == {"mappings": [{"preset": name} for name in sorted(FAMILIES)]}
    assert not list(Path().glob("*.db"))


@one_database
def test_the_printed_settings_and_acl_lines_are_enough(mosquitto, db, tmp_path):
    plug = FAMILIES["tasmota"]("plug")
    publish(mosquitto.url, *plug.start(), retain=True)
    shown = discover(mosquitto).out
    assert "tasmota: 1 device\n  plug (1.8)" in shown
    settings, acl = shown.split("failcast.toml:")[1].split("If the broker has")
    Path("failcast.toml").write_text(settings)
    assert "have these presets already" in discover(mosquitto).out
    (tmp_path / "acl").write_text("topic write #\n" + acl.partition("user failcast\n")[2])  # for anonymous clients
    with (
        Mosquitto(Mosquitto.OPEN + f"acl_file {tmp_path / 'acl'}\n") as guarded,
        working(db, guarded.url, mappings=load_settings().mappings) as worker,
    ):
        catch_up(worker, guarded.url, *plug.live("crash"))
    assert query(db, "SELECT name, version FROM devices WHERE failures = 1") == [("plug", "1.8")]


def survey_of(*messages):
    survey = Survey(MessageSettings())
    for message in messages:
        survey.hear(message_of(message), NOW)
    return survey


@pytest.mark.parametrize(
    ("preset", "usual", "moved", "topic"),
    [
        ("tasmota", "tele/d1", "home/d1/tele", "home/{device}/tele"),
        ("tasmota", "tele/d1", "tele/attic/d1", "tele/attic/{device}"),
        ("esphome", "d1/", "iot/d1/", "iot/{device}"),
        ("meshtastic", "msh/EU_433", "msh/US/CA", "msh/US/+/2/json/+/+"),
        ("sparkplug", "spBv1.0", "remote/spBv1.0", "remote/spBv1.0/{group}"),
        ("telegraf", "telegraf/", "noc/telegraf/", "noc/telegraf"),
    ],
)
def test_another_prefix_is_found_and_its_settings_count_right(preset, usual, moved, topic):
    device = FAMILIES[preset]("d1")
    messages = [(name.replace(usual, moved), payload) for name, payload in (*device.start(), *device.live("crash"))]
    (family,) = survey_of(*messages).families()
    assert (family.mapping.preset, family.mapping.topic) == (preset, topic)
    assert Counter(one.version for one in read({"preset": preset, "topic": topic}, *messages)) == device.failures


def test_namesakes_get_longer_names():
    (family,) = survey_of(("kyiv/solar/dtu/uptime", 900), ("lviv/solar/dtu/uptime", 5)).families()
    assert (list(family.devices), family.mapping.fields) == (
        ["kyiv/solar", "lviv/solar"],
        {"device": "{level1}/{device}"},
    )


def test_an_idle_shelly_is_known_by_its_name():
    (family,) = survey_of(("shellyplus1pm-a8032ab1/online", "true")).families()
    assert family.mapping.preset == "shelly"


def test_sparkplug_without_its_extra(monkeypatch):
    monkeypatch.setattr(router, "find_spec", lambda _: None)
    assert "'binary' extra" in survey_of(("spBv1.0/g/NBIRTH/n", b"\x08\x01")).unreadable["sparkplug"]


def test_meshtastic_with_no_json():
    protobuf_only = "msh/US/CA/2/e/LongFast/!1", b"\x0a\x01"
    survey = survey_of(protobuf_only)
    assert ("2.8" in survey.unreadable["meshtastic"], survey.unrecognised()) == (True, {})
    assert survey_of(protobuf_only, *FAMILIES["meshtastic"]("7").start()).unreadable == {}


def test_a_broker_that_takes_only_its_own_topics(mosquitto, monkeypatch):
    def only_v3(url, settings, filters, seconds, real=listen.listen):
        if not all(one.startswith("v3/") for one in filters):
            raise SubscriptionRefusedError("refused")
        return real(url, settings, filters, seconds)

    monkeypatch.setattr(listen, "listen", only_v3)
    publish(mosquitto.url, *FAMILIES["things-stack"]("probe").start(), retain=True)
    outcome = discover(mosquitto)
    assert 'preset = "things-stack"' in outcome.out
    assert "refused #" in outcome.err


def test_silence_and_wrong_options(mosquitto):
    assert "Nothing was heard" in discover(mosquitto, "--topic", "a/#").out
    assert "no broker is set" in failcast("discover", status=2).err
    assert "not a pattern" in failcast("discover", "--topic", "a/#/b", status=2).err
    assert "--seconds" in failcast("discover", "--seconds", "nan", status=2).err


def test_presets_are_listed_and_printed_as_settings():
    assert set(PRESETS) <= set(failcast("presets").out.split())
    assert "there is no preset" in failcast("presets", "../x", status=2).err
    Path("failcast.toml").write_text(failcast("presets", "opendtu").out.replace("dtu/uptime", "dtu/up"))
    assert "failure: product opendtu, device solar" in failcast("dry-run", "solar/dtu/up", "900", "5").out


def test_a_dry_run_of_a_preset_on_binary_payloads():
    births = (protobuf(metric("bdSeq", number)).hex() for number in (7, 0))
    shown = failcast("dry-run", "--preset", "sparkplug", "--hex", "spBv1.0/g/NBIRTH/n", *births).out
    assert "a restart: the sequence went from 7 to 0" in shown
    assert "hexadecimal" in failcast("dry-run", "--hex", "a", "xyz", status=2).err
