"""Why a message cannot be used."""

import json
from enum import StrEnum

SHOWN_CHARACTERS = 60


class Reason(StrEnum):
    UNKNOWN_TOPIC = "unknown-topic"
    TOO_LARGE = "too-large"
    TOO_DEEP = "too-deep"
    TOO_MANY_ITEMS = "too-many-items"
    NOT_JSON = "not-json"
    UNDECODABLE = "undecodable"
    NOT_AN_OBJECT = "not-an-object"
    BAD_NAME = "bad-name"
    BAD_TIME = "bad-time"
    BAD_MONTH = "bad-month"
    BAD_COUNT = "bad-count"
    BAD_ATTRIBUTE = "bad-attribute"  # the one reason whose report is stored all the same
    TOO_MANY_PRODUCTS = "too-many-products"
    TOO_MANY_VERSIONS = "too-many-versions"
    INTERNAL_ERROR = "internal-error"


class UnusableError(Exception):
    def __init__(self, reason: Reason, detail: str) -> None:
        self.reason, self.detail = reason, detail


def quoted(value: object) -> str:
    """Return a device's value for a rejection's detail: short, and free of control characters."""
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "an array"
    text = json.dumps(value) if isinstance(value, bool | None) else str(value)
    short = text if len(text) <= SHOWN_CHARACTERS else text[:SHOWN_CHARACTERS] + "…"
    return repr(short) if isinstance(value, str) else short
