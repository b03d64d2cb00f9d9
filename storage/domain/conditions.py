"""A series' state in a word. It is decided here alone; the page and the SQL views read what was stored."""

from collections.abc import Collection
from enum import Enum
from typing import Self

NOTABLE_RISK = 0.25


class Condition(Enum):
    """The gravest first. Each has words of its own, so that colour is never the only sign."""

    STOP_ROLLOUT = "Stop roll-out", "alarm"
    SURGE = "Surge", "alarm"
    OFF_TARGET = "Off target", "alarm"
    SILENT = "Silent", "alarm"
    AT_RISK = "At risk", "warning"
    WORSENING = "Worsening", "warning"
    REGRESSION = "Regression", "warning"
    NO_FRESH_DATA = "No fresh data", "unknown"
    TOO_NEW = "Too new", "plain"
    ON_TARGET = "On target", "good"
    NO_TARGET = "No target", "plain"
    RETIRED = "Retired", "plain"
    NOT_WORSENING = "Not worsening", "plain"  # a file's series, which can have no target

    def __init__(self, label: str, tone: str) -> None:
        self.label, self.tone = label, tone
        self.slug = label.lower().replace(" ", "_")
        self.place = len(type(self).__members__)
        self.priority = max(self.place, 1)  # the SQL views' numbers are public, and 1 has always been a surge's

    @classmethod
    def named(cls, label: str) -> Self:
        return next(condition for condition in cls if condition.label == label)

    @property
    def when_stale(self) -> "Condition":
        """Old bad news still stands; old good news does not."""
        is_good_news = self.tone in ("good", "plain") and self is not Condition.RETIRED
        return Condition.NO_FRESH_DATA if is_good_news else self


def condition_of(
    status: str,
    trend: str,
    comparison: str | None,
    risk: float | None = None,
    alerts: Collection[Condition] = (),
    otherwise: Condition = Condition.NO_TARGET,
) -> Condition:
    """The gravest that applies. `alerts` holds the conditions of the rules that fire."""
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
