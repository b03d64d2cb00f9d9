"""From devices' messages to the crashes in the terminal and on the page."""

import html
import json
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.settings import MessageSettings
from storage.db.database import Database
from tests.dashboards.page.responses import client, words
from tests.support.commands import failcast
from tests.support.firmware import CORTEX_M, HOST, build, crash_addresses

START, DEVICES = datetime(2026, 3, 1, 10, tzinfo=UTC), 40
HOSTILE = "<script>[red]x</script>\x1b[2J"


@pytest.fixture
def db():
    with Database("sqlite:///failcast.db") as database:
        yield database


def send(db, *reports):
    """Each report is a device's number, a day, a version, and a failure's fields or None for a heartbeat."""
    messages, received = [], START + timedelta(days=200)
    for device, day, version, fields in reports:
        body = {"time": (START + timedelta(days=day)).isoformat(), "version": version} | (fields or {})
        messages.append(
            Message(f"failcast/radio/d{device}/{'failure' if fields else 'heartbeat'}", json.dumps(body).encode())
        )
    processor = MessageProcessor(MessageSettings(), [], db.timezone)
    with db.write() as connection:
        processor.store(connection, processor.read(messages, received), received)


def running(version, days, devices=range(DEVICES)):
    return [(device, day, version, None) for day in days for device in devices]


def crashing(version, days, *frames, **fields):
    return [(day % DEVICES, day, version, {"kind": "fault", "backtrace": frames} | fields) for day in days]


def crashes(*options, day=59):
    listed = failcast("crashes", "--product", "radio", "--as-of", (START + timedelta(day)).date(), "--json", *options)
    return [(one["signature"], one["status"], one["devices"]) for one in listed.json()["crashes"]]


def test_crashes_are_ranked_judged_and_shown(db):
    send(db, *running("1.9", range(30)), *running("1.10", range(30, 60)))
    send(db, *crashing("1.9", range(30), "abort", "parse"), *crashing("1.10", (50, 51), "dial", message=HOSTILE))
    assert crashes() == [("fault in parse", "fixed", 30), ("fault in dial", "new", 2)]
    assert crashes("--version", "1.10") == [("fault in dial", "new", 2)]
    assert crashes(day=32) == [("fault in parse", "ongoing", 30)]
    early = failcast("crashes", "--product", "radio", "--as-of", "2026-04-02").out
    assert "or 10 days on today's 40 devices" in " ".join(early.split())
    assert "<script>[red]x</script>\n" in failcast("crashes", "--product", "radio", "--as-of", "2026-04-29").out
    assert "the nearest: 'radio'" in failcast("crashes", "--product", "raido", status=2).err

    failcast("estimate", "--once", "--as-of", "2026-04-29")
    visitor = client(db, lambda: START + timedelta(59))
    page = visitor.get("/crashes")
    assert "fault in parse Fixed Failures 30 devices , 30 failures" in words(page)
    assert "<script>[red]" not in page.text
    assert "<script>[red]x</script>" in words(page)
    link = html.unescape(re.search(r'href="(failures\?[^"]*)"', page.text)[1])
    assert "30 failures, the latest first" in words(visitor.get(f"/{link}"))

    failcast("forget", "--product", "radio", "--yes")
    assert "No crash has been judged" in words(visitor.get("/crashes"))


def test_symbols_join_the_crashes_of_two_builds_whether_they_come_before_or_after(db):
    old, new = (build(Path(f"{padded}.elf"), CORTEX_M, f"-DPADDED={padded}") for padded in (0, 1))
    failcast("symbols", new, "--product", "radio", "--version", "2")
    send(db, *running("1", range(30)), *running("2", range(30, 60)))
    send(db, *crashing("1", range(30), *crash_addresses(old)), *crashing("2", range(30, 60), *crash_addresses(new)))
    assert [status for _, status, _ in crashes()] == ["ongoing", "ongoing"]
    foreign = failcast("symbols", build(Path("host"), HOST), "--product", "radio", "--version", "1", status=2)
    assert "is not the build of radio 1" in foreign.err
    assert "30 stored failures" in failcast("symbols", old, "--product", "radio", "--version", "1").out
    assert crashes() == [("fault in parse_frame < radio_receive < radio_task", "ongoing", 40)]


def test_rules_in_the_settings_wait_for_regroup_and_a_broken_one_is_refused(db):
    send(db, *crashing("1", (1,), "i2c_read"), *crashing("1", (2,), "i2c_write"))
    Path("failcast.toml").write_text("[[crashes.rules]]\npattern = 'i2c_'\nname = 'the bus'")
    assert "failcast regroup" in failcast("crashes", "--product", "radio").err
    failcast("regroup")
    assert crashes() == [("the bus", "new", 2)]
    Path("failcast.toml").write_text("[[crashes.rules]]\npattern = 'i2c_'\nname = '\\1'")
    assert "invalid group reference" in failcast("regroup", status=2).err


def restarting(version, days, devices):
    return [
        (device, day, version, {"kind": "restart"}) for day in days for device in devices if (day + device) % 3 == 0
    ]


def on_devices(version, day, devices, frame, severity="critical"):
    return [(one, day, version, {"kind": "fault", "backtrace": [frame], "severity": severity}) for one in devices]


def test_a_new_or_returned_critical_crash_on_three_devices_stops_a_release_whose_total_is_sound(db):
    def gate(day=59, status=3):
        arguments = "--product", "radio", "--version", "3", "--as-of", (START + timedelta(day)).date(), "--json"
        return json.loads(failcast("gate", *arguments, status=status).out)

    stays = ("1", range(25), range(40)), ("2", range(25, 50), range(40)), ("2", range(50, 61), range(15, 40))
    for stay in (*stays, ("3", range(50, 61), range(15))):
        send(db, *running(*stay), *restarting(*stay))
    send(db, *crashing("1", range(25), "old"), *crashing("2", range(26, 50, 4), "usual"))
    send(db, *on_devices("3", 52, range(4), "usual"), *on_devices("3", 53, range(4), "mild", "major"))
    send(db, *on_devices("3", 54, range(2), "fresh"), *on_devices("3", 55, range(2), "fresh"))
    send(db, *on_devices("3", 60, [2], "fresh"))
    assert gate(status=0)["verdict"] == "go"
    stopped = gate(60)
    assert (stopped["verdict"], stopped["cause"]) == ("stop", "crash")
    assert stopped["reason"] == "Release 3 has a new critical crash on 3 devices: fault in fresh."

    failcast("estimate", "--once", "--as-of", (START + timedelta(59)).date())
    send(db, *on_devices("3", 59, range(3), "old"))
    assert "a critical crash that had been fixed on 3 devices: fault in old." in gate()["reason"]
    failcast("estimate", "--once", "--as-of", (START + timedelta(59)).date())
    [alert] = [one for one in failcast("status", "--json").json()["alerts"] if one["rule"] == "regression"]
    assert "fault in old" in alert["summary"]


def test_explain_names_a_signature_but_not_addresses_that_have_only_moved(db):
    for version, days, address in (("1", range(45), "0x110"), ("2", range(45, 60), "0x220")):
        send(db, *running(version, days), *restarting(version, days, range(40)))
        send(db, *(one for day in days for one in on_devices(version, day, range(day % 8, 40, 8), address)))
    explain = "explain", "--product", "radio", "--as-of", (START + timedelta(59)).date(), "--json"
    assert failcast(*explain).json()["findings"] == []
    later = [(day + 1 / 24, range(day % 4, 40, 4)) for day in range(53, 60)]
    send(db, *(one for day, devices in later for one in on_devices("2", day, devices, "dial")))
    assert "fault in dial" in [one["value"] for one in failcast(*explain).json()["findings"]]
