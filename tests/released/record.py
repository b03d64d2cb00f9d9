"""Record the latest release's surface/ and database/. This runs on the released code only, never on today's:

    mkdir ../released && git archive aa195c3 | tar -x -C ../released
    rm -r ../released/tests/released && cp -r tests/released ../released/tests/
    cd ../released && python -m tests.released.record    # then copy tests/released/aa195c3 back

A small fleet goes through the real commands and Mosquitto into SQLite, with the clock set to three days of 2025, and
`db move` writes it to PostgreSQL. The backups of both hold the same as the SQLite file, so sqlite.sql stands for them.

For a new release, add its commit to RELEASES, and add to the fleet until no table or view is empty. Take nothing away,
since the earlier releases' facts are checked on the latest database. Their recordings are never made again.
"""

import json
import random
import re
import subprocess
import sys
from contextlib import ExitStack, chdir
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

from ingest.messages.reader import Message
from storage.db.database import Database
from tests.released import LATEST, facts, stored
from tests.support import commands
from tests.support.servers import Mosquitto, PostgreSQL, find_program
from tests.support.webhook import Webhook

URL = "sqlite:///recorded.db"
AT_NOON = """
import datetime, sys, failcast.runtime.service
failcast.runtime.service.now = lambda day=sys.argv.pop(1): datetime.datetime.fromisoformat(day + "T12:00:00Z")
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
    *(radio(1, "heartbeat", "06-01T09:00", attributes={f"{group}{n}": n for n in range(11)}) for group in "ab"),
    ("tele/plug/STATE", {"UptimeSec": 500}),
    ("tele/plug/LWT", b"Offline"),
    (
        "failcast/valve/v1/heartbeat",
        {"time": "2025-06-09T09:00:00Z", "version": "2", "attributes": {"note": "x" * 999}},
    ),
]


def valves(first, last):
    """Yield the messages of 16 valves. Half get version 2 on 26 May, which fails far more often. v16 is a suspect."""
    for day in (first + timedelta(n) for n in range((last - first).days + 1)):
        chance = random.Random(day.toordinal())
        for number in range(1, 17):
            upgraded, site = number <= 8 and day >= date(2025, 5, 26), "north" if number % 2 else "south"
            topic, told = f"failcast/valve/v{number}", {"time": f"{day}T08:00:00Z", "version": "2" if upgraded else "1"}
            yield f"{topic}/heartbeat", told | {"attributes": {"site": site}}
            if chance.random() < ({"north": 0.9, "south": 0.5}[site] if upgraded else 0.25 if number == 16 else 0.015):
                kind = "leak" if upgraded else "stuck"
                yield f"{topic}/failure", told | {"time": f"{day}T07:00:00Z", "id": str(day), "kind": kind}


def leave_in_inbox():
    """Leave a message as a worker does that dies between acknowledging and counting it."""
    from ingest.mqtt.inbox import Inbox  # where the release has it

    payload = json.dumps({"id": 1, "time": "2025-06-09T10:00:00Z", "version": "1"}).encode()
    with Database(URL) as db:
        inbox = Inbox(db, stored.CLIENT_ID)
        inbox.add([Message("failcast/latch/l1/failure", payload, b"", False, False)], datetime(2025, 6, 10, tzinfo=UTC))
        inbox.return_connection()


def run_fleet(broker, hook, start):
    def on(day, *arguments):
        with mock.patch.object(commands, "FAILCAST", [sys.executable, "-c", AT_NOON, day]):
            return start(*arguments, "--db", URL, "--broker", broker.url)

    def finish(day, *arguments):
        command = on(day, *arguments)
        assert command.process.wait() == 0, command.log

    def ingest(day, messages):
        worker = on(day, "ingest", "--client-id", stored.CLIENT_ID).wait_for_log("ready")
        stored.send(broker, URL, messages)
        worker.stop()

    settings = stored.SETTINGS.read_text() + f'[alerts]\nnotify = ["{hook.apprise_url}"]\nsummaries = true\n'
    Path("failcast.toml").write_text(settings + '[[targets]]\nproduct = "meter"\nmax_failures = 0\n')
    ingest("2025-01-20", JANUARY)
    ingest("2025-05-20", [*MAY, *valves(date(2025, 3, 1), date(2025, 5, 19))])
    for file in ("totals.csv", "log.csv"):
        Path(file).write_bytes((stored.INPUTS / file).read_bytes())
        finish("2025-05-20", "import", file)
    finish("2025-05-20", "estimate", "--once")
    Path("failcast.toml").write_text(settings)  # the meter's alert resolves
    hook.status = 500  # and word of that waits in the outbox
    ingest(stored.LAST_DAY, [*valves(date(2025, 5, 20), date(2025, 6, 9)), *JUNE])
    finish(stored.LAST_DAY, "exclude", "--product", "valve", "--device", "v15", "--reason", "a test bench")
    finish(stored.LAST_DAY, "mute", "--product", "valve", "--rule", "surge", "--for", "30d", "--reason", "known")
    finish(stored.LAST_DAY, "estimate", "--once")
    leave_in_inbox()
    Path("failcast.toml").unlink()


def dump_sqlite(url):
    with stored.connect(url) as connection:
        return [re.sub(r"[ \t]+$", "", statement, flags=re.M) for statement in connection.iterdump()]


def without_spaces(statements):
    """Return them sorted and without spaces, since JSON comes back from PostgreSQL with other spacing."""
    return sorted(statement.replace(" ", "") for statement in statements)


def record_database(postgresql_url):
    commands.failcast("db", "move", postgresql_url, "--db", URL)
    statements = dump_sqlite(URL)
    for url in (URL, postgresql_url):
        backup = f"{stored.dialect(url)}-backup.db"
        commands.failcast("db", "backup", backup, "--db", url)
        assert without_spaces(dump_sqlite(f"sqlite:///{backup}")) == without_spaces(statements)
    write(LATEST / "database/sqlite.sql", statements)
    pg_dump = [find_program("pg_dump"), "--inserts", "--no-owner", "--no-privileges", postgresql_url]
    lines = subprocess.check_output(pg_dump, encoding="utf-8").splitlines()
    write(LATEST / "database/postgresql.sql", [line for line in lines if line and not line.startswith(("--", "\\"))])
    text = json.dumps(stored.figures(URL), indent=1, ensure_ascii=False)
    write(LATEST / "database/figures.json", [re.sub(r"\n {4,}|\n {3}(?=})", " ", text)])  # a line for each device


def record_facts(name, found):
    found = set(found)
    implied = {fact.rpartition(" (")[0] for fact in found if ": has " in fact}
    write(LATEST / f"surface/{name}.txt", sorted(found - implied))


def write(path, lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")


def main():
    assert not Path(".git").exists(), __doc__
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
