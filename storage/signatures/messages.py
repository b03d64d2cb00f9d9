"""Masking the variable parts of a message, so that the messages of one log statement read the same.

Nothing is learnt from other messages, so the result is the same on every worker and in any order of arrival.
"""

import re
from functools import lru_cache

MASK = "*"
_STAR = "\0"  # stands for a message's own asterisk meanwhile; no stored message holds a NUL
_ZEROS = str.maketrans("123456789", "0" * 9)

_SOURCE = r"\.(?:c|cc|cpp|cxx|h|hpp|S|ino|py|rs|go|java|js|lua)\b"
_MONTH = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"
_WEEKDAY = "Mon|Tue|Wed|Thu|Fri|Sat|Sun"
_UNIT = r"[kKMGT]i?[Bb]|B|bytes?|[mnuµ]?s|(?:milli|micro|nano|m)?sec(?:ond)?s?|min(?:ute)?s?|h|hours?|days?|[AP]M|UTC"
_VALUE = r"[^\s,;()\[\]{}<>]+"

# The file of a failed assertion tells bugs apart. Its folder differs from one build machine to the next.
_SOURCE_FOLDER = re.compile(rf"(?<![\w./\\:-])(?:[\w.:-]*[/\\])++(?=[\w-]+{_SOURCE})")
# These are values as a whole, though they may hold no digit or span several words.
_PHRASES = re.compile(
    "|".join(
        (
            r"(?<![\w+.-])[a-z][a-z0-9+.-]*://[^\s\"'<>)\]]*",  # a URL
            r"(?<![\w.)\]/\\])(?:[A-Za-z]:|~|\.\.?)?[/\\]+[\w.?$][^\s\"',;:()\[\]{}<>]*",  # a path
            r"(?<![\w:])[0-9A-Fa-f]{1,4}(?:[:-]{1,2}[0-9A-Fa-f]{1,4}){3,}\b",  # a MAC or IPv6 address
            rf"\b(?:(?:{_WEEKDAY}),? +)?(?:\d+ )?(?:{_MONTH})(?= +\d)",  # the words of a date
            r"(?<=\d\d:\d\d) [A-Z]{1,3}[SD]?T\b",  # a time zone
            r"(?<!\w)(?:'[^\s']*'|\"[^\s\"]*\")(?!\w)",  # a quoted name
            r"(?<==)(?:'[^']*'|\"[^\"]*\")",  # a quoted value
            r"(?<=\bfor )[^\s*]+(?= from \S*\d)",  # an account, as login services put it
        )
    )
)
# What follows these words says who or where, and not what went wrong.
_NAMED = re.compile(rf"(\b[Uu]ser(?:name)?:? +(?!user\b)|(?i:user|name|host|id|tag|path|file)=){_VALUE}")
_WORD = re.compile(r"(?:(?<!\w)[<~#+-](?=\d))?\w+(?:(?:[-/@$+~\\]+|\.|/\.)\w+)*")
_DIGIT = re.compile(r"\d")
_NAME_WITH_DIGIT = re.compile(  # such as i2c_read and esp32_hal.c
    rf"(?=.*[g-zG-Z])[A-Za-z_]+\d[A-Za-z][A-Za-z_]*|[A-Za-z][\w-]*{_SOURCE}"
)
_VALUE_WITHOUT_DIGIT = re.compile(
    r"[a-f]{7,}|[A-F]{7,}|f{4,}"  # hexadecimal
    rf"|(?!.*(?:{_SOURCE}|\.service$))[a-z][a-z_-]*(?:\.[a-z_-]+)+"  # a host, a package or a data file
    r"|(?:com|org|net|io)\.(?!.*(?:Exception|Error)).*"  # the same in reverse order, unless it names an exception
    r"|.*(?:@|\..*/|/.*[./]).*"  # a mail address, or a relative path
)
_UNITS = re.compile(rf"\* ?(?:(?:{_UNIT})\b(?![=(])|%)")
_BRACKETED = re.compile(r"(?<!\w)[(\[{<][\s,;:|=/-]*\*[\s*,;:|=/-]*[)\]}>]|(?<=\* )(?:\(\)|\[\])")
_RUN = re.compile(r"\*(?:[\s,;:|#@/\\.+_-]*\*)+")


def mask(message: str) -> str:
    """Return the message on one line, with `*` for each number, address, path, date, name or run of them."""
    # No rule tells one digit from another, so messages that differ only in their digits share the work.
    masked = _cached_mask(message.translate(_ZEROS))
    return _mask(message) if "0" in masked else masked


def _mask(message: str) -> str:
    text = _SOURCE_FOLDER.sub("", " ".join(message.split()).replace(MASK, _STAR))
    text = _NAMED.sub(rf"\1{MASK}", _PHRASES.sub(MASK, text))
    text = _UNITS.sub(MASK, _WORD.sub(_mask_word, text))
    return _RUN.sub(MASK, _BRACKETED.sub(MASK, _RUN.sub(MASK, text))).replace(_STAR, MASK)


_cached_mask = lru_cache(maxsize=1024)(_mask)


def _mask_word(match: re.Match[str]) -> str:
    word = match[0]
    if word.isalpha() and word.strip("abcdefABCDEF"):
        return word
    if _DIGIT.search(word):
        return word if _NAME_WITH_DIGIT.fullmatch(word) else MASK
    return MASK if _VALUE_WITHOUT_DIGIT.fullmatch(word) else word
