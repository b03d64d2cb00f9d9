"""Segments: the parts of a fleet that have a target of their own, such as one customer's critical failures.

A segment is written as text, such as `customer=acme, severity=critical`. That text is its name in the database, in
addresses and on the screen. The empty text stands for a whole release or product.
"""

import re
from collections.abc import Mapping
from urllib.parse import unquote

SEVERITY = "severity"  # the one part of a segment that describes failures; the others are attributes of devices
SEPARATOR = ", "
MOST_SEGMENTS = 1_000  # of a product. Chosen: five times what benchmarks/alerts/segments.py times
RESERVED = re.compile("[%,=]")


def segment_text(parts: Mapping[str, str]) -> str:
    """Return the text of the segment that has these values: its attributes by name, then its severity."""
    ordered = sorted(parts.items(), key=lambda part: (part[0] == SEVERITY, part[0]))
    return SEPARATOR.join(f"{_escaped(name)}={_escaped(value)}" for name, value in ordered)


def segment_parts(segment: str) -> dict[str, str]:
    """Return a segment's values by name."""
    parts = (part.partition("=") for part in segment.split(SEPARATOR) if part)
    return {unquote(name): unquote(value) for name, _, value in parts}


def _escaped(text: str) -> str:
    return RESERVED.sub(lambda found: f"%{ord(found[0]):02X}", text)
