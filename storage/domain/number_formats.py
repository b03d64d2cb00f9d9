"""Numbers as people read them."""

from datetime import timedelta

UNKNOWN = "–"


def figure(value: float | None, digits: int = 3) -> str:
    if value is None:
        return UNKNOWN
    rounded = float(f"{value:.{digits}g}")
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(rounded) < 1e12 else f"{rounded:.{digits}g}"


def whole(count: float | None) -> str:
    """Return an expected count with no decimals. A small one is never shown as 0."""
    if count is None:
        return UNKNOWN
    return "<1" if 0.005 < count < 0.95 else f"{count:,.0f}"


def allowed(limit: float) -> int:
    """Return the most failures that meet a limit: 214.6 allows 214."""
    return int(limit)


def percent(chance: float | None) -> str:
    """Return a chance as a percentage. A forecast is never certain, so it is not rounded to 0 or 100 %."""
    if chance is None:
        return UNKNOWN
    return ">99 %" if chance > 0.99 else "<1 %" if chance < 0.01 else f"{chance * 100:.0f} %"


def percent_in_words(chance: float) -> str:
    return percent(chance).replace(">", "over ").replace("<", "under ")


def exact(value: float) -> str:
    """Return a figure that the user gave, without rounding it."""
    return f"{value:,.12g}"


def probability(chance: float | None) -> str:
    return UNKNOWN if chance is None else "<0.001" if chance < 0.001 else f"{chance:.3f}"


def availability(share: float | None) -> str:
    """Return an availability as a percentage, which any downtime keeps below 100 %."""
    if share is None:
        return UNKNOWN
    return "100 %" if share == 1 else f"{min(share * 100, 99.999):.3f} %"


def counted(number: float | str, noun: str) -> str:
    """Return a number with its noun, as in `1 failure` or `1,200 failures`."""
    text = number if isinstance(number, str) else figure(number, 2)
    return f"{text} {noun}" if text == "1" or noun.endswith("s") else f"{text} {noun}s"


def duration(hours: float | None) -> str:
    if hours is None:
        return UNKNOWN
    for unit, length in (("year", 8760), ("day", 24), ("hour", 1), ("minute", 1 / 60)):
        if hours >= 2 * length:
            return counted(hours / length, unit)
    return counted(hours * 3600, "second")


def ago(age: timedelta) -> str:
    for unit, seconds in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if age.total_seconds() >= 2 * seconds:
            return f"{counted(age.total_seconds() // seconds, unit)} ago"
    return "a minute ago" if age.total_seconds() >= 60 else "just now"
