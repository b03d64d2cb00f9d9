"""A series period by period: its labels, and the table of K_m and N_m."""

from contextlib import suppress
from datetime import date

from msgspec import Struct

from estimator.results.models import FIELD_MODELS, Indicators, ModelFit
from estimator.results.series import SeriesForecast
from storage.domain.periods import Period
from storage.domain.series import start_from_labels


class Row(Struct):
    label: str
    failures: int | None  # K_m; None for a period to come
    exposure: float | None
    models: list[Indicators | None]  # of each field model


def labels_of(result: SeriesForecast, ahead: int) -> list[str]:
    """Return a label for each complete period, and for `ahead` periods after them."""
    size, steps = len(result.counts), range(1, ahead + 1)
    if result.running and not size:
        return [Period(result.period).label(day) for day in period_edges(result, ahead)[:-1]]
    if not result.periods:
        return [str(number) for number in range(1, size + ahead + 1)]
    last = result.periods[-1]
    if last.isdecimal():
        return result.periods + [str(int(last) + step) for step in steps]
    if start := result.start or start_from_labels(result.period, last, size):
        with suppress(ValueError, OverflowError):  # the calendar ends with the year 9999
            period = Period(result.period)
            return result.periods + [period.label(period.start(start, size + step - 1)) for step in steps]
    return result.periods + [f"+{step}" for step in steps]


def period_edges(result: SeriesForecast, periods: int) -> list[date]:
    """Return the first day of each of its first `periods` periods, and of the next; none if it has no calendar."""
    start = result.start if result.counts or not result.running else result.running.start
    with suppress(ValueError, OverflowError):
        return [Period(result.period).start(start, ahead) for ahead in range(periods + 1)] if start else []
    return []


def day_label(day: date) -> str:
    """Return a day as `4 Mar`, for places where the year is plain from the context."""
    return f"{day.day} {day:%b}"


def next_period_name(result: SeriesForecast) -> str:
    """Return the name of the first period that is forecast: `2026-07`, `interval 21` or `the next month`."""
    label = labels_of(result, 1)[-1]
    if label.startswith("+"):
        return f"the next {result.period}"
    return f"{result.period} {label}" if label.isdecimal() else label


def curve_of(fit: ModelFit, length: int) -> list[float | None]:
    """Return a model's expected counts N_1..N_length, with None where its curve has ended or was never fitted."""
    values = [*fit.fitted, *fit.forecast][:length]
    return values + [None] * (length - len(values))


def period_rows(result: SeriesForecast, most: int) -> list[Row]:
    """Return the rows of the last `most` complete periods, and then of those that are forecast."""
    labels = labels_of(result, len(result.forecast))
    to_come = [None] * len(result.forecast)
    counts = [*result.counts, *to_come]
    exposure = [*result.exposure, *(step.exposure for step in result.forecast)] if result.exposure else None
    curves = [curve_of(result.models[name], len(labels)) for name in FIELD_MODELS if name in result.models]
    return [
        Row(labels[m], counts[m], exposure[m] if exposure else None, [_indicators(result, n[m]) for n in curves])
        for m in range(max(0, len(result.counts) - most), len(labels))
    ]


def _indicators(result: SeriesForecast, expected: float | None) -> Indicators | None:
    return None if expected is None or expected < 0 else Indicators.of(expected, result.period_hours)
