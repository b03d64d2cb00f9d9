"""What `forecast` and `backtest` print, and what they say of options that they cannot use."""

from math import erfc, sqrt
from pathlib import Path

import pytest

from tests.support.commands import failcast


def history(*series):
    rows = (
        f"android 2.0.0_31{name},2025-{month:02},{count},{30_000 + month}\n"
        for name, counts in enumerate(series)
        for month, count in enumerate(counts, 1)
    )
    Path("a.csv").write_text("series,month,failures,exposure\n" + "".join(rows))
    return "a.csv"


@pytest.mark.parametrize("command", ["forecast", "backtest"])
def test_tables_fit_in_80_columns(command):
    fading = [19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1]
    for series in ([fading], [fading, [0] * 12, [90, 0] * 6, [3]]):
        rules = [line for line in failcast(command, history(*series)).out.splitlines() if line.startswith("─")]
        assert 0 < max(map(len, rules)) <= 80


def test_a_fit_with_a_low_p_explains_itself():
    [series] = failcast("forecast", history([1, 2, 4, 8, 16, 32]), "--exposure-column", 0, "--json").json()["series"]
    static, dynamic = series["models"].values()
    assert (dynamic["verdict"], dynamic["chi2_p"] < 0.001) == ("fits", True)
    assert ("joined" in static["note"], "joined" in dynamic["note"]) == (False, True)


def test_a_lifetime_that_follows_the_horizon_is_explained():
    fading = history([19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1])
    for options, stretched in ([], False), (["--horizon", 24], True), (["--horizon", 24, "--lifetime", 40], False):
        text = " ".join(failcast("forecast", fading, *options).out.split())
        [series] = failcast("forecast", fading, *options, "--json").json()["series"]
        for said in (text, series["models"]["dynamic"]["note"]):
            assert ("T was raised from 18 to 36" in said, "--lifetime" in said) == (stretched, stretched)


@pytest.mark.parametrize("copies", [1, 4], ids=["in detail", "at a glance"])
@pytest.mark.parametrize(("counts", "said"), [([1, 2, 4, 8, 16, 32], True), ([19, 14, 13, 9, 8, 5], False)])
def test_the_dynamic_curves_fall_is_called_an_assumption_on_a_worsening_release(counts, said, copies):
    request = ("forecast", history(*[counts] * copies), "--exposure-column", 0)
    shown = failcast(*request, "--report", "out.html")
    dynamic = failcast(*request, "--json").json()["series"][0]["models"]["dynamic"]
    assert dynamic["verdict"] == "fits"
    for text in (shown.out + shown.err, dynamic["note"], Path("out.html").read_text()):
        assert ("not a finding" in " ".join(text.split())) == said


def test_a_start_for_rows_with_dates_is_said_to_be_unused():
    assert "--start is not used" in failcast("forecast", history([3, 2]), "--start", "2020-01").err


def test_an_empty_export_imports_but_has_no_forecast():
    Path("empty.csv").write_text(failcast("export").out)
    assert "Nothing to import" in failcast("import", "empty.csv").out
    assert "no rows" in failcast("forecast", "empty.csv", status=2).err


def test_the_figures_beside_a_verdict_are_those_that_it_rests_on():
    doubling = history([1, 2, 4, 8, 16, 32])
    [series] = failcast("forecast", doubling, "--exposure-column", 0, "--json").json()["series"]
    fit = series["models"]["dynamic"]
    # The first four months expect under five failures until the fourth, so they make one cell of three.
    cells = [(sum(series["counts"][part]), sum(fit["fitted"][part])) for part in (slice(4), slice(4, 5), slice(5, 6))]
    assert sum(fit["fitted"][:3]) < 5 < cells[0][1]
    assert fit["pooled_chi2"] == pytest.approx(sum((seen - due) ** 2 / due for seen, due in cells))
    assert (fit["pooled_df"], fit["pooled_p"]) == (1, pytest.approx(erfc(sqrt(fit["pooled_chi2"] / 2))))

    text = failcast("forecast", doubling, "--exposure-column", 0, "--report", "plain.html").out
    assert "<0.001" not in next(line for line in text.splitlines() if line.split()[:1] == ["dynamic"])
    for shown in (text, Path("plain.html").read_text("utf-8")):
        assert f"{fit['pooled_p']:.3f}" in shown
        assert "unit of exposure" not in shown
    text = failcast("forecast", doubling, "--report", "rates.html").out
    assert "a is per unit of exposure" in text
    assert "a, per unit of exposure" in Path("rates.html").read_text("utf-8")
