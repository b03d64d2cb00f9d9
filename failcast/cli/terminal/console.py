"""Results go to standard output; notes and progress go to standard error."""

import io
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import msgspec

if TYPE_CHECKING:
    from rich.console import RenderableType

QUIET_SECONDS = 2.0  # shorter work shows no progress
PLAIN_PROGRESS_SECONDS = 5.0  # between lines, when standard error is not a terminal
PIPED_WIDTH = 160
CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Return users' text with its control characters escaped, so that a terminal obeys none of them."""
    return CONTROL_CHARACTERS.sub(lambda match: repr(match[0])[1:-1], text)


def screen_width() -> int:
    """Return the columns that `show` has for a line."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else PIPED_WIDTH


def show(*parts: "RenderableType") -> None:
    """Print results. Strings are never read as markup; style with `rich.text.Text`."""
    from rich.console import Console

    console = Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else PIPED_WIDTH)
    for part in parts:
        console.print(part)


def plain_text(part: "RenderableType") -> str:
    from rich.console import Console

    console = Console(
        file=io.StringIO(), markup=False, emoji=False, width=PIPED_WIDTH, force_jupyter=False, color_system=None
    )
    with console.capture() as captured:
        console.print(part)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def show_json(document: object) -> None:
    """Print strict JSON: what is not finite becomes null."""
    sys.stdout.flush()
    sys.stdout.buffer.write(msgspec.json.encode(document) + b"\n")


def note(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int | None], None]]:
    """Yield `advance(done, total)`, which shows progress once the work proves long. `total` may be None."""
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(title, total=None)
    due = time.monotonic() + QUIET_SECONDS

    def advance(done: int, total: int | None) -> None:
        nonlocal due
        if time.monotonic() < due:
            return
        if sys.stderr.isatty():
            bar.start()
            bar.update(task, completed=done, total=total)
        else:
            note(f"{title}: {done / total:.0%}" if total else f"{title}: {done:,}")
            due = time.monotonic() + PLAIN_PROGRESS_SECONDS

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()
