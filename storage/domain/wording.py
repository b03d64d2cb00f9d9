"""Lists and days as people read them."""

from collections.abc import Sequence
from datetime import date


def listed(names: Sequence[str], most: int | None = None) -> str:
    """Return "a, b and c". Beyond `most` names, the rest are counted: "a, b and 5 more"."""
    if most is not None and len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def day_in_words(day: date) -> str:
    """Return a day such as "10 January"."""
    return f"{day.day} {day:%B}"
