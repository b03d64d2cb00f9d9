"""A check: the products with news get their nowcasts, and are held against the alert rules."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from hashlib import blake2b
from importlib import import_module

import msgspec
from sqlalchemy import Connection

from estimator.alerts.silence import deadline
from estimator.alerts.snapshot import ProductSnapshot
from estimator.forecast.risk import matches, unmatched
from estimator.jobs.config import RunConfig
from estimator.jobs.rows import as_checked_rows
from estimator.jobs.running import update_running_periods
from estimator.jobs.snapshot import read_snapshots
from estimator.nowcast.steps import LEAST_MEAN
from storage.db.database import Database
from storage.domain.alerts import RULES, Alert, AlertKey
from storage.read.activity import last_arrivals, worst_device
from storage.read.revisions import product_revisions
from storage.results.alerts import fire_alert, firing_alerts, resolve_alert, reword_alert
from storage.results.checks import CheckedSeries, LastCheck, read_last_checks, save_checked_series, save_last_checks
from storage.results.runs import last_run
from storage.results.series import SeriesState, list_series, update_conditions

PRODUCTS_AT_ONCE = 100  # which bounds memory


@dataclass
class Evaluation:
    is_behind: bool = False  # whether the forecasts lack a release or a period
    has_news: bool = False  # whether any series has changed
    warnings: list[str] = field(default_factory=list)


@dataclass
class Check:
    """What has been found, and is yet to be stored."""

    products: set[str] = field(default_factory=set)
    series: list[CheckedSeries] = field(default_factory=list)
    latest: dict[int, LastCheck] = field(default_factory=dict)
    summaries: dict[AlertKey, str] = field(default_factory=dict)  # of what should be firing
    is_behind: bool = False


def evaluate_rules(db: Database, config: RunConfig) -> Evaluation:
    """Update nowcasts, and fire, reword and resolve alerts. Nothing is judged before the first refit."""
    with db.read() as connection:
        run, firing, earlier = last_run(connection), _firing(connection), read_last_checks(connection)
        if run is None or run.looks_back != config.looks_back:
            return Evaluation(is_behind=run is not None)
        states = list_series(connection)
        check = _check(connection, config, config.local_now(db.timezone), states, firing, earlier)
    if check.products:
        with db.write(lock="estimator") as connection:
            # Another estimator may have judged newer figures meanwhile, and undoing that would make alerts flap.
            if (last_run(connection), read_last_checks(connection), _firing(connection).keys()) != (
                run,
                earlier,
                firing.keys(),
            ):
                return Evaluation(check.is_behind)
            save_checked_series(connection, check.series)
            save_last_checks(connection, check.latest)
            if not config.looks_back:
                _record(connection, check, firing, config, run.id)
            update_conditions(connection)
            states = list_series(connection)
    warnings = [*unmatched(config.targets, [state.key for state in states]), *_unchecked(config, states)]
    return Evaluation(check.is_behind, bool(check.series), warnings)


def _check(
    connection: Connection,
    config: RunConfig,
    now: datetime,
    states: Sequence[SeriesState],
    firing: Mapping[AlertKey, Alert],
    earlier: Mapping[int, LastCheck],
) -> Check:
    revisions, arrivals, check = product_revisions(connection), last_arrivals(connection), Check()
    products = defaultdict[str, list[SeriesState]](
        list, {name: [] for name in [*revisions, *(key[0] for key in firing)]}
    )
    for state in states:
        products[state.product].append(state)
    settings = [config.period, config.targets, config.watch, config.gate, config.estimator.horizon, config.looks_back]
    common, due = msgspec.json.encode([settings, now.replace(minute=0, second=0, microsecond=0), config.as_of]), {}
    for name, own in sorted(products.items()):
        inputs = [revisions.get(name), arrivals.get(name), [(state.id, state.run_id) for state in own]]
        fingerprint = blake2b(common + msgspec.json.encode(inputs), digest_size=16).hexdigest()
        last = earlier.get(own[-1].id) if own else None
        if not last or last.fingerprint != fingerprint or (last.due and now > last.due):
            due[name] = fingerprint

    names = list(due)
    for start in range(0, len(names), PRODUCTS_AT_ONCE):
        some = {name: products[name] for name in names[start : start + PRODUCTS_AT_ONCE]}
        snapshots = read_snapshots(connection, config, now, some, firing, arrivals)
        update_running_periods(snapshots, config.estimator.horizon)
        for product in snapshots:
            own = products[product.name]
            check.products.add(product.name)
            check.summaries.update(_apply(connection, config, product))
            check.series += [
                as_checked_rows(state.id, series, now.date())
                for state, series in zip(own, product.series.values(), strict=True)
                if series.is_current
            ]
            if _is_behind(product):
                check.is_behind = True
            elif own:
                silent = deadline(product)
                check.latest[own[-1].id] = LastCheck(
                    due[product.name], now, silent if silent and silent >= now else None
                )
    return check


def _apply(connection: Connection, config: RunConfig, product: ProductSnapshot) -> Iterator[tuple[AlertKey, str]]:
    for rule in RULES:
        for version, summary, since, failures in import_module(f"estimator.alerts.{rule}").evaluate(product):
            product.found.add(rule)
            if since:
                start = product.midnight(since)
                received = min(start, config.clock()) - timedelta(days=1)
                worst = worst_device(connection, product.name, version, start, product.now, received)
                if worst and worst[1] > failures / 2:
                    summary += f" Most of them ({worst[1]:,}) come from one device, {worst[0]}."
            yield (product.name, version, rule), summary


def _is_behind(product: ProductSnapshot) -> bool:
    return product.has_unfitted_release or any(
        not series.is_current or (series.status == "retired" and product.start in series.counts.periods)
        for series in product.series.values()
    )


def _unchecked(config: RunConfig, states: Sequence[SeriesState]) -> Iterator[str]:
    targets = [target for target in config.targets if target.max_per_1000_devices is not None]
    for state in states:
        lacks_exposure = state.rate is None and (state.mean or 0) > LEAST_MEAN
        if lacks_exposure and any(matches(target, *state.key) for target in targets):
            yield f"max_per_1000_devices cannot be checked for {state.name}: it has no heartbeats"


def _firing(connection: Connection) -> dict[AlertKey, Alert]:
    return {alert.key: alert for alert in firing_alerts(connection)}


def _record(
    connection: Connection, check: Check, firing: Mapping[AlertKey, Alert], config: RunConfig, run_id: int
) -> None:
    for key, alert in firing.items():
        if alert.product in check.products and key not in check.summaries:
            resolve_alert(connection, alert, config.clock())
    for key, summary in check.summaries.items():
        if key not in firing:
            fire_alert(connection, key, summary, config.clock(), run_id)
        elif summary != firing[key].summary:
            reword_alert(connection, firing[key], summary)
