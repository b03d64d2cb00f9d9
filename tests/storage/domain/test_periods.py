from datetime import date, timedelta

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from storage.domain.periods import Period

FREQUENCIES = {Period.MONTH: "M", Period.WEEK: "W-SUN", Period.DAY: "D"}


@given(st.sampled_from(Period), st.dates(date(1980, 1, 1), date(2100, 1, 1)), st.integers(-500, 500))
def test_periods_agree_with_pandas(period, day, ahead):
    expected = pd.Period(day, FREQUENCIES[period]) + ahead
    start = period.start(day, ahead)
    assert start == expected.start_time.date()
    assert start + timedelta(period.days(start) - 1) == expected.end_time.date()
    assert period.number(start) - period.number(day) == ahead


@pytest.mark.parametrize(
    ("period", "label"), [(Period.MONTH, "2027-01"), (Period.WEEK, "2026-W53"), (Period.DAY, "2027-01-02")]
)
def test_labels(period, label):
    assert period.label(date(2027, 1, 2)) == label
