"""What each method finds. These are also the JSON documents, with the method's name under `method`."""

from msgspec import Struct, field


class Interval(Struct):
    low: float
    high: float
    confidence: float


class Assessment(Struct, tag_field="method", kw_only=True):
    warnings: list[str] = field(default_factory=list)


class Phases(Assessment, tag="phases"):
    faults: float  # E, found or not
    remaining: float
    constant: float  # B
    peak: float  # in phases from the start


class Size(Assessment, tag="size"):
    faults: float
    density: float  # in 1,000 lines


class History(Assessment, tag="history"):
    failures: float  # a median
    interval: Interval


class Musa(Assessment, tag="musa"):
    initial_intensity: float  # failures per hour of execution
    failures: float  # by `time`
    intensity: float  # at `time`
    time: float


class Architecture(Assessment, tag="components"):
    reliability: float  # of a run
    fix_first: str | None  # None where no one component's repair would help
    gain: dict[str, float]  # in reliability, if that component never failed
    visits: dict[str, float]  # in a mean run that does not fail
    approximation: float | None = None  # of `reliability`, from the visits; None without calls
    intensity: float | None = None  # None without times


class Ripple(Assessment, tag="ripple"):
    changes: float  # the planned ones included
    planned: float
    by_component: dict[str, float]
    rounds: int
    time: float | None


class Transitions(Assessment, tag="transitions"):
    availability: float  # at `time`
    fixed: float  # by `time`
    time_to_clear: float
    time: float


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
    cost: float | None = None  # of a mean run; None without costs
    cost_high: float | None = None  # the upper end of its interval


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
    point_a: int | None  # None where all runs were used
    point_b: int | None
