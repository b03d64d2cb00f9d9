"""Names in MQTT topics, and patterns that pick them out."""

import re
from collections.abc import Iterable
from itertools import zip_longest

NAMES = ("product", "device", "version", "kind")
_RESERVED = re.compile(r"[%/+#\x00-\x1f\x7f-\x9f]")
_ESCAPED = re.compile(r"%(?:2[35BF]|[01][0-9A-F]|7F|C2%[89][0-9A-F])", re.IGNORECASE)


def escape(name: str) -> str:
    """A name as one topic level: `%`, `/`, `+`, `#` and control characters are percent-encoded."""
    return _RESERVED.sub(lambda match: "".join(f"%{byte:02X}" for byte in match[0].encode()), name)


def unescape(level: str) -> str:
    """Undo `escape`. Any other `%` stays as it is."""
    if "%" not in level:
        return level
    return _ESCAPED.sub(lambda match: bytes.fromhex(match[0].replace("%", "")).decode(), level)


class Pattern:
    """An MQTT topic filter in which a level may be named, such as `tele/{device}/STATE`."""

    def __init__(self, text: str) -> None:
        levels = text.split("/")
        self.names = {level[1:-1]: place for place, level in enumerate(levels) if level[:1] + level[-1:] == "{}"}
        self.levels = ["+" if place in self.names.values() else level for place, level in enumerate(levels)]
        self.filter = "/".join(self.levels)
        if unknown := self.names.keys() - NAMES:
            raise ValueError(f"topic {text!r} has {{{min(unknown)}}}; a level can be named {', '.join(NAMES)}")
        plain = [level for level in self.filter.removesuffix("/#").split("/") if level != "+"]
        if not text or any(re.search(r"[+#{}\x00-\x1f\x7f-\x9f]", level) for level in plain):
            raise ValueError(
                f"topic {text!r} is not a pattern: a name in braces comes once, it and + fill a whole level, "
                "and /# comes last"
            )
        if text.startswith("$share/"):
            raise ValueError(f"topic {text!r} must not start with $share: use --group")
        shapes = {"+": "/[^/]*", "#": "(?:/.*)?"}
        self._shape = re.compile("".join(shapes.get(level) or "/" + re.escape(level) for level in self.levels), re.S)

    def match(self, topic: str) -> dict[str, str] | None:
        """The named levels of a topic that fits."""
        if not self._shape.fullmatch("/" + topic):
            return None
        levels = topic.split("/")
        return {name: unescape(levels[place]) for name, place in self.names.items()}


def without_overlap(filters: Iterable[str]) -> list[str]:
    """Filters that cover these, of which no two match one topic: a broker may send a message once for each."""
    apart: list[str] = []
    for candidate in filters:
        while other := next((other for other in apart if _overlap(candidate, other)), None):
            apart.remove(other)
            candidate = _cover(candidate, other)
        apart.append(candidate)
    return apart


def _overlap(first: str, second: str) -> bool:
    for one, other in zip_longest(first.split("/"), second.split("/")):
        if "#" in (one, other):
            return True
        if None in (one, other) or (one != other and "+" not in (one, other)):
            return False
    return True


def _cover(first: str, second: str) -> str:
    levels: list[str] = []
    for one, other in zip_longest(first.split("/"), second.split("/")):
        if "#" in (one, other):
            return "/".join([*levels, "#"])
        levels.append(one if one == other else "+")
    return "/".join(levels)
