"""Checks that refuse a number outside the range of its quantity."""

from collections.abc import Callable, Sequence

from estimator.errors import InputError

LARGEST = 1e15
SMALLEST = 1e-15
ROUNDING = 0.0051  # chosen: how far from 1 rounded probabilities may sum


def check_range(name: str, value: float, low: float = 0, high: float = LARGEST) -> None:
    if not low <= value <= high:
        raise InputError(f"{name} must be between {low:g} and {high:g}, not {value:g}")


def check_positive(name: str, value: float) -> None:
    if value <= 0:
        raise InputError(f"{name} must be above 0, not {value:g}")
    check_range(name, value, SMALLEST)


def check_chance(name: str, value: float) -> None:
    check_range(name, value, 0, 1)


def check_each(name: str, values: Sequence[float], check: Callable[[str, float], None] = check_range) -> None:
    """Apply `check` to each value. An error gives `name` and the value's position, as in "the time of run 2"."""
    for position, value in enumerate(values, 1):
        check(f"{name} {position}", value)


def check_count(name: str, value: float, low: int = 0, high: float = LARGEST) -> None:
    if not low <= value <= high or value != int(value):
        shown = value if isinstance(value, int) else f"{value:g}"
        raise InputError(f"{name} must be a whole number from {low} to {high:,.0f}, not {shown}")


def check_confidence(confidence: float) -> None:
    check_range("--confidence", confidence, 0.5, 0.9999)


def check_same_length(**columns: Sequence[float]) -> None:
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(column)}" for name, column in columns.items())
        raise InputError(f"the lists must be equally long, but {lengths}")


def shares(probabilities: Sequence[float], row: str) -> list[float]:
    """Return the probabilities, scaled to take out their rounding."""
    check_each(f"the probability of {row}", probabilities, check_chance)
    total = sum(probabilities)
    if abs(total - 1) > ROUNDING:
        raise InputError(f"the probabilities sum to {total:g}, not 1: give every {row} its share of the whole")
    return [probability / total for probability in probabilities]
