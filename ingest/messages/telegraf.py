"""Reading what Telegraf's MQTT output sends: InfluxDB's line protocol or JSON, one metric or a batch.

Every metric becomes an object in the form of Telegraf's JSON, with `name`, `tags`, `fields` and `timestamp`.

The line protocol is parsed here because the one maintained library, line-protocol-parser 2.0.1, crashes the
interpreter on a string that is not UTF-8, and cannot split a batch.
"""

import re
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any

from ingest.messages.payloads import as_items, read_items
from ingest.messages.reasons import Reason, UnusableError, quoted
from ingest.messages.settings import MessageSettings
from ingest.messages.values import NUMBER

_NAME = r"(?:[^\\ ,=\n]|\\.)++"  # of a tag or a field, or a tag's value
_STRING = r'"(?:[^"\\]|\\[\s\S])*+"'
_TAG = re.compile(rf",({_NAME})=((?:[^\\ ,\n]|\\.)*+)")
_FIELD = re.compile(rf'({_NAME})=({_STRING}|[^ ,"\n]++)')
_METRIC = re.compile(
    rf"(?P<name>(?:[^\\ ,\n]|\\.)++)(?P<tags>(?:{_TAG.pattern})*+)"
    rf" ++(?P<fields>{_FIELD.pattern}(?:,{_FIELD.pattern})*+)(?: ++(?P<timestamp>-?[0-9]{{1,19}}))?"
)
# A line ends at the first newline outside a string. Only a field's value can be a string.
_LINE = re.compile(rf"(?:[^\\ \n]|\\.?)*+(?:[^=\\\n]++|\\.?|={_STRING}|=)*+\n?".encode())
_NAME_ESCAPE, _STRING_ESCAPE = re.compile(r"\\([ ,=])"), re.compile(r'\\(["\\])')
_INTEGER = re.compile(r"-?[0-9]{1,20}[iu]")
_BOOLEANS = {"t": True, "true": True, "f": False, "false": False}
_JSON_START = re.compile(rb"(?:\s|\xef\xbb\xbf)*+[\[{]")


class TelegrafReader:
    """A reader of the measurements in `names`, which skips all others unparsed. With None, it reads them all."""

    def __init__(self, names: Collection[str] | None, limits: MessageSettings) -> None:
        self.limits = limits
        name = b"[^#\\s].*?" if names is None else b"|".join(re.escape(name.encode()) for name in names)
        self._wanted_line = re.compile(rb"^(?:%b)[, ]" % name, re.MULTILINE | re.IGNORECASE)
        self._wanted_json = re.compile(b"" if names is None else rb'"name"\s*+:\s*+"(?:%b)"' % name, re.IGNORECASE)

    def read(self, payload: bytes) -> list[tuple[Any, Any]]:
        """Return each metric with its source. A broken line gives an UnusableError in its metric's place."""
        if _JSON_START.match(payload):
            metrics = as_items(list(self._json_metrics(payload)), self.limits)
            return [(metric, metric) for metric in metrics]
        if not self._wanted_line.search(payload):
            return []
        lines = as_items([line for line in _LINE.findall(payload) if self._wanted_line.match(line)], self.limits)
        return [(_parse_line(line), line) for line in lines]

    def _json_metrics(self, payload: bytes) -> Iterator[Any]:
        if self._wanted_json.search(payload):
            for item in read_items(payload, self.limits):
                batch = item.get("metrics") if type(item) is dict else None
                yield from batch if type(batch) is list else [item]


def _parse_line(line: bytes) -> dict[str, Any] | UnusableError:
    text = line.decode(errors="surrogateescape").rstrip(" \r\n\0")
    if not (metric := _METRIC.fullmatch(text)):
        return UnusableError(Reason.UNDECODABLE, f"{quoted(text)} is not a line of InfluxDB's line protocol")
    return {
        "name": _unescaped(metric["name"]),
        "tags": {_unescaped(name): _unescaped(value) for name, value in _TAG.findall(metric["tags"]) if value},
        "fields": {_unescaped(name): _field_value(value) for name, value in _FIELD.findall(metric["fields"])},
        "timestamp": int(metric["timestamp"]) if metric["timestamp"] else None,
    }


def _unescaped(name: str) -> str:
    return _NAME_ESCAPE.sub(r"\1", name) if "\\" in name else name


def _field_value(text: str) -> object:
    """Return the value as JSON would give it. One of no known type stays text, and so spoils only its own field."""
    if text[0] == '"':
        return _STRING_ESCAPE.sub(r"\1", text[1:-1])
    if _INTEGER.fullmatch(text):
        return int(text[:-1])
    return Decimal(text) if NUMBER.fullmatch(text) else _BOOLEANS.get(text.lower(), text)
