"""What a pass over the devices costs the estimator with a twin platform, beside listing the same devices."""

import argparse
import tempfile
import time
from datetime import timedelta

from failcast.config.settings import Settings
from failcast.config.twins import TwinSettings
from failcast.runtime.service import now
from failcast.runtime.twin_platforms import TwinPlatforms
from storage.db.database import Database
from storage.read.twins import Selection, list_twins
from tests.support.reports import failure, heartbeat, put
from tests.support.servers import Mosquitto


def cpu_seconds(job):
    started = time.process_time()
    job()
    return time.process_time() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--devices", type=int, default=20_000)
    names = [f"d{number}" for number in range(parser.parse_args().devices)]
    with tempfile.TemporaryDirectory() as folder, Database(f"sqlite:///{folder}/db") as db, Mosquitto() as broker:
        put(db, *(heartbeat(now() - timedelta(hours=1), device=name) for name in names), received=now())
        settings = Settings(broker=broker.url, twins=[TwinSettings(platform="mqtt", per_second=10_000)])
        platforms = TwinPlatforms(db, settings, now)
        with db.read() as connection:
            seconds = {"list the devices": cpu_seconds(lambda: list_twins(connection, now(), Selection()))}
        seconds["send them all"] = cpu_seconds(platforms.sync)
        seconds["a pass with no change"] = cpu_seconds(platforms.sync)
        put(db, *(failure(now(), device=name) for name in names[::100]), received=now())
        seconds["a pass with 1 % changed"] = cpu_seconds(platforms.sync)
    print("| Work | CPU µs a device | Ratio to listing |\n|---|--:|--:|")
    for work, taken in seconds.items():
        print(f"| {work} | {1e6 * taken / len(names):.0f} | {taken / seconds['list the devices']:.1f} |")


if __name__ == "__main__":
    main()
