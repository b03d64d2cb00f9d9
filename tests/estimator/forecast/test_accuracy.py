import subprocess
import sys

import pytest
from msgspec.structs import asdict

from estimator.forecast.components import Constants
from estimator.forecast.exposure import usage_of
from estimator.forecast.periods import forecast_periods
from storage.domain.series import Series


@pytest.mark.parametrize(
    ("table", "loss", "above"), [("operations", 0.9, 0.08), ("series", 0.77, 0.05), ("more", 0.74, 0.06)]
)
def test_the_forecast_beats_autoets_on_real_series(shared, table, loss, above):
    from tests.support.real_series import read_series, score, scored_cuts

    counts = {one.name: one.counts for one in read_series(table)}
    known = [Series(name=name, counts=counts[name][:seen]) for name, seen, _ in scored_cuts(table)]
    forecasts = forecast_periods(known, list(map(usage_of, known)), 3)
    quantiles = {
        key: list(steps[key[2] - 1].cumulative.quantiles.values())
        for key, steps in zip(scored_cuts(table), forecasts, strict=True)
    }
    figures = score(table, quantiles)
    assert figures["loss"] <= loss
    assert figures["above"] <= above
    assert 0.88 <= figures["inside"] <= 0.95


@pytest.mark.slow
def test_the_script_reproduces_the_constants_in_use(shared, request):
    command = [sys.executable, "-m", "benchmarks.forecasts.learn_constants"]
    lines = subprocess.check_output(command, cwd=request.config.rootpath, text=True).splitlines()
    learnt = {words[0]: float(words[1]) for line in lines if "in use" in line and (words := line.split())}
    assert learnt == pytest.approx(asdict(Constants()), rel=0.05)
