"""The scorers run, and say what is missing when they have no data."""

import json
import runpy
import sys

import pytest

from benchmarks.pinball import mean_ratio, pinball_loss
from tests.conftest import ROOT


@pytest.fixture
def run(monkeypatch, capsys):
    def run(scorer, *arguments):
        monkeypatch.setattr(sys, "argv", [scorer, *map(str, arguments)])
        runpy.run_path(str(ROOT / f"benchmarks/{scorer}.py"), run_name="__main__")
        return capsys.readouterr()

    return run


def test_the_pinball_loss_weighs_each_miss_by_its_level():
    assert pinball_loss(10, [4, 8, 10, 12, 20]) == pytest.approx(6 * 0.05 + 2 * 0.25 + 0 + 2 * 0.25 + 10 * 0.05)


def test_each_family_weighs_the_same_however_many_series_it_has():
    assert mean_ratio([("many", 3.5, 0.5)] * 9 + [("one", 0.5, 3.5)]) == pytest.approx(1)


def test_simulated_roll_outs_are_scored_without_the_real_data(run, tmp_path):
    printed = run(
        "rollouts/score_simulated", "--runs", 1, "--devices", 200, "--rate", 0.5, "--json", "--data", tmp_path
    )
    scores = json.loads(printed.out)
    assert "Leaving out 'lanl'" in printed.err
    assert len(scores["failcast"]) == 12
    assert scores["oracle"]["x3"]["right"] == 1


@pytest.mark.parametrize("scorer", ["forecasts/score", "nowcast/score", "rollouts/score_real"])
def test_a_scorer_of_real_data_names_what_is_missing(run, scorer, tmp_path):
    with pytest.raises(SystemExit, match=r"is missing.*benchmarks/data\.md"):
        run(scorer, "--data", tmp_path)
