"""A long table of counts becomes one unbroken run of periods for each release."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ingest.files import limits
from ingest.files.cells.numbers import Floats
from ingest.files.formats.source import naming
from ingest.files.histories.timeline import Integers, Timeline, first_day, period_numbers, read_timeline
from ingest.files.histories.types import CountTable, DailyRows, ReleaseCounts, known_amounts
from ingest.files.layout.labels import RELEASE_ROLES, Codes, group, read_labels, releases_of
from ingest.files.layout.non_failures import refuse_other_rows
from ingest.files.layout.roles import Roles, unused_columns
from ingest.files.layout.vocabulary import fleet_unit, hours_named, is_total, meaning, plain, words
from ingest.files.options import Missing, Repeated, Role
from ingest.files.table import EXPORT_HEADER, Table, format_rows
from storage.domain.periods import Period

Mask = NDArray[np.bool_]
TO_DATE = re.compile("[ym]td|todate|year|року")
RISING_COUNTS = 6  # chosen: this many counts that never fall may be running totals
HIGH_START_RATIO = 10  # chosen: a first running total over this many times every later rise may include older failures


@dataclass(frozen=True)
class Spans:
    """Every slot from each release's first to its last, laid end to end."""

    firsts: Integers
    starts: Integers  # of each release, and the end of the last
    places: Integers  # of each row

    @classmethod
    def of(cls, table: Table, slots: Integers, releases: Codes, what: str) -> "Spans":
        firsts, lasts = np.full(releases.max() + 1, slots.max()), np.full(releases.max() + 1, slots.min())
        np.minimum.at(firsts, releases, slots)
        np.maximum.at(lasts, releases, slots)
        starts = np.append(0, np.cumsum(lasts - firsts + 1))
        with naming(table.source):
            limits.check(int(np.diff(starts).max()), limits.PERIODS, f"{what}s from a first row to a last")
            limits.check(int(starts[-1]), limits.ALL_PERIODS, f"{what}s in all its series together")
        return cls(firsts, starts, (starts[:-1] - firsts)[releases] + slots)

    def sums(self, values: Floats | None = None) -> Floats:
        return np.bincount(self.places, values, self.starts[-1]).astype(float)

    @cached_property
    def absent(self) -> NDArray[np.bool_]:
        absent: NDArray[np.bool_] = self.sums() == 0
        return absent


def read_counts(table: Table, roles: Roles, efforts: list[int]) -> CountTable:
    return _Rows(table, roles, efforts).count_table()


class _Rows:
    def __init__(self, table: Table, roles: Roles, efforts: list[int]) -> None:
        self.roles, self.efforts, self.options = roles, efforts, table.options
        self.has_failures = Role.FAILURES in roles or Role.CUMULATIVE in roles
        self.column = next(roles[role] for role in (Role.FAILURES, Role.CUMULATIVE, Role.EXPOSURE) if role in roles)
        self.exported = table.header == EXPORT_HEADER and not table.origins
        self._load(table)
        unused = self._outside_their_series()
        if unused.all():
            raise table.error(f"{table.name(self.column)} has no counts in it")
        if unused.any():
            self._load(table.take(~unused))

    def _load(self, table: Table) -> None:
        self.table = table
        self.labels = [read_labels(table, self.roles, role) for role in RELEASE_ROLES]
        self.codes, self.releases = releases_of(*self.labels)
        self.counts = table.numbers(self.column, whole=self.has_failures)
        self.timeline = read_timeline(table, self.roles.get(Role.TIME), self.codes, self.exported)

    def _outside_their_series(self) -> NDArray[np.bool_]:
        """Return the rows with no count that lie before a release's first count or after its last.

        A sheet often has rows prepared for periods to come.
        """
        empty, slots, wide = np.isnan(self.counts), self.timeline.slots, bool(self.table.origins)
        if not empty.any():
            return empty
        firsts, lasts = np.full(len(self.releases), slots.max() + 1), np.full(len(self.releases), slots.min() - 1)
        np.minimum.at(firsts, self.codes[~empty], slots[~empty])
        np.maximum.at(lasts, self.codes[~empty], slots[~empty])
        before, after = slots < firsts[self.codes], slots > lasts[self.codes]
        if self.options.missing is Missing.ZERO:
            return before & wide
        if wide and (before | after).any():
            self.table.facts.append("empty cells at the start or end of a series left out")
        elif (before | after).any():
            self.table.warnings.append(
                f"Left out {format_rows(self.table.row_numbers[before | after])}, with an empty count at the start or "
                "end of a series; --missing zero counts it as 0."
            )
        return before | after

    def count_table(self) -> CountTable:
        table, timeline = self.table, self.timeline
        if self.options.missing is Missing.REFUSE:
            table.refuse(np.isnan(self.counts), self.column, "has no count; fill it in, or give --missing zero for 0")
        parts = [read_labels(table, self.roles, role) for role in (Role.DEVICE, Role.KIND)]
        groups = group([*self.labels, *parts])[0]
        if groups.max() >= len(self.releases):
            refuse_other_rows(table, self.roles)
            table.facts.append(
                " and ".join(f"{role}s" for role in (Role.DEVICE, Role.KIND) if role in self.roles) + " summed"
            )
        daily = timeline.dates is not None and timeline.unit is Period.DAY
        keys = timeline.dates.view(np.int64) if daily and timeline.dates is not None else timeline.slots
        order = np.lexsort((keys, groups))
        follows = np.append(False, np.diff(groups[order]) == 0)
        repeats = follows & np.append(False, np.diff(keys[order]) == 0)
        self._check_repeats(order, repeats)
        counts = self._per_period(order, follows, repeats) if self.has_failures else np.zeros(len(order))

        period = self._period()
        own = Spans.of(table, timeline.slots, self.codes, timeline.unit or "interval")
        spans = own
        if period and period is not timeline.unit and timeline.dates is not None:
            spans = Spans.of(table, period_numbers(timeline.dates, period), self.codes, period)
            table.facts.append(f"{timeline.unit}s summed into {period}s")
        self._check_gaps(own, spans, period)
        return CountTable(
            releases=self._releases(counts, own, spans, period),
            period=period,
            unit_hours=self._unit_hours() if period is None else None,
            weeks=self._weeks() if spans is not own and timeline.unit is Period.WEEK else None,
            has_failures=self.has_failures,
            exposure_span=self._exposure_span(),
        )

    def _exposure_span(self) -> Period | None:
        unit = fleet_unit(self.table.header[self.roles[Role.EXPOSURE]]) if Role.EXPOSURE in self.roles else None
        return {"devices": self.timeline.unit, "device-days": Period.DAY, None: None}[unit]

    def _period(self) -> Period | None:
        timeline, wanted = self.timeline, self.options.period
        if timeline.unit is None or (Role.LENGTH in self.roles and timeline.dates is None):
            return None
        if wanted in (None, timeline.unit):
            return (
                Period.MONTH
                if not wanted and timeline.unit is Period.DAY and timeline.dates is not None
                else timeline.unit
            )
        if wanted and wanted.hours < timeline.unit.hours:
            raise self.table.error(
                f"its counts are by the {timeline.unit}, and cannot be split into {wanted}s (--period)"
            )
        if timeline.dates is None:
            raise self.table.error(f"its {timeline.unit}s have no dates, so give --start to sum them into {wanted}s")
        return wanted

    def _check_repeats(self, order: NDArray[np.intp], repeats: NDArray[np.bool_]) -> None:
        if repeats.any() and self.options.repeated is Repeated.REFUSE:
            at = int(np.argmax(repeats))
            row, numbers = order[at], self.table.row_numbers
            lost = self.roles.get(Role.VERSION) in self.table.numeric
            one, other = self.table.take(order[at - 1 : at + 1]).rows()
            differ = [at for at in unused_columns(self.table, self.roles) if one[at] != other[at]]
            way = f"they differ in {self.table.names(differ)}, so choose with --where" if differ else "delete one"
            raise self.table.error(
                f"row {numbers[row]}: {self._named(row, self.timeline, self.timeline.slots[row])} is listed twice, "
                f"also in row {numbers[order[at - 1]]}; {way}, or give --repeated sum to add them"
                + " (the versions are stored as numbers, so 2.10 has become 2.1)"
                * lost
            )

    def _per_period(self, order: NDArray[np.intp], follows: NDArray[np.bool_], repeats: NDArray[np.bool_]) -> Floats:
        """Return each row's own failures. For running totals, that is the rise over the period before."""
        heads = np.flatnonzero(~repeats)
        totals = np.add.reduceat(np.nan_to_num(self.counts)[order], heads)
        rows, follows = order[heads], follows[heads]
        known = ~np.isnan(self.counts[rows]) | (totals > 0) | ~follows
        carried = totals[np.maximum.accumulate(np.arange(len(rows)) * known)]
        rises = np.where(follows, np.diff(carried, prepend=0), carried)
        rises = np.where(self._restarts(rows, follows, carried, rises), carried, rises)
        if not self._is_cumulative(rises[follows]):
            self._compare_with_totals(rows, follows, totals)
            return np.nan_to_num(self.counts)
        if (rises < 0).any():
            complaint = (
                "is below the running total before it; if these are counts for each period, give --no-cumulative"
            )
            raise self.table.cell_error(rows[np.argmax(rises < 0)], self.column, complaint)
        self.table.facts.append("running totals turned into counts")
        if follows.any() and (high := ~follows & (rises > HIGH_START_RATIO * max(1, rises[follows].max()))).any():
            self.table.warnings.append(
                f"The running total starts high, in {format_rows(self.table.row_numbers[rows[high]])}, and all of it "
                "counts for the first period. If it includes earlier failures, take those off every row."
            )
        counts = np.zeros(len(order))
        counts[rows] = rises
        return counts

    def _restarts(self, rows: NDArray[np.intp], follows: Mask, totals: Floats, rises: Floats) -> Mask:
        """Return the rows at which a year- or month-to-date total starts again, if they explain every fall."""
        falls, timeline = follows & (rises < 0), self.timeline
        named = TO_DATE.search(plain(self.table.header[self.column]))
        if falls.any() and (named or (2 * totals < totals - rises)[falls].all()):
            dated = timeline.dates is not None
            months = (timeline.slots if timeline.dates is None else period_numbers(timeline.dates, Period.MONTH))[rows]
            fiscal = (months - months[falls][0]) // 12
            cycles = (
                [months // 12] * dated + [fiscal] * bool(named) + [months] * (dated and timeline.unit is Period.DAY)
            )
            for starts in (np.diff(cycle, prepend=cycle[0]) != 0 for cycle in cycles):
                if starts[falls].all() and np.count_nonzero(~starts) > np.count_nonzero(starts):
                    return np.asarray(starts)
        return np.zeros(len(rows), bool)

    def _is_cumulative(self, rises: Floats) -> bool:
        table, name = self.table, self.table.header[self.column]
        if self.options.cumulative is not None:
            return self.options.cumulative
        if Role.FAILURES not in self.roles:
            return True
        if len(rises) >= 2 and (rises >= 0).all() and rises.any() and Role.CUMULATIVE not in self.roles:
            titled = any(_is_named(word, Role.CUMULATIVE, 1) for row in table.titles for word in words(" ".join(row)))
            if titled or any(map(is_total, words(name))):
                raise table.error(
                    f"{table.name(self.column)} never falls within a year, so it may be a running total; "
                    "give --cumulative or --no-cumulative"
                )
            if len(rises) >= RISING_COUNTS - 1 and not self.exported:
                table.warnings.append(
                    "The counts never fall within a year. If they are running totals, give --cumulative."
                )
        return False

    def _compare_with_totals(self, rows: NDArray[np.intp], follows: NDArray[np.bool_], counts: Floats) -> None:
        if Role.FAILURES in self.roles and (column := self.roles.get(Role.CUMULATIVE)) is not None:
            rises = np.diff(self.table.numbers(column)[rows], prepend=0)
            if (differ := follows & (np.abs(rises - counts) > 0.5)).any():
                self.table.warnings.append(
                    f"{self.table.name(column)} does not rise by {self.table.name(self.column)} in "
                    f"{format_rows(self.table.row_numbers[rows[differ]])}; the latter is used."
                )

    def _check_gaps(self, own: Spans, spans: Spans, period: Period | None) -> None:
        """Refuse missing periods, or warn that they count as 0.

        Sparse days and our own export are let through, because both list only periods in which something happened.
        """
        if not own.absent.any():
            return
        timeline, summed_days = self.timeline, spans is not own and self.timeline.unit is Period.DAY
        sparse = False
        if summed_days and period and timeline.dates is not None:
            before_gap = own.absent[np.minimum(own.places + 1, len(own.absent) - 1)]
            sparse = bool(np.mean(before_gap) > 0.1)
            self.table.warnings.append(f"Days with no row count as 0: {np.count_nonzero(own.absent):,} of them.")
            own, timeline = spans, Timeline(period_numbers(timeline.dates, period), period, timeline.dates)
            if not own.absent.any():
                return
        gap = int(np.argmax(own.absent))
        row = int(np.argmin(np.where(own.places > gap, own.places, len(own.absent))))
        more = np.count_nonzero(own.absent) - 1
        what = self._named(row, timeline, timeline.slots[row] - (own.places[row] - gap))
        what += f" and {more:,} more are missing" if more else " is missing"
        if self.options.missing is Missing.REFUSE and not (sparse or (self.exported and timeline.dates is not None)):
            steps = np.diff(np.unique(timeline.slots))
            longer = len(steps) > 1 and (steps == steps[0]).all() and steps[0] > 1
            raise self.table.error(
                f"{what} before row {self.table.row_numbers[row]}; "
                "fill the gap, or give --missing zero if it had no failure"
                + ", or --time-column 0 if each row is a longer period, such as a quarter"
                * bool(longer)
            )
        self.table.warnings.append(f"{what}, and counted as 0.")

    def _named(self, row: int, timeline: Timeline, slot: int) -> str:
        title = self.releases[self.codes[row]].title
        period = timeline.label(int(slot)) if timeline.ends is None else f"the time {timeline.ends[row]:g}"
        return f"{period} of {title}" if title and len(self.releases) > 1 else period

    def _amounts(self, column: int) -> Floats:
        amounts = self.table.numbers(column)
        self.table.refuse(amounts < 0, column, "is negative")
        self.table.refuse(amounts > limits.AMOUNT, column, "is too large")
        return amounts

    def _period_totals(self, column: int, spans: Spans, among_kinds: bool = False) -> Floats:
        """Return a column's total for each period.

        With `among_kinds`, rows that split a count by kind are taken to repeat one amount, which counts once.
        """
        amounts = self._amounts(column)
        if among_kinds and Role.KIND in self.roles:
            devices = group([*self.labels, read_labels(self.table, self.roles, Role.DEVICE)])[0]
            keys = devices.astype(np.int64) << 32 | self.timeline.slots
            _, places, sizes = np.unique(keys, return_inverse=True, return_counts=True)
            amounts = amounts / sizes[places]
        return np.where(spans.absent, np.nan, spans.sums(amounts))

    def _lengths(self, spans: Spans) -> Floats | None:
        if Role.LENGTH in self.roles and self.timeline.dates is None:
            stated = self._amounts(self.roles[Role.LENGTH])
            self.table.refuse(~(stated > 0), self.roles[Role.LENGTH], "is no length, and each interval needs one")
            lengths = np.full(len(spans.absent), np.median(stated))
            lengths[spans.places] = stated
            return lengths
        if self.timeline.ends is None:
            return None
        ends = np.zeros(len(spans.absent))
        ends[spans.places] = self.timeline.ends
        lengths = np.diff(ends, prepend=0)
        lengths[spans.starts[:-1]] = ends[spans.starts[:-1]]
        return lengths

    def _unit_hours(self) -> float | None:
        column = self.roles.get(Role.LENGTH, self.roles.get(Role.TIME))
        return None if column is None else hours_named(self.table.header[column])

    def _weeks(self) -> tuple[date, date]:
        assert self.timeline.dates is not None
        days = self.timeline.dates.astype("datetime64[D]")
        return days.min().item(), days.max().item() + timedelta(6)

    def _releases(self, counts: Floats, own: Spans, spans: Spans, period: Period | None) -> list[ReleaseCounts]:
        totals = spans.sums(counts).astype(np.int64)
        exposure = self._period_totals(self.roles[Role.EXPOSURE], spans, True) if Role.EXPOSURE in self.roles else None
        efforts = {self.table.header[at] or "effort": self._period_totals(at, spans) for at in self.efforts}
        lengths, dated = self._lengths(spans), self.timeline.dates is not None
        daily = self._daily(counts, own) if dated and self.timeline.unit is Period.DAY else None
        found = []
        for code, release in enumerate(self.releases):
            part, first = slice(*spans.starts[code : code + 2]), int(spans.firsts[code])
            found.append(
                ReleaseCounts(
                    **vars(release),
                    counts=totals[part].tolist(),
                    first=first_day(first, period) if dated and period else None,
                    first_number=1 if dated else first,
                    absent=frozenset(np.flatnonzero(spans.absent[part]).tolist()),
                    exposure=None if exposure is None else known_amounts(exposure[part]),
                    lengths=None if lengths is None else lengths[part].tolist(),
                    effort={name: spent[part].tolist() for name, spent in efforts.items()},
                    daily=daily[code] if daily else None,
                )
            )
        return found

    def _daily(self, counts: Floats, days: Spans) -> list[DailyRows]:
        failures, listed = days.sums(counts).astype(np.int64), ~days.absent
        exposure = self._period_totals(self.roles[Role.EXPOSURE], days, True) if Role.EXPOSURE in self.roles else None
        return [
            DailyRows(
                first_day(first, Period.DAY), failures[part], listed[part], None if exposure is None else exposure[part]
            )
            for first, part in zip(days.firsts.tolist(), map(slice, days.starts, days.starts[1:]), strict=True)
        ]


def _is_named(text: str, role: Role, worst_rank: int) -> bool:
    found = meaning(text)
    return found is not None and found.role is role and found.rank <= worst_rank
