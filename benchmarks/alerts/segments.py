"""Times a refit and a check of one product with a target for each customer, against the same with one for the whole."""

import argparse
import sqlite3
import tempfile
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from benchmarks import stored_fleet
from estimator.jobs.config import RunConfig
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from estimator.settings import EstimatorSettings, Target, WatchSettings
from storage.db.database import Database
from storage.db.sqlite_file import file_url
from storage.domain.periods import Period
from storage.results.series import list_series

NOW = datetime(2026, 7, 20, 12, tzinfo=UTC)
REPEATS = 3


def build(path, devices, customers):
    stored_fleet.build(path, 5 * devices, devices, NOW, products=1)
    with closing(sqlite3.connect(path)) as file, file:
        file.execute("UPDATE devices SET heartbeat_day = date(last_seen)")
        file.execute(
            "INSERT INTO attribute_spans (product, device, name, since, value) "
            "SELECT product, name, 'customer', date(first_seen), 'customer-' || (id % ?) FROM devices",
            [customers],
        )


def seconds(work, *arguments):
    started = time.process_time()
    work(*arguments)
    return time.process_time() - started


def measure(db, target, first_hour):
    """Return the CPU seconds of a refit and of the quickest check, and the number of series."""

    def config(hour):  # a new hour makes the product due again
        now = NOW + timedelta(hours=first_hour + hour)
        return RunConfig(Period.MONTH, EstimatorSettings(), WatchSettings(silence=False), [target], lambda: now)

    refitting = seconds(refit, db, config(0), None, None, lambda *_: None)
    checking = min(seconds(evaluate_rules, db, config(hour)) for hour in range(REPEATS))
    with db.read() as connection:
        states = list_series(connection, with_segments=True)
    return refitting, checking, sum(bool(state.segment and state.target) for state in states)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--devices", type=int, default=3_000)
    parser.add_argument("--customers", type=int, default=200)
    arguments = parser.parse_args()
    each = {"attributes": {"customer": "*"}}
    targets = {
        "the whole product": {"max_failures": 10**6},
        "failures of each customer": each | {"max_failures": arguments.devices / arguments.customers / 2},
        "availability of each customer": each | {"min_availability": 0.99998},
    }
    with tempfile.TemporaryDirectory() as folder:
        build(path := Path(folder, "fleet.db"), arguments.devices, arguments.customers)
        with Database(file_url(path)) as db:
            found = {
                name: measure(db, Target(product="product0", **target), place * REPEATS)
                for place, (name, target) in enumerate(targets.items())
            }
    plain = found["the whole product"][1]
    print("| Target | Segments | Refit, s | Check, s | Added to a check, s | Ratio |\n|---|---|---|---|---|---|")
    for name, (refitting, checking, segments) in found.items():
        times = " | ".join(f"{figure:.2f}" for figure in (refitting, checking, checking - plain, checking / plain))
        print(f"| {name} | {segments} | {times} |")


if __name__ == "__main__":
    main()
