import json
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import failcast
from tests.support import commands

COUNTS = [19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1]


def test_a_list_an_array_and_a_pandas_series_give_the_same_forecast():
    forms = (np.array(COUNTS), np.array(COUNTS, float), pd.Series(COUNTS), tuple(COUNTS), iter(COUNTS))
    assert {failcast.forecast(form).to_json() for form in forms} == {failcast.forecast(COUNTS).to_json()}


def test_a_file_gives_the_commands_own_json():
    Path("a.csv").write_text("period,failures,exposure\n" + "".join(f"{n},{k},9{n}\n" for n, k in enumerate(COUNTS, 1)))
    printed = commands.failcast("forecast", "a.csv", "--json").out
    assert json.loads(printed) == {"series": [failcast.forecast(one).to_dict() for one in failcast.read("a.csv")]}


def test_a_named_model_has_the_published_values():
    fit = failcast.fit("static", COUNTS, lifetime=18)
    assert (fit.params["a"], fit.params["b"], fit.total) == pytest.approx((23.773026, 0.2321329, 89.590060), rel=1e-4)


def test_a_pandas_index_gives_the_period_and_must_have_no_gap():
    weekly = pd.Series(COUNTS, pd.date_range("2026-01-05", periods=12, freq="7D"), name="radio")
    result = failcast.forecast(weekly, exposure=pd.Series([100] * 12))
    assert (result.name, result.period, result.periods[0], result.rates[0]) == ("radio", "week", "2026-W02", 0.19)
    with pytest.raises(failcast.InputError, match="fill its gaps"):
        failcast.forecast(weekly.drop(weekly.index[3]))


def test_a_result_prints_as_a_table_and_shows_a_chart():
    result = failcast.forecast(COUNTS, name="<b>radio")
    assert "<b>radio: 85 failures in 12 months" in repr(result)
    assert "<b>radio" not in result._repr_html_()
    assert "&lt;b&gt;radio" in result._repr_html_()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (([3, -1],), r"counts\[1\] = -1"),
        (([3, 1.5],), r"counts\[1\] = 1.5"),
        (([3, None],), "is missing"),
        (([],), "one number for each period"),
        (([[1, 2], [3, 4]],), "shape"),
        (("file.csv",), "failcast.read"),
        (([3, 2], [1]), "2 counts but 1 values"),
        ((np.ma.array([3, 2, 1], mask=[0, 1, 0]),), r"counts\[1\] = nan is missing"),
        ((pd.Series([3, 2], ["2026-02", "2026-01"]),), "sort it"),
        ((pd.Series([3, 2], [date(2026, 1, 1), date(2026, 3, 1)]),), "fill its gaps"),
        ((failcast.Series(name="radio", counts=[3, -1]),), r"counts\[1\] = -1"),
        (([failcast.Series(name="radio", counts=[3, 1])],), "forecast_all"),
    ],
)
def test_bad_numbers_are_refused_with_the_place(arguments, said):
    with pytest.raises(failcast.InputError, match=said):
        failcast.forecast(*arguments)


def test_a_misspelt_option_or_a_missing_file_is_named():
    with pytest.raises(TypeError, match="did you mean 'sheet'"):
        failcast.read("a.csv", shet="x")
    with pytest.raises(failcast.FileError, match=r"a\.csv"):
        failcast.read("a.csv")


def test_arguments_in_the_forms_that_people_have_at_hand():
    assert failcast.forecast(pd.Series([3, 2], ["2025-12", "2026-01"])).periods == ["2025-12", "2026-01"]
    assert failcast.forecast(COUNTS, lifetime=np.int64(20)).to_dict()["models"]["static"]["lifetime"] == 20
    assert failcast.fit("Static", COUNTS) == failcast.fit("static", COUNTS)
    Path("log.csv").write_text("time,device\n2026-01-04 10:00,a\n")
    assert failcast.read("log.csv", as_of="2026-03-02")[0].counts == [1, 0]
    with pytest.raises(failcast.InputError, match="whole number"):
        failcast.forecast(COUNTS, horizon=2.5)
    with pytest.raises(failcast.InputError, match=r"failcast\.Series"):
        failcast.forecast_all([COUNTS])


def test_every_public_name_is_documented():
    assert all(getattr(failcast, name).__doc__ for name in failcast.__all__)
