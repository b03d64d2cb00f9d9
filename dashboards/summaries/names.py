"""Names that users and devices chose, made to fit a table or a sentence."""

import re

LONGEST_NAME = 40  # characters
OF_SEGMENT = re.compile(r"(.+?) \(([^=]+=.+)\)")


def shortened(name: str, longest: int = LONGEST_NAME) -> str:
    """Return the name without its middle, if it is long. Names of one fleet mostly differ at their ends.

    A segment has room of its own, since its values are all that tells it from its neighbours.
    """
    if len(name) > longest and (parts := OF_SEGMENT.fullmatch(name)):
        return f"{_cut(parts[1], longest // 2)} ({_cut(parts[2], longest + longest // 4)})"
    return _cut(name, longest)


def _cut(name: str, longest: int) -> str:
    return name if len(name) <= longest else f"{name[: longest // 2 - 1]}…{name[-longest // 2 :]}"
