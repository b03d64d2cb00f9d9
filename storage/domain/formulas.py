"""Text that a spreadsheet would run as a formula is written with a leading apostrophe."""

import re

# Apostrophes in front count too, so that a name that really starts with "'=" also comes back as it was.
FORMULA = re.compile(r"'*\s*[=+\-@\t\r]")


def escape(text: str) -> str:
    return f"'{text}" if FORMULA.match(text) else text


def unescape(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
