"""The rows that this process wrote last, so that the next batch need not read them again.

They are good only while their product has the revision that was written with them. Any other writer changes it, and
so does a rollback.
"""

from collections.abc import Iterable
from datetime import date

from msgspec import Struct

from storage.write.rows import DeviceMonthRow, DeviceRow

MOST_ROWS = 20_000  # about 15 MB


class CachedRows(Struct):
    devices: dict[str, DeviceRow] = {}  # by name
    months: dict[tuple[date, int], DeviceMonthRow] = {}


_kept: dict[str, tuple[int, CachedRows]] = {}  # by product, with its revision


def take_rows(product: str, revision: int | None) -> CachedRows:
    """They leave the cache, since a batch that fails would leave them half changed."""
    written, rows = _kept.pop(product, (None, None))
    return rows if rows and written == revision else CachedRows()


def keep_rows(written: Iterable[tuple[str, int, CachedRows]]) -> None:
    _kept.update({product: (revision, rows) for product, revision, rows in written})
    if sum(len(rows.devices) + len(rows.months) for _, rows in list(_kept.values())) > MOST_ROWS:
        _kept.clear()
