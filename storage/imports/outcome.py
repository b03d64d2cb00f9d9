"""What an import did."""

from msgspec import Struct


class Imported(Struct):
    """Counted in periods for a table, and in failures for a log."""

    added: int = 0
    unchanged: int = 0
    corrected: int = 0
    removed: int = 0
    kept: int = 0  # stored, although the file lacks them or gives less, since it seems to hold only a part
    look_alikes: int = 0  # added, although another device's failure is stored at the same time
