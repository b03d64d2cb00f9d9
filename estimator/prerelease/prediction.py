"""Expected faults and reliability from the counts z1 to z9."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from msgspec import Struct
from msgspec.structs import astuple

from estimator.errors import InputError
from estimator.prerelease.ranges import check_positive, check_range

# chosen: the teaching manual's weights of z1 to z9, for each kind of program (see CAUTION)
COEFFICIENTS = {
    "control": (0.003, 0.0405, 0.171, 0.43, 0.036, 0, 0, -0.00186, 0.003),
    "output": (0.002, 0, 0.780, 0, 0, 0, 0.0218, 0, 0.002),
    "computation": (0.002, 0.024, 0.412, 0, 0.416, 0.016, 0.082, -0.0026, 0.002),
    "setup": (0.003, 0.001, 0.592, 0, 0, 0, 0.0625, -0.0036, 0.003),
    "service": (2.09, 0.0374, 0.628, 0.102, 0, 0, 0, -0.0133, 2.09),
}
DEEPEST_LEVEL = 20  # the weights grow as 4^level, and would overflow
CAUTION = (
    "The coefficients come from a teaching manual and have not been validated on modern code: "
    "they give a rough ranking and no more."
)


class Metrics(Struct):
    z1: float = 0  # conditionals in loops or recursion, weighted by level
    z2: float = 0  # branches outside loops
    z3: float = 0  # links to application code
    z4: float = 0  # links to library code
    z5: float = 0  # input and output
    z6: float = 0  # arithmetic and logical operators
    z7: float = 0  # comparisons, assignments and declarations
    z8: float = 0  # comment lines
    z9: float = 0  # loops without a conditional, weighted by level


class FunctionRisk(Struct):
    path: str
    name: str
    line: int
    faults: float
    metrics: Metrics
    complexity: int  # McCabe's number


class FileRisk(Struct):
    path: str
    faults: float
    metrics: Metrics


class Remark(Struct):
    path: str
    reason: str


class Prediction(Struct, kw_only=True):
    metrics: Metrics
    faults: float
    intensity: float  # per unit of `run_time`
    p_no_failure: float  # over `time`
    kind: str
    gamma: float
    run_time: float
    time: float
    complexity_factor: float | None = None  # None with no function
    note: str = CAUTION
    files: list[FileRisk] = []  # riskiest first, as are the functions
    functions: list[FunctionRisk] = []
    parse_errors: list[Remark] = []  # counted as far as they parse
    skipped: list[Remark] = []


@dataclass(frozen=True)
class Predictor:
    kind: str
    gamma: float
    run_time: float
    time: float

    def __post_init__(self) -> None:
        if self.kind not in COEFFICIENTS:
            raise InputError(f"--kind must be one of {', '.join(COEFFICIENTS)}, not {self.kind!r}")
        check_range("--gamma", self.gamma, 0.001, 0.01)
        check_positive("--run-time", self.run_time)
        check_range("--time", self.time)

    def faults(self, metrics: Metrics) -> float:
        """Return the faults expected for these counts.

        Comments have a negative coefficient, so the sum is held at 0 or more.
        """
        return max(0.0, math.fsum(a * z for a, z in zip(COEFFICIENTS[self.kind], astuple(metrics), strict=True)))

    def predict(self, metrics: Metrics) -> Prediction:
        for name, value in zip(metrics.__struct_fields__, astuple(metrics), strict=True):
            check_range(name, value, 0, 1e100)
        faults = self.faults(metrics)
        intensity = self.gamma * faults / self.run_time
        return Prediction(
            metrics=metrics,
            faults=faults,
            intensity=intensity,
            p_no_failure=math.exp(-intensity * self.time),
            kind=self.kind,
            gamma=self.gamma,
            run_time=self.run_time,
            time=self.time,
        )


def level_weight(level: int, levels: int) -> float:
    """Return the weight of a loop at `level`, in a function whose loops nest `levels` deep.

    The published weight is negative where there is only one level, so that level weighs 1.
    """
    level, levels = min(level, DEEPEST_LEVEL), min(levels, DEEPEST_LEVEL)
    return 1.0 if levels == 1 else 4.0 ** (level - 1) * (3 * levels / 4 - 1)


def complexity_factor(complexities: Sequence[int]) -> float | None:
    """Return Rome Laboratory's factor on the fault density, from each function's McCabe number."""
    factors = [1.5 if complexity >= 20 else 1.0 if complexity >= 7 else 0.8 for complexity in complexities]
    return math.fsum(factors) / len(factors) if factors else None


def summed(parts: Iterable[Metrics]) -> Metrics:
    return Metrics(*map(sum, zip(*map(astuple, parts), strict=True)))
