"""From the devices' messages to a cause, the failures behind it, and a mute."""

import csv
import io
import json
import shlex
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
from msgspec.structs import replace
from paho.mqtt import publish

from tests.support.commands import failcast
from tests.support.forecasts import fire
from tests.support.reports import failure, heartbeat, put
from tests.support.servers import wait_for

START = datetime(2026, 3, 1, 12, tzinfo=UTC)
BOARD = "rev-B <b>'\x1b"


def day(number):
    return START + timedelta(number)


def test_attributes_in_messages_reach_the_database_and_a_bad_one_costs_no_report(mosquitto, start, tmp_path):
    url = f"sqlite:///{tmp_path}/test.db"
    start("ingest", "--db", url, "--broker", mosquitto.url).wait_for_log("ready")
    many = [{"time": day(0).isoformat(), "attributes": {f"{part}{n}": "x" for n in range(12)}} for part in "ab"]
    for topic, payload, stored in (
        ("d1/heartbeat", {"attributes": {"site": "north"}}, "north"),
        ("d1/heartbeat", many, "dropped"),
        ("d2/failure", {"id": "e1", "attributes": {"site": "south", "z": "z" * 200}}, "south"),
    ):
        publish.single(f"failcast/radio/{topic}", json.dumps(payload), qos=1, hostname="127.0.0.1", port=mosquitto.port)
        # One batch at a time, since the devices of a batch share what room is left.
        wait_for(lambda stored=stored: stored in failcast("attributes", "--db", url).out)

    def listed():
        return failcast("failures", "--db", url, "--attribute", "site=south", "--json").json()["failures"]

    wait_for(listed)
    assert [(one["device"], one["id"]) for one in listed()] == [("d2", "e1")]
    north = failcast("devices", "--db", url, "--attribute", "site=north", "--json").json()
    assert [one["device"] for one in north["devices"]] == ["d1"]
    assert "dropped 5 values, because the product has 20 attributes already" in failcast("attributes", "--db", url).out
    assert "longer than 128" in failcast("rejections", "--db", url).out


def test_explain_names_the_cause_and_its_command_lists_just_those_failures(db, db_url):
    rng = np.random.default_rng(0)
    rates = np.where((np.arange(50)[:, None] < 10) & (np.arange(35) >= 28), 0.8, 0.1)
    put(
        db,
        *(heartbeat(day(n), device=f"d{device}") for device, n in np.ndindex(50, 35)),
        *(failure(day(int(n)), device=f"d{device}") for device, n in np.argwhere(rng.random((50, 35)) < rates)),
    )
    rows = [{"device": f"d{n}", "board": BOARD if n < 10 else "rev-A", "site": f"s{n % 3}"} for n in range(51)]
    Path("fleet.json").write_text(json.dumps(rows))
    told = failcast("inventory", "fleet.json", "--product", "radio", "--db", db_url).out
    assert told == "Described 51 devices.\nNot heard from under that name so far: 1 (d50).\n"

    asking = "explain", "--db", db_url, "--product", "radio", "--as-of"
    (found,) = failcast(*asking, "2026-04-04", "--json").json()["findings"]
    assert (found["attribute"], found["value"], found["fleet_share"]) == ("board", BOARD, 0.2)
    assert found["since"] == "2026-03-29"
    text = failcast(*asking, "2026-04-04").out
    assert "which is 20 % of the fleet" in text
    assert "\x1b" not in text
    put(db, failure(day(35), device="d1"))  # too late to be listed
    command = shlex.split(text.partition("To list them: failcast ")[2].replace("\\x1b", "\x1b"))
    assert len(failcast(*command, "--db", db_url, "--json").json()["failures"]) == found["failures"]

    assert failcast(*asking, "2026-03-28").out.startswith("Nothing stands out in radio.")
    assert "no failures" in failcast(*asking, "2025-01-01").out
    assert "no version '21'; the nearest: '2.1'" in failcast(*asking, "2026-04-04", "--version", "21", status=2).err


def test_failures_as_a_table_json_and_csv(db, db_url):
    put(db, *(failure(day(n), device="=d", kind="panic" if n % 2 else "") for n in range(35)))
    asking = "failures", "--db", db_url, "--product", "radio"
    assert "30 of 35 failures" in failcast(*asking).out
    latest = failcast(*asking, "--limit", 2, "--json").json()["failures"]
    assert [(one["time"][:10], one["kind"]) for one in latest] == [("2026-04-04", None), ("2026-04-03", "panic")]
    rows = csv.DictReader(io.StringIO(failcast(*asking, "--csv", "--kind", "panic", "--to", "2026-03-05").out))
    assert [(row["time"][:10], row["device"]) for row in rows] == [("2026-03-04", "'=d"), ("2026-03-02", "'=d")]
    misspelt = failcast("failures", "--db", db_url, "--product", "raido", "--json")
    assert (misspelt.json(), "the nearest: 'radio'" in misspelt.err) == ({"failures": []}, True)
    for wrong in (("--from", "March"), ("--attribute", "site"), ("--from", "2026-03-02", "--to", "2026-03-02")):
        failcast(*asking, *wrong, status=2)


def test_a_misspelt_filter_is_not_taken_for_good_news(db, db_url):
    put(db, replace(failure(day(0), device="d1", kind="panic"), attributes={"board": "rev-B"}))
    for arguments, hint in (
        ("failures --attribute bord=rev-B", "attribute 'bord'; the nearest: 'board'"),
        ("failures --product radio --kind panik", "the nearest: 'panic'"),
        ("failures --product radio --device d11", "the nearest: 'd1'"),
        ("devices --product radio --attribute board=rev-b", "the board 'rev-b'; the nearest: 'rev-B'"),
        ("devices --product raido", "the nearest: 'radio'"),
        ("exclude --product radio --kind panik --reason x", "the nearest: 'panic'"),
    ):
        assert hint in failcast(*arguments.split(), "--db", db_url).err
    for arguments in ("exclude --reason x", "failures --device d1 --attribute board=rev-B"):
        assert not failcast(*arguments.split(), "--product", "radio", "--kind", "panic", "--db", db_url).err


def test_an_inventory_changes_a_value_from_a_day_on_or_replaces_its_history(db, db_url):
    def sites_of_the_failures(site, *options):
        Path("fleet.csv").write_text(f"device,site,board\nd1,{site},A\n")
        failcast("inventory", "fleet.csv", "--product", "radio", "--db", db_url, *options)
        found = failcast("failures", "--db", db_url, "--attribute", f"site={site}", "--json").json()
        return [one["id"] for one in found["failures"]]

    put(db, failure(day(0), "i:a"), failure(day(9), "i:b"))
    assert sites_of_the_failures("north", "--from", "2026-03-02") == ["b", "a"]
    assert sites_of_the_failures("south", "--from", "2026-03-05") == ["b"]
    assert sites_of_the_failures("east", "--replace") == ["b", "a"]
    left = failcast("attributes", "--db", db_url, "--product", "radio", "--delete", "board", "--json").json()
    assert [(one["name"], one["value"]) for one in left["attributes"]] == [("site", "east")]


def test_a_mute_shows_in_the_status_until_it_is_undone(db, db_url):
    def muted():
        alerts = failcast("status", "--db", db_url, "--json").json()["alerts"]
        return {alert["version"]: alert["muted_until"] for alert in alerts}

    put(db, failure(day(0)))
    fire(db, "radio", "2.1")
    fire(db, "radio", None)
    muting = "mute", "--db", db_url, "--product", "radio", "--version", "2.1", "--reason", "fix\x1b is [b]near"
    added = failcast(*muting, "--for", "1d 12h", "--json").json()
    assert muted() == {"2.1": added["until"], None: None}
    assert datetime.fromisoformat(added["until"]) - datetime.fromisoformat(added["since"]) == timedelta(hours=36)
    assert "fix\\x1b is [b]near" in failcast("mute", "--db", db_url, "--list").out
    assert "no longer held back: radio 2.1" in failcast("mute", "--db", db_url, "--undo", added["id"]).out
    assert muted() == {"2.1": None, None: None}
    assert (
        "Held back: radio 2.1 (target).\nFiring and not muted: radio (target)." in failcast(*muting, "--for", "2h").out
    )

    for wrong in ((), ("--for", "2"), ("--for", "0s"), ("--for", "99w"), ("--for", "1d", "--rule", "x"), ("--list",)):
        failcast(*muting, *wrong, status=2)
    assert "no mute 99" in failcast("mute", "--db", db_url, "--undo", 99, status=2).err


def test_an_excluded_failure_is_listed_as_such(db, db_url):
    put(db, failure(day(0), kind="test"), failure(day(1), kind="panic"), failure(day(2), kind="test"))
    failcast("exclude", "--db", db_url, "--product", "radio", "--kind", "test", "--to", "2026-03-03", "--reason", "x")
    listed = failcast("failures", "--db", db_url, "--json").json()["failures"]
    assert [one["excluded"] for one in listed] == [False, False, True]
