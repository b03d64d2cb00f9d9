"""The surge rule: is the running period already far above what was expected of it?

The failures of the last few days, and of the period so far, are each held against a negative-binomial law whose
variance has two parts: bursts from day to day, and the uncertainty of the whole period's level, which no number of days
averages out.
"""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from functools import lru_cache
from itertools import repeat
from math import sqrt
from statistics import median

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray
from scipy.special import betainc, gammainc

from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot
from estimator.results.series import Step
from storage.domain.number_formats import counted, figure

WINDOW_DAYS = (1, 3, 7, 14)
HISTORY_DAYS = 120  # over which bursts are measured
FIRES_BELOW = 0.006
HOLDS_BELOW = 0.1
# What a period of checks is worth in independent tries, if chance alone moves the count. Set by simulation.
SLIDING_TRIES, GROWING_TRIES = 150, 8
LEAST_FAILURES = 5
LEAST_RATIO = 1.5  # in a huge fleet, a rise can be certain and still too small to wake anyone for
LEAST_LEVEL_CV = 0.15
SUCCESSOR_CV = 0.2  # a new release differs from its predecessor even when it is no worse
ACROSS_DAYS, ACROSS_LEVEL_CV = 7, 0.35  # of the windows that reach back into the last period
SHARE_DAYS = 28  # before a surge; without heartbeats, they tell each release's share
USUAL_SPREAD = 0.87  # of a forecast's; the rest allows for the jumps that this rule is to find. Set by simulation
Z95 = 1.645


class Baseline(Struct):
    """What is expected of the running period."""

    per_day: float
    per_device_day: float | None
    level_cv: float  # the coefficient of variation of the period's level
    burstiness: float  # the variance of a day's count over its mean; 1 is Poisson's
    source: str = "by its forecast"


class Surge(Struct):
    """The most surprising stretch of days that ends today."""

    days: int
    failures: int
    expected: float
    p_value: float
    source: str = ""  # of what is expected

    def alarms(self, firing: bool) -> bool:
        if firing:
            return self.p_value < HOLDS_BELOW
        return self.p_value < FIRES_BELOW and self.failures >= max(LEAST_FAILURES, LEAST_RATIO * self.expected)


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    told: list[SeriesSnapshot] = []
    for series in product.series.values():
        alert = series.alerts.get("surge")
        if series.status == "retired":
            continue
        # A release's surge speaks for its product's, unless the rest surge too. It does not end one that is firing.
        is_own = bool(series.version or alert)
        is_covered = product.is_one_release or product.has_unfitted_release  # which may be the one that surges
        is_watched = product.watch.surge and series.is_current and (is_own or not is_covered)
        surge = (_find(product, series) or _find_across_periods(product, series)) if is_watched else None
        if surge and (is_own or len(told) != 1 or _rest_surges(product, series, told[0], surge)):
            told.append(series)
            yield Firing(series.version, describe(series.name, surge))
        elif alert and (
            product.is_unknown(series)
            or (is_watched and product.is_early and alert.since < product.midnight(product.start))
        ):
            told.append(series)
            yield Firing(series.version, alert.summary, is_held=True)


def _rest_surges(product: ProductSnapshot, total: SeriesSnapshot, release: SeriesSnapshot, surge: Surge) -> bool:
    """Whether the product less this release has far more than its share of the expected failures."""
    days = _days(product.now.date() - timedelta(days=surge.days + SHARE_DAYS - 1), product.now.date())
    before, during = days[:SHARE_DAYS], days[SHARE_DAYS:]
    whole, own = (sum(one.counts.device_days[day] for day in during) for one in (total, release))
    if not own:
        whole, own = (sum(one.counts.daily[day] for day in before) for one in (total, release))
    expected = LEAST_RATIO * surge.expected * (1 - own / whole if whole else 1)
    failures = sum(total.counts.daily[day] - release.counts.daily[day] for day in during)
    return failures >= LEAST_FAILURES and float(gammainc(failures, expected)) < FIRES_BELOW


def _find(product: ProductSnapshot, series: SeriesSnapshot) -> Surge | None:
    counts, days, firing = series.counts, _days(product.start, product.now.date()), "surge" in series.alerts
    failures = [counts.daily[day] for day in days]
    if not product.is_replay:  # a total has no day, so on old data it would bring in what was yet to happen
        failures[0] += counts.unlisted[product.start]
    if (firing or sum(failures) >= LEAST_FAILURES) and (baseline := _baseline(product, series)):
        windows = score_windows(baseline, failures, [counts.device_days[day] for day in days], product.share_of_today)
        return next((window for window in windows if window.alarms(firing)), None)
    return None


def _find_across_periods(product: ProductSnapshot, series: SeriesSnapshot) -> Surge | None:
    """In a period's first days. The forecast has taken in the last period, so the two before it set the baseline."""
    period, counts, today = product.period, series.counts, product.now.date()
    days = _days(today - timedelta(days=ACROSS_DAYS - 1), today)
    failures = [counts.daily[day] for day in days]
    if not product.is_early or sum(failures) < LEAST_FAILURES or len(series.result.counts) < 2:
        return None
    earlier = [start for back in (2, 3) if (start := period.start(today, -back)) >= series.first_start]
    past = _days(max(counts.first_day, today - timedelta(days=HISTORY_DAYS)), period.start(today, -1))[:-1]
    busiest = max(earlier, key=counts.failures)
    expected = counts.failures(busiest) + 0.5
    used = counts.periods[busiest].device_days if busiest in counts.periods else 0
    baseline = Baseline(
        expected / max((period.start(busiest, 1) - max(busiest, counts.first_day)).days, 1),
        expected / used * heartbeat_coverage([counts.device_days[day] for day in past]) if used else None,
        ACROSS_LEVEL_CV,
        measure_burstiness([counts.daily[day] for day in past]),
        source="by the periods before",
    )
    windows = score_windows(baseline, failures, [counts.device_days[day] for day in days], product.share_of_today)
    return next((one for one in windows if days[-one.days] < product.start and one.alarms(False)), None)


def _baseline(product: ProductSnapshot, series: SeriesSnapshot) -> Baseline | None:
    """From its own forecast, or else from that of the nearest predecessor that has one."""
    source, passed = series, {series.version}
    while source.status != "ok":
        if source.baseline is None or source.baseline in passed or source.baseline not in product.series:
            return None
        passed.add(source.baseline)
        source = product.series[source.baseline]
    past = _days(max(source.first_start, product.now.date() - timedelta(days=HISTORY_DAYS)), product.start)[:-1]
    burstiness = measure_burstiness([source.counts.daily[day] for day in past])
    coverage = heartbeat_coverage([source.counts.device_days[day] for day in past])
    baseline = baseline_from(source.result.forecast[0], product.days, burstiness, coverage)
    if source is series:
        return baseline
    recent = source.result.counts[-3:]
    return predecessor_baseline(baseline, source.version or "", sum(recent) / len(recent) / product.days)


@lru_cache(maxsize=256)
def _days(first: date, last: date) -> Sequence[date]:
    return [first + timedelta(days=day) for day in range((last - first).days + 1)]


def baseline_from(step: Step, period_days: int, burstiness: float, coverage: float = 1) -> Baseline:
    """Split the forecast's spread into what the daily bursts explain and what is left."""
    mean = max(step.mean, 1e-9)
    spread = 2 * max(sqrt((step.quantiles["0.95"] + 0.5) / mean) - 1, 0) / Z95  # the root of a count is near normal
    level_cv = sqrt(max((USUAL_SPREAD * spread) ** 2 - burstiness / mean, LEAST_LEVEL_CV**2))
    return Baseline(mean / period_days, step.rate and step.rate * coverage, level_cv, burstiness)


def predecessor_baseline(baseline: Baseline, predecessor: str, recent_per_day: float) -> Baseline:
    """A predecessor's baseline, for a new release. Its count falls as it is replaced, so its recent past counts too."""
    level_cv = sqrt(baseline.level_cv**2 + SUCCESSOR_CV**2)
    return Baseline(
        max(baseline.per_day, recent_per_day),
        baseline.per_device_day,
        level_cv,
        baseline.burstiness,
        f"at the rate of its predecessor {predecessor}",
    )


def measure_burstiness(daily: Sequence[int]) -> float:
    """From the differences between neighbouring days, which a slow change of level hardly touches."""
    counts = np.asarray(daily, dtype=float)
    if len(counts) < 2 or not counts.any():
        return 1.0
    return max(float(np.mean(np.diff(counts) ** 2) / 2 / counts.mean()), 1.0)


def heartbeat_coverage(device_days: Sequence[float]) -> float:
    """The usual share of days with a heartbeat.

    A fleet that beats once a week has seven days' failures to each device-day, while the windows fill in every day.
    """
    days = np.flatnonzero(device_days)
    return 1 / median(np.diff(days).tolist()) if len(days) > 1 else 1.0


def score_windows(
    baseline: Baseline, failures: Sequence[int], device_days: Sequence[float], today_share: float
) -> list[Surge]:
    """Test each window of the running period. The lists run from its first day to today, which has partly passed."""
    expected = np.full(len(failures), baseline.per_day)
    if baseline.per_device_day is not None and any(device_days):
        expected = baseline.per_device_day * _fill_gaps(device_days)
    expected[-1] *= max(today_share, 0.25)  # no device keeps to an even pace from minute to minute
    days = np.array(sorted({min(window, len(failures)) for window in (*WINDOW_DAYS, len(failures))}))
    seen = np.cumsum(np.asarray(failures)[::-1])[days - 1]
    mean = np.maximum(np.cumsum(expected[::-1])[days - 1], 1e-9)
    shape = mean / (baseline.burstiness - 1 + baseline.level_cv**2 * mean)
    chances = np.where(seen > 0, betainc(np.maximum(seen, 1), shape, mean / (mean + shape)), 1)
    # Each check is a fresh try only for the part of the variance that is chance: the period's level is drawn once.
    tries = np.where(days == len(failures), GROWING_TRIES, SLIDING_TRIES)
    by_chance = baseline.burstiness / (baseline.burstiness + baseline.level_cv**2 * mean)
    p_values = np.minimum(chances * (1 + (tries - 1) * by_chance), 1)
    windows = map(Surge, days.tolist(), seen.tolist(), mean.tolist(), p_values.tolist(), repeat(baseline.source))
    return sorted(windows, key=lambda surge: surge.p_value)


def describe(name: str, surge: Surge) -> str:
    when = "today" if surge.days == 1 else f"in the last {surge.days} days"
    return (
        f"{name} is surging: {counted(surge.failures, 'failure')} {when}, "
        f"where about {figure(surge.expected, 2)} would be expected {surge.source}."
    )


def _fill_gaps(device_days: Sequence[float]) -> NDArray[np.float64]:
    """A day with no heartbeat takes the nearest days' fleet; today, whose heartbeats are still coming, yesterday's."""
    known = np.flatnonzero(device_days)
    fleet = np.asarray(device_days, dtype=float)[known]
    filled: NDArray[np.float64] = np.interp(np.arange(len(device_days)), known, fleet)
    filled[-1] = filled[-2:].max()
    return filled
