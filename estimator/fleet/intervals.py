"""Stretches of many devices' time, and the arithmetic of sets on them."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from storage.domain.service import Flags, Numbers

Rows = NDArray[np.integer[Any]] | Flags


@dataclass(frozen=True)
class Intervals:
    """A row for each stretch of a device's time, from `start` up to but not including `end`, in milliseconds.

    A row's amount is its length times its `weight`. An event is a row of one millisecond whose weight is its count,
    so that hours and failures are narrowed and added up in the same way.
    """

    device: NDArray[np.int32]
    start: Numbers
    end: Numbers
    version: NDArray[np.int32]
    cause: NDArray[np.int32]  # of a failure, or -1
    weight: NDArray[np.float64]
    source: NDArray[np.int32]  # the record that it comes from, where that matters, or else -1

    @classmethod
    def of(
        cls,
        device: ArrayLike,
        start: ArrayLike,
        end: ArrayLike,
        version: ArrayLike = -1,
        cause: ArrayLike = -1,
        weight: ArrayLike = 1,
        source: ArrayLike = -1,
    ) -> Self:
        """Build the rows from columns, of which any but `device` may be one value for all."""
        columns = device, start, end, version, cause, weight, source
        types = np.int32, np.int64, np.int64, np.int32, np.int32, np.float64, np.int32
        arrays: list[NDArray[Any]] = [np.asarray(values, type_) for values, type_ in zip(columns, types, strict=True)]
        return cls(*(np.broadcast_to(array, np.shape(device)) for array in arrays))

    @classmethod
    def joined(cls, *parts: Self) -> Self:
        filled = [part for part in parts if len(part)] or parts[:1]
        if len(filled) == 1:
            return filled[0]
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in filled), strict=True)))

    def __len__(self) -> int:
        return len(self.device)

    def __getitem__(self, rows: Rows) -> Self:
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows
        # A column that is one value for all rows takes no memory, and stays so.
        return type(self)(
            *(
                column.take(rows) if column.strides[0] or not len(rows) else np.broadcast_to(column[0], len(rows))
                for column in vars(self).values()
            )
        )

    @property
    def amounts(self) -> NDArray[np.float64]:
        return (self.end - self.start) * self.weight

    def as_events(self, weight: ArrayLike) -> Self:
        """Return an event of this weight at the start of each row."""
        return self.of(self.device, self.start, self.start + 1, self.version, self.cause, weight)

    def in_order(self) -> Self:
        """Return the rows by device and start. Those that start together stay in their order."""
        [offset] = _offsets(self)
        return self[np.argsort(self.start + offset, kind="stable")]

    def nonempty(self) -> Self:
        is_filled = self.start < self.end
        return self if is_filled.all() else self[is_filled]

    def between(self, start: int, end: int) -> Self:
        """Return the parts from `start` up to `end`."""
        return replace(self, start=np.maximum(self.start, start), end=np.minimum(self.end, end)).nonempty()

    def disjoint(self) -> Self:
        """Return the rows in order, each cut to what it adds to its device's earlier ones. That may be nothing."""
        rows = self.in_order()
        [offset] = _offsets(rows)
        reached = np.maximum.accumulate(rows.end + offset)
        covered = np.concatenate([(rows.start + offset)[:1], reached[:-1]]) - offset
        return replace(rows, start=np.clip(covered, rows.start, rows.end))

    def overlaps(self, other: "Intervals") -> tuple[Self, Numbers, Numbers]:
        """Return the parts that lie within `other`, with each part's row here and its row there.

        Here and below, `other` is in order, and its rows are not empty and do not overlap.
        """
        offset, others = _offsets(self, other)
        return self._cut(offset, other.start + others, other.end + others)

    def within(self, other: "Intervals") -> Self:
        return self.overlaps(other)[0]

    def without(self, other: "Intervals") -> Self:
        """Return the parts that lie outside `other`."""
        offset, others = _offsets(self, other)
        limits = np.iinfo(np.int64)
        starts, ends = np.append(limits.min, other.end + others), np.append(other.start + others, limits.max)
        is_gap = starts < ends
        return self._cut(offset, starts[is_gap], ends[is_gap])[0]

    def touches(self, other: "Intervals") -> Flags:
        """Return whether each row has a part within `other`."""
        offset, others = _offsets(self, other)
        starts = np.append(other.start + others, np.iinfo(np.int64).max)
        return starts[np.searchsorted(other.end + others, self.start + offset, "right")] < self.end + offset

    def _cut(self, offset: Numbers, starts: Numbers, ends: Numbers) -> tuple[Self, Numbers, Numbers]:
        """Return the parts within these stretches of the line, with each part's row and stretch."""
        first, last = np.searchsorted(ends, self.start + offset, "right"), np.searchsorted(starts, self.end + offset)
        counts = np.where(self.start < self.end, last - first, 0)
        rows = np.repeat(np.arange(len(self)), counts)
        matches = np.arange(len(rows)) + (first - np.cumsum(counts) + counts)[rows]
        parts, offset = self[rows], offset[rows]
        start = np.maximum(parts.start + offset, starts[matches]) - offset
        end = np.minimum(parts.end + offset, ends[matches]) - offset
        return replace(parts, start=start, end=end), rows, matches


def _offsets(*sets: Intervals) -> list[Numbers]:
    """Return what to add to each row's times to lay the devices end to end on one line, where one search serves all."""
    earliest = min((int(one.start.min()) for one in sets if len(one)), default=0)
    latest = max((int(one.end.max()) for one in sets if len(one)), default=0)
    return [one.device.astype(np.int64) * (latest - earliest + 1) - earliest for one in sets]
