"""Options that give a day, a moment or a length of time."""

import re
from datetime import date, datetime, timedelta, tzinfo
from typing import Annotated

import typer

from failcast.errors import UsageError

FIRST_YEAR, YEARS_AHEAD = 1970, 10
UNITS = {"s": "seconds", "m": "minutes", "h": "hours", "d": "days", "w": "weeks"}
PART = r"(\d{1,7}(?:\.\d+)?) ?([smhdw]) ?"

AsOf = Annotated[
    datetime | None, typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="Today's date, for old data.")
]


def read_as_of(given: datetime | None, now: datetime) -> date | None:
    if given and not FIRST_YEAR <= given.year <= now.year + YEARS_AHEAD:
        raise UsageError(f"--as-of must lie between {FIRST_YEAR} and {YEARS_AHEAD} years from now")
    return given.date() if given else None


def read_duration(option: str, text: str) -> timedelta:
    if not re.fullmatch(f"({PART}){{1,5}}", text.strip(), re.ASCII):
        raise UsageError(f"{option} takes a number and a unit, such as 30s, 90m, 12h or 3d, and not {text!r}")
    return sum((timedelta(**{UNITS[unit]: float(number)}) for number, unit in re.findall(PART, text)), timedelta())


def read_moment(option: str, text: str | None, zone: tzinfo) -> datetime | None:
    """Return the moment that an option gives.

    A day stands for its first moment, and a time with no offset is in `zone`.
    """
    if text is None:
        return None
    try:
        moment = datetime.fromisoformat(text.strip())
    except ValueError:
        raise UsageError(f"{option} takes a time such as 2026-03-04 or 2026-03-04T10:00, and not {text!r}") from None
    if not 1900 < moment.year < 9000:
        raise UsageError(f"{option}: the year {moment.year} is out of range")
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)
