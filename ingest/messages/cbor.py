"""A CBOR payload, as the values that the same message would have in JSON."""

from collections.abc import Callable
from decimal import Decimal
from io import BytesIO
from typing import Any

import cbor2

from ingest.messages.payloads import MAX_DEPTH, as_items
from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import MessageSettings


class _Untagged(dict[int, Callable[[Any, bool], Any]]):
    """Decoders that replace every CBOR tag with its content.

    A time reads as well without its tag, and other tags can build cycles or huge numbers.
    """

    def __missing__(self, tag: int) -> Callable[[Any, bool], Any]:
        return lambda content, _immutable: content


def read_cbor(payload: bytes, limits: MessageSettings) -> list[tuple[Any, bytes]]:
    """Return each item of a CBOR payload, with a payload that holds that item alone."""
    stream = BytesIO(payload)
    decoder = cbor2.CBORDecoder(stream, semantic_decoders=_Untagged(), str_errors="replace", max_depth=MAX_DEPTH)
    try:
        items = as_items(decoder.decode(), limits)
        if payload[stream.tell() :].strip(b"\0\xff"):
            raise UnusableError(Reason.UNDECODABLE, "not CBOR: more follows its first value")
        return [(_as_json(item), payload if len(items) == 1 else cbor2.dumps([item])) for item in items]
    except cbor2.CBORError as error:
        raise UnusableError(Reason.UNDECODABLE, f"not CBOR: {str(error)[:200]}") from None


def _as_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _as_json(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_as_json(inner) for inner in value]
    if isinstance(value, float):
        return Decimal(repr(value))
    if isinstance(value, bytes):
        return value.hex()
    return value if isinstance(value, str | int) else None
