"""The stored series and firing alerts as every screen lists them, with any warning that the figures are old."""

from collections.abc import Iterable, Sequence
from datetime import datetime

import msgspec
from msgspec import Struct
from sqlalchemy import Connection

from dashboards.summaries.exclusions import ExclusionSummary
from dashboards.summaries.series import SeriesSummary, ranked
from estimator.results.series import SeriesForecast
from storage.domain.alerts import Alert
from storage.domain.conditions import Condition
from storage.domain.keys import SeriesKey
from storage.domain.number_formats import ago, counted
from storage.domain.periods import Period
from storage.domain.standing import FOLDED, FOLDED_SEGMENT
from storage.domain.verdicts import Verdict
from storage.read.exclusions import list_exclusions
from storage.results.alerts import firing_alerts
from storage.results.findings import read_findings
from storage.results.outbox import FailingChannel, failing_channels
from storage.results.runs import Run, last_run
from storage.results.series import SeriesState, fleet_sizes, list_series, read_document


class Fleet(Struct, kw_only=True):
    now: datetime
    states: dict[SeriesKey, SeriesState]
    summaries: list[SeriesSummary]  # the gravest first, and those that are folded away last
    alerts: list[Alert]  # those that fire, the gravest first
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
    def period(self) -> Period:
        return next((state.period for state in self.states.values()), Period.MONTH)

    @property
    def unfolded(self) -> list[SeriesSummary]:
        return [summary for summary in self.summaries if not summary.is_folded]

    @property
    def folded(self) -> list[SeriesSummary]:
        return [summary for summary in self.summaries if summary.is_folded]

    @property
    def folded_text(self) -> str:
        """Return the text of the one row that stands for the folded releases."""
        folded = [summary for summary in self.folded if not summary.segment]
        devices, segments = sum(summary.devices or 0 for summary in folded), len(self.folded) - len(folded)
        releases = counted(len(folded), FOLDED) + f", on {counted(devices, 'device')}" * bool(devices)
        return ", and ".join([releases] * bool(folded) + [counted(segments, FOLDED_SEGMENT)] * bool(segments))

    @property
    def leading_alerts(self) -> list[Alert]:
        """Return the alerts without repeats: each release's gravest, and the product's that no release has too."""
        told = {(alert.product, alert.rule) for alert in self.alerts if alert.version and not alert.segment}
        gravest = {(alert.product, alert.version): alert for alert in reversed(self.alerts) if not alert.segment}
        return [
            alert
            for alert in self.alerts
            if alert.segment
            or (
                alert is gravest[alert.product, alert.version]
                if alert.version
                else (alert.product, alert.rule) not in told
            )
        ]

    def result(self, connection: Connection, summary: SeriesSummary) -> SeriesForecast:
        """Return the whole forecast of a series that is shown in full, and add the evidence to its summary."""
        self.add_evidence(connection, summary)
        return msgspec.json.decode(self._document(connection, summary), type=SeriesForecast)

    def add_evidence(self, connection: Connection, summary: SeriesSummary) -> None:
        exclusions = list_exclusions(connection, summary.product)
        summary.exclusions = [ExclusionSummary.of(exclusion, self.now.tzinfo) for exclusion in exclusions]
        summary.findings = [] if summary.segment else read_findings(connection, summary.product or "", summary.version)

    def add_histories(self, connection: Connection, summaries: Iterable[SeriesSummary]) -> None:
        """Add the past counts to these summaries. Pass only those that are shown, since each costs a query."""
        for summary in summaries:
            summary.history = msgspec.json.decode(self._document(connection, summary), type=_Counts).counts

    def _document(self, connection: Connection, summary: SeriesSummary) -> str:
        return read_document(connection, self.states[summary.key].id)


class _Counts(Struct):
    counts: list[int]


def read_fleet(connection: Connection, now: datetime, states: Sequence[SeriesState] | None = None) -> Fleet:
    """Return the summaries and the firing alerts of `states`, or of every series."""
    everything = states is None
    states = list_series(connection, with_segments=True) if states is None else states
    run, alerts = last_run(connection), firing_alerts(connection)
    staleness = None
    if run and run.looks_back:
        staleness = (
            f"The last refit looked back to {run.today}, so these figures are old. The next brings them up to date."
        )
    elif run and run.is_overdue(now):
        staleness = f"The estimator last ran {ago(now - run.finished)}, so these figures are old."
    silent = {alert.product for alert in alerts if alert.rule == "silence"}
    sizes, by_key = fleet_sizes(connection), {state.series_key: state for state in states}
    summaries = ranked(
        _summary(state, sizes.get(state.product), fresh=not staleness and state.product not in silent)
        for state in states
    )
    if not everything:  # a product's silence concerns each of its releases
        products = {state.product for state in states}
        alerts = [
            a
            for a in alerts
            if (a.product, a.version, a.segment) in by_key or (a.rule == "silence" and a.product in products)
        ]
    return Fleet(
        now=now,
        states=by_key,
        summaries=summaries,
        alerts=sorted(alerts, key=lambda alert: alert.rank(now)),
        run=run,
        staleness=staleness,
        failing=failing_channels(connection),
    )


def _summary(state: SeriesState, fleet_devices: int | None, fresh: bool) -> SeriesSummary:
    condition = Condition.named(state.condition or Condition.NO_FRESH_DATA.label)
    verdict = Verdict.named(state.verdict_label) if state.verdict_label else None
    return SeriesSummary(
        name=state.name,
        product=state.product,
        version=state.version,
        segment=state.segment,
        status=state.status,
        trend=state.trend,
        last_failures=state.last_failures,
        mean=state.mean,
        low=state.low,
        high=state.high,
        predecessor=state.predecessor,
        ratio=state.ratio,
        verdict=verdict.when_stale if verdict and not fresh else verdict,
        devices=state.devices,
        fleet_devices=fleet_devices,
        stage=state.stage,
        stage_label=state.stage_label,
        is_folded=bool(state.is_folded),
        place=state.place,
        running_label=state.period.label(state.running_start),
        running_failures=None
        if state.unknown_since and state.unknown_since <= state.running_start
        else state.running_failures,
        target=state.target,
        target_failures=state.target_failures,
        risk=state.risk,
        next_label=state.period.label(state.period.start(state.running_start, 1)),
        next_risk=state.next_risk,
        outlook=state.outlook,
        unreported=state.unreported,
        unknown_since=state.unknown_since,
        condition=condition if fresh else condition.when_stale,
        fresh=fresh,
    )
