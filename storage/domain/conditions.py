"""A series' state in a word. It is decided here alone; the page and the SQL views read what was stored."""

from collections.abc import Collection
from enum import Enum
from typing import Self

NOTABLE_RISK = 0.25  # chosen: half of the chance at which a target's alert fires by default


class Condition(Enum):
    """A series' state, with the members in order, the gravest first.

    Each has its own words, so that colour is never the only sign.

    The number is the SQL views' `priority`. It is public, so a new condition shares a neighbour's.
    """

    STOP_ROLLOUT = "Stop roll-out", "alarm", 1
    SURGE = "Surge", "alarm", 1
    OFF_TARGET = "Off target", "alarm", 2
    SILENT = "Silent", "alarm", 3
    CRASH_LOOP = "Crash loop", "alarm", 3
    AT_LIMIT = "Reports refused", "alarm", 3
    AT_RISK = "At risk", "warning", 4
    WORSENING = "Worsening", "warning", 5
    REGRESSION = "Regression", "warning", 6
    NO_FRESH_DATA = "No fresh data", "unknown", 7
    TOO_NEW = "Too new", "plain", 8
    ON_TARGET = "On target", "good", 9
    NO_TARGET = "No target", "plain", 10
    RETIRED = "Retired", "plain", 11
    NOT_WORSENING = "Not worsening", "plain", 12  # a file's series, which can have no target

    def __init__(self, label: str, tone: str, priority: int) -> None:
        self.label, self.tone, self.priority = label, tone, priority
        self.slug = label.lower().replace(" ", "_")
        self.place = len(type(self).__members__)

    @classmethod
    def named(cls, label: str) -> Self:
        return next(condition for condition in cls if condition.label == label)

    @property
    def is_calm(self) -> bool:
        """Return whether it says of a series in use that nothing is known to be wrong."""
        return self.tone in ("good", "plain") and self is not Condition.RETIRED

    @property
    def gravity(self) -> int:
        """Return its place in a sorted list.

        The calm conditions share one place, so that among them the number of devices decides.
        """
        return Condition.TOO_NEW.place if self.is_calm else self.place

    @property
    def when_stale(self) -> "Condition":
        """Return the condition to show once the figures are old. Old bad news still stands; old good news does not."""
        return Condition.NO_FRESH_DATA if self.is_calm else self


def condition_of(
    status: str,
    trend: str,
    comparison: str | None,
    risk: float | None = None,
    alerts: Collection[Condition] = (),
    otherwise: Condition = Condition.NO_TARGET,
) -> Condition:
    """Return the gravest condition that applies. `alerts` holds the conditions of the rules that fire."""
    if alerts:
        return min(alerts, key=lambda condition: condition.place)
    applies = {
        Condition.RETIRED: status == "retired",
        Condition.AT_RISK: risk is not None and risk >= NOTABLE_RISK,
        Condition.WORSENING: trend == "worsening",
        Condition.REGRESSION: comparison == "worse",
        Condition.TOO_NEW: status == "too-short",
        Condition.ON_TARGET: risk is not None,
    }
    return next((condition for condition, holds in applies.items() if holds), otherwise)
