"""The order of versions. Everything that sorts or compares them does so here."""

import re
from functools import lru_cache

DOTTED = re.compile(r"[vV]?(\d{1,18}(?:\.\d{1,18})+)")
NUMBERED = re.compile(r"[vV]?(\d{1,18}(?:\.\d{1,18})*)(.*)", re.DOTALL)
CANDIDATE = re.compile(r"[-._~ ]?(?:alpha|beta|rc|pre|dev|snapshot|nightly|canary|[ab]\d)", re.IGNORECASE)

Words = tuple[str | int, ...]
VersionKey = tuple[tuple[int, ...], bool, Words, str]


@lru_cache(maxsize=4096)
def version_key(version: str) -> VersionKey:
    """Return a key that sorts versions by their numbers: 2.9, 2.10, 4.0.0-rc.9, 4.0.0-rc.10, 4.0.0, 4.0.0-1.

    Names that do not start with a number come first, in the order of their words and numbers.
    """
    found = NUMBERED.fullmatch(version)
    numbers, rest = (tuple(map(int, found[1].split("."))), found[2]) if found else ((), version)
    while len(numbers) > 1 and not numbers[-1]:  # so that 4.0.0-rc.1 precedes 4.0
        numbers = numbers[:-1]
    words = tuple(int(part) if place % 2 else part for place, part in enumerate(re.split(r"(\d{1,18})", rest)))
    return numbers, not (found and CANDIDATE.match(rest)), words, version


def is_numbered(version: str) -> bool:
    """Return whether the name tells the version's age, as 2.1 or 7 does, and `dev` or a commit's hash does not."""
    return bool(DOTTED.match(version)) or (version.isascii() and version.lstrip("vV").isdigit())
