"""The latest forecasts and alerts: what `status --json` prints and `/api/status` returns."""

from datetime import datetime

import msgspec
from msgspec import Struct
from msgspec.structs import asdict

from estimator.results.series import RunningPeriod, SeriesForecast
from storage.db.database import Database
from storage.results.alerts import latest_alerts
from storage.results.outbox import FailingChannel, failing_channels
from storage.results.runs import Run, last_run
from storage.results.series import SeriesState, TrackRecord, list_series, read_documents, read_track_record
from storage.write.rejections import count_rejected
from storage.write.reports import count_conflicts


class TargetStatus(Struct):
    goal: str
    failures: float  # the most that meet it
    chance: float  # of missing it


class SeriesStatus(SeriesForecast, kw_only=True):
    running: RunningPeriod
    target: TargetStatus | None


class AlertStatus(Struct):
    product: str
    version: str | None
    rule: str
    state: str
    since: datetime  # when it entered this state
    summary: str


class Status(Struct, kw_only=True):
    series: list[SeriesStatus]
    alerts: list[AlertStatus]
    rejected: int
    conflicts: int
    failing_channels: list[FailingChannel]
    track_record: TrackRecord
    last_run: Run | None


def status_document(db: Database) -> Status:
    with db.read() as connection:
        documents = read_documents(connection)
        return Status(
            series=[_series_status(state, documents[state.id]) for state in list_series(connection)],
            alerts=[
                AlertStatus(
                    alert.product, alert.version, alert.rule, alert.state, alert.resolved or alert.since, alert.summary
                )
                for alert in latest_alerts(connection)
            ],
            rejected=count_rejected(connection),
            conflicts=count_conflicts(connection),
            failing_channels=failing_channels(connection),
            track_record=read_track_record(connection),
            last_run=last_run(connection),
        )


def _series_status(state: SeriesState, document: str) -> SeriesStatus:
    target = None
    if state.target and state.target_failures is not None and state.risk is not None:
        target = TargetStatus(state.target, state.target_failures, state.risk)
    result, start = msgspec.json.decode(document, type=SeriesForecast), state.running_start
    result.running = result.running or RunningPeriod(
        period=state.period.label(start), failures=state.running_failures, start=start, days=state.period.days(start)
    )
    return SeriesStatus(**asdict(result), target=target)
