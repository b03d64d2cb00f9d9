"""How much one file may hold. Each limit is far above real use, and is checked before the memory is spent."""

from ingest.errors import FileError

FILE_BYTES = 2 * 2**30
JSON_BYTES = 256 * 2**20  # one document is parsed whole; JSON Lines may be as large as any file
UNPACKED_WORKBOOK_BYTES = 512 * 2**20
LINE_BYTES = 4 * 2**20
ROWS = 20_000_000
COLUMNS = 16_384
CELLS = 200_000_000
WORKBOOK_CELLS = 20_000_000  # in the rectangle from A1 to the last filled cell
PERIODS = 20_000  # in one series
ALL_PERIODS = 20_000_000  # in all series together
COUNT = 10**12  # in one cell
AMOUNT = 1e15  # of exposure, effort or time, in one cell
YEARS = range(1950, 2100)


def check(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise FileError(f"it has more than {limit:,} {what}, which is the limit; split it or leave out what is unused")


def check_size(size: int, limit: int, what: str = "it") -> None:
    if size > limit:
        raise FileError(f"{what} is larger than the limit of {limit >> 20:,} MiB")
