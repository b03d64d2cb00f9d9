"""Options that hold a list of numbers."""

import re

from failcast.errors import UsageError


def parse_numbers(option: str, listed: str) -> list[float]:
    numbers = []
    for item in re.split(r"\s*,\s*|\s+", listed.strip()):
        try:
            numbers.append(float(item))
        except ValueError:
            raise UsageError(f"{option} takes numbers with commas between them, and {item!r} is not a number") from None
    return numbers
