import subprocess
import sys

import pytest

from estimator.forecast.exposure import usage_of
from estimator.forecast.periods import forecast_periods
from storage.domain.series import Series


def test_the_headline_beats_the_peers_on_real_series(shared):
    from tests.support.real_series import read_series, score, scored_cuts

    counts = {one.name: one.counts for one in read_series()}
    known = [Series(name=name, counts=counts[name][:seen]) for name, seen, _ in scored_cuts()]
    forecasts = forecast_periods(known, list(map(usage_of, known)), 3)
    figures = score(
        {
            key: list(steps[key[2] - 1].cumulative.quantiles.values())
            for key, steps in zip(scored_cuts(), forecasts, strict=True)
        }
    )
    assert figures["loss"] <= 0.75
    assert figures["systems"] <= 0.85
    assert 0.88 <= figures["inside"] <= 0.95
    assert figures["above"] <= 0.06


def test_the_script_reproduces_the_constants_in_use(shared, request):
    script = request.config.rootpath / "benchmarks/forecasts/learn_constants.py"
    lines = subprocess.check_output([sys.executable, script], text=True).splitlines()
    constants = [line.split() for line in lines if "in use" in line]
    assert len(constants) == 10
    assert [float(words[1]) for words in constants] == pytest.approx(
        [float(words[-1]) for words in constants], rel=0.05
    )
