"""The kinds of model that the catalogue holds, and the estimate that fitting any of them yields."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import ClassVar, Literal

from estimator.batches import Floats
from estimator.models.growth.history import Expected, History
from estimator.models.growth.search import Axis, Starts
from estimator.results.models import Remaining

Need = Literal["counts or failure times", "counts and testing effort", "failure times"]
Params = dict[str, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    needs: ClassVar[Need]

    name: str
    formula: str
    assumes: str
    aliases: tuple[str, ...] = ()
    imperfect_fixes: bool = False  # the user gives p, the chance that a fix works, since no data can tell it
    most_unnamed: float = inf  # the failures past which it takes too long for "all", and is fitted only when named
    least_periods: int = 0  # even where failure times are known


@dataclass(frozen=True, kw_only=True, eq=False)
class Curve(Model):
    """A Poisson process with mean m(t) = a·G(t). Time is scaled so that the data ends at 1."""

    needs = "counts or failure times"

    axes: tuple[Axis, ...]  # one for each parameter of G
    log_mass: Callable[..., Floats]  # (s, t, *parameters) -> ln(G(t) − G(s)), where t may be infinite
    params: Callable[..., dict[str, Floats]]  # (a, the data's end T, *parameters) -> the formula's, in the data's unit
    contains: tuple["Curve", ...] = ()  # its special cases and limits, simplest first
    fault_counts: tuple[str, ...] = ("a",)  # the parameters that count faults, and are withheld when absurd
    # For a curve that no grid suits: (histories, the `params` on them of each curve that it contains) -> starts
    starts: Callable[[Sequence[History], Sequence[dict[str, Floats]]], Starts] | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class EffortModel(Model):
    """Faults are found in proportion to the testing effort, which follows a curve of its own."""

    needs = "counts and testing effort"

    effort: Curve
    detection: Curve  # of the faults, with effort in place of time


@dataclass(frozen=True, kw_only=True, eq=False)
class Hazard(Model):
    """After i failures the hazard is φ·g(i)·t^(power − 1), with t the time since the last one."""

    needs = "failure times"

    axis: Axis
    shape: Callable[[Floats, int, Floats], Floats]  # (parameter, failures seen n, i) -> g(i), with g(0) = 1
    power: int = 1
    mean: Callable[..., Floats]  # (parameter, n, φ, i, t) -> the failures expected within t of the i-th
    params: Callable[..., Params]  # (parameter, n, φ) -> those of the formula
    finite: bool  # whether the parameter is the number of faults left


@dataclass(frozen=True, kw_only=True, eq=False)
class HiddenFaults(Model):
    """The hazard is φ for each fault left, and their number is hidden, since nobody sees which fixes work."""

    needs = "failure times"


@dataclass(kw_only=True)
class Estimate:
    """One model fitted to one history."""

    params: Params  # NaN where there is no finite estimate
    size: int  # how many were estimated
    loglik: float
    converged: bool
    expected: Expected = field(repr=False)
    limit: str | None = None
    remaining: Remaining | None = None  # as failures still to come
