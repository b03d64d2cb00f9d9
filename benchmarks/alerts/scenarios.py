"""Do the simulations raise the alerts that they are meant to, at any moment and with any seed?

python -m benchmarks.alerts.scenarios [NAME ...]    (fleet, quiet, emergency and bad-rollout by default)

Each run has an empty database and the settings that `failcast demo` would use. Its messages skip the broker.
"""

import sys
from collections import Counter
from datetime import UTC, datetime, timedelta
from tempfile import TemporaryDirectory

import msgspec

from failcast.config.settings import Settings
from failcast.runtime.monitor import Monitor
from failcast.runtime.scenarios import run_scenario
from ingest.messages.reader import Message, Reader
from ingest.messages.reports import ReportParser
from simulator.canary import with_canary
from simulator.fleet import fleet
from storage.domain.records import Batch, Failure, Heartbeat
from storage.results.alerts import firing_alerts
from storage.write.reports import store

RUNS = 24
FIRST = datetime(2026, 1, 1, 0, 1, tzinfo=UTC)
MOMENTS = [FIRST + run * timedelta(days=16, hours=1) for run in range(RUNS)]  # every hour, and days all over the month


def alerts(name, now, **seed):
    simulation = (
        with_canary(fleet(now, **seed), now, **seed) if name == "fleet" else run_scenario(name, now, **seed).simulation
    )
    with TemporaryDirectory() as folder:
        given = {"db": f"sqlite:///{folder}/db", "period": simulation.period, "targets": simulation.targets}
        settings = msgspec.convert(given, Settings)
        reader, rules = Reader(settings.ingest), ReportParser(settings.ingest, now)
        records = [found for m in simulation.messages() for found, _ in reader.read(Message(m.topic, m.payload), rules)]
        failures, heartbeats = ([r for r in records if isinstance(r, kind)] for kind in (Failure, Heartbeat))
        with settings.open_database() as db:
            with db.write() as connection:
                store(connection, Batch(received=now, failures=failures, heartbeats=heartbeats), UTC)
            Monitor(db, settings, lambda: now).run_once()
            with db.read() as connection:
                keys = [alert.key[:3] for alert in firing_alerts(connection)]
    return " and ".join(sorted(f"{version or 'total'} {rule}" for _, version, rule in keys)) or "none"


def tally(outcomes):
    return "; ".join(f"{outcome} ({count})" for outcome, count in Counter(outcomes).most_common())


if __name__ == "__main__":
    print(f"| Simulation | Its own seed, {RUNS} moments | {RUNS} other seeds |\n|---|---|---|")
    for name in sys.argv[1:] or ("fleet", "quiet", "emergency", "bad-rollout"):
        own = tally(alerts(name, now) for now in MOMENTS)
        others = tally(alerts(name, now, seed=seed) for seed, now in enumerate(MOMENTS, 100))
        print(f"| {name} | {own} | {others} |", flush=True)
