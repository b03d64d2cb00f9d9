import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from pathlib import Path
from threading import Event

import pytest
import requests
from paho.mqtt import publish

from storage.db.database import Database
from tests.support.commands import failcast
from tests.support.reports import failure, heartbeat, months_of, put
from tests.support.servers import Alertmanager, wait_for

REASON = "<b>[red]a bench\x1b[2J"


@pytest.fixture
def radio(tmp_path):
    with Database(f"sqlite:///{tmp_path}/failcast.db") as db:
        bench = [failure(f"2026-03-{day:02}", device="bench") for day in range(1, 21)]
        put(
            db,
            *months_of([5] * 4),
            *months_of([50] * 4, product="raido"),
            *bench,
            heartbeat("2026-03-02", device="bench"),
        )


def counts():
    failcast("estimate", "--once", "--as-of", "2026-05-01")
    return {one["name"]: one["counts"] for one in failcast("status", "--json").json()["series"]}


def test_an_exclusion_holds_for_export_and_forecasts_and_the_corrections_are_part_of_a_backup(radio, postgresql):
    before = failcast("export").out
    made = failcast("exclude", "--product", "radio", "--device", "bench", "--reason", REASON, "--json").json()
    assert (made["failures"], made["device_days"]) == (20, 1)
    assert "radio,2.1,2026-03,5,\n" in failcast("export").out
    assert counts()["radio 2.1"] == [5] * 4
    assert "<b>[red]a bench\\x1b[2J" in failcast("exclude", "--list").out

    mute = failcast("mute", "--product", "radio", "--for", "2d", "--reason", REASON, "--json").json()
    Path("fleet.csv").write_text("device,site\nbench,lab\n")
    failcast("inventory", "fleet.csv", "--product", "radio")
    failcast("forget", "--product", "raido", "--yes")
    before = "".join(line for line in before.splitlines(keepends=True) if "raido" not in line)

    failcast("db", "backup", "copy.db")
    restored = ("--db", postgresql.new_database())
    failcast("db", "restore", "copy.db", *restored)
    for where in ((), restored):
        assert failcast("mute", "--list", "--json", *where).json() == {"mutes": [mute]}
        another = failcast("mute", "--product", "radio", "--for", "1h", "--reason", "x", "--json", *where)
        assert another.json()["id"] == 2
        assert len(failcast("failures", "--attribute", "site=lab", "--json", *where).json()["failures"]) == 20
        assert "20 failures and 1 device-day count again" in failcast("exclude", "--undo", made["id"], *where).out
        assert failcast("export", *where).out == before
        assert failcast("exclude", "--list", "--json", *where).json() == {"exclusions": []}
    assert counts()["radio 2.1"] == [5, 5, 25, 5]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("exclude --product radio --device bench", "needs --product and --reason"),
        ("exclude --product radio", "needs --product and --reason"),
        ("exclude --product radio --from 03/04/2026 --reason x", "--from takes a time"),
        ("exclude --product radio --from 2026-03-04 --to 2026-03-04 --reason x", "--to must be later"),
        ("exclude --product radio --reason \udcff", "plain text"),
        ("exclude --undo 7", "no exclusion 7"),
        ("exclude --undo 1 --list", "stands alone"),
        ("forget --product rdaio --yes", "no product 'rdaio'; the nearest"),
        ("forget --product radio --version 2.2 --yes", "no version '2.2'"),
        ("forget --product radio --device bnech --yes", "the nearest: 'bench'"),
    ],
)
def test_a_wrong_request_is_refused(radio, arguments, complaint):
    assert complaint in failcast(*arguments.split(), status=2).err


def test_forget_says_what_would_go_and_then_clears_the_broker_and_alertmanager(radio, mosquitto):
    def retained():
        command = ["mosquitto_sub", "-L", f"{mosquitto.url}/failcast-forecast/#", "-F", "%t", "-W", "1"]
        return sorted(subprocess.run(command, capture_output=True, text=True, check=False).stdout.split())

    with Alertmanager() as alertmanager, Database("sqlite:///failcast.db") as db:
        put(db, *(failure(datetime.now(UTC), product=product) for product in ("radio", "raido", "raido", "raido")))
        settings = f'broker = "{mosquitto.url}"\n[alerts]\nalertmanager = "{alertmanager.url}"\n'
        Path("failcast.toml").write_text(settings + '[[targets]]\nproduct = "raido"\nmax_failures = 1\n')
        failcast("estimate", "--once")
        before = failcast("export").out

        def alerted():
            return {
                alert["labels"]["product"]
                for alert in requests.get(f"{alertmanager.url}/api/v2/alerts", timeout=9).json()
            }

        assert "203 failures" in failcast("forget", "--product", "raido").out
        assert (failcast("export").out, len(retained()), "raido" in alerted()) == (before, 2, True)
        mosquitto.stop()
        assert "Nothing was deleted" in failcast("forget", "--product", "raido", "--yes", status=1).err
        mosquitto.start()
        assert failcast("forget", "--product", "raido", "--yes", "--json").json()["failures"] == 203
        assert (retained(), "raido" in alerted()) == (["failcast-forecast/radio/2.1"], False)
        assert "raido" not in failcast("export").out + failcast("status", "--json").out


def test_corrections_beside_a_running_monitor_lose_no_report_and_are_followed(db_url, mosquitto, start):
    quick = "[watch]\nevery_seconds = 0.2\n[page]\nport = 0\n"
    Path("failcast.toml").write_text(f'db = "{db_url}"\nbroker = "{mosquitto.url}"\n{quick}')
    month = (datetime.now(UTC).replace(day=1) - timedelta(1)).strftime("%Y-%m")
    enough = Event()

    def send(*senders, number, retain=False):
        payload = json.dumps({"id": number, "time": f"{month}-10T10:00:00Z", "version": "2.1"})
        messages = [(f"failcast/{sender}/failure", payload, 1, retain) for sender in senders]
        publish.multiple(messages, hostname="127.0.0.1", port=mosquitto.port)

    def keep_sending():
        number = 0
        while not enough.wait(0.1):
            number += 1
            send("radio/d1", "radio/d2", "radio/bench", number=number)
        return number

    def fitted():
        return {one["name"]: one["counts"] for one in failcast("status", "--json").json()["series"] if one["version"]}

    monitor = start("run").wait_for_log("ready")
    send("raido/d1", "radio/dl", "radio/bench", number=0, retain=True)
    wait_for(lambda: fitted() == {"radio 2.1": [2], "raido 2.1": [1]})
    with ThreadPoolExecutor() as pool:
        sending = pool.submit(keep_sending)
        try:
            for what in (("--device", "d1"), (), ("--from", f"{month}-10T09:00")):
                made = failcast("exclude", "--product", "radio", *what, "--reason", "x", "--json").json()
                failcast("mute", "--product", "radio", "--for", "1h", "--reason", "x")
                failcast("exclude", "--undo", made["id"])
            assert "Cleared 1 retained" in failcast("forget", "--product", "radio", "--device", "dl", "--yes").err
            failcast("forget", "--product", "raido", "--yes")
        finally:
            enough.set()
    rounds = sending.result()
    wait_for(lambda: f"radio,2.1,{month},{3 * rounds + 1}," in failcast("export").out)
    failcast("exclude", "--product", "radio", "--device", "bench", "--reason", "x")
    wait_for(lambda: fitted() == {"radio 2.1": [2 * rounds]})
    assert (monitor.stop(), "ERROR" in monitor.log) == (0, False)

    start("ingest", "--client-id", "new").wait_for_log("ready")  # which is sent what is still retained
    send("radio/d1", number=0)
    wait_for(lambda: f"radio,2.1,{month},{2 * rounds + 1}," in failcast("export").out)
    assert "raido" not in failcast("export").out
