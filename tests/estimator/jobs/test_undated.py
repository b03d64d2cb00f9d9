"""Failures of which only the month is known are never drawn on a day."""

from datetime import date

import pytest
from sqlalchemy import text

from dashboards.display.charts.days import running_chart
from dashboards.summaries.series import SeriesSummary
from storage.domain.periods import Period
from storage.imports.tables import PeriodCount, import_table
from tests.support.reports import at, failure, put, total

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


def as_table(db):
    months = [PeriodCount(date(2026, month, 1), 30, None) for month in range(1, 8)]
    with db.write() as connection:
        import_table(connection, Period.MONTH, {("radio", "2.1"): months})


def as_totals(db):
    put(db, *(total(f"2026-0{month}", 30) for month in range(1, 7)), failure("2026-07-03"))
    put(db, total("2026-07", 30, "2026-07-20T10:00"), received="2026-07-20T10:00")


@pytest.mark.parametrize("store", [as_table, as_totals])
def test_the_running_chart_shows_only_the_count_so_far(db, estimator, store):
    store(db)
    estimator.clock.now = at("2026-07-20T12:00")
    estimator.run()
    series = estimator.series["2.1"]
    layers = {layer.label: layer.values for layer in running_chart(series, SeriesSummary.of(series)).layers}
    assert layers["So far"] == [None] * 19 + [30]
    assert layers["Median"][:19] == [None] * 19
    with db.read() as connection:
        drawn = "SELECT failures FROM running_period WHERE version = '2.1' AND failures IS NOT NULL"
        assert connection.scalars(text(drawn)).all() == [30]
