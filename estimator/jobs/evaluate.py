"""Holding the stored forecasts and the latest counts against the alert rules."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from importlib import import_module

from sqlalchemy import Connection

from estimator.alerts.snapshot import ProductSnapshot
from estimator.forecast.risk import unmatched
from estimator.jobs.config import RunConfig
from estimator.jobs.snapshot import read_snapshots
from storage.db.database import Database
from storage.domain.alerts import RULES, Alert, AlertKey
from storage.read.activity import worst_device
from storage.results.alerts import fire_alert, firing_alerts, resolve_alert, reword_alert
from storage.results.runs import last_run
from storage.results.series import SeriesState, TargetState, list_series, save_target_states, update_conditions


@dataclass
class Evaluation:
    is_behind: bool = False  # whether the forecasts lack a release or a period
    warnings: list[str] = field(default_factory=list)


def evaluate_rules(db: Database, config: RunConfig) -> Evaluation:
    """Fire, reword and resolve alerts. Nothing is judged before the first refit."""
    with db.read() as connection:
        run, firing, states = last_run(connection), _firing(connection), list_series(connection)
        if run is None:
            return Evaluation()
        products = {
            one.name: one for one in read_snapshots(connection, config, config.local_now(db.timezone), states, firing)
        }
        summaries = {key: text for product in products.values() for key, text in _apply(connection, config, product)}
    with db.write(lock="estimator") as connection:
        # Another estimator may have judged newer figures meanwhile, and undoing that would make alerts flap.
        if last_run(connection) == run and _firing(connection).keys() == firing.keys():
            changed = {state.id: new for state in states if (new := _new_target_state(state, products[state.product]))}
            save_target_states(connection, changed)
            _record(connection, summaries, firing, config, run.id)
            update_conditions(connection)
    warnings = [*unmatched(config.targets, [state.key for state in states]), *_unchecked(list(products.values()))]
    return Evaluation(any(map(_is_behind, products.values())), warnings)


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


def _new_target_state(state: SeriesState, product: ProductSnapshot) -> TargetState | None:
    series = product.series[state.version]
    gravest = next(((risk.goal, risk.limit, risk.chance) for risk in series.risks), (None, None, None))
    new = TargetState(series.counts.failures(product.start), *gravest)
    old = TargetState(state.running_failures, state.target, state.target_failures, state.risk)
    return new if series.is_current and new != old else None


def _is_behind(product: ProductSnapshot) -> bool:
    return product.has_unfitted_release or any(
        not series.is_current or (series.status == "retired" and product.start in series.counts.periods)
        for series in product.series.values()
    )


def _unchecked(products: list[ProductSnapshot]) -> Iterator[str]:
    for series in (series for product in products for series in product.series.values()):
        per_device = any(target.max_per_1000_devices is not None for target in series.targets)
        if per_device and series.result.forecast and not series.result.forecast[0].exposure:
            yield f"max_per_1000_devices cannot be checked for {series.name}: it has no heartbeats"


def _firing(connection: Connection) -> dict[AlertKey, Alert]:
    return {alert.key: alert for alert in firing_alerts(connection)}


def _record(
    connection: Connection,
    summaries: dict[AlertKey, str],
    firing: dict[AlertKey, Alert],
    config: RunConfig,
    run_id: int,
) -> None:
    for key, alert in firing.items():
        if key not in summaries:
            resolve_alert(connection, alert, config.clock())
    for key, summary in summaries.items():
        if key not in firing:
            fire_alert(connection, key, summary, config.clock(), run_id)
        elif summary != firing[key].summary:
            reword_alert(connection, firing[key], summary)
