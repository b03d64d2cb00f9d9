"""Holding the stored forecasts and the latest counts against the alert rules."""

from dataclasses import dataclass, field

from sqlalchemy import Connection

from estimator.jobs.config import RunConfig
from estimator.jobs.snapshot import Findings, Rules
from storage.db.database import Database
from storage.results.alerts import Alert, AlertKey, fire_alert, firing_alerts, resolve_alert, reword_alert
from storage.results.runs import last_run
from storage.results.series import save_target_states


@dataclass(frozen=True)
class Review:
    is_behind: bool = False  # whether the forecasts lack a release or a period
    warnings: list[str] = field(default_factory=list)


def review(db: Database, config: RunConfig) -> Review:
    """Fire, reword and resolve alerts. Nothing is judged before the first refit."""
    with db.read() as connection:
        run, firing = last_run(connection), _firing(connection)
        if run is None:
            return Review()
        rules = Rules(connection, config, db.timezone, firing)
        findings = rules.apply()
    with db.write(lock="estimator") as connection:
        # Another estimator may have judged newer figures meanwhile, and undoing that would make alerts flap.
        if last_run(connection) == run and _firing(connection).keys() == firing.keys():
            save_target_states(connection, rules.standings)
            _record(connection, findings, firing, config, run.id)
    return Review(rules.is_behind, rules.warnings)


def _firing(connection: Connection) -> dict[AlertKey, Alert]:
    return {alert.key: alert for alert in firing_alerts(connection)}


def _record(
    connection: Connection, findings: Findings, firing: dict[AlertKey, Alert], config: RunConfig, run_id: int
) -> None:
    for key, alert in firing.items():
        if key not in findings:
            resolve_alert(connection, alert, config.clock())
    for key, summary in findings.items():
        if key not in firing:
            fire_alert(connection, key, summary, config.clock(), run_id)
        elif summary != firing[key].summary:
            reword_alert(connection, firing[key], summary)
