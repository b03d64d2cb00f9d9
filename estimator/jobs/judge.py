"""Judges a product now: its roll-outs' verdicts, its nowcasts, its alerts and their causes. Nothing is written."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection

from estimator.alerts.silence import deadline
from estimator.alerts.snapshot import ProductSnapshot
from estimator.jobs.config import RunConfig
from estimator.jobs.rollouts import Rollouts, judge_rollouts, settled_rollouts
from estimator.jobs.rows import as_checked_rows
from estimator.jobs.rules import apply_rules
from estimator.jobs.running import update_running_periods
from estimator.jobs.segments import add_segments
from estimator.jobs.snapshot import read_snapshots
from estimator.rollout.comparison import reconcile
from storage.domain.alerts import Alert, AlertContent, AlertKey
from storage.domain.findings import Finding
from storage.results.checks import CheckedSeries
from storage.results.rollouts import StoredRollout, list_rollouts
from storage.results.series import SeriesState

PRODUCTS_AT_ONCE = 100  # which bounds memory


class DueProduct(NamedTuple):
    name: str
    states: Sequence[SeriesState]  # its releases, then its total; none before its first refit
    last_arrival: datetime | None
    fingerprint: str
    is_after_refit: bool  # whether this is its first check since a refit, or in this hour


class Judgement(NamedTuple):
    product: DueProduct
    series: list[CheckedSeries]
    rollouts: Rollouts
    alerts: dict[AlertKey, AlertContent | None]  # those that should be firing; None for one that is held as it is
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
        rollouts = []
        for product, snapshot in zip(some, snapshots, strict=True):
            _add_stages(snapshot)
            add_segments(connection, config.targets, snapshot, firing)
            rollouts.append(_add_gates(connection, config, snapshot, stored[product.name], product.is_after_refit))
        update_running_periods(snapshots, config.estimator.horizon)
        for product, snapshot, judged in zip(some, snapshots, rollouts, strict=True):
            own = dict(zip((state.id for state in product.states), snapshot.series.values(), strict=True))
            own, silent = own | snapshot.segments, deadline(snapshot)
            yield Judgement(
                product,
                [as_checked_rows(id_, series, now.date()) for id_, series in own.items() if series.is_current],
                judged,
                *apply_rules(connection, snapshot),
                due=silent if silent and silent >= now else None,
                is_behind=_is_behind(snapshot),
            )


def _add_stages(product: ProductSnapshot) -> None:
    """Give each series its devices, and each release its stage, where heartbeats tell."""
    fleet = product.fleet
    if not fleet.standings:
        return
    failing = {fleet.versions[version] for version in np.unique(fleet.failures.version).tolist()}
    is_heard = fleet.days - 1 - fleet.service.last_heard.max() <= fleet.service.silent_after
    for version, series in product.series.items():
        result = series.result
        if version is None:
            result.devices = fleet.devices_today
        elif standing := fleet.standings.get(version):
            result.devices, result.stage = standing.devices, standing.stage
            series.origin = None if standing.origin is None else fleet.versions[standing.origin]
            result.stage_since = None if standing.since is None else fleet.date_of(standing.since)
        elif version not in failing and product.start not in series.counts.periods:
            result.devices, result.stage = 0, "superseded"
        if not is_heard:  # its last known stage stands, but how many devices it has today is unknown
            result.devices = None


def _add_gates(
    connection: Connection, config: RunConfig, product: ProductSnapshot, stored: Sequence[StoredRollout], reopens: bool
) -> Rollouts:
    """Give each release that was rolled out its verdict. Final verdicts are reconsidered only if `reopens` is set."""
    if sum(version is not None for version in product.series) < 2:
        return Rollouts(product.name, gone=[row.version for row in stored])
    through = config.last_whole_day(product.now.date())
    rollouts = None if reopens else settled_rollouts(product.name, product.fleet, stored)
    rollouts = rollouts or judge_rollouts(connection, product.name, product.fleet, through, config.gate)
    for series in product.series.values():
        series.result.gate = rollouts.gates.get(series.version or "")
        series.result.comparison = reconcile(series.result.comparison, series.result.gate)
    return rollouts


def _is_behind(product: ProductSnapshot) -> bool:
    """Return whether the product needs a refit, for a new release or for a forecast of an earlier period."""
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
        for series in product.all_series
    )
