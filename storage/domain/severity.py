"""How grave a failure is."""

from typing import Literal, get_args

Severity = Literal["critical", "major", "minor"]
SEVERITIES: tuple[Severity, ...] = get_args(Severity)  # gravest first

# Our own three words, and those of syslog, the common logging libraries and issue trackers.
_WORDS = {
    "critical": ("critical", "crit", "fatal", "panic", "emergency", "emerg", "alert", "blocker"),
    "major": ("major", "error", "err", "severe", "high"),
    "minor": ("minor", "warning", "warn", "notice", "informational", "info", "debug", "medium", "low", "trivial"),
}
_BY_WORD = {word: severity for severity, words in _WORDS.items() for word in words}


def read_severity(value: object) -> str:
    """Return the severity that a word stands for, or an empty string if it stands for none.

    Numbers are not read: 2 is critical in syslog, and major in most issue trackers.
    """
    return _BY_WORD.get(value.strip().lower(), "") if isinstance(value, str) else ""
