"""A failure's message and backtrace, as text that can be stored. What is too long is cut, and never refused."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

LONGEST_MESSAGE = 2_000
LONGEST_BACKTRACE = 16_000
MOST_FRAMES = 64  # of a list
LONGEST_FRAME = 240  # so that a full list is within LONGEST_BACKTRACE

_PADDING = " \t\n\0\ufeff"
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}[A-Za-z]")  # ESP-IDF and Zephyr colour their consoles
_UNSTORABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_PRINTED_LINE = re.compile(r'^\s*(?:#\d+\s|File "|Traceback |Backtrace:)|<err> ', re.MULTILINE)
_FRAME_KEYS = ("function", "name", "address", "pc")


def read_message(value: object) -> str:
    """Return a message's text, without what lies past its limit. An object or an array gives an empty string."""
    if isinstance(value, str):
        text = _clean(value[: 2 * LONGEST_MESSAGE])
        return text if len(text) <= LONGEST_MESSAGE else text[: LONGEST_MESSAGE - 1] + "…"
    return str(value)[:LONGEST_MESSAGE] if type(value) is int or isinstance(value, Decimal) else ""


def read_backtrace(value: object) -> str:
    """Return a backtrace as text. The frames of a list get a numbered line each, as in gdb.

    Long text loses its middle, since some systems print the innermost frame first and others last.
    """
    if isinstance(value, str):
        if len(value) > LONGEST_BACKTRACE:
            half = LONGEST_BACKTRACE // 2 - 2
            value = f"{value[:half]}\n…\n{value[-half:]}"
        return _clean(value)
    if not isinstance(value, Sequence):
        return read_backtrace([value]) if type(value) is int else ""
    frames = [text for text in map(_frame_text, value[:MOST_FRAMES]) if text]
    if _PRINTED_LINE.search("\n".join(frames)):  # the lines of what a device printed, and not bare frames
        return read_backtrace("\n".join(line.rstrip("\r\n") for line in value if isinstance(line, str)))
    return _clean("\n".join(f"#{number} {frame}" for number, frame in enumerate(frames)))


def _frame_text(frame: object) -> str:
    if isinstance(frame, str):
        return frame[:LONGEST_FRAME].strip()
    if type(frame) is int:
        return f"{frame % 2**32 if frame < 0 else frame:#010x}"[:LONGEST_FRAME]  # %d prints high addresses negative
    if isinstance(frame, Mapping):
        return next((_frame_text(frame[key]) for key in _FRAME_KEYS if isinstance(frame.get(key), str | int)), "")
    return ""


def _clean(text: str) -> str:
    """Return the text with plain line ends, and without colour codes or anything that a database refuses."""
    if not text.replace("\n", "").isprintable():
        text = _COLOUR.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
        text = _UNSTORABLE.sub("\ufffd", text.strip(_PADDING))
    return text.strip(_PADDING)
