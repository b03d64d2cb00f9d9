"""Times and months as firmware writes them."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta, tzinfo
from decimal import Decimal

from ingest.messages.payloads import PADDING
from ingest.messages.reasons import Reason, UnusableError, quoted
from ingest.messages.values import as_number

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
ABSURD = datetime(1, 1, 2, tzinfo=UTC)  # stands for a time that is well formed, but that no calendar holds
LONGEST = 64
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_CLOCK = r"(?P<hour>\d\d?):(?P<minute>\d\d?)(?::(?P<second>\d\d?)(?P<fraction>[.,]\d+)?)?"
_ZONE = r" ?(?:z|utc?|gmt)? ?(?P<offset>[+-]\d\d(?::?\d\d)?)?(?: utc)?"
_WEEKDAY, _MONTH = r"(?:[a-z]{3},? )?", f"(?P<month>{'|'.join(MONTHS)})"
_LAYOUTS = [
    re.compile(layout, re.ASCII)
    for layout in (
        rf"(?P<year>\d{{4}})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?:(?:t|_|,? +|,){_CLOCK})?{_ZONE}",
        rf"{_WEEKDAY}(?P<day>\d\d?)[ -]{_MONTH}[ -](?P<year>\d{{4}}) {_CLOCK}{_ZONE}",  # HTTP and mail
        rf"{_WEEKDAY}{_MONTH} +(?P<day>\d\d?) {_CLOCK}{_ZONE} (?P<year>\d{{4}})",  # C's ctime
    )
]
_MONTH_LAYOUT = re.compile(r"(\d{4})(?:[-/.](\d\d?)(?:[-/.]\d\d?(?:T00:00:00(?:\.0+)?Z?)?)?|(\d\d))", re.ASCII)


def read_time(value: object, field: str, zone: tzinfo, received: datetime) -> datetime | None:
    """Return the instant in UTC, believable or not, or None if there is none. `zone` is for a time with no offset."""
    if type(value) is str and 16 <= len(value) <= LONGEST and value[10] == "T":
        try:
            time = datetime.fromisoformat(value)
            return time if time.tzinfo is UTC else _in_utc(time, zone, received)
        except ValueError:
            pass
    if value is None or (isinstance(value, str) and not value.strip(PADDING)):
        return None
    if (number := as_number(value)) is not None:
        return _from_number(number, zone, received)
    if isinstance(value, str) and len(text := value.strip(PADDING)) <= LONGEST:
        with suppress(ValueError):
            return _in_utc(_from_text(text), zone, received)
    raise UnusableError(
        Reason.BAD_TIME, f"{field} is {quoted(value)}; write it like 2026-03-04T10:00:00Z, or as epoch seconds"
    )


def read_month(value: object) -> date:
    """Return the first day of the month. The number 2026.10 is refused: it may have been meant as a fraction."""
    if type(value) in (str, int) and (match := _MONTH_LAYOUT.fullmatch(str(value).strip(PADDING))):
        with suppress(ValueError):
            return date(int(match[1]), int(match[2] or match[3]), 1)
    given = "missing" if value is None else quoted(value)
    raise UnusableError(Reason.BAD_MONTH, f"month is {given}; write it like 2026-03")


def _in_utc(time: datetime, zone: tzinfo, received: datetime) -> datetime:
    """Convert a time to UTC. Of the two instants in the hour that the clocks repeat, take the nearer to arrival."""
    try:
        if time.tzinfo:
            return time.astimezone(UTC)
        first, second = (time.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))
        return second if first < second and second - received < received - first else first
    except OverflowError:
        return ABSURD


def _from_number(number: int | Decimal, zone: tzinfo, received: datetime) -> datetime:
    """Read epoch seconds or a finer unit. From 1973 to 5138, each unit has a range of its own."""
    if number < 0:
        return ABSURD
    if 19 * 10**12 < number < 22 * 10**12:  # as milliseconds it would lie five centuries ahead
        digits = str(int(number))
        with suppress(ValueError):
            return _in_utc(datetime.fromisoformat(f"{digits[:8]}T{digits[8:]}"), zone, received)
    for per_second in (1, 10**3, 10**6, 10**9):
        if number < 10**11 * per_second:
            return EPOCH + timedelta(0, 0, int(number * 10**6 // per_second))
    return ABSURD


def _from_text(text: str) -> datetime:
    match = next(filter(None, (layout.fullmatch(text.lower()) for layout in _LAYOUTS)), None)
    if match is None:
        return datetime.fromisoformat(text)
    parts = match.groupdict(default="")
    month = MONTHS.index(parts["month"]) + 1 if parts["month"].isalpha() else int(parts["month"])
    year, day, hour, minute, second = (int(parts[name] or 0) for name in ("year", "day", "hour", "minute", "second"))
    if 0 in (year, month, day):  # a clock that was never set
        return ABSURD
    second -= second == 60  # a leap second stays in its own day
    offset = parts["offset"] or ("Z" if re.search("z|ut|gmt", text.lower()) else "")
    return datetime.fromisoformat(
        f"{year:04}{month:02}{day:02}T{hour:02}{minute:02}{second:02}{parts['fraction']}{offset}"
    )
