"""The catalogue, as a user meets it on the command line."""

import re
from math import log
from pathlib import Path

import pytest

from estimator.models.growth.registry import MODELS
from tests.conftest import ROOT
from tests.estimator.models.growth.fitting import FADING, USUAL_CURVES
from tests.support.commands import failcast

DOCS = ROOT / "docs/methods/models.md"


def table(counts):
    Path("counts.csv").write_text("period,failures\n" + "".join(f"{m},{k}\n" for m, k in enumerate(counts, 1)))
    return "counts.csv"


def models_of(*arguments):
    [series] = failcast("forecast", *arguments, "--json").json()["series"]
    return series["models"]


def test_models_lists_each_with_its_formula_assumptions_and_data():
    listed, text = failcast("models", "--json").json()["models"], failcast("models").out
    assert [model["name"] for model in listed] == ["static", "dynamic", *(model.name for model in MODELS)]
    for model in listed:
        assert all(model[key] and model[key] in text for key in ("name", "formula", "assumes", "needs")), model


def test_the_docs_name_every_model():
    assert [model.name for model in MODELS if f"`{model.name}`" not in DOCS.read_text()] == []


def test_the_default_output_has_only_the_field_models():
    assert list(models_of(table(FADING))) == ["static", "dynamic"]
    assert "AIC" not in failcast("forecast", table(FADING)).out


def test_all_prints_a_ranking_and_plots_it_in_the_report():
    text = failcast("forecast", table(FADING), "--models", "all", "--goal-faults", 1, "--report", "out.html").out
    ranked = re.findall(r"^ ?(\d+)  ([a-z\d-]+)\*? +([\d.]+) ", text, re.MULTILINE)
    assert [int(rank) for rank, _, _ in ranked] == list(range(1, len(USUAL_CURVES) + 1))
    assert sorted(ranked, key=lambda row: float(row[2])) == ranked
    assert all(heading in text for heading in ("BIC", "χ²", "RMSD", "Hold-out", "Faults left (90 %)", "Until"))
    assert all(name in Path("out.html").read_text() for _, name, _ in ranked)


def test_goals_reach_the_json():
    costs = ("--cost-in-test", 1, "--cost-in-field", 50, "--cost-of-time", 4)
    fit = models_of(table(FADING), "--models", "goel-okumoto", *costs)["goel-okumoto"]
    a, b = fit["params"].values()
    assert fit["growth"]["release"]["cost"]["time"] == pytest.approx(log(a * b * 49 / 4) / b)


def test_limits_are_marked_and_explained_once():
    text = failcast("forecast", table([5] * 6), "--models", "goel-okumoto,musa-okumoto").out
    assert re.search(r"^\S+okumoto\*, \S+okumoto\*: it reduces to no growth", text, re.MULTILINE)
    assert text.count("no end in sight") == 2


def test_a_model_that_could_not_be_fitted_says_why():
    assert (
        "weibull: Not fitted: there are no failures" in failcast("forecast", table([0] * 6), "--models", "weibull").out
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--models", "wiebull"], "did you mean 'weibull'"),
        (["--models", "geometric"], "needs the time of each failure"),
        (["--models", "weibull", "--goal-reliability", 0.9], "--mission"),
    ],
)
def test_a_wrong_request_is_refused(arguments, message):
    assert message in failcast("forecast", table(FADING), *arguments, status=2).err


def test_sfrat_s_workbook_gives_sfrat_s_estimate(shared):
    book = shared / "data/files/sfrat/example_failure_data_sets.xlsx"
    fits = models_of(book, "--sheet", "SYS1", "--models", "jelinski-moranda,goel-okumoto")
    assert fits["jelinski-moranda"]["params"]["N"] == pytest.approx(141.902892, rel=1e-5)
    assert fits["goel-okumoto"]["params"]["b"] == pytest.approx(3.4203784e-5, rel=1e-5)


def test_a_log_s_timestamps_are_its_failure_times():
    days = ["01-03", "01-09", "01-20", "01-28", "02-10", "02-25", "03-17", "04-20"]
    Path("log.csv").write_text("time\n" + "".join(f"2025-{day} 09:30\n" for day in days))
    fits = models_of("log.csv", "--as-of", "2025-06-01", "--models", "geometric,goel-okumoto")
    assert {fits[name]["growth"]["data"] for name in ("geometric", "goel-okumoto")} == {"failure-times"}
    assert sum(fits["goel-okumoto"]["fitted"]) == pytest.approx(len(days))


def test_an_effort_column_drives_the_effort_models():
    Path("effort.csv").write_text("T,FC,E\n" + "".join(f"{m},{k},2\n" for m, k in enumerate(FADING, 1)))
    fits = models_of("effort.csv", "--models", "effort-constant,goel-okumoto")
    assert fits["effort-constant"]["params"]["r"] == pytest.approx(fits["goel-okumoto"]["params"]["b"] / 2, rel=1e-4)


def test_backtest_scores_the_models_asked_for():
    [series] = failcast("backtest", table(FADING), "--models", "goel-okumoto", "--json").json()["series"]
    forecasts = [models_of(table(FADING[:cut]), "--models", "goel-okumoto")["goel-okumoto"] for cut in series["cuts"]]
    errors = [abs(fit["forecast"][0] - FADING[cut]) for cut, fit in zip(series["cuts"], forecasts, strict=True)]
    assert series["models"]["goel-okumoto"]["error"] == pytest.approx(sum(errors) / len(errors))
