"""Times `failcast report --during` for a quarter of one large product, as a whole process.

Its peer is a process that only fetches the same rows with sqlite3: the days in service and the failures of the
quarter and the one before, and the devices.
"""

import argparse
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.stored_fleet import build
from storage.db.sqlite_file import file_url
from storage.domain.report_periods import ReportPeriod

CUSTOMERS, FAILURES_A_YEAR = 200, 4
# Each device misses one day's heartbeat in two months out of three, and one in fifty changes its customer.
STATEMENTS = f"""
    UPDATE devices SET heartbeat_day = substr(last_seen, 1, 10);
    UPDATE service_months SET days = ((1 << strftime('%d', month, '+1 month', '-1 day')) - 1)
        & ~(1 << (device_id * 7 + strftime('%m', month) * 11) % 45);
    INSERT INTO attribute_spans SELECT product, name, 'customer', '2000-01-01',
        CASE WHEN id % 50 = 0 THEN date('now', '-4 months') END, 'c' || (id % {CUSTOMERS}) FROM devices;
    INSERT INTO attribute_spans SELECT product, device, name, until, NULL, 'c1' FROM attribute_spans WHERE until > '';
    INSERT INTO attribute_values SELECT DISTINCT product, name, value FROM attribute_spans;
"""
PEER = """
import sqlite3, sys
file, span = sqlite3.connect(sys.argv[1]), sys.argv[2:]
file.execute("SELECT * FROM devices").fetchall()
file.execute("SELECT * FROM service_months WHERE month BETWEEN ? AND ?", span).fetchall()
file.execute("SELECT device_id, time, ended, kind FROM failures WHERE time BETWEEN ? AND ?", span).fetchall()
"""


def cost(*arguments):
    """Return the CPU seconds and the peak megabytes of a Python process."""
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {arguments}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--devices", type=int, default=100_000)
    parser.add_argument("--keep", type=Path, metavar="FILE", help="build the database here, or use it if it exists")
    options, now = parser.parse_args(), datetime.now(UTC)
    quarter = ReportPeriod.holding(now.date(), 3).shifted(-1)
    with TemporaryDirectory() as folder:
        path = options.keep or Path(folder, "fleet.db")
        if not path.exists():
            build(path, FAILURES_A_YEAR * options.devices, options.devices, now, products=1)
            with closing(sqlite3.connect(path)) as file:
                file.executescript(STATEMENTS)
        peer, megabytes = cost("-c", PEER, path, str(quarter.shifted(-1).first_day), str(quarter.last_day))
        print("| Run | CPU, s | Times the peer | Peak memory, MB |\n|---|---|---|---|")
        print(f"| The peer | {peer:.1f} | 1 | {megabytes:.0f} |")
        report, out = ("report", "--during", quarter.label), f"{folder}/report.html"
        for name, arguments in {
            "The quarter, as HTML": (*report, out),
            "The quarter, as JSON": (*report, "--json"),
            "One customer's quarter, as HTML": (*report, out, "--attribute", "customer=c1"),
            "`devices`, which measures the whole year": ("devices",),
        }.items():
            seconds, megabytes = cost("-m", "failcast", *arguments, "--db", file_url(path))
            print(f"| {name} | {seconds:.1f} | {seconds / peer:.1f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
