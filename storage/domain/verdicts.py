"""How a release compares with its baseline, in the one word that every screen shows."""

from enum import Enum
from typing import Protocol, Self

from storage.domain.standing import has_ended


class GateResult(Protocol):
    """The part of a gate's result that decides the word."""

    @property
    def verdict(self) -> str: ...
    @property
    def settled(self) -> bool: ...
    @property
    def lacks(self) -> str | None: ...


class Verdict(Enum):
    """A release's standing against its baseline. The members are in the order in which roll-outs are listed."""

    STOP = "Stop", "alarm"
    WAIT = "Wait", "plain"
    GO = "Go", "good"
    GO_ON_OLD_DATA = "Go, on old data", "unknown"
    # These three are of roll-outs that are over, and say nothing of how the release does today.
    STOPPED = "Stopped", "plain"
    PASSED = "Passed", "plain"
    UNDECIDED = "Undecided", "plain"
    # These two come from whole periods' counts, where there are no heartbeats for the gate.
    WORSE = "Worse", "warning"
    BETTER = "Better", "good"

    def __init__(self, label: str, tone: str) -> None:
        self.label, self.tone = label, tone
        self.place = len(type(self).__members__)

    @classmethod
    def named(cls, label: str) -> Self:
        return next(verdict for verdict in cls if verdict.label == label)

    @property
    def is_under_way(self) -> bool:
        """Return whether it tells what to do with a roll-out today."""
        return self.place <= Verdict.GO_ON_OLD_DATA.place

    @property
    def is_past(self) -> bool:
        """Return whether it rests on the days of a roll-out that is over, so that its ratio is not today's."""
        return self in (Verdict.STOPPED, Verdict.PASSED)

    @property
    def when_stale(self) -> "Verdict":
        return Verdict.GO_ON_OLD_DATA if self is Verdict.GO else self


COMPARISONS = {"better": Verdict.BETTER, "worse": Verdict.WORSE, "too-early": Verdict.UNDECIDED}


def verdict_of(
    gate: GateResult | None,
    comparison: str | None = None,
    stage: str | None = None,
    status: str = "ok",
    is_alerted: bool = False,
) -> Verdict | None:
    """Return the word for a release, or None if it has been compared with nothing.

    The gate decides where it had heartbeats and a baseline, and the comparison of whole periods elsewhere.
    A stop is an order only while devices are getting the release, or while its `regression` alert fires.
    """
    is_over = has_ended(stage) or status == "retired"
    if gate is None or gate.lacks in ("baseline", "heartbeats"):
        return COMPARISONS[comparison] if comparison else Verdict.UNDECIDED if gate else None
    if gate.verdict == "stop":
        return Verdict.STOP if is_alerted or not (is_over or stage == "current") else Verdict.STOPPED
    if gate.settled or is_over:
        return Verdict.PASSED if gate.verdict == "go" else Verdict.UNDECIDED
    return Verdict.GO if gate.verdict == "go" else Verdict.WAIT
