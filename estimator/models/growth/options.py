"""What the user tells the growth models beyond the data."""

from math import inf

from msgspec import Struct

from estimator.errors import InputError


class GrowthOptions(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """Times are in the data's own unit: periods, unless it gives interval lengths or failure times."""

    fix_probability: float | None = None  # the chance that a fix works
    effort: str | None = None  # which effort column drives the testing-effort models
    goal_intensity: float | None = None
    goal_faults: float | None = None
    goal_reliability: float | None = None
    mission: float | None = None
    cost_in_test: float | None = None  # c_1, of a fault found before release
    cost_in_field: float | None = None  # c_2, of one found after it
    cost_of_time: float | None = None  # c_3, of one unit of time in test
    life: float | None = None  # from the start of the data; unbounded if None

    def __post_init__(self) -> None:
        for name in ("goal_intensity", "goal_faults", "mission", "cost_in_field", "cost_of_time", "life"):
            self._require(name, 0 < (getattr(self, name) or 0) < inf, "above 0")
        self._require("cost_in_test", 0 <= (self.cost_in_test or 0) < inf, "0 or more")
        self._require("fix_probability", 0 < (self.fix_probability or 0) <= 1, "above 0 and at most 1")
        self._require("goal_reliability", 0 < (self.goal_reliability or 0) < 1, "between 0 and 1")
        if (self.goal_reliability is None) != (self.mission is None):
            raise InputError(
                "--goal-reliability and --mission go together: the chance of no failure, and over how long"
            )
        costs = (self.cost_in_test, self.cost_in_field, self.cost_of_time)
        if None in costs and any(value is not None for value in (*costs, self.life)):
            raise InputError("the least-cost release needs all of --cost-in-test, --cost-in-field and --cost-of-time")

    def _require(self, name: str, holds: bool, wanted: str) -> None:
        if getattr(self, name) is not None and not holds:
            raise InputError(f"--{name.replace('_', '-')} must be {wanted}, not {getattr(self, name):g}")
