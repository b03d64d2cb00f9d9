"""What a later export of a log changes: the rows that it tells better, and those that it has corrected away."""

import numpy as np
from numpy.typing import NDArray

from storage.imports.logged import DAY, SECOND, Logged
from storage.imports.pairing import MINUTE

Mask = NDArray[np.bool_]
# chosen: the most misdated rows beyond one end of the new file; more are history that it does not reach
MOST_MISDATED = 3
# chosen: the share of the shared rows that may be deleted with none in their place; more make the file an extract
MOST_DELETED = 0.1
STRAY_GAPS = 3  # chosen: a row further from the file than this many of its longest gaps is a stray
LABELS = ("device", "version", "kind", "severity", "message", "backtrace")


def tells_better(rows: Logged, stored: Logged, is_dated: bool) -> Mask:
    """Return, for paired rows, whether the file's row differs from the stored one and lacks none of its names.

    `is_dated` means that the file has no times of day, so that its times never improve on the stored ones.
    """
    labels = [(getattr(rows, name), getattr(stored, name)) for name in LABELS]
    apart = np.abs(rows.time - stored.time)
    is_coarser = np.any([(rows.time % unit == 0) & (apart < unit) for unit in (SECOND, MINUTE)], axis=0)
    differs = np.any([ours != theirs for ours, theirs in labels], axis=0) | ((apart > 0) & ~is_coarser)
    loses = np.any([(ours == 0) & (theirs != 0) for ours, theirs in labels], axis=0) | ((apart > 0) & is_dated)
    return np.asarray(differs & ~loses)


def corrected_away(rows: Logged, added: Logged, earlier: Logged, is_shared: Mask) -> tuple[Mask, int] | None:
    """Return which rows of an earlier file this one has deleted or replaced, and how many others it lacks.

    Only those between its first row and its last count as lacking. Return None if the two files are different logs that
    happen to share a row.
    """
    first, last, shared = rows.time.min(), rows.time.max(), np.count_nonzero(is_shared)
    lacking = ~is_shared & (first <= earlier.time) & (earlier.time <= last)
    inserted = np.count_nonzero(added.time <= earlier.time.max() + DAY)
    if earlier.time.max() > last and not len(added):  # an older export lacks the later rows, but deletes none
        return np.zeros(len(earlier), bool), int(np.count_nonzero(lacking))
    same_name = rows.source[0] == earlier.source[0]
    # Several sites may export under one name, so the rows of this file's own devices get a second chance.
    for gone in (lacking, lacking & np.isin(earlier.device, rows.device)):
        size = np.count_nonzero(gone)
        if size <= shared * (2 if same_name else 1) and size - inserted <= max(1, MOST_DELETED * shared):
            for side in (earlier.time < first, earlier.time > last):
                beyond = ~is_shared & side
                spare = len(added) - int(np.count_nonzero(gone))  # new rows that stand in no other's place
                are_few = 0 < np.count_nonzero(beyond) <= min(MOST_MISDATED, spare)
                if are_few and _misdated(rows, added, earlier, beyond):
                    gone = gone | beyond
            return gone, int(np.count_nonzero(lacking) - size)
    is_extract = shared >= inserted
    return (np.zeros(len(earlier), bool), int(np.count_nonzero(lacking))) if is_extract else None


def _misdated(rows: Logged, added: Logged, earlier: Logged, beyond: Mask) -> bool:
    """Return whether each row beyond one end of the file has a new one that differs only in its day or its clock."""
    first, last = rows.time.min(), rows.time.max()
    longest_gap = np.diff(np.sort(rows.time)).max(initial=30 * DAY)
    is_free = np.ones(len(added), bool)
    for old in np.flatnonzero(beyond):
        time = earlier.time[old]
        apart = np.abs(added.time - time)
        same_clock = np.isin(apart % DAY, (0, 60 * MINUTE, DAY - 60 * MINUTE))  # summer time may lie between
        alike = (added.device == earlier.device[old]) & (added.kind == earlier.kind[old]) & (same_clock | (apart < DAY))
        # A window that has moved on drops rows at one end, and gains others beyond the other.
        if max(first - time, time - last) <= STRAY_GAPS * longest_gap:
            alike &= added.time <= earlier.time.max() if time < first else added.time >= earlier.time.min()
        if not (alike & is_free).any():
            return False
        is_free[np.argmax(alike & is_free)] = False
    return True
