"""The paths and patterns with which a mapping picks values out of a message."""

import fnmatch
import re
from collections.abc import Callable
from typing import Any

Levels = dict[str, str]  # a topic's named levels
Getter = Callable[[Any, Levels], Any]  # of a payload's item

WHOLE_PAYLOAD = "."
ANY_OBJECT = "{}"
COMPARED_LENGTH = 1000
_PADDING = " \t\r\n\0\ufeff"
_LEVEL = re.compile(r"\{([A-Za-z_][\w-]*)\}")
_CONSTANT = re.compile(r"'(.*)'")
_BOUND = re.compile(r"([<>]) ?(-?\d+(?:\.\d+)?)")


def choices_in(path: str) -> list[str]:
    return [choice.strip() for choice in path.split("|")]


def levels_in(path: str) -> list[str]:
    return [name for choice in choices_in(path) if not _CONSTANT.fullmatch(choice) for name in _LEVEL.findall(choice)]


def is_in_topic(path: str) -> bool:
    """Return whether a path's value comes from the topic or is a constant, whatever the payload holds."""
    first = choices_in(path)[0]
    return bool(_CONSTANT.fullmatch(first) or _LEVEL.search(first))


def compile_path(path: str) -> Getter:
    """Return a function that gives a path's value.

    `fw.version` and `cores.0` lead into the payload, `{group}/{node}` takes levels of the topic, and `'text'` is a
    constant. Of `a|b`, the first that has a value is taken.
    """
    getters = [_compile_choice(choice) for choice in choices_in(path)]

    def first(item: Any, levels: Levels) -> Any:
        for get in getters:
            if (value := get(item, levels)) is not None:
                return value
        return None

    return first if len(getters) > 1 else getters[0]


def compile_patterns(wanted: object) -> Callable[[object], bool]:
    """Return a function that tells whether a value matches any of these patterns.

    A pattern is text with `*` and `?`, in any case, or a bound such as `>0` or `<9`, or `{}` for any object.
    """
    patterns = [str(pattern) for pattern in (wanted if isinstance(wanted, list) else [wanted])]
    either = re.compile("|".join(fnmatch.translate(pattern.replace("[", "[[]")) for pattern in patterns), re.I).match
    takes_anything = "*" in patterns
    bounds = [(bound[1], float(bound[2])) for bound in map(_BOUND.fullmatch, patterns) if bound]

    is_exact = not bounds and set("*?").isdisjoint("".join(patterns))

    def matches(value: object) -> bool:
        if is_exact and type(value) is int:
            return str(value) in patterns
        if value is None or takes_anything:
            return value is not None
        if type(value) is dict or type(value) is list:
            return either("") is not None or (type(value) is dict and ANY_OBJECT in patterns)
        text = str(value).strip(_PADDING)[:COMPARED_LENGTH]
        return either(text) is not None or (bool(bounds) and _is_within(text, bounds))

    return matches


def _is_within(text: str, bounds: list[tuple[str, float]]) -> bool:
    try:
        return any(float(text) > bound if sign == ">" else float(text) < bound for sign, bound in bounds)
    except ValueError:
        return False


def _compile_choice(choice: str) -> Getter:
    if choice == WHOLE_PAYLOAD:
        return lambda item, _: item
    if constant := _CONSTANT.fullmatch(choice):
        return lambda *_: constant[1]
    if _LEVEL.search(choice):
        parts = _LEVEL.split(choice)  # text and names by turns
        template = "".join(f"%({part})s" if at % 2 else part.replace("%", "%%") for at, part in enumerate(parts))
        return lambda _, levels: template % levels
    keys = choice.split(".")
    if len(keys) == 1 and not choice.isdecimal():
        return lambda item, _: item.get(choice) if type(item) is dict else None

    def descend(value: Any, _: Levels) -> Any:
        if type(value) is dict and choice in value:
            return value[choice]
        for key in keys:
            if type(value) is dict:
                value = value.get(key)
            elif type(value) is list and key.isdecimal() and int(key) < len(value):
                value = value[int(key)]
            else:
                return None
        return value

    return descend
