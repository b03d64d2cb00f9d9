"""Every stored series in one line each, with what casts doubt on the figures."""

from collections.abc import Iterable, Sequence
from datetime import datetime

import msgspec
from msgspec import Struct
from sqlalchemy import Connection

from dashboards.summaries.exclusions import ExclusionSummary
from dashboards.summaries.series import SeriesSummary, ranked
from estimator.results.series import SeriesForecast
from storage.domain.alerts import RULES, Alert
from storage.domain.conditions import Condition
from storage.domain.keys import ReleaseKey
from storage.domain.number_formats import ago, counted
from storage.read.exclusions import list_exclusions
from storage.results.alerts import firing_alerts
from storage.results.findings import read_findings
from storage.results.outbox import FailingChannel, failing_channels
from storage.results.runs import Run, last_run
from storage.results.series import SeriesState, list_series, read_document


class Fleet(Struct, kw_only=True):
    now: datetime
    states: dict[ReleaseKey, SeriesState]
    summaries: list[SeriesSummary]  # the most worrying first
    alerts: list[Alert]  # those that fire, in the order of `summaries`, and the gravest of each first
    run: Run | None
    staleness: str | None  # why the forecasts are old, if they are
    failing: list[FailingChannel]

    @property
    def warnings(self) -> list[str]:
        unsent = (
            f"{counted(channel.waiting, 'notification')} could not be sent to {channel.channel}: {channel.error}"
            for channel in self.failing
        )
        return [*filter(None, [self.staleness]), *unsent]

    @property
    def leading_alerts(self) -> list[Alert]:
        """The gravest of each series. A product's failures are not told again beside those of its release."""
        explained = {alert.product for alert in self.alerts if alert.version}
        gravest: dict[ReleaseKey, Alert] = {}
        for alert in self.alerts:
            if alert.version or alert.product not in explained or alert.rule == "silence":
                gravest.setdefault((alert.product, alert.version), alert)
        return list(gravest.values())

    def result(self, connection: Connection, summary: SeriesSummary) -> SeriesForecast:
        """For a series that is shown in full, and so needs its evidence too."""
        self.add_evidence(connection, summary)
        return msgspec.json.decode(self._document(connection, summary), type=SeriesForecast)

    def add_evidence(self, connection: Connection, summary: SeriesSummary) -> None:
        exclusions = list_exclusions(connection, summary.product)
        summary.exclusions = [ExclusionSummary.of(exclusion, self.now.tzinfo) for exclusion in exclusions]
        summary.findings = read_findings(connection, summary.product or "", summary.version)

    def add_histories(self, connection: Connection, summaries: Iterable[SeriesSummary]) -> None:
        """Only for the rows that are shown, as each costs a query."""
        for summary in summaries:
            summary.history = msgspec.json.decode(self._document(connection, summary), type=_Counts).counts

    def _document(self, connection: Connection, summary: SeriesSummary) -> str:
        return read_document(connection, self.states[summary.product or "", summary.version].id)


class _Counts(Struct):
    counts: list[int]


def read_fleet(connection: Connection, now: datetime, states: Sequence[SeriesState] | None = None) -> Fleet:
    """Of `states`, or of every series."""
    everything = states is None
    states = list_series(connection) if states is None else states
    run, alerts = last_run(connection), firing_alerts(connection)
    staleness = None
    if run and run.looks_back:
        staleness = (
            f"The last refit looked back to {run.today}, so these figures are old. The next brings them up to date."
        )
    elif run and run.is_overdue(now):
        staleness = f"The estimator last ran {ago(now - run.finished)}, so these figures are old."
    silent = {alert.product for alert in alerts if alert.rule == "silence"}
    summaries = ranked(_summary(state, fresh=not staleness and state.product not in silent) for state in states)
    places = {(summary.product, summary.version): place for place, summary in enumerate(summaries)}
    if not everything:  # a product's silence concerns each of its releases
        products = {state.product for state in states}
        alerts = [
            a for a in alerts if (a.product, a.version) in places or (a.rule == "silence" and a.product in products)
        ]
    return Fleet(
        now=now,
        states={state.key: state for state in states},
        summaries=summaries,
        alerts=sorted(alerts, key=lambda a: (places.get((a.product, a.version), -1), RULES[a.rule].condition.place)),
        run=run,
        staleness=staleness,
        failing=failing_channels(connection),
    )


def _summary(state: SeriesState, fresh: bool) -> SeriesSummary:
    condition = Condition.named(state.condition or Condition.NO_FRESH_DATA.label)
    return SeriesSummary(
        name=state.name,
        product=state.product,
        version=state.version,
        status=state.status,
        trend=state.trend,
        last_failures=state.last_failures,
        mean=state.mean,
        low=state.low,
        high=state.high,
        predecessor=state.predecessor,
        ratio=state.ratio,
        comparison=state.comparison,
        running_label=state.period.label(state.running_start),
        running_failures=state.running_failures,
        target=state.target,
        target_failures=state.target_failures,
        risk=state.risk,
        next_label=state.period.label(state.period.start(state.running_start, 1)),
        next_risk=state.next_risk,
        unreported=state.unreported,
        condition=condition if fresh else condition.when_stale,
        fresh=fresh,
    )
