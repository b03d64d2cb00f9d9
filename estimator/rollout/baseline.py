"""Chooses the release that another is compared with, where no upgrades of devices show it."""

from collections.abc import Sequence

from storage.domain.versions import DOTTED, version_key


def predecessor_of(version: str, earlier: Sequence[str]) -> str:
    """Return the latest of the `earlier` releases in this one's own line, so that 1.0.1 follows 1.0 and not 2.0."""
    lower = [other for other in earlier if DOTTED.match(other) and version_key(other) < version_key(version)]
    has_lines = lower and DOTTED.match(version) and DOTTED.match(earlier[-1])
    return max(lower, key=version_key) if has_lines else earlier[-1]
