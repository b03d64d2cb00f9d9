"""Where a series stands in a list of them: its stage in words, its rank, and whether it is folded away."""

from datetime import date, timedelta

from storage.domain.conditions import Condition

STAGE_LABELS = {"rolling-out": "Rolling out", "current": "Current", "superseded": "Superseded"}
ENDED = ("superseded", "rolled-back")
FOLDED = "older or little-used release"
FOLDED_SEGMENT = "segment"
LONG_TAIL = 0.05  # chosen: a release on a smaller share of its product's devices is folded away
FEW_SEGMENTS = 5  # chosen: a product with at most this many segments shows them even while all is well
ROLLBACK_IS_NEWS = timedelta(days=14)  # chosen: after that, a release that was rolled back is folded away

Rank = tuple[int, int, float, bool, float]


def has_ended(stage: str | None) -> bool:
    """Return whether a release's devices have left it, forwards or back."""
    return stage in ENDED


def stage_label(stage: str | None, since: date | None) -> str | None:
    if stage == "rolled-back":
        return f"Rolled back on {since}" if since else "Rolled back"
    return STAGE_LABELS[stage] if stage else None


def rank(condition: Condition, devices: int | None, risk: float, is_total: bool, forecast: float | None) -> Rank:
    """Return a key that sorts the gravest series first, and of equally grave ones those on the most devices."""
    return condition.gravity, -(devices or 0), -risk, is_total, -(forecast or 0)


def is_segment_folded(condition: Condition, segments: int) -> bool:
    """Return whether a segment is shown only on request. `segments` counts those of its product."""
    if condition.tone == "alarm" or condition is Condition.AT_RISK:
        return False
    return segments > FEW_SEGMENTS or condition is Condition.RETIRED


def is_folded(condition: Condition, stage: str | None, age: timedelta, share: float | None, is_main: bool) -> bool:
    """Return whether a release is left out of the first screen, and shown on request.

    `age` is its time in that stage, and `share` its part of the product's devices. `is_main` says that no other
    release of the product has more devices. An alert, or a target at risk, keeps any release in view.
    """
    if condition.tone == "alarm" or condition is Condition.AT_RISK:
        return False
    if condition is Condition.RETIRED:
        return True
    if is_main or stage == "rolling-out":
        return False
    if stage == "rolled-back":
        return age > ROLLBACK_IS_NEWS
    return stage == "superseded" or (share is not None and share < LONG_TAIL)
