"""A payload's bytes become JSON values, however the firmware has padded or encoded them."""

import json
import re
import zlib
from decimal import Decimal
from typing import Any

import msgspec

from ingest.messages.reasons import Reason, UnusableError, quoted
from ingest.messages.settings import MessageSettings

MAX_DEPTH = 32
PADDING = " \t\r\n\0\ufeff"
GZIP = b"\x1f\x8b"
# Such as 600, online or 1.10. It is taken as it stands, or the version 1e3 would become the number 1E+3.
_PLAIN = re.compile(rb"(?!null$)\w(?:[\w./ -]*\w)?")
_PADDING = re.compile(f"[{PADDING}]*")
# A loop that prints a comma after each item leaves one too many. Strings are matched so as to pass over them.
_TRAILING_COMMA = re.compile(r'(?P<string>"(?:[^"\\]|\\.)*+"?)|(?<![\[{,]),(?=\s*+[\]}])', re.DOTALL)

# Decimal keeps a number as it was written, so that version 2.10 is not taken for 2.1.
_strict = msgspec.json.Decoder(float_hook=Decimal)
_lenient = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal, strict=False)


def unpack(payload: bytes, limits: MessageSettings) -> bytes:
    """Return the payload, inflated if it is gzip. One that is over the limit on size is refused."""
    if len(payload) > limits.max_payload_bytes:
        raise UnusableError(Reason.TOO_LARGE, f"over ingest.max_payload_bytes, which is {limits.max_payload_bytes:,}")
    return inflate(payload, limits) if payload[:2] == GZIP else payload


def unpacked_size(payload: bytes, limits: MessageSettings) -> int:
    """Return how many bytes a payload unpacks to. One that cannot be unpacked counts as the largest."""
    try:
        return len(unpack(payload, limits))
    except UnusableError:
        return limits.max_payload_bytes


def inflate(packed: bytes, limits: MessageSettings) -> bytes:
    """Undo gzip or zlib, and stop as soon as the result passes the limit."""
    stream, largest = zlib.decompressobj(zlib.MAX_WBITS | 32), limits.max_payload_bytes
    try:
        payload = stream.decompress(packed, largest + 1)
    except zlib.error as error:
        raise UnusableError(Reason.UNDECODABLE, f"broken gzip: {str(error).rpartition(': ')[2]}") from None
    if len(payload) > largest:
        raise UnusableError(Reason.TOO_LARGE, f"it unpacks to over ingest.max_payload_bytes, which is {largest:,}")
    if not stream.eof or stream.unused_data.strip(b"\0\xff"):
        raise UnusableError(Reason.UNDECODABLE, f"broken gzip: {'more follows' if stream.eof else 'it lacks'} its end")
    return payload


def read_items(payload: bytes, limits: MessageSettings, plain_text: bool = False) -> list[Any]:
    """Return the items of an array, or the one value. With `plain_text`, what is not JSON is a string."""
    if plain_text and _PLAIN.fullmatch(payload):
        return [payload.decode()]
    try:
        document = _decode(payload)
    except RecursionError:
        raise too_deep() from None
    except (ValueError, ArithmeticError) as error:
        if plain_text:
            return [payload.decode(errors="surrogateescape").strip(PADDING)]
        raise UnusableError(Reason.NOT_JSON, _explain(error)) from None
    return as_items(document, limits)


def as_items(document: Any, limits: MessageSettings) -> list[Any]:
    items = document if type(document) is list else [document]
    if len(items) > limits.max_array_length:
        raise UnusableError(
            Reason.TOO_MANY_ITEMS, f"{len(items):,} items, and ingest.max_array_length is {limits.max_array_length:,}"
        )
    return items


def as_object(item: Any) -> dict[str, Any]:
    if type(item) is not dict:
        raise UnusableError(Reason.NOT_AN_OBJECT, f"a report is a JSON object, not {quoted(item)}")
    return item


def check_depth(item: object) -> None:
    level = [item]
    for _ in range(MAX_DEPTH + 1):
        containers = [value for value in level if isinstance(value, dict | list)]
        if not containers:
            return
        level = [inner for value in containers for inner in (value.values() if isinstance(value, dict) else value)]
    raise too_deep()


def may_be_deep(payload: bytes, items: list[Any]) -> bool:
    """Return whether there are enough brackets for an item to be too deep. It is far quicker than `check_depth`."""
    brackets = payload.count(b"{") + payload.count(b"[")
    return brackets > MAX_DEPTH and brackets - sum(type(item) is dict for item in items) >= MAX_DEPTH


def write_item(item: object) -> bytes:
    """Return one item as a payload of its own, which reads back as that item alone. Bytes are one already."""
    if type(item) is bytes:
        return item
    payload = _write(item)
    return (f"[{payload}]" if isinstance(item, list) else payload).encode()


def _write(value: object, depth: int = 0) -> str:
    """Return a value as JSON. The standard encoder cannot write a Decimal, and msgspec's refuses broken Unicode."""
    if depth > MAX_DEPTH:
        return "[]"  # still too deep when it is read again
    if isinstance(value, dict):
        return "{" + ",".join(f"{json.dumps(key)}:{_write(inner, depth + 1)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(_write(inner, depth + 1) for inner in value) + "]"
    return str(value) if isinstance(value, Decimal) else json.dumps(value)


def _decode(payload: bytes) -> Any:
    try:
        return _strict.decode(payload)
    except (msgspec.DecodeError, ValueError):
        return _decode_sloppy(_TRAILING_COMMA.sub(lambda match: match["string"] or " ", _text(payload)))


def _text(payload: bytes) -> str:
    """Decode a payload. Bytes that are not UTF-8 become surrogates, and so spoil only the field that holds them."""
    unpadded = payload.strip(b"\0").rstrip(b"\xff\0")  # erased flash reads as 0xFF
    if b"\0" in unpadded[:4] or payload.startswith((b"\xff\xfe", b"\xfe\xff")):
        return payload.decode(json.detect_encoding(payload), errors="surrogatepass")
    return unpadded.decode(errors="surrogateescape")


def _decode_sloppy(text: str) -> Any:
    """Parse JSON leniently. Objects that follow one another, as in JSON Lines, are taken as an array."""
    values: list[Any] = []
    position = _skip_padding(text, 0)
    while position < len(text) or not values:
        value, position = _lenient.raw_decode(text, position)
        if values and not (isinstance(value, dict) and isinstance(values[0], dict)):
            raise ValueError("more text follows the JSON value")
        values.append(value)
        position = _skip_padding(text, position)
    return values if len(values) > 1 else values[0]


def _skip_padding(text: str, position: int) -> int:
    return match.end() if (match := _PADDING.match(text, position)) else position


def _explain(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"{error.msg.removesuffix(' at').lower()} at character {error.pos + 1}"
    if isinstance(error, UnicodeError):
        return "not text in UTF-8, UTF-16 or UTF-32"
    return "a number is out of range" if isinstance(error, ArithmeticError) else str(error).partition(":")[0]


def too_deep() -> UnusableError:
    return UnusableError(Reason.TOO_DEEP, f"nested more than {MAX_DEPTH} deep")
