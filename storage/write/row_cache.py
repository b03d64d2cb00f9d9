"""The rows that this process wrote last, so that the next batch need not read them again.

They are valid only while their product still has the revision that was written with them. Any other writer changes the
revision, and so does a rollback.
"""

from collections import defaultdict
from datetime import date

from msgspec import Struct

from storage.write.rows import DeviceMonthRow, DeviceRow, ServiceMonthRow

MOST_ROWS = 20_000  # chosen: about 15 MB


class CachedRows(Struct):
    devices: dict[str, DeviceRow] = {}  # by name
    months: dict[tuple[date, int], DeviceMonthRow] = {}  # by month and device, as is the next
    service: dict[tuple[date, int], list[ServiceMonthRow]] = {}

    def size(self) -> int:
        return len(self.devices) + len(self.months) + len(self.service)


RowCache = defaultdict[str, CachedRows]  # by product

_kept: dict[str, tuple[int, CachedRows]] = {}  # by product, with its revision


def take_rows(revisions: dict[str, int]) -> dict[str, CachedRows]:
    """Return the valid rows of these products. They leave the cache, since a failed batch leaves them half changed."""
    taken = {product: _kept.pop(product) for product in revisions if product in _kept}
    return {product: rows for product, (written, rows) in taken.items() if written == revisions[product]}


def keep_rows(cache: RowCache, revisions: dict[str, int]) -> None:
    """Keep the rows of the products that have just been given these revisions."""
    _kept.update({product: (revision, cache[product]) for product, revision in revisions.items()})
    if sum(rows.size() for _, rows in list(_kept.values())) > MOST_ROWS:
        _kept.clear()
