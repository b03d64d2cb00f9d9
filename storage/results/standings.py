"""Deciding and storing how each series is shown: its condition, its words and its place.

The page, the terminal, reports and the SQL views all read what is stored here.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from sqlalchemy import Connection, bindparam, select, update

from storage.domain.alerts import RULES
from storage.domain.conditions import Condition, condition_of
from storage.domain.keys import SeriesKey
from storage.domain.standing import has_ended, is_folded, is_segment_folded, rank, stage_label
from storage.domain.verdicts import verdict_of
from storage.results.alerts import firing_alerts
from storage.results.series import SeriesState, list_series
from storage.schema.tables.rollouts import rollouts
from storage.schema.tables.runs import runs, series

COLUMNS = ("condition", "priority", "is_good_news", "stage_label", "verdict_label", "is_folded", "place")


def update_standings(connection: Connection) -> None:
    """Bring the stored standings up to date. Call it in each transaction that changes figures, verdicts or alerts."""
    states = list_series(connection, with_segments=True)
    conditions = _conditions(connection, states)
    folded = _folded(states, conditions, connection.scalar(select(runs.c.today).order_by(runs.c.id.desc()).limit(1)))
    judged = select(*(rollouts.c[name] for name in ("product", "version", "verdict", "settled", "lacks")))
    gates = {(row.product, row.version): row for row in connection.execute(judged)}
    stored = {id_: row for id_, *row in connection.execute(select(series.c.id, *(series.c[name] for name in COLUMNS)))}

    def order(state: SeriesState) -> tuple[object, ...]:
        risk = max(state.risk or 0, state.next_risk or 0)
        return state.id in folded, rank(conditions[state.id], state.devices, risk, state.version is None, state.mean)

    changed = []
    for place, state in enumerate(sorted(states, key=order), 1):
        condition = conditions[state.id]
        verdict = (
            None
            if state.segment
            else verdict_of(
                gates.get(state.key), state.comparison, state.stage, state.status, condition is Condition.STOP_ROLLOUT
            )
        )
        row = [
            condition.label,
            condition.priority,
            condition.when_stale is not condition,
            stage_label(state.stage, state.stage_since),
            verdict and verdict.label,
            state.id in folded,
            place,
        ]
        if row != stored[state.id]:
            changed.append({"series_id": state.id, **dict(zip(COLUMNS, row, strict=True))})
    if changed:
        connection.execute(update(series).where(series.c.id == bindparam("series_id")), changed)


def _conditions(connection: Connection, states: Sequence[SeriesState]) -> dict[int, Condition]:
    firing = defaultdict[SeriesKey, list[Condition]](list)
    for alert in firing_alerts(connection):
        firing[alert.product, alert.version, alert.segment].append(RULES[alert.rule].condition)

    def decide(state: SeriesState) -> Condition:
        # Once the devices have left a release, its trend and its comparison are history.
        trend, comparison = ("steady", None) if has_ended(state.stage) else (state.trend, state.comparison)
        condition = condition_of(state.status, trend, comparison, state.risk, firing[state.series_key])
        is_unheard = state.unknown_since or Condition.SILENT in firing[state.product, None, ""]
        return condition.when_stale if is_unheard else condition

    return {state.id: decide(state) for state in states}


def _folded(states: Sequence[SeriesState], conditions: dict[int, Condition], today: date | None) -> set[int]:
    """Return the ids of the series that are folded away."""
    fleets, largest = Counter[str](), Counter[str]()
    segments = Counter(state.product for state in states if state.segment)
    unheard = {state.product for state in states if not state.segment and state.unknown_since}
    for state in (state for state in states if not state.segment):
        fleets[state.product] = max(fleets[state.product], state.devices or 0)
        largest[state.product] = max(largest[state.product], state.devices or 0 if state.version else 0)

    def folds(state: SeriesState) -> bool:
        if state.segment:
            is_alone_unheard = bool(state.unknown_since) and state.product not in unheard
            return not is_alone_unheard and is_segment_folded(conditions[state.id], segments[state.product])
        devices, fleet = state.devices, fleets[state.product]
        return is_folded(
            conditions[state.id],
            state.stage,
            age=(today or date.min) - (state.stage_since or date.min),
            share=devices / fleet if devices is not None and fleet else None,
            is_main=not state.version or bool(devices and devices == largest[state.product]),
        )

    return {state.id for state in states if folds(state)}
