"""CPU time of nowcasts from a year of days, beside AutoETS's fits to the same days; and of the monitor's check.

python -m benchmarks.nowcast.speed --peer PYTHON [--db URL]   # a Python that has statsforecast; an empty database
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import numpy as np
from sqlalchemy import insert, select

import failcast
from estimator.jobs.config import RunConfig
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from estimator.settings import EstimatorSettings, Target, WatchSettings
from storage.db.database import Database
from storage.domain.periods import Period
from storage.domain.records import Batch, Failure
from storage.domain.series import DailyCounts
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import release_days
from storage.write.reports import store

FIRST, DAYS, PEER_SERIES = date(2025, 8, 1), 355, 20
NOW = datetime(2026, 7, 22, 12, tzinfo=UTC)
PEER = """
import sys, time, numpy as np
from statsforecast.models import AutoETS
series = np.load(sys.argv[1]).astype(float)
AutoETS(season_length=7).fit(series[0])
start = time.process_time()
for days in series:
    AutoETS(season_length=7).fit(days)
print(time.process_time() - start)
"""


def simulate(series: int) -> np.ndarray:
    """From 3 to 3,000 failures a month, in bursts."""
    random = np.random.default_rng(0)
    return random.poisson(10 ** random.uniform(-1, 2, (series, 1)) * random.gamma(4, 1 / 4, (series, DAYS)))


def timed(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def compare_with_peer(python: str, days: np.ndarray, folder: Path) -> None:
    """Ours includes the forecast of the complete months and the two field models, six months ahead."""
    np.save(folder / "days.npy", days[:PEER_SERIES])
    peer = float(subprocess.check_output([python, "-c", PEER, folder / "days.npy"])) / PEER_SERIES
    edges = [(start - FIRST).days for start in Period.MONTH.starts(FIRST, Period.MONTH.start(NOW.date(), 1))]
    series = [
        failcast.Series(
            name="",
            counts=np.add.reduceat(row, edges)[:-1].tolist(),
            start=FIRST,
            days=DailyCounts(start=FIRST, failures=row),
        )
        for row in days.tolist()
    ]
    ours = timed(lambda: failcast.forecast_all(series)) / len(series)
    print(f"A series: AutoETS {peer * 1000:.0f} ms, failcast {ours * 1000:.2f} ms: {ours / peer:.3f} of AutoETS")


def time_checks(db: Database, days: np.ndarray, versions: int) -> None:
    """Each release has a year of days, 100 devices and a target. The roll-outs are long over."""
    names = [(f"product{row // versions}", f"{row % versions + 1}.0") for row in range(len(days))]

    def report() -> None:
        failures = [
            Failure(product=name, device="d", key=None, version=version, time=NOW, timed=False)
            for name, version in names
        ]
        with db.write() as connection:
            store(connection, Batch(received=NOW, failures=failures), UTC)

    report()
    with db.write() as connection:
        ids = {(row.product, row.version): row.id for row in connection.execute(select(releases))}
        for row, (name, counts) in enumerate(zip(names, days.tolist(), strict=True)):
            fixed = {"release_id": ids[name], "unlisted": 0, "imported": 0, "device_days": 100}
            own = list(enumerate(counts))[7 * (row % versions) :]
            connection.execute(
                insert(release_days), [fixed | {"day": FIRST + timedelta(day), "failures": count} for day, count in own]
            )
    targets = [Target(product="*", version="*", max_failures=2000)]
    config = RunConfig(Period.MONTH, EstimatorSettings(), WatchSettings(), targets, lambda: NOW)
    first = timed(lambda: refit(db, config, None, None, lambda *_: None))
    print(f"The first refit of {len(days):,} releases: {first:.1f} s")
    evaluate_rules(db, config)
    report()
    print(f"A check, with new reports of each: {timed(lambda: evaluate_rules(db, config)):.1f} s")
    print(f"A check, with none: {timed(lambda: evaluate_rules(db, config)):.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--peer", default=sys.executable, metavar="PYTHON")
    parser.add_argument("--releases", type=int, default=2000)
    parser.add_argument("--versions", type=int, default=4, help="of each product")
    parser.add_argument("--db", metavar="URL")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Database(args.db or f"sqlite:///{folder}/speed.db") as db:
        days = simulate(args.releases)
        compare_with_peer(args.peer, days, Path(folder))
        time_checks(db, days, args.versions)


if __name__ == "__main__":
    main()
