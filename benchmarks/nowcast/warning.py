"""Days of warning before a target is passed, and false alarms: the target rule beside the count so far, scaled up.

    python -m benchmarks.nowcast.warning [--seed N] [--months N]

Both rules are asked at the end of each day. A warning counts from the day since which the alert has fired without a
break. A false alarm is one in a month that meets its target.
"""

import argparse
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from benchmarks.nowcast.learn_constants import DATA, real_series
from estimator.batches import Flags
from estimator.forecast.risk import assess
from estimator.nowcast.pipeline import Subject, add_nowcasts
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from estimator.settings import Target
from storage.domain.periods import Period
from storage.domain.series import DailyCounts, Series

FIRST, HISTORY = date(2026, 1, 1), 6


class Month(NamedTuple):
    series: Series  # with the days before the month
    days: list[int]
    target: float


def cut(first: date, failures: list[int], month: date, margin: float) -> Month:
    """The target is `margin` times the median of the six months before."""
    edges = [(Period.MONTH.start(month, back) - first).days for back in range(-HISTORY, 2)]
    counts = np.add.reduceat(failures[: edges[-2]], edges[:-2]).tolist()
    start = first + timedelta(edges[0])
    days = DailyCounts(start=start, failures=failures[edges[0] : edges[-2]])
    series = Series(name="", counts=counts, start=start, days=days)
    return Month(series, failures[edges[-2] : edges[-1]], margin * max(np.median(counts), 2))


def simulated_months(seed: int, size: int) -> Iterator[Month]:
    """10 to 1,000 failures a month, a third bursty, a third with quiet weekends. In half, the rate rises for good."""
    random, month = np.random.default_rng(seed), Period.MONTH.start(FIRST, HISTORY)
    days, before = np.arange((Period.MONTH.start(month, 1) - FIRST).days), (month - FIRST).days
    for number in range(size):
        rate = 10 ** random.uniform(1, 3) / 30 * np.exp(random.normal(0, 0.01, len(days)).cumsum())
        if number % 3 == 1:
            rate *= random.gamma(3, 1 / 3, len(days))
        if number % 3 == 2:
            rate *= np.where((days + random.integers(7)) % 7 < 2, 0.4, 1.24)
        if number % 2:
            rate[before + random.integers(-10, 20) :] *= random.uniform(1.5, 4)
        yield cut(FIRST, random.poisson(rate).tolist(), month, random.uniform(1.2, 2))


def real_months() -> Iterator[Month]:
    for days in real_series():
        last = days.first + timedelta(len(days.failures))
        for month in Period.MONTH.starts(days.first, last)[HISTORY:]:
            yield cut(days.first, days.failures, month, 1.5)


def ours(probability: float, months: list[Month]) -> Iterator[Flags]:
    for month, result in zip(
        months, forecast_series([one.series for one in months], ForecastOptions(horizon=1)), strict=True
    ):
        past, targets = month.series.days, [Target(product="*", max_failures=month.target, probability=probability)]
        subjects = [
            Subject(
                replace(month.series, days=replace(past, failures=past.failures + month.days[:seen])), replace(result)
            )
            for seen in range(1, len(month.days) + 1)
        ]
        add_nowcasts(subjects, 1)
        firing = [False]
        for subject, so_far in zip(subjects, np.cumsum(month.days), strict=True):
            firing.append(assess(targets, subject.result, so_far, len(month.days))[0].alarms(firing[-1]))
        yield np.array(firing[1:])


def scaled(months: list[Month]) -> Iterator[Flags]:
    for month in months:
        yield np.cumsum(month.days) / np.arange(1, len(month.days) + 1) * len(month.days) > month.target


def report(title: str, months: list[Month]) -> None:
    missed = np.array([sum(month.days) > month.target for month in months])
    print(f"{title}: {len(months)} months, of which {missed.sum()} miss their target")
    for name, rule in {
        "failcast": partial(ours, 0.5),
        "at a chance of 0.3": partial(ours, 0.3),
        "scaled count": scaled,
    }.items():
        firings, warnings = list(rule(months)), []
        for month, firing in zip(months, firings, strict=True):
            passed = int(np.argmax(np.cumsum(month.days) > month.target))
            warnings.append(np.argmin(np.append(firing[:passed][::-1], False)))
        days, fired = np.array(warnings)[missed], np.array([np.diff(one, prepend=0).clip(0).sum() for one in firings])
        print(
            f"  {name:19} warning: mean {days.mean():.1f} days, median {np.median(days):.0f}; "
            f"false alarms {(fired[~missed] > 0).mean():.1%}; at most one alert {(fired <= 1).mean():.1%}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--months", type=int, default=600)
    args = parser.parse_args()
    report("Simulated", list(simulated_months(args.seed, args.months)))
    if DATA.is_dir():
        report("Real", list(real_months()))


if __name__ == "__main__":
    main()
