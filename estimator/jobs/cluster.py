"""The same forecasts, computed on a Dask cluster."""

from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from functools import partial
from typing import Any

from distributed import Client, KilledWorker

from estimator.errors import InputError
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from estimator.results.series import SeriesForecast
from storage.domain.series import Series

CHUNK = 100  # series in a task: enough to fit in batches, and little to redo when a worker is lost
ANSWER_SECONDS = 10
NO_WORKER_SECONDS = 60


def forecast_on_cluster(
    scheduler: str, series: Sequence[Series], options: ForecastOptions, progress: Callable[[int, int], None]
) -> list[SeriesForecast]:
    """Return the series' forecasts, computed on a Dask cluster. Raises ConnectionError if the cluster cannot do it."""
    try:
        with _connect(scheduler) as client:
            # The series travel inside each task. Data that is scattered instead is lost with the worker that holds it.
            jobs = [partial(forecast_series, series[at : at + CHUNK], options) for at in range(0, len(series), CHUNK)]
            results: list[SeriesForecast] = []
            for task in [client.submit(job, pure=False) for job in jobs]:
                results += _result(client, task)
                progress(len(results), len(series))
            return results
    except InputError:
        raise
    except (OSError, CancelledError, KilledWorker) as error:
        raise _failed(scheduler, str(error)) from error
    except Exception as error:  # whatever unpickling raises where the packages differ from ours
        raise _failed(scheduler, f"do its scheduler and workers have this version of failcast? {error}") from error


def _failed(scheduler: str, cause: str) -> ConnectionError:
    first_sentence = cause.partition("\n")[0].partition(". ")[0]
    return ConnectionError(f"cannot refit on the Dask cluster at {scheduler}: {first_sentence}")


def _connect(scheduler: str) -> Any:
    try:
        return Client(scheduler, timeout=ANSWER_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except ValueError:
        raise InputError(f"the scheduler must be an address like tcp://127.0.0.1:8786, not {scheduler!r}") from None


def _result(client: Any, task: Any) -> list[SeriesForecast]:
    """Wait for a task's result, and fail if no worker is left. Dask itself would wait for ever."""
    while True:
        client.wait_for_workers(1, timeout=NO_WORKER_SECONDS)
        try:
            return list(task.result(timeout=ANSWER_SECONDS))
        except TimeoutError:
            continue
