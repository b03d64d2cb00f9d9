"""One snapshot of the database, as the values that the alert rules take."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from functools import partial

import msgspec
from sqlalchemy import Connection

from estimator.alerts.silence import SHORTEST
from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.fleet.model import Fleet
from estimator.forecast.targets import matches
from estimator.jobs.config import RunConfig
from estimator.jobs.fleet import read_recent_fleet, usual_delay
from estimator.nowcast.history import DAYS
from estimator.results.series import SeriesForecast
from storage.domain.alerts import RULES, Alert, AlertKey
from storage.domain.counts import StoredCounts
from storage.read.activity import arrival_times
from storage.read.attributes import read_attribute_history
from storage.read.counts import read_counts
from storage.read.refusals import recent_refusals
from storage.results.series import SeriesState, read_refit_documents

RESULT = msgspec.json.Decoder(SeriesForecast)


def read_snapshots(
    connection: Connection,
    config: RunConfig,
    now: datetime,
    products: Mapping[str, Sequence[SeriesState]],
    firing: Mapping[AlertKey, Alert],
    arrivals: Mapping[str, datetime | None],
) -> list[ProductSnapshot]:
    """Return the products as the last refit left them, with the latest counts."""
    period, today = config.period, now.date()
    recent = read_counts(connection, period, today, period.start(today - timedelta(days=DAYS)), list(products))
    counts = {(one.product, one.version): one for one in recent}
    refusals = recent_refusals(connection, config.clock())
    documents = read_refit_documents(connection, list(products))
    unfitted = {product for product, _ in counts.keys() - {one.key for own in products.values() for one in own}}

    def snapshot(state: SeriesState) -> SeriesSnapshot:
        return SeriesSnapshot(
            name=state.name,
            version=state.version,
            status=state.status,
            is_current=(state.period, state.running_start) == (period, period.start(today)),
            first_start=state.first_start,
            result=RESULT.decode(documents[state.id]),
            counts=counts.get(state.key) or StoredCounts(*state.key),
            targets=[target for target in config.targets if matches(target, *state.key)],
            alerts={rule: alert for rule in RULES if (alert := firing.get(AlertKey(*state.key, rule)))},
        )

    def heard(product: str) -> list[datetime]:
        last = arrivals[product]
        return [] if not last else arrival_times(connection, product) if now - last > SHORTEST else [last]

    def fleet(product: str) -> Fleet:
        total = None if config.as_of else counts.get((product, None))  # old data is no longer on its way
        return read_recent_fleet(connection, product, today, usual_delay(total.heartbeat_delays) if total else 0)

    return [
        ProductSnapshot(
            name=name,
            now=now,
            is_replay=config.as_of is not None,
            period=period,
            watch=config.watch,
            series={state.version: snapshot(state) for state in states},
            has_unfitted_release=name in unfitted,
            arrivals=heard(name),
            refusals=refusals.get(name, ()),
            fleet=fleet(name),
            read_attributes=partial(read_attribute_history, connection, name),
        )
        for name, states in products.items()
    ]
