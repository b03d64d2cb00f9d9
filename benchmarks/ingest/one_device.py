"""Does storing a report cost the same however many its device has sent?

python -m benchmarks.ingest.one_device [--reports 2000] [--database sqlite] [--kind NAME]

One device sends 15 times `--reports`, 100 to a commit. Each cell is the cost of the last fifteenth over that of the
second, which has a tenth of the history behind it. So 1 is a constant cost, and 10 one that grows with the history.
Times are CPU times, with PostgreSQL's added.
"""

import argparse
import tempfile
from datetime import UTC, datetime, timedelta

from benchmarks.ingest.growing_database import timed
from storage.db.database import Database
from storage.domain.records import Batch, Failure, Heartbeat, LinkChange, MonthlyTotal
from storage.write.reports import store
from tests.support.servers import PostgreSQL

START = datetime(2026, 3, 10, tzinfo=UTC)
PER_COMMIT = 100
WHO = {"product": "radio", "device": "d1", "version": "2.1"}
# The seconds from START of the device's nth report.
ORDERS = {
    "in order": lambda n: n,
    "equal": lambda n: 0,
    "reversed": lambda n: -n,
    "whole seconds": lambda n: (n + 50) // 100,  # 100 a second, and a commit ends inside a second
}


def failure(n, time, **more):
    return Failure(**WHO, key=f"i:e{n}", time=time, timed=True, **more)


def link(n, time):
    return LinkChange(**WHO, time=time, is_up=n % 2 == 1)


def mixed(n, time):
    """Half are failures, with a heartbeat or a change of the link now and then."""
    return failure(n, time) if n % 2 else link(n // 10, time) if n % 10 == 0 else Heartbeat(**WHO, time=time)


KINDS = {
    "failures": failure,
    "failures with an end": lambda n, time: failure(n, time, restored=time + timedelta(seconds=2)),
    "failures after a heartbeat": lambda n, time: failure(n, time) if n else Heartbeat(**WHO, time=time),
    "heartbeats": lambda n, time: Heartbeat(**WHO, time=time, attributes={"site": "north"}),
    "lost links": lambda n, time: link(0, time),
    "lost and restored links": link,
    "monthly totals": lambda n, time: MonthlyTotal(**WHO, month=START.date().replace(day=1), failures=n, time=time),
    "failures, heartbeats and links": mixed,
}
FIELDS = {Failure: "failures", Heartbeat: "heartbeats", LinkChange: "links", MonthlyTotal: "totals"}


def send(db, kind, order, numbers):
    for first in numbers[::PER_COMMIT]:
        batch = Batch(received=START + timedelta(days=1))
        for n in range(first, first + PER_COMMIT):
            report = KINDS[kind](n, START + timedelta(seconds=ORDERS[order](n)))
            getattr(batch, FIELDS[type(report)]).append(report)
        with db.write() as connection:
            store(connection, batch, UTC)


def costs(server, url, kind, order, size):
    """Return the microseconds for a report after `size` others, and after ten times as many."""
    with Database(url) as db:
        send(db, kind, order, range(size))
        early = timed(server, send, db, kind, order, range(size, 2 * size))
        send(db, kind, order, range(2 * size, 14 * size))
        return early / size * 1e6, timed(server, send, db, kind, order, range(14 * size, 15 * size)) / size * 1e6


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--reports", type=int, default=2_000, help="a multiple of 100")
    parser.add_argument("--database", choices=["sqlite", "postgresql"], action="append")
    parser.add_argument("--kind", choices=KINDS, action="append")
    options = parser.parse_args()
    print("| Reports | Database |", *(f"{order} |" for order in ORDERS))
    print("|---|---|" + "--:|" * len(ORDERS))
    with PostgreSQL() as server, tempfile.TemporaryDirectory() as folder:
        for database in options.database or ["sqlite", "postgresql"]:
            for kind in options.kind or KINDS:
                cells = []
                for order in ORDERS:
                    file = f"sqlite:///{tempfile.mkdtemp(dir=folder)}/a.db"
                    url = file if database == "sqlite" else server.new_database()
                    early, late = costs(server, url, kind, order, options.reports)
                    cells.append(f"{late / early:.1f} ({late:.0f} µs) |")
                print(f"| {kind} | {database} |", *cells, flush=True)


if __name__ == "__main__":
    main()
