import importlib
import os
import signal

import msgspec
import numpy as np
import pytest
from distributed import Client, LocalCluster

from estimator.jobs import cluster
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from storage.domain.series import Series
from tests.support.commands import failcast
from tests.support.reports import months_of, put
from tests.support.servers import free_port


@pytest.fixture(scope="module")
def dask():
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as local:
        yield local


def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(dask, monkeypatch):
    monkeypatch.setattr(cluster, "CHUNK", 5)
    counts = np.random.default_rng(1).poisson(20, (100, 12)).tolist()
    series = [Series(name=str(number), counts=row) for number, row in enumerate(counts)]
    with Client(dask, set_as_default=False) as client:
        doomed = list(client.run(os.getpid).values())[:1]

    def kill_one(*_):
        if doomed:
            os.kill(doomed.pop(), signal.SIGKILL)

    results = cluster.forecast_on_cluster(dask.scheduler_address, series, ForecastOptions(), kill_one)
    assert not doomed
    assert msgspec.json.encode(results) == msgspec.json.encode(forecast_series(series, ForecastOptions()))


@pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
def test_the_command_refits_on_the_cluster_and_says_when_it_cannot(dask, db, db_url, monkeypatch):
    monkeypatch.setattr(cluster, "ANSWER_SECONDS", 1)
    put(db, *months_of([9, 7, 4]))
    estimate = ("estimate", "--once", "--db", db_url, "--as-of", "2026-04-01", "--scheduler")
    assert "cannot refit on the Dask cluster" in failcast(*estimate, f"tcp://127.0.0.1:{free_port()}", status=1).err
    monkeypatch.undo()
    failcast(*estimate, dask.scheduler_address)
    assert [len(series["forecast"]) for series in failcast("status", "--json", "--db", db_url).json()["series"]] == [
        6,
        6,
    ]


class FromAnAbsentPackage:
    def __reduce__(self):
        return importlib.import_module, ("absent_package",)


def test_a_cluster_with_other_packages_is_one_clear_error(dask):
    with pytest.raises(ConnectionError, match="have this version of failcast"):
        cluster.forecast_on_cluster(dask.scheduler_address, [FromAnAbsentPackage()], ForecastOptions(), print)
