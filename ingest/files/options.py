"""What a user can say about a file, where the file does not say it itself."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, tzinfo
from enum import StrEnum

from ingest.errors import FileError
from storage.domain.periods import Period

Progress = Callable[[int, int | None], None]  # how much is done, of how much


class Role(StrEnum):
    """What a column holds."""

    TIME = "time"  # when a failure happened, or the period that a count belongs to
    YEAR = "year"
    FAILURES = "failures"
    CUMULATIVE = "cumulative"
    EXPOSURE = "exposure"
    EFFORT = "effort"
    LENGTH = "length"  # of an interval
    BETWEEN = "between"  # the time since the last failure
    SERIES = "series"
    PRODUCT = "product"
    VERSION = "version"
    DEVICE = "device"
    KIND = "kind"
    RESTORED = "restored"
    SEVERITY = "severity"
    MESSAGE = "message"
    BACKTRACE = "backtrace"
    MEASUREMENT = "measurement"  # what a sensor read
    OTHER = "other"  # known to be none of these, such as a ticket number or a rate


class Shape(StrEnum):
    COUNTS = "counts"
    RELEASES = "releases"  # counts, with a column for each release
    LOG = "log"
    READINGS = "readings"
    TIMES = "times"


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class Missing(StrEnum):
    REFUSE = "refuse"
    ZERO = "zero"


class Repeated(StrEnum):
    REFUSE = "refuse"
    SUM = "sum"


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a file. None always means "tell it from the file"."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header_row: int | None = None  # from 1; 0 says that there is no header
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    shape: Shape | None = None
    columns: Mapping[Role, str] = field(default_factory=dict)  # a column's name, or its number from 1
    where: Sequence[tuple[str, str]] = ()  # (column, value): a row stays if each column has one of its values
    where_not: Sequence[tuple[str, str]] = ()
    cumulative: bool | None = None
    missing: Missing = Missing.REFUSE
    repeated: Repeated = Repeated.REFUSE
    period: Period | None = None  # None: weekly rows stay weeks, and everything else becomes months
    start: date | None = None  # a day in the first of the numbered periods
    product: str | None = None  # for the rows that name none
    version: str | None = None
    timezone: tzinfo = UTC  # of times that carry no zone
    takes_exposure_alone: bool = False  # whether a table of the fleet's size, with no failures, is of use


def conditions(option: str, given: Sequence[str] | None) -> list[tuple[str, str]]:
    """Return the column and value of each COLUMN=VALUE."""
    if wrong := [text for text in given or () if "=" not in text]:
        raise FileError(f"{option} takes COLUMN=VALUE, such as status=firing, and not {wrong[0]!r}")
    return [(name.strip(), value.strip()) for name, _, value in (text.partition("=") for text in given or ())]
