"""Names and numbers as firmware writes them: what has one meaning is read, and the rest refused."""

import re
from decimal import Decimal

from ingest.messages.payloads import PADDING
from ingest.messages.reasons import Reason, UnusableError, quoted

NUMBER = re.compile(r"[+-]?[0-9]{1,30}(\.[0-9]{0,30})?([eE][+-]?[0-9]{1,2})?")
KIND_LENGTH = 128
_UNSTORABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def read_name(value: object, field: str, longest: int) -> str:
    """Return a product, device, version or id, or an empty string if there is none.

    A number is read as it was written, so that 2.10 stays 2.10.
    """
    if type(value) is str:
        name = value.strip(PADDING)
    elif value is None:
        return ""
    elif type(value) is int or (isinstance(value, Decimal) and value.is_finite()):
        name = str(value)
    else:
        raise UnusableError(Reason.BAD_NAME, f"{field} is {quoted(value)}, not text or a number")
    if len(name) > longest:
        raise UnusableError(Reason.BAD_NAME, f"{field} is longer than ingest.max_name_length, which is {longest}")
    if not name.isprintable() and _UNSTORABLE.search(name):
        raise UnusableError(Reason.BAD_NAME, f"{field} {quoted(name)} has a control character, or is not UTF-8")
    return name


def require_name(value: object, field: str, longest: int) -> str:
    if name := read_name(value, field, longest):
        return name
    raise UnusableError(Reason.BAD_NAME, f"the {field} has no name")


def read_id(value: object, longest: int) -> str:
    """Return a report's id. 17, 17.0 and "17" are the same id."""
    name = read_name(value, "id", longest)
    return re.sub(r"\.0+$", "", name) if type(value) is Decimal else name


def read_kind(value: object) -> str:
    """Return a failure's kind. It only describes the failure, so it is cut and tidied where a name would be refused."""
    if type(value) is not str:
        return read_name(value, "kind", KIND_LENGTH)
    return storable(value.strip(PADDING)[:KIND_LENGTH])


def storable(text: str) -> str:
    """Return the text without the characters that SQLite or PostgreSQL would refuse, and without control codes."""
    return text if text.isprintable() else _UNSTORABLE.sub(lambda bad: " " if bad[0].isspace() else "\ufffd", text)


def as_number(value: object) -> int | Decimal | None:
    """Return a finite number, whether it was quoted or not, or else None."""
    if isinstance(value, str) and NUMBER.fullmatch(text := value.strip(PADDING)):
        return Decimal(text)
    return value if type(value) is int or (isinstance(value, Decimal) and value.is_finite()) else None


def read_amount(value: object, field: str, largest: int) -> int | Decimal:
    number = as_number(value)
    if number is None or not 0 <= number <= largest:
        given = "missing" if value is None else quoted(value)
        raise UnusableError(Reason.BAD_COUNT, f"{field} is {given}; it must be a number from 0 to {largest:,}")
    return number


def read_count(value: object, field: str, largest: int) -> int:
    number = read_amount(value, field, largest)
    if number != int(number):
        raise UnusableError(Reason.BAD_COUNT, f"{field} is {quoted(value)}, not a whole number")
    return int(number)
