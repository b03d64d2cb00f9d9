"""Measure a worker's peak memory on a queue of small gzipped messages that each hold 10,000 reports. Linux only.

python -m benchmarks.ingest.packed_queue [--messages 20 200]
"""

import argparse
import gzip
import json
import os
import subprocess
import tempfile
import time

from storage.db.database import Database
from tests.ingest.mqtt.rig import publish, query, subscribe_and_leave
from tests.support.commands import FAILCAST
from tests.support.servers import Mosquitto

REPORTS = 10_000
PAYLOAD = gzip.compress(json.dumps([{"kind": "watchdog", "version": "2.1"}] * REPORTS).encode())


def drain(messages):
    """Return the resource usage of a worker that stores such a queue."""
    with tempfile.TemporaryDirectory() as folder, Mosquitto() as broker, Database(f"sqlite:///{folder}/db") as db:
        subscribe_and_leave(db, broker.url)
        publish(broker.url, *[PAYLOAD] * messages)
        worker = subprocess.Popen([*FAILCAST, "ingest", "--db", db.name, "--broker", broker.url], cwd=folder)
        while query(db, "SELECT sum(failures) FROM release_days") != [(messages * REPORTS,)]:
            if worker.poll() is not None:
                raise SystemExit("the worker died")
            time.sleep(1)
        worker.terminate()
        return os.wait4(worker.pid, 0)[2]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--messages", type=int, nargs="+", default=[20, 200])
    for messages in parser.parse_args().messages:
        usage = drain(messages)
        seconds = usage.ru_utime + usage.ru_stime
        print(f"{messages * REPORTS:,} reports: {usage.ru_maxrss / 1000:,.0f} MB, {seconds:.0f} s of CPU")


if __name__ == "__main__":
    main()
