"""Lists, NumPy arrays and pandas Series become the estimator's input, or are refused with the reason."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from estimator.errors import InputError
from estimator.rollout.comparison import first_period
from storage.domain.periods import Period
from storage.domain.series import Series, start_from_labels

MAX_COUNT = 10**15
ISO_PERIOD = re.compile(r"\d{4}-\d\d(-\d\d)?")


def series_from(counts: Iterable[Any], exposure: Iterable[Any] | None, period: str | None, name: str | None) -> Series:
    values = _counts(counts)
    unit, labels = _calendar(counts, period)
    own_name = getattr(counts, "name", None)
    return Series(
        name=name or ("series" if own_name is None else str(own_name)),
        counts=values.astype(int).tolist(),
        period=unit.value,
        period_hours=unit.hours,
        labels=labels,
        exposure=None if exposure is None else _exposure(exposure, len(values)),
    )


def checked(series: Series) -> Series:
    """Return a series with its counts and exposure checked as a list's are, and its start set from its labels."""
    if not isinstance(series, Series):
        raise InputError(f"a failcast.Series is needed, not a {type(series).__name__}; failcast.read gives some")
    if len(series.counts):
        _counts(series.counts)
        if series.exposure is not None:
            _exposure(series.exposure, len(series.counts))
    if series.labels is None or not len(series.labels):
        return series
    return replace(series, start=start_from_labels(series.period, list(series.labels)[-1], len(series.counts)))


def label_order(series: Series) -> Sequence[int]:
    """Return the key that orders releases: the numbers in the first label, which may be as free as "Sprint 7"."""
    return tuple(map(int, re.findall(r"\d{1,18}", series.labels[0]))) if series.labels else first_period(series)


def _counts(counts: Iterable[Any]) -> NDArray[np.float64]:
    values = _numbers(counts, "counts")
    _refuse(np.isnan(values), values, "counts", "is missing; write 0 for a period with no failure")
    _refuse((values < 0) | (values % 1 != 0) | (values > MAX_COUNT), values, "counts", "is not a count of failures")
    return values


def _numbers(values: Iterable[Any], name: str) -> NDArray[np.float64]:
    wanted = f"{name} must be one number for each period, in order"
    if isinstance(values, str | bytes | Mapping | Set):
        raise InputError(f"{wanted}, not a {type(values).__name__}; failcast.read opens a file")
    if isinstance(values, list) and values and isinstance(values[0], Series):
        raise InputError(f"{wanted}, not a list of series; pick one, or give them to failcast.forecast_all")
    try:
        array = np.array(values if hasattr(values, "__len__") else list(values), dtype=float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{wanted}: {error}") from None
    if isinstance(values, np.ma.MaskedArray):
        array[np.ma.getmaskarray(values)] = np.nan
    if array.ndim != 1 or not array.size:
        raise InputError(f"{wanted}, and its shape is {array.shape}")
    _refuse(np.isinf(array), array, name, "is not finite")
    return array


def _exposure(exposure: Iterable[Any], periods: int) -> list[float | None]:
    values = _numbers(exposure, "exposure")
    if len(values) != periods:
        raise InputError(
            f"there are {periods} counts but {len(values)} values of exposure; write None where it is unknown"
        )
    _refuse(values < 0, values, "exposure", "is negative")
    return [None if np.isnan(value) else value for value in values.tolist()]


def _refuse(wrong: NDArray[np.bool_], values: NDArray[np.float64], name: str, problem: str) -> None:
    if wrong.any():
        raise InputError(f"{name}[{wrong.argmax()}] = {values[wrong.argmax()]:g} {problem}")


def _calendar(counts: object, period: str | None) -> tuple[Period, list[str] | None]:
    """Return the period, and labels if a pandas index holds dates. The dates must follow one another without a gap."""
    if period is not None and period not in list(Period):
        raise InputError(f"period must be month, week or day, not {period!r}")
    days = _days(getattr(counts, "index", None))
    if days is None:
        return Period(period or Period.MONTH), None
    for unit in [Period(period)] if period else [Period.DAY, Period.WEEK, Period.MONTH]:
        if all(unit.number(later) - unit.number(earlier) == 1 for earlier, later in pairwise(days)):
            return unit, [unit.label(day) for day in days]
    steps = f"{period} by {period}" if period else "by day, week or month"
    raise InputError(f"the index does not run {steps}: sort it and fill its gaps, or pass its values alone")


def _days(index: Any) -> list[date] | None:
    """Return the dates of a pandas index, also where it holds them as objects or as text such as 2026-03."""
    if not isinstance(index, Iterable):
        return None
    labels = list(index.to_timestamp() if hasattr(index, "to_timestamp") else index)
    if not all(isinstance(label, date) or ISO_PERIOD.fullmatch(str(label)) for label in labels):
        return None
    try:
        return [date.fromisoformat(f"{label}-01"[:10]) for label in labels]
    except ValueError as error:
        raise InputError(f"the index holds something that is no date: {error}") from None
