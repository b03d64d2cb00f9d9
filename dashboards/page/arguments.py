"""Reading a request's parameters. One that cannot be understood is refused with the reason."""

import unicodedata
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime, tzinfo

from flask import request
from werkzeug.exceptions import BadRequest

from storage.domain.attributes import MOST_ATTRIBUTES
from storage.domain.conditions import Condition
from storage.errors import StorageInputError
from storage.read.attributes import parse_attribute

MOST_DIGITS = 15
YEARS = range(2, 9999)  # the calendar's first and last do not exist in every time zone


class Words(tuple[str, ...]):
    """The words of a search. A text matches if it has them all, in any case."""

    def are_in(self, text: str) -> bool:
        folded = _folded(text)
        return all(word in folded for word in self)


def asked(name: str) -> str | None:
    return request.args.get(name) or None


def required(name: str) -> str:
    if (text := asked(name)) is None:
        raise BadRequest(f"The address lacks “{name}”.")
    return text


def asked_words() -> Words:
    return Words(_folded(asked("q") or "").split())


def asked_choice(name: str, choices: Collection[str]) -> str | None:
    if (text := asked(name)) is not None and text not in choices:
        raise BadRequest(f"“{name}” must be one of {', '.join(choices)}.")
    return text


def asked_number(name: str) -> int | None:
    if (text := asked(name)) is None:
        return None
    if not (text.isascii() and text.isdecimal() and len(text) <= MOST_DIGITS):
        raise BadRequest(f"“{name}” must be a whole number, 0 or more.")
    return int(text)


def asked_time(name: str, zone: tzinfo) -> datetime | None:
    """Return the moment that a parameter names. A day stands for its first moment."""
    if (text := asked(name)) is None:
        return None
    with suppress(ValueError):
        moment = datetime.fromisoformat(text)
        if moment.year in YEARS:
            return moment if moment.tzinfo else moment.replace(tzinfo=zone)
    raise BadRequest(f"“{name}” must be a day or a time, such as 2026-03-04 or 2026-03-04T10:00Z.")


def asked_attributes() -> tuple[tuple[str, str], ...]:
    texts = dict.fromkeys(filter(None, request.args.getlist("attribute")))
    if len(texts) > MOST_ATTRIBUTES:
        raise BadRequest(f"A device has at most {MOST_ATTRIBUTES} attributes.")
    try:
        return tuple(map(parse_attribute, texts))
    except StorageInputError as error:
        raise BadRequest(str(error)) from None


def asked_conditions() -> frozenset[Condition] | None:
    known = {condition.slug: condition for condition in Condition if condition is not Condition.NOT_WORSENING}
    slugs = {slug for text in request.args.getlist("condition") for slug in text.split(",") if slug}
    if slugs - known.keys():
        raise BadRequest(f"“condition” must be among {', '.join(known)}.")
    return frozenset(known[slug] for slug in slugs) or None


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()
