"""A check: find the products that have news, judge them, and store what was found."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from hashlib import blake2b

import msgspec
from sqlalchemy import Connection

from estimator.forecast.targets import target_warnings
from estimator.jobs.config import RunConfig
from estimator.jobs.judge import DueProduct, Judgement, judge_products
from estimator.jobs.rollouts import save_rollouts
from storage.admin.sweeps import list_sweeps
from storage.db.database import Database
from storage.domain.alerts import Alert, AlertKey
from storage.read.activity import last_arrivals
from storage.read.refusals import recent_refusals
from storage.read.revisions import last_correction, product_revisions
from storage.results.alerts import describe_alert, fire_alert, firing_alerts, resolve_alert
from storage.results.checks import LastCheck, read_last_checks, save_checked_series, save_last_checks
from storage.results.findings import keep_findings, save_findings
from storage.results.runs import last_run
from storage.results.series import SeriesState, list_series
from storage.results.standings import update_standings


@dataclass
class Evaluation:
    is_behind: bool = False  # whether the forecasts lack a release or a period
    has_news: bool = False  # whether any series has changed
    warnings: list[str] = field(default_factory=list)


def evaluate_rules(db: Database, config: RunConfig) -> Evaluation:
    """Update nowcasts and verdicts, and fire, reword and resolve alerts. Nothing is judged before the first refit."""
    now = config.local_now(db.timezone)
    with db.read() as connection:
        run, firing, earlier = last_run(connection), _firing(connection), read_last_checks(connection)
        if run is None or run.looks_back != config.looks_back:
            return Evaluation(is_behind=run is not None)
        states, corrected = list_series(connection, with_segments=True), last_correction(connection)
        occasion = f"{run.id} {now:%Y-%m-%d %H}"
        half_corrected = {sweep.product for sweep in list_sweeps(connection)}
        due = list(_due_products(connection, config, now, occasion, states, firing, earlier))
        due = [product for product in due if product.name not in half_corrected]
        judged = list(judge_products(connection, config, now, due, firing))
    is_behind = any(one.is_behind for one in judged) or bool(corrected and run.started < corrected <= config.clock())
    is_behind |= bool(half_corrected)  # a refit first finishes a correction that was interrupted
    if judged:
        with db.write(lock="estimator") as connection:
            # Another estimator may have judged newer figures meanwhile, and undoing that would make alerts flap.
            present = (
                last_run(connection),
                _firing(connection).keys(),
                read_last_checks(connection),
                last_correction(connection),
            )
            if present != (run, firing.keys(), earlier, corrected):
                return Evaluation(is_behind)
            _save_figures(connection, judged, occasion)
            if not config.looks_back:
                _save_verdicts(connection, judged, firing, config.clock(), run.id)
            update_standings(connection)
            states = list_series(connection, with_segments=True)
    warnings = list(target_warnings(config.targets, states))
    return Evaluation(is_behind, any(one.series for one in judged), warnings)


def _due_products(
    connection: Connection,
    config: RunConfig,
    now: datetime,
    occasion: str,
    states: Sequence[SeriesState],
    firing: Mapping[AlertKey, Alert],
    earlier: Mapping[int, LastCheck],
) -> Iterator[DueProduct]:
    """Yield the products to judge: those with news, and all of them each hour, since figures change with the time."""
    revisions, arrivals = product_revisions(connection), last_arrivals(connection)
    refusals = recent_refusals(connection, config.clock())
    alerted = {key.product for key in firing}
    products = defaultdict[str, list[SeriesState]](list, {name: [] for name in revisions.keys() | alerted})
    for state in states:
        products[state.product].append(state)
    settings = [config.period, config.targets, config.watch, config.gate, config.estimator.horizon, config.looks_back]
    common = msgspec.json.encode([settings, now.replace(minute=0, second=0, microsecond=0), config.as_of])
    for name, every in sorted(products.items()):
        own = [state for state in every if not state.segment]
        inputs = [
            revisions.get(name),
            arrivals.get(name),
            refusals.get(name),
            [(state.id, state.run_id) for state in every],
        ]
        fingerprint = blake2b(common + msgspec.json.encode(inputs), digest_size=16).hexdigest()
        last = earlier.get(own[-1].id) if own else None
        is_after_refit = not last or last.occasion != occasion
        is_known = last and last.fingerprint == fingerprint and not (last.due and now > last.due)
        if not is_known or (is_after_refit and name in alerted):
            yield DueProduct(name, own, arrivals.get(name), fingerprint, is_after_refit)


def _firing(connection: Connection) -> dict[AlertKey, Alert]:
    return {alert.key: alert for alert in firing_alerts(connection)}


def _save_figures(connection: Connection, judged: Sequence[Judgement], occasion: str) -> None:
    save_checked_series(connection, [series for one in judged for series in one.series])
    latest = {
        one.product.states[-1].id: LastCheck(one.product.fingerprint, occasion, one.due)
        for one in judged
        if one.product.states and not one.is_behind
    }
    save_last_checks(connection, latest)


def _save_verdicts(
    connection: Connection, judged: Sequence[Judgement], firing: Mapping[AlertKey, Alert], now: datetime, run_id: int
) -> None:
    products = {one.product.name for one in judged}
    raised = {key: content for one in judged for key, content in one.alerts.items()}
    # Alertmanager tells alerts apart by their labels, so one whose labels change ends, and another begins.
    relabelled = {key for key in firing if (content := raised.get(key)) and content.labels != firing[key].labels}
    for key, alert in firing.items():
        if (alert.product in products and key not in raised) or key in relabelled:
            resolve_alert(connection, alert, now)
    for key, content in raised.items():
        if content and (key not in firing or key in relabelled):
            describe_alert(connection, fire_alert(connection, key, content.summary, now, run_id), content, now)
        elif content and content != firing[key].content:
            describe_alert(connection, firing[key].id, content, now)
    for one in judged:
        save_rollouts(connection, one.rollouts)
        for version, findings in one.findings.items():
            save_findings(connection, one.product.name, version, findings)
    keep_findings(connection, {(key.product, key.version) for key in _firing(connection) if not key.segment})
