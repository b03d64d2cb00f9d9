"""Finds which of a file's rows are already stored, perhaps in another form.

The form may differ in its columns, in a coarser clock, in its time zone or in the spelling of names. One likeness may
be chance, so a loose match counts only where most of the rows show it.
"""

import re
from collections.abc import Iterator
from datetime import tzinfo

import numpy as np
from numpy.typing import NDArray

from storage.imports.logged import DAY, SECOND, Integers, Logged, Names, midnights

Places = NDArray[np.intp]
Hashes = NDArray[np.uint64]
UNPAIRED = -1
MINUTE = 60 * SECOND
ZONE_SHIFTS = np.setdiff1d(np.arange(-56, 57), 0) * 15 * MINUTE
SAMPLE_ROWS = 200
# chosen: the fewest rows that must show another time zone, by whether the two files have the same name
LEAST_SHIFTED = {True: 3, False: 5}
# chosen: the share of the rows that must match, in the time that both files cover
LEAST_SHARE = {True: 0.5, False: 0.8}
INSIGNIFICANT = re.compile(r"[\W_]|(?<!\d)0+(?=\d)")


def pair_exactly(rows: Logged, stored: Logged) -> Places:
    """Return, for each of the rows, the place of an equal one among the stored ones, or UNPAIRED."""
    partners = np.full(len(rows), UNPAIRED)
    if len(stored):
        ours, theirs = _equal(rows.digest, stored.digest)
        partners[ours] = theirs
    return partners


def pair_loosely(rows: Logged, stored: Logged, partners: Places, names: Names, zone: tzinfo) -> int:
    """Pair more rows in `partners`, and return how many agree with a stored one in their time but not their device."""
    is_free = np.ones(len(stored), bool)
    is_free[partners[partners != UNPAIRED]] = False
    sources, look_alikes = np.unique(stored.source[is_free]).tolist(), 0
    for source in sorted(sources, key=lambda source: source != rows.source[0]):
        if not len(ours := np.flatnonzero(partners == UNPAIRED)):
            break
        theirs = np.flatnonzero(stored.source == source)
        first, last = max(rows.time.min(), stored.time[theirs].min()), min(rows.time.max(), stored.time[theirs].max())
        sizes = [np.count_nonzero((first <= time) & (time <= last)) for time in (rows.time, stored.time[theirs])]
        ours = ours[(first - DAY <= rows.time[ours]) & (rows.time[ours] <= last + DAY)]
        exact, theirs = np.count_nonzero(~is_free[theirs]), theirs[is_free[theirs]]
        if not len(ours):
            continue
        pairs = _Pairs(rows[ours], stored[theirs], names, zone)
        found = np.flatnonzero(pairs.partners != UNPAIRED)
        # Two busy logs of bare days have a row for almost any other, so they must agree in both directions.
        needed = LEAST_SHARE[pairs.same_name] * (max(sizes) if pairs.is_vague else min(sizes))
        if exact + len(found) >= needed:
            partners[ours[found]] = theirs[pairs.partners[found]]
        if pairs.look_alikes >= max(needed, 2):
            look_alikes += pairs.look_alikes
    return look_alikes


class _Pairs:
    """Pairs a file's rows with those of one earlier file, from the closest likeness to the loosest."""

    def __init__(self, rows: Logged, stored: Logged, names: Names, zone: tzinfo) -> None:
        self.rows, self.stored, self.look_alikes = rows, stored, 0
        self.partners, self.is_free = np.full(len(rows), UNPAIRED), np.ones(len(stored), bool)
        self.same_name = bool(rows.source[0] == stored.source[0])
        self.midnights = midnights(np.concatenate([rows.time, stored.time]), zone)[1]
        self.spellings = [INSIGNIFICANT.sub("", text.casefold()) for text in names.texts()]
        self.alike = Names().codes(self.spellings)
        shared = [
            name for name in ("device", "version", "kind") if all(getattr(side, name).any() for side in (rows, stored))
        ]
        # Where every row has one time of day, such as midnight, times tell no more than dates do.
        timed = all(len(np.unique(side.time - self._day(side.time))) > 1 for side in (rows, stored))
        self.is_vague = not timed and "device" not in shared
        self._pair(shared)
        if self.same_name and "device" in shared:
            self._pair(["device"])
        if timed:
            for shift in self._shifts(shared):
                self._pair(shared, shift)
            if "device" in shared:
                self._pair_renamed()

    def _pair(self, labels: list[str], shift: int = 0) -> None:
        for ours, theirs, our_times, their_times in self._clocks(shift):
            found = _equal(
                self._hashes(self.rows[ours], our_times, labels), self._hashes(self.stored[theirs], their_times, labels)
            )
            self._note(ours[found[0]], theirs[found[1]])

    def _pair_renamed(self) -> None:
        """Pair the rows of renamed devices, where one name contains the other, as "gw-7" does "7".

        "ap-7" and "gw-7" stay apart.
        """
        for ours, theirs, our_times, their_times in self._clocks(0, by_day=False):
            found = _equal(our_times.view(np.uint64), their_times.view(np.uint64))
            ours, theirs = ours[found[0]], theirs[found[1]]
            devices = zip(self.rows.device[ours].tolist(), self.stored.device[theirs].tolist(), strict=True)
            related = np.array([_is_part(self.spellings[one], self.spellings[other]) for one, other in devices], bool)
            self._note(ours[related], theirs[related])
            self.look_alikes = max(self.look_alikes, int(np.count_nonzero(~related)))

    def _clocks(self, shift: int, by_day: bool = True) -> Iterator[tuple[Places, Places, Integers, Integers]]:
        """Yield both sides' unpaired rows with their times: first as they are, then as a coarser clock shows them."""
        steps = [(1, 0), (SECOND, 0), (SECOND, SECOND // 2), (MINUTE, 0), (MINUTE, MINUTE // 2), *[(DAY, 0)] * by_day]
        for unit, rounding in steps:
            for coarse in (0, 1) if unit > 1 else (0,):
                places = [np.flatnonzero(self.partners == UNPAIRED), np.flatnonzero(self.is_free)]
                times = [self.rows.time[places[0]] + shift, self.stored.time[places[1]]]
                cut = [self._day(time) if unit == DAY else (time + rounding) // unit * unit for time in times]
                is_round = cut[coarse] == times[coarse]
                if is_round.any() and (unit == 1 or (cut[1 - coarse] != times[1 - coarse]).any()):
                    places[coarse], cut[coarse] = places[coarse][is_round], cut[coarse][is_round]
                    yield places[0], places[1], cut[0], cut[1]

    def _shifts(self, labels: list[str]) -> list[int]:
        """Return the differences between time zones that many rows show. Summer time makes it two."""
        rows, stored = self.rows[self.partners == UNPAIRED], self.stored[self.is_free]
        if not (len(rows) and len(stored)):
            return []
        sample = rows[:: len(rows) // SAMPLE_ROWS + 1]
        known = np.sort(self._hashes(stored, stored.time // MINUTE, labels))
        wanted = np.array([self._hashes(sample, (sample.time + shift) // MINUTE, labels) for shift in ZONE_SHIFTS])
        hits = (known[np.searchsorted(known[:-1], wanted)] == wanted).sum(axis=1)
        best = int(hits.argmax())
        if hits[best] < max(LEAST_SHIFTED[self.same_name], 4 * np.median(hits)):
            return []
        an_hour_off = (np.abs(ZONE_SHIFTS - ZONE_SHIFTS[best]) == 60 * MINUTE) & (hits > 4 * np.median(hits))
        return [int(shift) for shift in (ZONE_SHIFTS[best], *ZONE_SHIFTS[an_hour_off])]

    def _hashes(self, side: Logged, times: Integers, labels: list[str]) -> Hashes:
        hashes = times.view(np.uint64)
        for label in labels:
            hashes = _mixed(hashes, self.alike[getattr(side, label)])
        return hashes

    def _day(self, times: Integers) -> Integers:
        return self.midnights[np.searchsorted(self.midnights, times, side="right") - 1]

    def _note(self, ours: Places, theirs: Places) -> None:
        self.partners[ours], self.is_free[theirs] = theirs, False


def _is_part(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    return bool(short and re.search(rf"(?<!\d){re.escape(short)}(?!\d)", long))


def _equal(ours: Hashes, theirs: Hashes) -> tuple[Places, Places]:
    """Return the places of equal values, paired one to one, since two equal rows are two failures."""
    our_order, their_order = np.argsort(ours, kind="stable"), np.argsort(theirs, kind="stable")
    ours, theirs = ours[our_order], theirs[their_order]
    places = np.searchsorted(theirs, ours) + np.arange(len(ours)) - np.searchsorted(ours, ours)
    found = places < np.searchsorted(theirs, ours, side="right")
    return our_order[found], their_order[places[found]]


def _mixed(hashes: Hashes, codes: Integers) -> Hashes:
    spread = hashes * np.uint64(0x9E3779B97F4A7C15)
    return np.asarray((spread ^ (spread >> np.uint64(32))) + codes.astype(np.uint64) * np.uint64(0xBF58476D1CE4E5B9))
