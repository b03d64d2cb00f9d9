from datetime import date

import pytest
from msgspec.structs import replace

import failcast


def test_the_labels_of_a_series_built_or_cut_by_hand_place_it_in_the_calendar():
    labels, days = [f"2025-{month:02}" for month in range(6, 13)], [30, 31, 31, 30, 31, 30, 31]
    series = failcast.Series(name="radio", counts=[9] * 7, exposure=days, labels=labels)
    for one in (series, replace(series, start=date(2025, 1, 1))):
        result = failcast.forecast(one, horizon=2)
        assert result.start == date(2025, 6, 1)
        assert [step.exposure for step in result.forecast] == pytest.approx([31, 28])
    assert series.start is None


@pytest.mark.parametrize("firsts", [("2026-01", "2025-12"), ("Sprint 10", "Sprint 9")])
def test_labels_of_any_kind_order_the_releases(firsts):
    series = [failcast.Series(name=first, version=first, counts=[5], labels=[first]) for first in firsts]
    newer, older = failcast.forecast_all(series)
    assert (newer.comparison.predecessor, older.comparison) == (firsts[1], None)
