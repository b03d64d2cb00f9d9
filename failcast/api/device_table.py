"""A table of devices' days becomes the gate's input, or is refused with the reason."""

from collections import defaultdict
from datetime import date
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from estimator.errors import InputError
from estimator.rollout.usage import Fleet
from storage.domain.device_days import DeviceDayRows, Integers

COLUMNS = "day", "device", "version", "failures"
EPOCH = date(1970, 1, 1).toordinal()
LAST_DAY = date(9000, 1, 1).toordinal()
MOST_FAILURES = 10**9  # of one device on one day


def read_fleet(table: Any) -> Fleet:
    columns = {name: _column(table, name) for name in COLUMNS}
    if "site" in (table.dtype.names if isinstance(table, np.ndarray) else table):
        columns["site"] = _column(table, "site")
    lengths = {name: len(column) for name, column in columns.items()}
    if len(set(lengths.values())) > 1:
        raise InputError(f"the table's columns differ in length: {lengths}")
    if not lengths["day"]:
        raise InputError("the table has no rows")

    day = _days(columns["day"])
    first = int(day.min())
    (device, devices), (version, versions) = _codes(columns["device"], "device"), _codes(columns["version"], "version")
    _refuse_missing(device, devices, "device")
    version, versions = _as_text(version, versions)
    failures = _failures(columns["failures"])
    rows = DeviceDayRows((day - first).astype(np.int32), device, version, failures, np.ones(len(day), np.bool_))
    site, sites = _sites(columns["site"], device, len(devices)) if "site" in columns else (None, [])
    return Fleet(rows, date.fromordinal(first), int(day.max()) - first + 1, devices, versions, site, sites)


def _column(table: Any, name: str) -> Any:
    """A pandas column stays one, since it knows its own distinct values soonest."""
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
    """Each row's place among the distinct values, and those. Sorting millions of strings would take seconds."""
    if hasattr(column, "factorize"):
        codes, distinct = column.factorize(use_na_sentinel=False)
        return codes.astype(np.int32), distinct.tolist()
    if column.dtype.kind not in "iuU":
        places: defaultdict[Any, int] = defaultdict(count().__next__)
        return np.fromiter(map(places.__getitem__, column.tolist()), np.int32, len(column)), list(places)
    numbers = _hashes(column) if column.dtype.kind == "U" else column.astype(np.int64, copy=False)
    if int(numbers.max()) - int(numbers.min()) < 4 * len(numbers):
        offsets = numbers - numbers.min()
        is_used = np.zeros(offsets.max() + 1, np.bool_)
        is_used[offsets] = True
        codes = (np.cumsum(is_used, dtype=np.int32) - 1)[offsets]
    else:
        codes = np.unique(numbers, return_inverse=True)[1].astype(np.int32)
    example = np.zeros(codes.max() + 1, np.intp)
    example[codes] = np.arange(len(codes))
    return codes, column[example].tolist()


def _hashes(texts: NDArray[np.str_]) -> NDArray[np.int64]:
    """Of 64 bits, so that among a million names two share one about once in forty million tables."""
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
    """2 and "2" are one name, and one that is missing is empty."""
    texts, places = np.unique(["" if _is_missing(value) else str(value) for value in values], return_inverse=True)
    return places.astype(np.int32)[codes], texts.tolist()


def _days(column: Any) -> NDArray[np.int64]:
    """As ordinals. A time counts on the day that its own clock shows, and plain numbers count from 1970."""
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
    """0 for what is no date."""
    if isinstance(value, int | np.integer):
        return int(value) + EPOCH if abs(value) < LAST_DAY else 0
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
    """A device that moved stands with the site of its last row."""
    codes, names = _as_text(*_codes(column, "site"))
    site, is_known = np.full(devices, -1, np.int32), np.array([bool(name) for name in names])[codes]
    site[device[is_known]] = codes[is_known]
    return site, names
