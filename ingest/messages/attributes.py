"""What a report says about its device, such as its site or its board."""

from functools import lru_cache

from ingest.messages.reasons import Reason, UnusableError, quoted
from ingest.messages.values import read_name
from storage.domain.attributes import LONGEST_NAME, LONGEST_VALUE, RESERVED

MOST_ATTRIBUTES = 16
SHOWN_FAULTS = 3


def read_attributes(given: object) -> tuple[dict[str, str] | None, str]:
    """Return the usable attributes, and why the others were dropped. One that is null or empty is skipped."""
    if type(given) is not dict:
        return None, "" if given in (None, []) else f"attributes is {quoted(given)}, not an object"
    attributes: dict[str, str] = {}
    faults: list[str] = []
    for key, value in given.items():
        if len(attributes) + len(faults) == MOST_ATTRIBUTES:
            faults.insert(0, f"a report has {len(given):,} attributes, and only the first {MOST_ATTRIBUTES} are read")
            break
        try:
            name = _text(key, "an attribute's name", LONGEST_NAME)
            if not name or name.lower() in RESERVED:
                raise UnusableError(Reason.BAD_NAME, f"an attribute cannot be named {quoted(name)}")
            if text := _text(value, f"the attribute {quoted(name)}", LONGEST_VALUE):
                attributes[name] = text
        except UnusableError as error:
            faults.append(error.detail)
    return attributes or None, "; ".join(faults[:SHOWN_FAULTS])


def read_named(names: tuple[str, ...], values: tuple[object, ...]) -> tuple[dict[str, str] | None, str]:
    """Return a mapping's attributes as `read_attributes` does.

    The result is cached, since devices send the same few words again and again. Do not change it.
    """
    for value in values:
        if value is not None and (type(value) is not str or len(value) > LONGEST_VALUE):
            return read_attributes(dict(zip(names, values, strict=True)))
    return _read_words(names, values)


@lru_cache(maxsize=4096)
def _read_words(names: tuple[str, ...], values: tuple[object, ...]) -> tuple[dict[str, str] | None, str]:
    return read_attributes(dict(zip(names, values, strict=True)))


def _text(value: object, what: str, longest: int) -> str:
    if type(value) is bool:
        return "true" if value else "false"
    if type(value) in (str, int) and len(str(value).strip()) > longest:
        raise UnusableError(Reason.BAD_NAME, f"{what} is longer than {longest} characters")
    return read_name(value, what, longest)
