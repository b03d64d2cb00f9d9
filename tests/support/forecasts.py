"""Stored forecasts with chosen counts, targets and alerts, without the way through MQTT."""

from datetime import UTC, datetime, timedelta

from estimator.jobs.rows import as_rows
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from estimator.rollout.comparison import compare_all
from storage.domain.alerts import AlertKey
from storage.domain.keys import series_name
from storage.domain.periods import Period
from storage.domain.series import Series
from storage.results.alerts import fire_alert, firing_alerts
from storage.results.refits import save_refits
from storage.results.runs import finish_run, start_run
from storage.results.series import list_series
from storage.results.standings import update_standings
from storage.schema.tables import runs
from storage.schema.tables.alerts import alerts

NOW = datetime(2026, 7, 14, 9, 30, tzinfo=UTC)
FALLING = [48, 41, 37, 26, 24, 19, 14, 13, 9, 8, 5, 6]
RISING = [11, 14, 22, 31, 38, 55]


def release(product, version, counts, **more):
    """A monthly series that ends with the month before NOW."""
    labels = [Period.MONTH.label(Period.MONTH.start(NOW.date(), back)) for back in range(-len(counts), 0)]
    name, start = series_name(product, version), Period.MONTH.start(NOW.date(), -len(counts))
    return Series(name=name, product=product, version=version, counts=counts, start=start, labels=labels, **more)


def store_forecasts(db, series, target=None, scheduled=True, models=()):
    """Refit at NOW. `target` is the most failures a month for every series."""
    results = forecast_series(series, ForecastOptions(models=models))
    for result, comparison in zip(results, compare_all(series), strict=True):
        result.comparison = comparison
    with db.write() as connection:
        run_id = start_run(connection, NOW, NOW.date(), None, NOW + timedelta(hours=1) if scheduled else None)
        refits = (as_rows(one, Period.MONTH.start(NOW.date(), -len(one.counts)), 3, "seeded") for one in results)
        save_refits(connection, run_id, refits)
        finish_run(connection, run_id, NOW, len(results), len(results))
        if target is not None:
            goal = f"at most {target} failures a month"
            risks = {(one.product, one.version): one.chance_above(target) for one in results if one.forecast}
            states = [state for state in list_series(connection) if state.key in risks]
            for state in states:
                set_columns(connection, state.id, target=goal, target_failures=target, risk=risks[state.key])
        update_standings(connection)


def set_columns(connection, series_id, **columns):
    connection.execute(runs.series.update().where(runs.series.c.id == series_id).values(columns))


def set_series(db, product, columns_by_version):
    """Store what a check would have found, such as each release's devices and stage."""
    with db.write() as connection:
        for state in list_series(connection):
            if state.product == product and state.version in columns_by_version:
                set_columns(connection, state.id, **columns_by_version[state.version])
        update_standings(connection)


def fire(db, product, version, rule="target", summary=None, **columns):
    with db.write() as connection:
        summary = summary or f"{series_name(product, version)} breaks the {rule} rule."
        fire_alert(connection, AlertKey(product, version, rule), summary, NOW, None)
        if columns:
            connection.execute(alerts.update().where(alerts.c.id == firing_alerts(connection)[-1].id).values(columns))
        update_standings(connection)
