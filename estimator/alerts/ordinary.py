"""A product's ordinary failures by day: without the events that have alerts of their own, or need none."""

import numpy as np

from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.batches import Floats
from estimator.diagnosis.total import Days, level_variance
from estimator.fleet.model import Fleet
from estimator.fleet.scatter import WEEK

# The days of a past that a surge needs, and the level's variance until the periods show it. Without heartbeats a fleet
# that grows looks like one that fails more, so both are larger. All are chosen.
WITH_HEARTBEATS, WITHOUT_HEARTBEATS = (14, 0.12**2), (56, 0.3**2)


def ordinary_days(product: ProductSnapshot, total: SeriesSnapshot) -> Days:
    """Return the fleet model's days, without crash loops, mass restarts and the restart that comes with an upgrade."""
    fleet, counts, period = product.fleet, total.counts, product.period
    dates = [fleet.date_of(day) for day in range(fleet.days)]
    dated, undated = np.array([counts.daily[day] for day in dates], float), np.zeros(fleet.days)
    failures = dated - _of_events(fleet)
    for start in period.starts(dates[0], period.start(dates[-1], 1))[period.start(dates[0]) < dates[0] :]:
        days = slice(fleet.day_of(start), fleet.day_of(period.start(start, 1)))
        if start < product.start:
            undated[days] = max(counts.failures(start) - dated[days].sum(), 0) / len(dated[days])
        elif not product.is_replay:  # on old data, a total would bring in what was yet to happen
            failures[days] += counts.unlisted[start] / len(dated[days])
    is_known = np.array([day >= counts.first_day and day not in counts.excluded_days for day in dates])
    if undated.any():
        is_known[: fleet.day_of(period.start(dates[0], 1))] = False  # the period that the days begin in is not whole

    exposure = _devices(fleet) if fleet.has_heartbeats else np.ones(fleet.days)
    exposure *= is_known * fleet.is_ordinary_day * fleet.level.weekdays[(np.arange(fleet.days) - fleet.days) % WEEK]
    exposure[-1] *= product.share_of_today
    least_past, guess = WITH_HEARTBEATS if fleet.has_heartbeats else WITHOUT_HEARTBEATS
    return Days(
        failures.clip(0) * (exposure > 0), undated, exposure, _level_variance(product, total, guess), least_past
    )


def _of_events(fleet: Fleet) -> Floats:
    """Return each day's failures in crash loops, and one for each other device that failed as it upgraded."""
    failing = [np.bincount(usage.day, minlength=fleet.days) for usage in (fleet.usage, fleet.calm)]
    return np.asarray(
        failing[0] - failing[1] + np.bincount(fleet.loops.day, fleet.loops.failures - 1.0, fleet.days), float
    )


def _devices(fleet: Fleet) -> Floats:
    """Return the devices that count on each day. Before its first heartbeats, the fleet is taken as it was then."""
    devices = np.maximum(fleet.size - fleet.usage.devices_by_day + fleet.calm.devices_by_day, fleet.size / 100)
    first = int(np.argmax(fleet.size > 0))
    devices[:first] = devices[first : first + fleet.start_up_days].max()
    return np.asarray(devices)


def _level_variance(product: ProductSnapshot, total: SeriesSnapshot, guess: float) -> float:
    """Return how the rate has varied between complete periods. The first may not be whole, and is left out."""
    result, period = total.result, product.period
    counts = np.array(result.counts, float)
    for day, failures in result.loops.items():
        if 0 <= (place := period.number(day) - period.number(total.first_start)) < len(counts):
            counts[place] -= failures
    exposure = np.array([one or np.nan for one in result.exposure or [None] * len(counts)], float)
    if np.isnan(exposure[-3:]).any():
        exposure = np.ones(len(counts))
    is_used = ~np.isnan(exposure) & (np.arange(len(counts)) > 0)
    return level_variance((counts / exposure)[is_used].tolist(), counts[is_used].tolist(), guess)
