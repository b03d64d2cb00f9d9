"""The public functions. The command line calls these too."""

from failcast.shadowing import refuse_shadowed_packages

refuse_shadowed_packages()

# ruff: noqa: E402
import operator
import warnings
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from os import PathLike, fspath
from typing import Any

from msgspec.structs import asdict

from estimator.backtest.scores import Backtest, backtest_series
from estimator.errors import InputError
from estimator.models.growth.options import GrowthOptions
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_lazily
from estimator.results.models import ModelFit
from estimator.rollout.comparison import compare_all
from failcast.api.arrays import checked, label_order, series_from
from failcast.api.keywords import read_options
from failcast.api.result import Forecast
from failcast.runtime.service import now
from ingest.errors import FileError
from ingest.files.histories.series import to_series
from ingest.files.reader import read_history
from storage.domain.series import Series

__all__ = ["Backtest", "FileError", "Forecast", "GrowthOptions", "InputError", "ModelFit", "Series"]
__all__ += ["backtest", "fit", "forecast", "forecast_all", "read"]

CountsLike = Series | Iterable[float]
Exposure = Iterable[float | None]


def forecast(
    counts: CountsLike,
    exposure: Exposure | None = None,
    *,
    horizon: int = 6,
    lifetime: int | None = None,
    models: str | Sequence[str] = (),
    growth: GrowthOptions | None = None,
    period: str | None = None,
    name: str | None = None,
) -> Forecast:
    """Forecast the periods that follow `counts`, and fit the static and the dynamic model.

    counts: the failures of each complete period, as a list, a NumPy array, a pandas Series, or a series from `read`.
        One that `read` made from days or from a log also gets a `nowcast`.
    exposure: how much the fleet was in use in each period, such as device-days; None where it is unknown.
    horizon: how many periods to forecast.
    lifetime: T, in periods from the first, for the models' total N_T.
    models: names from the catalogue to fit as well, or "all"; `growth` holds their options.
    period: "month", "week" or "day". The default is what a pandas index of dates shows, or else "month".
    """
    series = _as_series(counts, exposure, period, name)
    return forecast_all([series], horizon=horizon, lifetime=lifetime, models=models, growth=growth)[0]


def forecast_all(
    series: Sequence[Series],
    *,
    horizon: int = 6,
    lifetime: int | None = None,
    models: str | Sequence[str] = (),
    growth: GrowthOptions | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Forecast]:
    """Forecast many series at once, and compare each release with the one before it in `series`."""
    series = [checked(one) for one in series]
    options = forecast_options(horizon, lifetime, models, growth)
    results = forecast_lazily(series, compare_all(series, label_order), options, progress)
    return [Forecast(**asdict(result)) for result in results]


def fit(
    model: str,
    counts: CountsLike,
    exposure: Exposure | None = None,
    *,
    horizon: int = 6,
    lifetime: int | None = None,
    growth: GrowthOptions | None = None,
) -> ModelFit:
    """Fit one model: "static", "dynamic", or any that `failcast models` lists."""
    model = model.strip().lower()
    result = forecast(counts, exposure, horizon=horizon, lifetime=lifetime, models=[model], growth=growth)
    if result.status != "ok":
        raise InputError("a fit needs at least two periods")
    if model not in result.models:
        raise InputError(f"fit takes the exact name of one model, not {model!r}; forecast(models=...) takes several")
    return result.models[model]


def backtest(
    counts: CountsLike,
    exposure: Exposure | None = None,
    *,
    horizon: int = 6,
    lifetime: int | None = None,
    models: str | Sequence[str] = (),
    growth: GrowthOptions | None = None,
) -> Backtest:
    """Return how the headline forecast and each model would have done at earlier points of this history."""
    series = checked(_as_series(counts, exposure))
    return backtest_series([series], forecast_options(horizon, lifetime, models, growth))[0]


def read(
    path: str | PathLike[str], *, as_of: date | str | None = None, timezone: str = "UTC", **options: Any
) -> list[Series]:
    """Read a failure history, in any form that `failcast forecast` takes, as one series for each release.

    as_of: today, for old data; the period that holds it is not complete.
    options: the command's options for reading a file, such as `sheet="SYS1"` or `date_order="dmy"`.
    """
    reading = read_options(options, timezone)
    history = read_history(fspath(path), reading)
    notes = list(history.warnings)
    today = _day(as_of) if as_of else now().astimezone(reading.timezone).date()
    series = to_series(history, reading, today, notes.append, stated=as_of is not None)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return series


def forecast_options(
    horizon: int, lifetime: int | None, models: str | Sequence[str], growth: GrowthOptions | None
) -> ForecastOptions:
    names = (name.strip().lower() for name in (models.split(",") if isinstance(models, str) else models))
    return ForecastOptions(
        horizon=_periods(horizon, "horizon"),
        lifetime=None if lifetime is None else _periods(lifetime, "lifetime"),
        models=tuple(filter(None, names)),
        growth=growth or GrowthOptions(),
    )


def _periods(number: int, name: str) -> int:
    try:
        return operator.index(number)
    except TypeError:
        raise InputError(f"the {name} must be a whole number of periods, not {number!r}") from None


def _day(day: date | str) -> date:
    try:
        return date.fromisoformat(str(day)[:10])
    except ValueError:
        raise InputError(f"as_of must be a date such as 2026-03-31, not {day!r}") from None


def _as_series(
    counts: CountsLike, exposure: Exposure | None, period: str | None = None, name: str | None = None
) -> Series:
    if not isinstance(counts, Series):
        return series_from(counts, exposure, period, name)
    if exposure is not None or period or name:
        raise InputError("a Series carries its own exposure, period and name")
    return counts
