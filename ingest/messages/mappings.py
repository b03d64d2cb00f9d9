"""Reading the messages of fleets that don't speak our format."""

import fnmatch
import re
import tomllib
from collections.abc import Iterable, Iterator
from datetime import UTC
from importlib import resources
from typing import Any
from zoneinfo import ZoneInfo

import msgspec

from ingest.messages.payloads import PADDING
from ingest.messages.reports import Fields
from ingest.messages.settings import Conditions, Mapping, Scalar
from ingest.messages.topics import Pattern

WHOLE_PAYLOAD = "."
OUR_FIELDS = ("id", "time", "version", "kind", "restored", "month", "failures", "value")
COMPARED_LENGTH = 1000


class Route:
    """One mapping, ready for use."""

    def __init__(self, mapping: Mapping) -> None:
        self.means = mapping.means
        self.pattern = Pattern(mapping.topic or "")
        self.product = mapping.product
        self.units_per_second = {"seconds": 1, "milliseconds": 1000, None: None}[mapping.unit]
        self.zone = ZoneInfo(mapping.timezone) if mapping.timezone else UTC
        self.paths: dict[str, str] = {name: name for name in OUR_FIELDS if name not in self.pattern.names}
        self.paths.update(mapping.fields.items())
        self.when, self.unless = _compile(mapping.when), _compile(mapping.unless)
        self.is_stateful = self.means not in ("failure", "counts", "heartbeat")
        self.takes_plain_text = WHOLE_PAYLOAD in (*self.paths.values(), *self.when, *self.unless)

    def selects(self, item: object) -> bool:
        return all(_holds(item, path, wanted) for path, wanted in self.when.items())

    def excludes(self, item: object) -> bool:
        return any(_holds(item, path, wanted) for path, wanted in self.unless.items())

    def fields(self, levels: dict[str, str], item: object) -> Fields:
        """Our fields, from the payload, or else from the topic's levels or the mapping."""
        found = {name: value for name, path in self.paths.items() if (value := look_up(item, path)) is not None}
        return {"product": self.product} | levels | found


def routes_of(mappings: Iterable[Mapping]) -> list[Route]:
    return [Route(plain) for mapping in mappings for plain in (_expand(mapping) if mapping.preset else [mapping])]


def look_up(item: Any, path: str) -> Any:
    """The value at a path such as `fw.version` or `cores.0.state`; of `a|b`, the first that is there."""
    for choice in map(str.strip, path.split("|")):
        if choice == WHOLE_PAYLOAD:
            return item
        value = item.get(choice) if isinstance(item, dict) and choice in item else _descend(item, choice.split("."))
        if value is not None:
            return value
    return None


def _descend(value: Any, keys: list[str]) -> Any:
    for key in keys:
        if isinstance(value, list) and key.isdecimal() and int(key) < len(value):
            value = value[int(key)]
        else:
            value = value.get(key) if isinstance(value, dict) else None
    return value


def _expand(mapping: Mapping) -> Iterator[Mapping]:
    """A preset's topics follow a prefix, which the user's `topic` replaces."""
    preset = tomllib.loads((resources.files("ingest") / "presets" / f"{mapping.preset}.toml").read_text("utf-8"))
    shared = {"product": mapping.product or mapping.preset, "timezone": mapping.timezone}
    for entry in preset["mappings"]:
        topic = f"{mapping.topic or preset['prefix']}/{entry['topic']}"
        yield msgspec.convert(entry | shared | {"topic": topic}, Mapping)


def _compile(conditions: Conditions) -> dict[str, re.Pattern[str]]:
    def either(choices: list[Scalar]) -> re.Pattern[str]:
        return re.compile("|".join(fnmatch.translate(str(choice).replace("[", "[[]")) for choice in choices), re.I)

    return {path: either(wanted if isinstance(wanted, list) else [wanted]) for path, wanted in conditions.items()}


def _holds(item: object, path: str, wanted: re.Pattern[str]) -> bool:
    value = look_up(item, path)
    if value is None:
        return False
    text = "" if isinstance(value, dict | list) else str(value).strip(PADDING)[:COMPARED_LENGTH]
    return wanted.match(text) is not None
