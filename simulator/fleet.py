"""A seeded fleet of two products and five releases, of which one gets worse.

Everything is drawn on a scale of months that ends with the running one. So a seed gives the same monthly counts
on any date, and a later run in the same month only adds what has happened since.
"""

import math
from bisect import bisect
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from random import Random
from typing import NamedTuple

from simulator.crashes import BUGS
from simulator.outage_lengths import OutageLengths
from simulator.reports import DAY, Body, Report, Simulation, instant, release_target

DEVICES = 60
SEED = 2
COMPLETE_MONTHS = 18
ROLLOUT_MONTHS = 0.8  # how long a release takes to reach its devices
LEMON_EVERY, LEMON_FACTOR = 20, 5.0  # chosen: every 20th device fails five times as often
TARGET_PER_DEVICE = 0.5  # chosen: failures a month in one release, for each device of the whole fleet
SITES = ("north", "east", "south", "west")
CUSTOMERS = ("acme", "borealis", "cobalt")
OUTAGE_LENGTHS = OutageLengths(minutes=(1.0, 6.0, 45.0, 600.0), shares=(0.5, 0.45, 0.05))


class FleetRelease(NamedTuple):
    version: str
    month: int  # when its roll-out starts
    reach: float  # the share of the product's devices that ever get it
    rate: Callable[[int], float]  # failures a device-month, by the release's age in months
    kinds: dict[str, int]  # with their weights


class Product(NamedTuple):
    name: str
    share: float  # of the fleet
    releases: tuple[FleetRelease, ...]


def _settling(first: float, last: float) -> Callable[[int], float]:
    return lambda age: last + (first - last) * math.exp(-age / 4)


PRODUCTS = (
    Product("radio", 2 / 3, (
        FleetRelease("2.0", 0, 1.0, _settling(1.7, 0.45), {"watchdog": 5, "modem-hang": 3, "assert": 2}),
        FleetRelease("2.1", 5, 0.75, _settling(1.3, 0.3), {"watchdog": 5, "modem-hang": 1, "assert": 2}),
        FleetRelease("2.2", 10, 0.45, lambda age: 0.5 + 0.35 * age, {"out-of-memory": 8, "watchdog": 2, "assert": 1}),
    )),
    Product("gateway", 1 / 3, (
        FleetRelease("1.4", 0, 1.0, _settling(1.9, 0.5), {"kernel-panic": 2, "watchdog": 3, "tls-timeout": 4}),
        FleetRelease("1.5", 8, 0.65, _settling(1.6, 0.3), {"kernel-panic": 1, "watchdog": 3, "tls-timeout": 1}),
    )),
)  # fmt: skip


def fleet(now: datetime, *, seed: int = SEED, devices: int = DEVICES) -> Simulation:
    """Return eighteen months and the running one, up to `now`, with targets that only radio 2.2 misses."""
    limit = math.ceil(TARGET_PER_DEVICE * devices)
    return Simulation(
        _reports(_Calendar(now), seed, devices),
        targets=[release_target(product.name, limit) for product in PRODUCTS],
    )


def whereabouts(number: int) -> dict[str, str]:
    """Return a device's site and customer. Every customer has devices at every site."""
    return {"site": SITES[number % len(SITES)], "customer": CUSTOMERS[number // len(SITES) % len(CUSTOMERS)]}


class _Calendar:
    """Turns months since the start into epoch seconds."""

    def __init__(self, now: datetime) -> None:
        today = now.astimezone(UTC)
        first = today.year * 12 + today.month - 1 - COMPLETE_MONTHS
        months = range(first, first + COMPLETE_MONTHS + 2)
        self.starts = [datetime(month // 12, month % 12 + 1, 1, tzinfo=UTC).timestamp() for month in months]
        self.now = now.timestamp()

    def seconds(self, months: float) -> float:
        start, end = self.starts[int(months) : int(months) + 2]
        return start + months % 1 * (end - start)


def _reports(calendar: _Calendar, seed: int, devices: int) -> Iterator[Report]:
    for product in PRODUCTS:
        count = round(devices * product.share)
        for number in range(count):
            device = _Device(product, number, count, seed)
            yield from device.heartbeats(calendar)
            yield from device.failures(calendar)


class _Device:
    def __init__(self, product: Product, number: int, among: int, seed: int) -> None:
        self.product = product.name
        self.name = f"{product.name}-{number + 1:03}"
        self.random = Random(f"{seed} {self.name}")
        self.releases = [release for release in product.releases if number < release.reach * among]
        self.upgrades = [release.month + self.random.uniform(0, ROLLOUT_MONTHS) for release in self.releases[1:]]
        self.attributes = whereabouts(number)
        self.frailty = LEMON_FACTOR if number % LEMON_EVERY == LEMON_EVERY - 1 else 1.0

    def heartbeats(self, calendar: _Calendar) -> Iterator[Report]:
        upgrades = [calendar.seconds(month) for month in self.upgrades]
        attributes: dict[str, str] | None = self.attributes
        for time in range(int(calendar.starts[0]) + self.random.randrange(DAY), int(calendar.now) + 1, DAY):
            version = self.releases[bisect(upgrades, time)].version
            body = Body(time=instant(time), version=version, attributes=attributes)
            yield Report(self.product, self.name, "heartbeat", time, body)
            attributes = None

    def failures(self, calendar: _Calendar) -> Iterator[Report]:
        for month, release in self._failure_months():
            time = calendar.seconds(month)
            if time > calendar.now:
                return
            end = time + OUTAGE_LENGTHS.draw(self.random)
            [kind] = self.random.choices(list(release.kinds), list(release.kinds.values()))
            restored = instant(end) if end <= calendar.now else None
            body = Body(id=f"f{time:.0f}", time=instant(time), version=release.version, kind=kind, restored=restored)
            yield Report(self.product, self.name, "failure", end if restored else time, BUGS[kind].describe(body))

    def _failure_months(self) -> Iterator[tuple[float, FleetRelease]]:
        """Yield each failure's time in months, and its release.

        They form a Poisson process whose rate changes at each upgrade and each turn of the month.
        """
        month = 0.0
        for edge in sorted([*self.upgrades, *range(1, COMPLETE_MONTHS + 2)]):
            release = self.releases[bisect(self.upgrades, month)]
            rate = self.frailty * release.rate(int(month) - release.month)
            while (month := month + self.random.expovariate(rate)) < edge:
                yield month, release
            month = edge
