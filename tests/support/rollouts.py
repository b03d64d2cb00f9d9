"""Simulated roll-outs, as tables and in a database."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

import numpy as np

from tests.support.reports import failure, heartbeat, put

FIRST_DAY = date(2026, 1, 5)
BEFORE = 42


@dataclass
class Rollout:
    """Each array has a row a day and a column a device. The first `canary` devices get version 2 after BEFORE days."""

    version: np.ndarray
    alive: np.ndarray
    rate: np.ndarray
    random: np.random.Generator
    site: np.ndarray | None = None
    past: np.ndarray | None = None  # the failures before the roll-out, where they must be drawn first

    def day(self, number):
        """Counted from the roll-out's first, which is 0."""
        return FIRST_DAY + timedelta(days=BEFORE + number)

    def table(self, days=None):
        """Up to this many days after the roll-out began. The same seed gives the same failures."""
        failures = np.random.Generator(np.random.PCG64(self.random.bit_generator.seed_seq).jumped()).poisson(self.rate)
        if self.past is not None:
            failures[:BEFORE] = self.past
        day, device = np.nonzero(self.alive[: None if days is None else BEFORE + days])
        table = {
            "day": np.datetime64(FIRST_DAY) + day,
            "device": device,
            "version": self.version[day, device],
            "failures": failures[day, device],
        }
        return table if self.site is None else table | {"site": self.site[device]}

    def store(self, db, heartbeats=True, product="radio"):
        table, reports = self.table(), []
        for day, device, version, failures in zip(*(table[name].tolist() for name in list(table)[:4]), strict=True):
            who, noon = (
                {"device": f"d{device}", "version": version, "product": product},
                datetime.combine(day, time(12), UTC),
            )
            reports += [heartbeat(noon, **who)] * heartbeats
            reports += [failure(noon + timedelta(seconds=n + 1), **who) for n in range(failures)]
        put(db, *reports, received=f"{self.last_day}T23:00")

    @property
    def last_day(self):
        return FIRST_DAY + timedelta(days=len(self.rate) - 1)


def rollout(ratio=1.0, *, devices=400, canary=100, rate=0.06, days=14, seed=0, order=None):
    """`order` is "worst" or "best" where those devices go first."""
    random = np.random.default_rng(seed)
    own = random.gamma(2, rate / 2, devices)
    if order:
        own = np.sort(own)[:: -1 if order == "worst" else 1]
    rates = np.outer(random.lognormal(0, 0.2, BEFORE + days), own)
    version = np.full(rates.shape, "1", "U8")
    version[BEFORE:, :canary] = "2"
    rates[BEFORE:, :canary] *= ratio
    return Rollout(version, np.ones(rates.shape, bool), rates, random)
