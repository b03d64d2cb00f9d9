"""The text under which a failure is grouped."""

import re
from functools import lru_cache
from zlib import crc32

from storage.signatures.backtraces import UNKNOWN, Frame, python_exception, read_frames, read_printed_frames
from storage.signatures.details import LONGEST_MESSAGE
from storage.signatures.messages import mask
from storage.signatures.own_frames import own_frames
from storage.signatures.symbols import SymbolTable

UNSPECIFIED = "unspecified"
LONGEST_SIGNATURE = 120
NAMED_FRAMES = 3  # chosen: enough to tell the callers of a shared helper apart, and few enough to outlast refactoring
BARE_FRAMES = 6  # derived: ESP-IDF's abort takes three frames, which nothing tells from the program's without symbols

_BARE_ADDRESS = re.compile(r"(?:^| in | < )0x[0-9a-f]{8}")
_LETTERS = re.compile(r"[^\W\d]")


def signature_of(kind: str, message: str, backtrace: str, symbols: SymbolTable | None = None) -> str:
    """Return the kind with the program's first frames, or else the masked message, or else the kind.

    The message and the backtrace are as `details` gives them. A message of several lines may hold the backtrace.
    """
    frames = read_frames(backtrace) if backtrace else read_printed_frames(message) if "\n" in message else []
    place, is_own = _place(tuple(frames), symbols)
    if not is_own and message and _LETTERS.search(masked := mask(message)):
        return shortened(masked)
    if place:
        kind = kind or python_exception(backtrace or message)
        return shortened(f"{kind} in {place}" if kind else place)
    if backtrace and not frames and _LETTERS.search(masked := mask(backtrace[:LONGEST_MESSAGE])):  # an unknown form
        return shortened(f"{kind}: {masked}" if kind else masked)
    return kind


def signature_text(stored: str) -> str:
    """Return a signature as people see it. A failure that says nothing about itself has an empty one."""
    return stored or UNSPECIFIED


def stored_signature(text: str | None) -> str | None:
    """Return the stored form of a signature that a user names."""
    return "" if text == UNSPECIFIED else text


def needs_symbols(text: str) -> bool:
    """Return whether a signature holds bare addresses, so that it means nothing in another build."""
    return _BARE_ADDRESS.search(text) is not None


def without_addresses(text: str) -> str:
    """Return the signature, or only its kind if it holds bare addresses."""
    return text.rpartition(" in ")[0] if needs_symbols(text) else text


def shortened(text: str) -> str:
    """Return the text within its limit. What is cut off leaves a checksum, so that two long texts stay apart."""
    if len(text) <= LONGEST_SIGNATURE:
        return text
    return f"{text[: LONGEST_SIGNATURE - 8].rstrip()}… #{crc32(text.encode()) % 16**5:05x}"


@lru_cache(maxsize=1024)
def _place(printed: tuple[Frame, ...], symbols: SymbolTable | None) -> tuple[str, bool]:
    """Return the first frames as text, and whether they are the program's own.

    With none of its own, a library's function says more than an address, and that says more than nothing.
    """
    frames = symbols.name_frames(printed) if symbols else printed
    own = own_frames(frames)
    chosen = (
        own
        or [frame for frame in frames if frame.name not in ("", UNKNOWN)]
        or own_frames([Frame("", frame.address) for frame in frames])
    )
    labels = list(dict.fromkeys(frame.name or f"{frame.address:#010x}" for frame in chosen))  # recursion counts once
    return " < ".join(labels[: NAMED_FRAMES if chosen and chosen[0].name else BARE_FRAMES]), bool(own)
