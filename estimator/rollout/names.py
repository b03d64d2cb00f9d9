"""Refuses a product or version that does not exist, and suggests the nearest names."""

from collections.abc import Collection
from difflib import get_close_matches

from estimator.errors import InputError

SUGGESTIONS = 5


def check_name(name: str, known: Collection[str], problem: str, own: str | None = None) -> None:
    """Raise InputError unless `name` is known.

    If it is to be a baseline, `own` is the release that it may not equal.
    """
    if name == own:
        raise InputError(f"{name} cannot be its own baseline")
    if name and name in known:
        return
    nearest = get_close_matches(name[:200], [other for other in known if other not in ("", own)], SUGGESTIONS, cutoff=0)
    hint = f"; the nearest {'are' if len(nearest) > 1 else 'is'} {', '.join(map(repr, nearest))}" if nearest else ""
    raise InputError(f"{problem} {name!r}{hint}")
