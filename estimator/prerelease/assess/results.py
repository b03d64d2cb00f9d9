"""What each method finds. These are also the JSON documents, with the method's name under `method`."""

from msgspec import Struct


class Interval(Struct):
    low: float
    high: float
    confidence: float


class Assessment(Struct, tag_field="method"):
    pass


class Seeding(Assessment):
    faults: float  # native ones, found or not
    remaining: float
    interval: Interval  # of `faults`


class Mills(Seeding, tag="mills"):
    pass


class Lipow(Seeding, tag="lipow"):
    pass


class TwoTeams(Assessment, tag="two-teams"):
    faults: float
    remaining: float
    interval: Interval  # of `faults`
    efficiency_first: float
    efficiency_second: float


class Corcoran(Assessment, tag="corcoran"):
    reliability: float
    pass_rate: float


class Nelson(Assessment, tag="nelson"):
    reliability: float
    interval: Interval


class LaPadula(Assessment, tag="la-padula"):
    reliability: float  # at the last stage
    next_reliability: float
    limit: float  # R∞
    growth: float  # A
    interval: Interval | None  # of `limit`; None with two stages, or where the limit is held at 1
    limit_held: bool  # the free fit passed 1


class Shooman(Assessment, tag="shooman"):
    faults: float  # E, at the start of testing
    remaining: float
    constant: float | None  # C; None without the program's size
    intensity: float  # after the last run
    reliability: float  # over `time`
    time: float
    point_a: int
    point_b: int
