"""Reading a product's fleet from the database into its model."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from datetime import date, timedelta
from statistics import median_low

import numpy as np
from sqlalchemy import Connection

from estimator.fleet.model import RECENT_DAYS, Fleet
from estimator.fleet.reports import from_stored
from storage.read.device_days import read_device_days

LATE_SHARE = 0.01  # chosen: the slowest 1 % of a day's heartbeats are ignored
LEAST_ARRIVAL_DAYS = 5  # chosen: history that is filled in at once says nothing of the usual delay


def read_fleet(connection: Connection, product: str, first_day: date, last_day: date, delay: int = 0) -> Fleet:
    """Return the model of the fleet on these days and those between. `delay` is that of `usual_delay`."""
    return Fleet(from_stored(read_device_days(connection, product, first_day, last_day), delay))


def read_recent_fleet(connection: Connection, product: str, today: date, delay: int = 0) -> Fleet:
    """Return the model of the days that a check looks at, which end with today."""
    return read_fleet(connection, product, today - timedelta(days=RECENT_DAYS - 1), today, delay)


def usual_delay(heartbeat_delays: Mapping[tuple[date, int], int]) -> int:
    """Return how many days late the latest heartbeats are on an ordinary day, from `StoredCounts.heartbeat_delays`."""
    by_arrival: defaultdict[date, Counter[int]] = defaultdict(Counter)
    for (arrived, late), heartbeats in heartbeat_delays.items():
        by_arrival[arrived][late] += heartbeats
    if len(by_arrival) < LEAST_ARRIVAL_DAYS:
        return 0
    return max(0, median_low(map(_longest_delay, by_arrival.values())))


def _longest_delay(heartbeats: Counter[int]) -> int:
    delays = sorted(heartbeats, reverse=True)
    later = np.cumsum([heartbeats[late] for late in delays])
    return delays[int((later > LATE_SHARE * later[-1]).argmax())]
