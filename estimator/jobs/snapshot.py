"""One snapshot of the database, as the values that the alert rules take."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from sqlalchemy import Connection

from estimator.alerts.silence import SHORTEST
from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.alerts.surge import HISTORY_DAYS
from estimator.forecast.risk import assess, matches
from estimator.jobs.config import RunConfig
from storage.domain.alerts import RULES, Alert, AlertKey
from storage.domain.counts import StoredCounts
from storage.read.activity import arrival_times, last_arrivals
from storage.read.counts import read_counts
from storage.results.series import SeriesState, read_documents


def read_snapshots(
    connection: Connection,
    config: RunConfig,
    now: datetime,
    states: Sequence[SeriesState],
    firing: dict[AlertKey, Alert],
) -> Iterator[ProductSnapshot]:
    period, today = config.period, now.date()
    recent = read_counts(connection, period, today, today - timedelta(days=HISTORY_DAYS))
    counts = {(one.product, one.version): one for one in recent}
    documents, arrivals = read_documents(connection), last_arrivals(connection)
    unfitted = {product for product, _ in counts.keys() - {state.key for state in states}}
    by_product: dict[str, dict[str | None, SeriesSnapshot]] = defaultdict(dict, {name: {} for name in unfitted})
    for state in states:
        by_product[state.product][state.version] = series = SeriesSnapshot(
            name=state.name,
            version=state.version,
            status=state.status,
            is_current=(state.period, state.running_start) == (period, period.start(today)),
            first_start=state.first_start,
            predecessor=state.predecessor,
            document=documents[state.id],
            counts=counts.get(state.key) or StoredCounts(*state.key),
            targets=[target for target in config.targets if matches(target, *state.key)],
            alerts={rule: alert for rule in RULES if (alert := firing.get((*state.key, rule)))},
        )
        if series.targets and series.is_current and state.status != "retired":
            so_far = series.counts.failures(state.running_start)
            series.risks = assess(series.targets, series.result, so_far, period.days(today))
    for name, own in by_product.items():
        last = [arrivals[name]] if name in arrivals else []
        yield ProductSnapshot(
            name=name,
            now=now,
            is_replay=config.as_of is not None,
            period=period,
            watch=config.watch,
            series=own,
            has_unfitted_release=name in unfitted,
            arrivals=arrival_times(connection, name) if last and now - last[0] > SHORTEST else last,
        )
