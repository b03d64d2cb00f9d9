"""The monitor's state for Prometheus. No label holds a product or a version, so their number is bounded."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from prometheus_client import generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from dashboards.summaries.fleet import read_fleet
from dashboards.summaries.rollouts import read_rollouts
from storage.db.database import Database
from storage.domain.alerts import RULES
from storage.domain.conditions import Condition
from storage.read.activity import last_arrivals
from storage.read.twins import Selection, count_twins
from storage.results.series import TrackRecord, count_failed_fits, read_track_record
from storage.write.rejections import count_rejected


def render_metrics(db: Database, now: datetime) -> bytes:
    return generate_latest(_Monitor(db, now))


@dataclass
class _Monitor(Collector):
    db: Database
    now: datetime

    def collect(self) -> Iterator[GaugeMetricFamily]:
        with self.db.read() as connection:
            fleet, record = read_fleet(connection, self.now), read_track_record(connection)
            rejected, failed_fits = count_rejected(connection), count_failed_fits(connection)
            verdicts = Counter[str](
                one.gate.verdict for one in read_rollouts(connection, fleet) if one.verdict.is_under_way
            )
            devices, arrivals = count_twins(connection, self.now, Selection()), last_arrivals(connection)
        conditions = Counter(summary.condition for summary in fleet.summaries if not summary.segment)
        rules = Counter(alert.rule for alert in fleet.alerts)
        by_condition = {
            condition.slug: conditions[condition] for condition in Condition if condition is not Condition.NOT_WORSENING
        }
        yield _labelled("series", "Releases and product totals.", "condition", by_condition)
        yield _labelled(
            "rollouts", "Roll-outs under way.", "verdict", {name: verdicts[name] for name in ("stop", "wait", "go")}
        )
        yield _labelled("devices", "Devices that have reported.", "state", devices)
        yield _labelled("alerts_firing", "Alerts that fire.", "rule", {rule: rules[rule] for rule in RULES})
        yield _labelled("forecast_outcomes", "Closed periods, against their 90 % range.", "outcome", _outcomes(record))
        yield _labelled(
            "nowcast_outcomes", "The same of the nowcasts within them.", "outcome", _outcomes(record.nowcasts)
        )
        yield _gauge(
            "alerts_muted",
            "Alerts that fire, but are not sent.",
            sum(bool(a.muted_until(self.now)) for a in fleet.alerts),
        )
        yield _gauge("rejected_messages", "Messages that could not be used.", rejected)
        yield _gauge("failed_fits", "Models whose latest fit failed.", failed_fits)
        yield _gauge(
            "notifications_failing", "Messages that wait for a failing channel.", sum(c.waiting for c in fleet.failing)
        )
        yield _gauge(
            "forecasts_stale", "1 if the estimator is overdue or has never run.", not fleet.run or bool(fleet.staleness)
        )
        if arrivals:
            yield _gauge(
                "last_report_timestamp_seconds", "When a report last came.", max(arrivals.values()).timestamp()
            )
        if run := fleet.run:
            yield _gauge("last_refit_timestamp_seconds", "When the last refit ended.", run.finished.timestamp())
            yield _gauge(
                "last_refit_duration_seconds", "How long it took.", (run.finished - run.started).total_seconds()
            )


def _outcomes(record: TrackRecord | None) -> dict[str, int]:
    return {outcome: getattr(record, outcome, 0) for outcome in ("inside", "above", "below")}


def _gauge(name: str, meaning: str, value: float) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"failcast_{name}", meaning, value)


def _labelled(name: str, meaning: str, label: str, values: Mapping[str, float]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(f"failcast_{name}", meaning, labels=[label])
    for text, value in values.items():
        family.add_metric([text], value)
    return family
