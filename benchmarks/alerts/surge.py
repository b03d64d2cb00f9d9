"""How soon the surge rule catches a tripled failure rate, and how often it cries wolf.

Each simulated release has a history, and then a running month that is checked every six hours. The real log is replayed
day by day, each month against the forecast from the months before it.
"""

import argparse
import csv
from collections import Counter, defaultdict
from datetime import date, timedelta
from statistics import median

import numpy as np

from estimator.alerts import surge
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from storage.domain.periods import Period
from storage.domain.series import Series
from tests.support.real_series import SHARED

DAYS = 30
CHECKS_A_DAY = 4
LANL = SHARED / "data/events/lanl_software_failures.csv"


def baselines(histories, dailies, period_days):
    series = [Series(name=str(number), counts=counts) for number, counts in enumerate(histories)]
    results = forecast_series(series, ForecastOptions(horizon=1))
    return [
        surge.baseline_from(result.forecast[0], days, surge.measure_burstiness(daily[-surge.HISTORY_DAYS :]))
        for result, daily, days in zip(results, dailies, period_days, strict=True)
    ]


def first_alarm(baseline, slots):
    """The day, with its fraction, of the first alarm. `slots` has a row for each day and a column for each check."""
    daily = slots.sum(axis=1).tolist()
    for day, checks in enumerate(slots.cumsum(axis=1).tolist()):
        for check, today in enumerate(checks, 1):
            share = check / len(checks)
            if any(window.alarms(False) for window in surge.look_back(baseline, [*daily[:day], today], [], share)):
                return day + share
    return None


def simulate(releases, *, months=12, factor=1.0, mean=60, variation=0.3, burst=1, seed=1):
    """The day of each release's first alarm, or None. Failures come in bursts of `burst` on average."""
    random = np.random.default_rng(seed)
    levels = mean * random.gamma(variation**-2, variation**2, (releases, months + 1, 1, 1))
    levels[:, -1] *= factor
    events = random.poisson(levels / burst / DAYS / CHECKS_A_DAY, (releases, months + 1, DAYS, CHECKS_A_DAY))
    slots = events + random.negative_binomial(np.maximum(events, 1), 1 / burst) * (events > 0)
    daily = slots[:, :-1].sum(axis=3)
    expected = baselines(daily.sum(axis=2).tolist(), daily.reshape(releases, -1), [DAYS] * releases)
    return [first_alarm(baseline, running) for baseline, running in zip(expected, slots[:, -1], strict=True)]


def replay_lanl(path):
    """(alarmed, the month's failures over its forecast) for each cluster and month with three months behind it."""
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
    expected = baselines(
        [[sum(month) for month in past] for past, _ in cases],
        [[count for month in past for count in month] for past, _ in cases],
        [len(running) for _, running in cases],
    )
    return [
        (first_alarm(baseline, np.array(running)[:, None]), sum(running), baseline.per_day * len(running))
        for baseline, (_, running) in zip(expected, cases, strict=True)
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--releases", type=int, default=2000)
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
        delays = [day or float("inf") for day in simulate(releases // 4, factor=3, seed=2, **case)]
        print(f"{title:38}{100 * false:20.1f}{np.isfinite(delays).mean():17.0%}{median(delays):13.1f}", flush=True)

    if LANL.exists():
        months = replay_lanl(LANL)
        alarmed = [(day, seen / mean) for day, seen, mean in months if day]
        tripled = [day for day, seen, mean in months if seen >= max(3 * mean, 10)]
        print(f"\nLANL: {len(alarmed)} alarms in {len(months)} cluster-months.")
        print(f"Of these, {sum(ratio >= 2 for _, ratio in alarmed)} ended at twice their forecast or more.")
        print(f"Of {len(tripled)} months with 10 or more failures and three times their forecast, ", end="")
        print(f"{sum(map(bool, tripled))} raised one, on day {median(filter(None, tripled)):.0f} at the median.")


if __name__ == "__main__":
    main()
