"""How soon the surge rule catches a tripled failure rate, and how often it cries wolf.

Each simulated product has a history, and then a running month that is checked every six hours. The real log is replayed
day by day, and each month's outcome is set against the mean of the three before it.
"""

import argparse
import csv
from collections import Counter, defaultdict
from datetime import date, timedelta
from statistics import median

import numpy as np

from benchmarks.data import DATA, LANL_LOG
from storage.domain.periods import Period
from tests.support.simulated_surges import first_alarm, simulate

LANL = DATA / LANL_LOG


def replay_lanl(path):
    """The alarm's day, the failures and the usual ones, for each cluster and month with three months behind it."""
    days = defaultdict(Counter)
    with path.open(newline="") as file:
        for row in csv.DictReader(file):
            days[row["version"]][date.fromisoformat(row["time"][:10])] += 1
    cases = []
    for counts in days.values():
        months, start = [], Period.MONTH.start(min(counts))
        while start < Period.MONTH.start(max(counts)):
            months.append([counts[start + timedelta(day)] for day in range(Period.MONTH.days(start))])
            start = Period.MONTH.start(start, 1)
        cases += [(months[:seen], months[seen]) for seen in range(3, len(months))]
    return [
        (
            first_alarm(past, np.array(running)[:, None]),
            sum(running),
            np.mean([sum(month) for month in past[-3:]]) + 0.5,
        )
        for past, running in cases
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--releases", type=int, default=400)
    releases = parser.parse_args().releases

    print(f"{'':38}{'false alarms in 100':>20}{'tripled: caught':>17}{'median days':>13}")
    for title, case in {
        "12 months of history": {},
        "6 months": {"months": 6},
        "3 months": {"months": 3},
        "12 months, in bursts of 3": {"burst": 3},
        "12 months, 6 failures a month": {"mean": 6},
        "12 months, 60,000 failures a month": {"mean": 60_000},
    }.items():
        false = sum(day is not None for day in simulate(releases, **case)) / releases
        delays = [day or float("inf") for day in simulate(releases // 2, factor=3, seed=2, **case)]
        print(f"{title:38}{100 * false:20.1f}{np.isfinite(delays).mean():17.0%}{median(delays):13.1f}", flush=True)

    if LANL.exists():
        months = replay_lanl(LANL)
        alarmed = [(day, seen / mean) for day, seen, mean in months if day]
        tripled = [day for day, seen, mean in months if seen >= max(3 * mean, 10)]
        print(f"\nLANL: {len(alarmed)} alarms in {len(months)} cluster-months.")
        print(f"Of these, {sum(ratio >= 2 for _, ratio in alarmed)} ended at twice the usual or more.")
        print(f"Of {len(tripled)} months with 10 or more failures and three times the usual, ", end="")
        print(f"{sum(map(bool, tripled))} raised one, on day {median(filter(None, tripled)):.0f} at the median.")


if __name__ == "__main__":
    main()
