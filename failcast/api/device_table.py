"""A table of devices' days becomes the gate's input, or is refused with the reason."""

from collections import defaultdict
from datetime import date
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimator.errors import InputError
from estimator.fleet.model import RECENT_DAYS, Fleet
from estimator.fleet.reports import UNKNOWN, Reports, Sightings
from storage.domain.device_days import DailyFailures, Integers
from storage.domain.versions import version_key

COLUMNS = "day", "device", "version", "failures"
EPOCH = date(1970, 1, 1).toordinal()
LAST_DAY = date(9000, 1, 1).toordinal()
MOST_VERSIONS = 2_000
MOST_FAILURES = 10**9  # of one device on one day


class DeviceTable(NamedTuple):
    """A table's rows. Days are ordinals, and versions are in their order, the unnamed one first."""

    rows: Sightings
    failures: Integers
    devices: list[Any]
    versions: list[str]
    site: Integers | None
    sites: list[str]

    def devices_by_day(self, version: str) -> dict[date, int]:
        days, counts = np.unique(self.rows.day[self.rows.version == self.versions.index(version)], return_counts=True)
        return dict(zip(map(date.fromordinal, days.tolist()), counts.tolist(), strict=True))

    def recent_fleet(self) -> Fleet:
        """Return the model of the table's last days, from the day before its first at the earliest."""
        last = int(self.rows.day.max())
        first = max(last - RECENT_DAYS + 1, int(self.rows.day.min()) - 1, 1)
        return self.fleet(date.fromordinal(first), date.fromordinal(last))

    def fleet(self, first_day: date, last_day: date) -> Fleet:
        """Return the model of these days and those between. A row counts as a heartbeat."""
        rows, days = self.rows._replace(day=self.rows.day - first_day.toordinal()), (last_day - first_day).days + 1
        failures = self.failures
        if not (is_inside := (rows.day >= 0) & (rows.day < days)).all():
            rows, failures = rows.take(is_inside), failures[is_inside]
        cells = rows.day.astype(np.intp) * len(self.devices) + rows.device
        heartbeats = np.full(days * len(self.devices), UNKNOWN, np.int16)
        heartbeats[cells] = rows.version
        shared = heartbeats[cells] != rows.version  # such a day goes to the lowest, whatever the rows' order
        np.minimum.at(heartbeats, cells[shared], rows.version[shared].astype(np.int16))
        others, failed = rows.take(heartbeats[cells] != rows.version), np.flatnonzero(failures)
        listed = DailyFailures(*rows.take(failed), np.zeros(len(failed), np.int32), failures[failed])
        return Fleet(Reports(first_day, heartbeats.reshape(days, -1), others, listed, self.devices, self.versions))


def read_table(table: Any) -> DeviceTable:
    columns = {name: _column(table, name) for name in COLUMNS}
    if "site" in (table.dtype.names if isinstance(table, np.ndarray) else table):
        columns["site"] = _column(table, "site")
    lengths = {name: len(column) for name, column in columns.items()}
    if len(set(lengths.values())) > 1:
        raise InputError(f"the table's columns differ in length: {lengths}")
    if not lengths["day"]:
        raise InputError("the table has no rows")

    (device, devices), (version, versions) = _codes(columns["device"], "device"), _codes(columns["version"], "version")
    _refuse_missing(device, devices, "device")
    version, versions = _as_text(version, versions)
    if len(versions) > MOST_VERSIONS:
        raise InputError(f"the table has {len(versions):,} versions, and the limit is {MOST_VERSIONS:,}")
    rows, failures = Sightings(_days(columns["day"]).astype(np.int32), device, version), _failures(columns["failures"])
    site, sites = _sites(columns["site"], device, len(devices)) if "site" in columns else (None, [])
    return DeviceTable(rows, failures, devices, versions, site, sites)


def _column(table: Any, name: str) -> Any:
    """Return a column of the table.

    A pandas column is not converted, because pandas finds its distinct values fastest.
    """
    try:
        column = table[name]
    except (KeyError, IndexError, TypeError, ValueError):
        raise InputError(
            f"the table has no column {name!r}: give a DataFrame or a mapping of arrays, with {', '.join(COLUMNS)}"
        ) from None
    if not hasattr(column, "factorize"):
        column = np.asarray(column, object if isinstance(column, list | tuple) else None)
    if column.ndim != 1:
        raise InputError(f"the column {name!r} must hold one value for each row, and its shape is {column.shape}")
    return column


def _codes(column: Any, name: str) -> tuple[Integers, list[Any]]:
    try:
        return _factorize(column)
    except TypeError as error:
        raise InputError(f"the column {name!r} must hold a plain value for each row: {error}") from None


def _factorize(column: Any) -> tuple[Integers, list[Any]]:
    """Return each row's index among the distinct values, and those values.

    It avoids sorting, which would take seconds for millions of strings.
    """
    if hasattr(column, "factorize"):
        codes, distinct = column.factorize(use_na_sentinel=False)
        return codes.astype(np.int32), distinct.tolist()
    if column.dtype.kind not in "iuU":
        places: defaultdict[Any, int] = defaultdict(count().__next__)
        return np.fromiter(map(places.__getitem__, column.tolist()), np.int32, len(column)), list(places)
    numbers = _hashes(column) if column.dtype.kind == "U" else column.astype(np.int64, copy=False)
    examples = _last_equal_rows(numbers)
    is_example = examples == np.arange(len(examples), dtype=np.int32)
    return (np.cumsum(is_example, dtype=np.int32) - 1)[examples], column[is_example].tolist()


def _last_equal_rows(numbers: NDArray[np.int64]) -> Integers:
    """Return for each row the last row with the same number.

    A hash table finds most, and only collisions are sorted.
    """
    bits = min(len(numbers).bit_length(), 22)
    slots = (numbers.view(np.uint64) * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(64 - bits)).view(np.int64)
    table = np.zeros(1 << bits, np.int32)
    table[slots] = np.arange(len(numbers), dtype=np.int32)
    examples = table[slots]
    collided = np.flatnonzero(numbers[examples] != numbers)[::-1]
    _, last, group = np.unique(numbers[collided], return_index=True, return_inverse=True)
    examples[collided] = collided[last][group]
    return examples


def _hashes(texts: NDArray[np.str_]) -> NDArray[np.int64]:
    """Return a 64-bit hash of each text. Among a million names, two share a hash about once in forty million tables."""
    letters = np.ascontiguousarray(texts).view(np.uint32).reshape(len(texts), -1)
    factors = np.random.default_rng(0).integers(2**62, size=letters.shape[1]) * 2 + 1
    factors[0] = 1
    hashes: NDArray[np.int64] = np.einsum("rl,l->r", letters, factors)
    return hashes


def _is_missing(value: Any) -> bool:
    return value is None or (not isinstance(value, str | int) and str(value) in ("nan", "<NA>", "NaT"))


def _refuse_missing(codes: Integers, values: list[Any], name: str) -> None:
    for place, value in enumerate(values):
        if _is_missing(value):
            raise InputError(f"{name}[{(codes == place).argmax()}] is missing")


def _as_text(codes: Integers, values: list[Any]) -> tuple[Integers, list[str]]:
    """Return the codes and values anew, as text in the order of versions. 2 and "2" are one, and none is empty."""
    texts = ["" if _is_missing(value) else str(value) for value in values]
    places = {text: place for place, text in enumerate(sorted(set(texts), key=version_key))}
    return np.array([places[text] for text in texts], np.int32)[codes], list(places)


def _days(column: Any) -> NDArray[np.int64]:
    """Return the days as ordinals.

    A time counts on the day that its own clock shows, and plain numbers count from 1970.
    """
    if getattr(column.dtype, "tz", None):
        column = column.dt.tz_localize(None)
    if column.dtype.kind in "Miu":
        days = np.asarray(column).astype("datetime64[D]", copy=False).view(np.int64) + EPOCH
    else:
        codes, values = _codes(column, "day")
        days = np.array([_ordinal(value) for value in values], np.int64)[codes]
    if (wrong := (days < 1) | (days > LAST_DAY)).any():
        raise InputError(f"day[{wrong.argmax()}] = {np.asarray(column)[wrong.argmax()]} is no date such as 2026-03-31")
    return days


def _ordinal(value: Any) -> int:
    """Return a date's ordinal, or 0 for what is no date."""
    if isinstance(value, int | np.integer):
        return int(value) + EPOCH if abs(int(value)) < LAST_DAY else 0
    try:
        return date.fromisoformat(str(value).strip()[:10]).toordinal()
    except ValueError:
        return 0


def _failures(column: Any) -> Integers:
    try:
        values = np.asarray(column)
        values = values if values.dtype.kind in "iu" else values.astype(float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"failures must be a count for each row: {error}") from None
    wrong = ~((values >= 0) & (values <= MOST_FAILURES))
    if values.dtype.kind == "f":
        wrong |= values != np.floor(values)
    if wrong.any():
        raise InputError(f"failures[{wrong.argmax()}] = {values[wrong.argmax()]} is not a count of failures")
    return values.astype(np.int32)


def _sites(column: Any, device: Integers, devices: int) -> tuple[Integers, list[str]]:
    """Return each device's site as a code, and the sites' names. A device that moved has the site of its last row."""
    codes, names = _as_text(*_codes(column, "site"))
    site, is_known = np.full(devices, -1, np.int32), np.array([bool(name) for name in names])[codes]
    site[device[is_known]] = codes[is_known]
    return site, names
