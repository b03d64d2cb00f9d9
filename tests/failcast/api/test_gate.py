import numpy as np
import pandas as pd
import pytest

import failcast
from tests.support.rollouts import rollout

TABLE = rollout(3, devices=60, canary=30, rate=0.2, days=7).table()
NAMES = np.char.add("gerät-", TABLE["device"].astype(str))


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame(TABLE),
        pd.DataFrame(TABLE).sample(frac=1, random_state=0).astype({"version": "category", "failures": "Int64"}),
        pd.DataFrame(TABLE | {"day": pd.DatetimeIndex(TABLE["day"]).tz_localize("Asia/Tokyo"), "device": NAMES}),
        {name: column.tolist() for name, column in TABLE.items()},
        TABLE | {"day": TABLE["day"].astype(str), "device": NAMES, "failures": TABLE["failures"].astype(float)},
        TABLE | {"device": TABLE["device"] * 10**15, "version": TABLE["version"].astype(int)},
        TABLE | {"device": NAMES.astype(np.dtypes.StringDType()), "day": TABLE["day"].astype("datetime64[ns]")},
        np.rec.fromarrays(list(TABLE.values()), names=list(TABLE)),
    ],
)
def test_every_form_of_a_table_gives_the_same(table):
    found, plain = failcast.gate(table, version="2"), failcast.gate(TABLE, 2)
    assert (found.verdict, found.reason, found.since) == ("stop", plain.reason, plain.since)
    assert found.ratio == pytest.approx(plain.ratio)


def test_a_baseline_can_be_named():
    table = TABLE | {"version": np.where(TABLE["device"] >= 40, "0", TABLE["version"])}
    assert [failcast.gate(table, "2", baseline).baseline for baseline in (None, "0")] == ["1", "0"]
    assert failcast.gate(TABLE, "1").lacks == "baseline"


def changed(name, value):
    return TABLE | {name: [*TABLE[name].tolist()[:-1], value]}


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("fleet.csv", {}, "no column 'day'"),
        ({name: column[:0] for name, column in TABLE.items()}, {}, "no rows"),
        (TABLE | {"device": [1]}, {}, "differ in length"),
        (changed("day", "3/4/2026"), {}, r"day\[2939\] = 3/4/2026 is no date"),
        (pd.DataFrame(changed("day", None)).astype({"day": "datetime64[s]"}), {}, r"day\[2939\] = NaT"),
        (changed("device", None), {}, r"device\[2939\] is missing"),
        (changed("device", {}), {}, "'device' must hold"),
        (changed("failures", -1), {}, r"failures\[2939\] = -1.0 is not a count"),
        (changed("failures", None), {}, r"failures\[2939\] = nan is not a count"),
        (changed("failures", 0.5), {}, "is not a count"),
        (changed("failures", "many"), {}, "failures must be a count"),
        (TABLE, {"version": "2.0"}, "no version '2.0'; the nearest are '2', '1'"),
        (TABLE, {"baseline": "2"}, "its own baseline"),
        (TABLE, {"ratio": 1}, "ratio must be from 1.2"),
    ],
)
def test_bad_input_is_refused_with_the_place(table, options, message):
    with pytest.raises(failcast.InputError, match=message):
        failcast.gate(table, **{"version": "2"} | options)
