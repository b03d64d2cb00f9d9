"""Names in MQTT topics, and patterns that pick them out."""

import re
from collections.abc import Iterable
from itertools import zip_longest

OUR_TOPICS = "failcast/#"  # wider than the three that we read, so that a report on a misspelt topic is seen
REPORT_TOPICS = ("failcast/+/+/failure", "failcast/+/+/counts", "failcast/+/+/heartbeat")
_NAME = re.compile(r"\{([A-Za-z_][\w-]*)\}")
_RESERVED = re.compile(r"[%/+#\x00-\x1f\x7f-\x9f]")
_ESCAPED = re.compile(r"%(?:2[35BEF]|[01][0-9A-F]|7F|C2%[89][0-9A-F])", re.IGNORECASE)


def escape(name: str) -> str:
    """Return a name as one topic level, with `%`, `/`, `+`, `#` and control characters percent-encoded."""
    return _RESERVED.sub(lambda match: "".join(f"%{byte:02X}" for byte in match[0].encode()), name)


def unescape(level: str) -> str:
    """Undo `escape`, and `%2E`, which brings a dot past NATS and RabbitMQ. Any other `%` stays as it is."""
    if "%" not in level:
        return level
    return _ESCAPED.sub(lambda match: bytes.fromhex(match[0].replace("%", "")).decode(), level)


class Pattern:
    """An MQTT topic filter in which a level may be named, such as `tele/{device}/STATE`."""

    def __init__(self, text: str) -> None:
        levels = text.split("/")
        self.names = {named[1]: place for place, level in enumerate(levels) if (named := _NAME.fullmatch(level))}
        self.levels = ["+" if place in self.names.values() else level for place, level in enumerate(levels)]
        self.filter = "/".join(self.levels)
        plain = [level for level in self.filter.removesuffix("/#").split("/") if level != "+"]
        if not text or any(re.search(r"[+#{}\x00-\x1f\x7f-\x9f]", level) for level in plain):
            raise ValueError(
                f"topic {text!r} is not a pattern: a name in braces comes once, it and + fill a whole level, "
                "and /# comes last"
            )
        if text.startswith("$share/"):
            raise ValueError(f"topic {text!r} must not start with $share: use --group")
        shapes = [{"+": "/[^/]*", "#": "(?:/.*)?"}.get(level) or "/" + re.escape(level) for level in self.levels]
        for place in self.names.values():
            shapes[place] = "/([^/]*)"
        self._shape = re.compile((r"(?!/\$)" if self.levels[0] == "+" else "") + "".join(shapes), re.S)

    def match(self, topic: str) -> dict[str, str] | None:
        """Return the named levels of a topic, or None if it does not fit."""
        if (match := self._shape.fullmatch("/" + topic)) is None:
            return None
        return dict(zip(self.names, map(unescape, match.groups()) if "%" in topic else match.groups(), strict=False))


def subscriptions(mapped_filters: Iterable[str]) -> list[str]:
    """Return the filters that bring our own topics and those of the mappings.

    Our filter is not merged with one that merely crosses it. With `+/bridge/#`, that would take in every topic.
    """
    mapped = without_overlap(mapped_filters)
    lacking = [ours for ours in REPORT_TOPICS if not any(covers(other, ours) for other in mapped)]
    others = [other for other in mapped if not covers(OUR_TOPICS, other)]
    if any(covers(other, ours) for other in others for ours in REPORT_TOPICS):
        return without_overlap([*lacking, *(other for other in mapped if other not in others)]) + others
    return [OUR_TOPICS, *others]


def without_overlap(filters: Iterable[str]) -> list[str]:
    """Return filters that cover these, of which no two match one topic.

    A broker may send a message once for each filter that it matches.
    """
    apart: list[str] = []
    for candidate in filters:
        while other := next((other for other in apart if overlap(candidate, other)), None):
            apart.remove(other)
            candidate = _merged(candidate, other)
        apart.append(candidate)
    return apart


def covers(wide: str, narrow: str) -> bool:
    """Return whether the first filter matches every topic that the second does."""
    return overlap(wide, narrow) and _merged(wide, narrow) == wide


def overlap(first: str, second: str) -> bool:
    if first.startswith("$") != second.startswith("$"):  # a wildcard at the first level matches no $ topic
        return False
    for one, other in zip_longest(first.split("/"), second.split("/")):
        if "#" in (one, other):
            return True
        if None in (one, other) or (one != other and "+" not in (one, other)):
            return False
    return True


def _merged(first: str, second: str) -> str:
    levels: list[str] = []
    for one, other in zip_longest(first.split("/"), second.split("/")):
        if "#" in (one, other):
            return "/".join([*levels, "#"])
        levels.append(one if one == other else "+")
    return "/".join(levels)
