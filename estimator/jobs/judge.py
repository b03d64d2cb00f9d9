"""What is true of a product now: its roll-outs' verdicts, its nowcasts, its alerts and their causes. It only reads."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from importlib import import_module
from typing import NamedTuple

from sqlalchemy import Connection

from estimator.alerts.silence import deadline
from estimator.alerts.snapshot import ProductSnapshot
from estimator.jobs.config import RunConfig
from estimator.jobs.explain import explain
from estimator.jobs.rollouts import Rollouts, judge_rollouts, settled_rollouts
from estimator.jobs.rows import as_checked_rows
from estimator.jobs.running import update_running_periods
from estimator.jobs.snapshot import read_snapshots
from estimator.rollout.comparison import reconcile
from storage.domain.alerts import RULES, Alert, AlertKey
from storage.domain.findings import Finding
from storage.results.checks import CheckedSeries
from storage.results.findings import read_findings
from storage.results.rollouts import StoredRollout, list_rollouts
from storage.results.series import SeriesState

PRODUCTS_AT_ONCE = 100  # which bounds memory


class DueProduct(NamedTuple):
    name: str
    states: Sequence[SeriesState]  # its releases, then its total; none before its first refit
    last_arrival: datetime | None
    fingerprint: str
    explains_anew: bool  # or else its alerts keep their stored findings


class Judgement(NamedTuple):
    product: DueProduct
    series: list[CheckedSeries]
    rollouts: Rollouts
    alerts: dict[AlertKey, str]  # the summaries of those that should be firing
    findings: dict[str | None, list[Finding]]  # by version
    due: datetime | None  # when it must be judged again, even with no news
    is_behind: bool


def judge_products(
    connection: Connection,
    config: RunConfig,
    now: datetime,
    due: Sequence[DueProduct],
    firing: Mapping[AlertKey, Alert],
) -> Iterator[Judgement]:
    stored = defaultdict[str, list[StoredRollout]](list)
    for row in list_rollouts(connection) if due else ():
        stored[row.product].append(row)
    for start in range(0, len(due), PRODUCTS_AT_ONCE):
        some = due[start : start + PRODUCTS_AT_ONCE]
        states, arrivals = {one.name: one.states for one in some}, {one.name: one.last_arrival for one in some}
        snapshots = read_snapshots(connection, config, now, states, firing, arrivals)
        rollouts = [_add_gates(connection, config, snapshot, stored[snapshot.name]) for snapshot in snapshots]
        update_running_periods(snapshots, config.estimator.horizon)
        for product, snapshot, judged in zip(some, snapshots, rollouts, strict=True):
            own, silent = zip(product.states, snapshot.series.values(), strict=True), deadline(snapshot)
            yield Judgement(
                product,
                [as_checked_rows(state.id, series, now.date()) for state, series in own if series.is_current],
                judged,
                *_apply_rules(connection, snapshot, product.explains_anew),
                due=silent if silent and silent >= now else None,
                is_behind=_is_behind(snapshot),
            )


def _add_gates(
    connection: Connection, config: RunConfig, product: ProductSnapshot, stored: Sequence[StoredRollout]
) -> Rollouts:
    if not any(series.baseline for series in product.series.values()):
        return Rollouts(product.name, gone=[row.version for row in stored])
    through = config.last_whole_day(product.now.date())
    rollouts = settled_rollouts(product.name, stored) or judge_rollouts(connection, product.name, through, config.gate)
    for series in product.series.values():
        series.result.gate = rollouts.gates.get(series.version or "")
        series.result.comparison = reconcile(series.result.comparison, series.result.gate)
    return rollouts


def _apply_rules(
    connection: Connection, product: ProductSnapshot, explains_anew: bool
) -> tuple[dict[AlertKey, str], dict[str | None, list[Finding]]]:
    alerts, findings = {}, dict[str | None, list[Finding]]()
    for name, rule in RULES.items():
        for version, summary, is_held in import_module(f"estimator.alerts.{name}").evaluate(product):
            product.found.add(name)
            earlier = product.series[version].alerts.get(name)
            if rule.has_cause and not is_held:
                if version not in findings:
                    findings[version] = (
                        read_findings(connection, product.name, version)
                        if earlier and not explains_anew
                        else explain(connection, product.name, version, product.now.date())
                    )
                summary = " ".join([summary, *(finding.summary for finding in findings[version][:1])])
            alerts[product.name, version, name] = summary
    return alerts, findings


def _is_behind(product: ProductSnapshot) -> bool:
    total = product.total
    if (
        total
        and not total.is_current
        and (since := total.result.unknown_since)
        and total.result.period == product.period
    ):
        return any(start >= since for start in total.counts.periods)  # its tables have ended, and no refit gets further
    return product.has_unfitted_release or any(
        not series.is_current or (series.status == "retired" and product.start in series.counts.periods)
        for series in product.series.values()
    )
