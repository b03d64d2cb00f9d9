"""How surface/ and database/ were made. It runs on the released code only, never on today's:

    git worktree add ../released 82d9f60 && cp -r tests/released ../released/tests/
    cd ../released && python -m tests.released.record    # then copy tests/released back

A small fleet goes through the real commands and Mosquitto into SQLite, with the clock set to three days of 2025, and
`db move` writes it to PostgreSQL. The backups of both hold the same as the SQLite file, so sqlite.sql stands for them.
"""

import json
import re
import subprocess
import sys
from contextlib import ExitStack, chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

from tests.released import facts, stored
from tests.support import commands
from tests.support.servers import Mosquitto, PostgreSQL, find_program
from tests.support.webhook import Webhook

URL = "sqlite:///recorded.db"
AT_NOON = """
import datetime, sys, failcast.service
failcast.service.now = lambda day=sys.argv.pop(1): datetime.datetime.fromisoformat(day + "T12:00:00Z")
from failcast.cli import main
main()
"""


def radio(device, topic, time=None, version="1.0", **fields):
    when = {"time": f"2025-{time}:00Z"} if time else {}
    return f"failcast/radio/d{device}/{topic}", {"version": version, **when, **fields}


JANUARY = [radio(1, "failure", "01-15T10:00", id="pruned")]
MAY = [
    *(radio(device, "heartbeat", f"0{month}-01T08:00") for month in range(1, 6) for device in range(1, 7)),
    *(radio(1, "failure", f"0{2 + n % 3}-{10 + n}T10:00", id=n, kind="watchdog") for n in range(18)),
    radio(2, "failure", "03-05T10:00", id="m3", kind="assert", restored="2025-03-05T10:30:00Z"),
    radio(3, "failure", "03-31T22:30", id="in April in Kyiv"),
    radio(9, "counts", month="2025-04", failures=4),
    *(radio(7, "heartbeat", f"0{month}-02T08:00", "2.0+eu/b") for month in (3, 4, 5)),
    radio(7, "failure", "04-09T10:00", "2.0+eu/b", id=1),
]
JUNE = [
    *(radio(device, "heartbeat", "06-01T08:00") for device in range(1, 7)),
    radio(2, "failure", "06-02T10:00", kind="no id"),
    radio(4, "failure", kind="neither id nor time"),
    radio(5, "failure", "06-03T10:00", id="conflict"),
    radio(5, "failure", "06-04T10:00", id="conflict"),
    radio(6, "counts", "06-09T10:00", month="2025-06", failures=2),
    ("failcast/radio/d8/failure", {"id": "bad clock, no version", "time": "1970-01-01T00:00:07Z"}),
    ("failcast/radio/d8/failure", {"time": "03/04/2025"}),
    *((f"acme/{device}/firmware", {"fw": {"version": "7.1"}}) for device in ("p1", "p2")),
    ("acme/p1/crashes", {"crashes": 4, "ts": "2025-06-01T10:00:00Z"}),
    ("acme/p1/crashes", {"crashes": 6, "ts": "2025-06-02T10:00:00Z"}),
    ("acme/p2/uptime", {"value": 5000, "time": "2025-06-02T10:00:00Z"}),
]


def run_fleet(broker, hook, start):
    def on(day, *arguments):
        with mock.patch.object(commands, "FAILCAST", [sys.executable, "-c", AT_NOON, day]):
            return start(*arguments, "--db", URL, "--broker", broker.url)

    def finish(day, *arguments):
        command = on(day, *arguments)
        assert command.process.wait() == 0, command.log

    def ingest(day, messages):
        worker = on(day, "ingest").wait_for_log("ready")
        stored.send(broker, URL, messages)
        worker.stop()

    settings = stored.SETTINGS.read_text() + f'[alerts]\nnotify = ["{hook.apprise_url}"]\nsummaries = true\n'
    Path("failcast.toml").write_text(settings + '[[targets]]\nproduct = "meter"\nmax_failures = 0\n')
    ingest("2025-01-20", JANUARY)
    ingest("2025-05-20", MAY)
    for file in ("totals.csv", "log.csv"):
        Path(file).write_bytes((stored.FOLDER / file).read_bytes())
        finish("2025-05-20", "import", file)
    finish("2025-05-20", "estimate", "--once")
    Path("failcast.toml").write_text(settings)  # the meter's alert resolves
    hook.status = 500  # and word of that waits in the outbox
    ingest(stored.LAST_DAY, JUNE)
    finish(stored.LAST_DAY, "estimate", "--once")
    Path("failcast.toml").unlink()


def dump_sqlite(url):
    with stored.connect(url) as connection:
        return [re.sub(r"[ \t]+$", "", statement, flags=re.M) for statement in connection.iterdump()]


def record_database(postgresql_url):
    commands.failcast("db", "move", postgresql_url, "--db", URL)
    statements = dump_sqlite(URL)
    for url in (URL, postgresql_url):
        backup = f"{stored.dialect(url)}-backup.db"
        commands.failcast("db", "backup", backup, "--db", url)
        assert sorted(dump_sqlite(f"sqlite:///{backup}")) == sorted(statements)
    write(stored.FOLDER / "sqlite.sql", statements)
    pg_dump = [find_program("pg_dump"), "--inserts", "--no-owner", "--no-privileges", postgresql_url]
    lines = subprocess.check_output(pg_dump, encoding="utf-8").splitlines()
    write(stored.FOLDER / "postgresql.sql", [line for line in lines if line and not line.startswith(("--", "\\"))])
    text = json.dumps(stored.figures(URL), indent=1, ensure_ascii=False)
    write(
        stored.FOLDER / "figures.json", [re.sub(r"\n {4,}|\n {3}(?=})", " ", text)]
    )  # a line for each series or device


def record_facts(name, found):
    found = set(found)
    implied = {fact.rpartition(" (")[0] for fact in found if ": has " in fact}
    write(facts.FOLDER / f"{name}.txt", sorted(found - implied))


def write(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")


def main():
    assert subprocess.check_output(["git", "rev-parse", "HEAD"], text=True).startswith("82d9f60"), __doc__
    with ExitStack() as stack:
        stack.enter_context(mock.patch.dict("os.environ", PYTHONPATH=str(Path.cwd())))
        stack.enter_context(chdir(stack.enter_context(TemporaryDirectory())))
        broker, hook, postgresql = (stack.enter_context(server()) for server in (Mosquitto, Webhook, PostgreSQL))

        def start(*arguments):
            service = commands.Service(arguments, Path(f"{arguments[0]}.log"))
            stack.callback(service.kill)
            return service

        run_fleet(broker, hook, start)
        record_database(postgresql.new_database())
        for observe in (facts.python, facts.commands, facts.settings, facts.file_json):
            record_facts(observe.__name__, observe())
        record_facts("monitor", facts.monitor(stack.enter_context(Mosquitto()), start))
        record_facts("views", facts.views(URL))


if __name__ == "__main__":
    main()
