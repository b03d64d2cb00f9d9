"""Whatever a fleet has sent, the figures agree with one another."""

from datetime import timedelta

import numpy as np
import pytest
from msgspec.structs import replace

from storage.domain.periods import Period
from storage.imports.tables import PeriodCount, import_table
from tests.support.reports import at, failure, heartbeat, put, total

NOW = at("2026-07-02T12:00")


def odd_fleet(random, product):
    """Releases that come and go, with or without failures, heartbeats and totals, also from today and tomorrow."""
    for version in random.choice(["", "1.0", "1.1", "2.0"], random.integers(1, 4), replace=False).tolist():
        first = int(random.choice([0, 1, 3, 10, 40, 200, 420]))
        days = range(int(random.choice([-1, 0, 0, first // 2, first])), first + 1)
        who = {"product": product, "version": version}
        for day in random.choice(days, random.choice([0, 1, 5, 60])).tolist():
            yield failure(NOW - timedelta(day), device=f"{version} {day % 3}", **who)
        for day in days[:: int(random.choice([1, 1, 7, 1000]))] if random.random() < 0.6 else ():
            yield heartbeat(NOW - timedelta(day), device=f"{version} {day % 2}", **who)
        for day in days[::30] if random.random() < 0.3 else ():
            sent = NOW - timedelta(max(day, 0))
            yield replace(total(f"{sent:%Y-%m}", int(random.integers(9)), sent, device=f"{version} t"), **who)


@pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
@pytest.mark.parametrize("period", list(Period))
def test_no_figure_contradicts_its_neighbour(db, estimator, period):
    random = np.random.default_rng(len(period))
    put(db, *(report for number in range(24) for report in odd_fleet(random, f"p{number}")), received=NOW)
    with db.write() as connection:
        months = [PeriodCount(Period.MONTH.start(NOW.date(), -back), 4, None) for back in (3, 2, 1, 0)]
        import_table(connection, Period.MONTH, {(f"p{number}", "1.0"): months[: 1 + number] for number in range(6)})
    estimator.period = period
    estimator.aim(product="*", version="*", max_failures=5, max_per_1000_devices=900, min_mtbf_hours=100)
    everything = estimator.run().series
    assert sum(bool(series.nowcast) for series in everything) > 35
    for series in everything:
        for step in (series.nowcast or [])[:1]:
            assert series.running.failures <= min(step.quantiles["0.05"], step.mean) < 10_000, series.name
            assert (series.running.counted or [0])[-1] == series.running.failures, series.name
        if series.target and series.running.failures > series.target.failures:
            assert series.target.chance == 1, series.name
        if series.version is None and series.best_forecast:
            releases = [
                one for one in everything if one.product == series.product and one.version and one.best_forecast
            ]
            parts = sum(one.best_forecast[0].mean for one in releases)
            assert parts <= series.best_forecast[0].mean + 1e-6, series.name
