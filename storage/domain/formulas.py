"""Text that a spreadsheet would run as a formula is written with an apostrophe in front of it."""

import re

# Apostrophes in front count too, so that a name that really starts with "'=" also comes back as it was.
FORMULA = re.compile(r"'*\s*[=+\-@\t\r]")
# A spreadsheet that is set to semicolons or tabs ignores our quotes, and starts a cell after each of these signs.
CELL_START, INNER_FORMULA = r"(?<=[;\t\r\n])", r"""(?=['" ]*[=+\-@])"""
UNESCAPED, ESCAPED = re.compile(CELL_START + INNER_FORMULA), re.compile(f"{CELL_START}'{INNER_FORMULA}")


def escape(text: str) -> str:
    """Return text for a CSV cell, of which no part is a formula, whichever separator the spreadsheet expects."""
    return UNESCAPED.sub("'", f"'{text}" if FORMULA.match(text) else text)


def unescape(cell: str) -> str:
    """Return the text that `escape` was given."""
    if "'" not in cell:
        return cell
    cell = ESCAPED.sub("", cell)
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
