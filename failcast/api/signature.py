"""The text under which a failure is grouped."""

from failcast.shadowing import refuse_shadowed_packages

refuse_shadowed_packages()

# ruff: noqa: E402
from collections.abc import Iterable

from ingest.messages.values import read_kind
from storage.signatures.details import read_backtrace, read_message
from storage.signatures.signature import signature_of, signature_text


def signature(
    kind: str | None = None, message: str | None = None, backtrace: str | Iterable[str | int] | None = None
) -> str:
    """Return the text under which such a failure is grouped. It depends on nothing but the arguments.

    It is the kind with the first frames that are the program's own; without a backtrace, the message with its
    variable parts masked; and without that, the kind.

    backtrace: function names or addresses, innermost first, or the text that ESP-IDF, Zephyr, gdb or Python printed.
    """
    frames = list(backtrace) if isinstance(backtrace, Iterable) and not isinstance(backtrace, str) else backtrace
    tidy_kind = read_kind(kind if isinstance(kind, str) else "" if kind is None else str(kind))
    return signature_text(signature_of(tidy_kind, read_message(message), read_backtrace(frames)))
