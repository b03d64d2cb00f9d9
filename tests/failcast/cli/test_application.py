import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.commands import FAILCAST, failcast
from tests.support.reference import commands
from tests.support.servers import free_port


def test_help_loads_no_heavy_library():
    loaded = subprocess.run(
        [sys.executable, "-X", "importtime", *FAILCAST[1:], "--help"], capture_output=True, text=True
    )
    modules = {line.rpartition("|")[2].strip() for line in loaded.stderr.splitlines()}
    assert "typer" in modules
    assert not modules & {"numpy", "scipy", "sqlalchemy", "paho", "flask", "apprise", "requests", "rich"}


def test_help_leads_with_the_first_week_and_lists_every_command_once():
    listed = re.findall(r"^  ([a-z][\w-]+)  ", failcast("--help").out, re.M)
    assert listed[:5] == ["demo", "init", "discover", "check", "run"]
    assert sorted(listed) == sorted({path[0] for path, _ in commands()})


def test_every_command_has_help_and_refuses_an_unknown_option():
    for path, _ in commands():
        shown = failcast(*path, "--help").out
        assert ("Usage" in shown, "<bool>" in shown) == (True, False)
        assert failcast(*path, "--no-such-option", status=2).err


def test_version_and_completion():
    assert failcast("--version").out.startswith("failcast 0.")
    env = os.environ | {"_FAILCAST_COMPLETE": "complete_bash", "COMP_WORDS": "failcast fore", "COMP_CWORD": "1"}
    assert subprocess.run(FAILCAST, env=env, capture_output=True, text=True).stdout.split() == ["forecast"]


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ("forecast missing.csv", 2, "missing.csv"),
        ("forecast missing.csv --goal-faults 1", 2, "need --models"),
        ("import missing.csv", 2, "missing.csv"),
        ("status --config missing.toml", 2, "missing.toml"),
        ("status --db nonsense", 2, "not a URL"),
        ("status --db mysql://u:hunter2@127.0.0.1/x", 2, "SQLite or PostgreSQL"),
        ("status --db sqlite:///no/such/folder.db", 1, "folder.db"),
        ("status --db sqlite:///text.db", 1, "not a database"),
        ("status --db postgresql://u:hunter2@127.0.0.1:{port}/x", 1, "cannot use the database"),
        ("ingest", 2, "no broker is set"),
        ("ingest --broker http://127.0.0.1", 2, "mqtt://"),
        ("ingest --broker mqtt://u:hunter2@127.0.0.1:{port}", 1, "broker"),
        ("run --port 0 --broker mqtt://u:hunter2@127.0.0.1:{port}", 1, "broker"),
        ("estimate --once --as-of 1901-01-01", 2, "--as-of"),
        ("test-alert", 2, "nowhere to send"),
    ],
)
def test_a_mistake_gets_one_line_and_no_password_shows(arguments, status, said):
    Path("text.db").write_text("This is no database. " * 20)
    outcome = failcast(*arguments.format(port=free_port()).split(), status=status)
    [line] = outcome.err.splitlines()
    assert said in line
    assert ("hunter2" in line, outcome.out) == (False, "")


def test_check_goes_on_past_a_failure_and_names_each_part(mosquitto):
    Path("failcast.toml").write_text(f'[alerts]\nalertmanager = "http://127.0.0.1:{free_port()}"\nnotify = ["bad://x"]')
    lines = [line.split()[:2] for line in failcast("check", "--broker", mosquitto.url, status=1).out.splitlines()]
    for finding in ("ok database", "ok broker", "off grafana", "FAILED alertmanager", "FAILED notify"):
        assert finding.split() in lines


def test_a_reader_that_stops_early_gets_no_traceback():
    process = subprocess.Popen([*FAILCAST, "init", "-"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.close()
    assert process.stderr.read() == b""
    process.wait()
