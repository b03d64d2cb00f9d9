"""The latest forecasts and alerts: what `status --json` prints and `/api/status` returns."""

from datetime import UTC, datetime

import msgspec
from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import asdict

from dashboards.summaries.fleet import read_fleet
from estimator.results.series import RunningPeriod, SeriesForecast
from storage.db.database import Database
from storage.domain.alerts import Alert
from storage.domain.conditions import Condition
from storage.domain.findings import Finding
from storage.domain.segments import segment_parts
from storage.results.alerts import latest_alerts
from storage.results.findings import read_findings
from storage.results.outbox import FailingChannel
from storage.results.runs import Run
from storage.results.series import (
    SeriesState,
    TrackRecord,
    list_series,
    read_document,
    read_documents,
    read_track_record,
)
from storage.write.rejections import count_rejected
from storage.write.reports import count_conflicts


class TargetStatus(Struct):
    goal: str
    failures: float | None  # the most that meet it; None for a target on availability
    chance: float  # of missing it
    next_chance: float | None = None  # of missing a target in the next period, near the end of this one


class SeriesStatus(SeriesForecast, kw_only=True):
    running: RunningPeriod
    target: TargetStatus | None
    condition: str
    findings: list[Finding]  # while an alert fires


class AlertStatus(Struct, kw_only=True):
    product: str
    version: str | None
    rule: str
    state: str
    since: datetime  # when it entered this state
    summary: str
    muted_until: datetime | None
    mute_reason: str | None
    detail: str | None
    devices: int | None  # how many are affected
    segment: dict[str, str] | None
    labels: dict[str, str]


class Status(Struct, kw_only=True):
    series: list[SeriesStatus]
    alerts: list[AlertStatus]
    rejected: int
    conflicts: int
    failing_channels: list[FailingChannel]
    track_record: TrackRecord
    last_run: Run | None
    offset: int | UnsetType = UNSET  # these two come with a selection
    total: int | UnsetType = UNSET  # of the series that match it


class StatusSelection(Struct, frozen=True, kw_only=True):
    """The series and alerts that a program asks for. A part that is None matches any; only the series are paged.

    A version names one release, so its segments come only when they are asked for.
    """

    product: str | None = None
    version: str | None = None
    segment: str | None = None
    conditions: frozenset[Condition] | None = None
    offset: int = 0
    limit: int | None = None

    def names(self, one: SeriesState | Alert) -> bool:
        is_its_segment = one.segment == self.segment if self.segment else not (self.version and one.segment)
        return self.product in (None, one.product) and self.version in (None, one.version) and is_its_segment


def status_document(db: Database, now: datetime | None = None, selection: StatusSelection | None = None) -> Status:
    """Return the whole status, or the part of it that `selection` asks for."""
    now, wanted = now or datetime.now(UTC), selection or StatusSelection()
    with db.read() as connection:
        fleet = read_fleet(connection, now, [*filter(wanted.names, list_series(connection, with_segments=True))])
        conditions = {summary.key: summary.condition for summary in fleet.summaries}
        keys = [key for key in fleet.states if not wanted.conditions or conditions[key] in wanted.conditions]
        states = [fleet.states[key] for key in keys[wanted.offset :][: wanted.limit]]
        documents = (
            {one.id: read_document(connection, one.id) for one in states} if selection else read_documents(connection)
        )
        alerted = {(alert.product, alert.version, "") for alert in fleet.alerts if not alert.segment}
        matching = set(keys)
        return Status(
            series=[
                _series_status(
                    state,
                    documents[state.id],
                    conditions[state.series_key],
                    read_findings(connection, *state.key) if state.series_key in alerted else [],
                )
                for state in states
            ],
            alerts=[
                _alert_status(alert, now)
                for alert in latest_alerts(connection)
                if wanted.names(alert)
                and (not wanted.conditions or (alert.product, alert.version, alert.segment) in matching)
            ],
            rejected=count_rejected(connection),
            conflicts=count_conflicts(connection),
            failing_channels=fleet.failing,
            track_record=read_track_record(connection),
            last_run=fleet.run,
            offset=wanted.offset if selection else UNSET,
            total=len(keys) if selection else UNSET,
        )


def _series_status(state: SeriesState, document: str, condition: Condition, findings: list[Finding]) -> SeriesStatus:
    target = None
    if state.target and state.risk is not None:
        target = TargetStatus(state.target, state.target_failures, state.risk, state.next_risk)
    result, start = msgspec.json.decode(document, type=SeriesForecast), state.running_start
    result.running = result.running or RunningPeriod(
        period=state.period.label(start), failures=state.running_failures, start=start, days=state.period.days(start)
    )
    return SeriesStatus(**asdict(result), target=target, condition=condition.slug, findings=findings)


def _alert_status(alert: Alert, now: datetime) -> AlertStatus:
    muted_until = None if alert.resolved else alert.muted_until(now)
    return AlertStatus(
        product=alert.product,
        version=alert.version,
        rule=alert.rule,
        state=alert.state,
        since=alert.resolved or alert.since,
        summary=alert.summary,
        muted_until=muted_until,
        mute_reason=alert.mute_reason if muted_until else None,
        detail=alert.detail,
        devices=alert.devices,
        segment=segment_parts(alert.segment) or None,
        labels=alert.labels,
    )
