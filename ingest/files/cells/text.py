"""What one cell looks like, and its text without what exports wrap around it."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from enum import Enum, auto

from ingest.files.cells.month_names import month_number
from storage.domain.formulas import unescape

NOTHING = frozenset(
    {"", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "н/д", "<na>"}
)
NUMBER = re.compile(r"[-+−]?(\d[\d\s'’.,]*|[.,]\d+)([eE][-+]?\d+)?")
NUMERIC_DATE = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}(?![.\d])|\d{4}[-/_ ]?[MmWw]\d\d?|\d{8}[T ]\d|\d{4}年|\d{4}-?Q\d|"
    r"(\d{4}[-/_ ]\d\d?|\d\d?[-/](\d\d){1,2})$"
)
# 03.2026, 2026.03, 202603, 20260304, Excel's days, and seconds since 1970
DATE_AS_NUMBER = re.compile(
    r"\d\d?\.(19|20)\d\d|(19|20)\d\d\.\d\d?|(19|20)\d\d[01]\d([0-3]\d)?(\.0+)?|[3-5]\d{4}([.,]\d+)?|\d{9,19}([.,]\d+)?"
)
WORD = re.compile(r"[^\W\d_]{3,}")
EXCEL_TEXT = re.compile(r'="(.*)"', re.DOTALL)
COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
LONGEST_DATE = 64


class Kind(Enum):
    EMPTY = auto()
    DATE = auto()
    NUMBER = auto()
    TEXT = auto()


def kind_of(cell: str) -> Kind:
    cell = bare(cell)
    if cell.lower() in NOTHING:
        return Kind.EMPTY
    if len(cell) > LONGEST_DATE:
        return Kind.TEXT
    if NUMERIC_DATE.match(cell):
        return Kind.DATE
    if NUMBER.fullmatch(cell):
        return Kind.NUMBER
    words = WORD.findall(cell)
    named_month = words and len(words) <= 3 and (month_number(words[0]) or (words[1:] and _after_weekday(cell, words)))
    return Kind.DATE if named_month else Kind.TEXT


def looks_dated(cell: str) -> bool:
    return kind_of(cell) is Kind.DATE or bool(DATE_AS_NUMBER.fullmatch(cell))


def _after_weekday(cell: str, words: list[str]) -> bool:
    return cell[:3].lower() in ("mon", "tue", "wed", "thu", "fri", "sat", "sun") and bool(month_number(words[1]))


def bare(cell: str) -> str:
    """Return a number or date in ASCII digits, without the marks that make a spreadsheet keep it as text."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("–", "-").replace("‑", "-")
    return label(cell).removeprefix("'") if cell.startswith(("'", "=")) else cell


def label(cell: str) -> str:
    """Return a name without Excel's ="…" wrapper, spreadsheet escapes or terminal colour codes."""
    if wrapped := EXCEL_TEXT.fullmatch(cell):
        return wrapped[1]
    return unicodedata.normalize("NFC", COLOUR_CODE.sub("", unescape(cell)))


def two_spellings(names: Iterable[str], fold: Callable[[str], str]) -> tuple[str, str] | None:
    """Return the first two names that differ only in what `fold` takes out."""
    spellings: dict[str, str] = {}
    for name in names:
        if (other := spellings.setdefault(fold(name), name)) != name:
            return other, name
    return None


def shown(cell: str) -> str:
    """Return a cell quoted and shortened for a message."""
    return repr(cell if len(cell) <= 40 else cell[:40] + "…")
