"""A product whose newest release is on a few devices, and should go no further: it browns out on one board.

Everything is drawn on a scale of days that ends with today, so a seed gives the same verdict on any date.
"""

from collections.abc import Iterator
from datetime import datetime
from itertools import chain
from random import Random

from simulator.crashes import BUGS, CANARY_BUG
from simulator.fleet import OUTAGE_LENGTHS, SEED, whereabouts
from simulator.reports import DAY, Body, Report, Simulation, instant

PRODUCT, OLD, NEW = "meter", "3.0", "3.1"
DEVICES, CANARIES = 100, 24
HISTORY_DAYS, CANARY_DAYS = 100, 9  # whole days before today
BOARDS, BAD_BOARD = ("rev-A", "rev-B", "rev-C"), "rev-B"
RATE, BROWNOUT_RATE = 0.05, 0.5  # chosen: failures per device-day
KINDS = {"watchdog": 5, "modem-hang": 2, "brownout": 1}


def with_canary(simulation: Simulation, now: datetime, seed: int = SEED) -> Simulation:
    reports = (report for number in range(DEVICES) for report in _reports(number, now.timestamp(), seed))
    return Simulation(chain(simulation.reports, reports), simulation.period, simulation.targets)


def _reports(number: int, now: float, seed: int) -> Iterator[Report]:
    name, board = f"{PRODUCT}-{number + 1:03}", BOARDS[number % len(BOARDS)]
    random, today = Random(f"{seed} {name}"), now // DAY * DAY
    start = today - HISTORY_DAYS * DAY
    upgrade = today - (CANARY_DAYS - random.randrange(2)) * DAY if number < CANARIES else float("inf")

    attributes: dict[str, str] | None = whereabouts(number) | {"board": board}
    for time in range(int(start) + random.randrange(DAY), int(now) + 1, DAY):
        body = Body(time=instant(time), version=NEW if time >= upgrade else OLD, attributes=attributes)
        yield Report(PRODUCT, name, "heartbeat", time, body)
        attributes = None

    faults = [(start, RATE * random.gammavariate(4, 1 / 4), KINDS)]
    if board == BAD_BOARD:
        faults.append((upgrade, BROWNOUT_RATE, {"brownout": 1}))
    for fault, (moment, rate, kinds) in enumerate(faults):
        draws = Random(f"{seed} {name} {fault}")
        while (moment := moment + draws.expovariate(rate) * DAY) <= now:
            end = moment + OUTAGE_LENGTHS.draw(draws)
            body = Body(
                id=f"f{fault}-{moment:.0f}",
                time=instant(moment),
                version=NEW if moment >= upgrade else OLD,
                kind=draws.choices(list(kinds), list(kinds.values()))[0],
                restored=instant(end) if end <= now else None,
            )
            bug = CANARY_BUG if fault else BUGS[body.kind or ""]
            yield Report(PRODUCT, name, "failure", end if body.restored else moment, bug.describe(body))
