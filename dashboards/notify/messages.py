"""The text of notifications."""

from collections.abc import Sequence

from dashboards.links import evidence_link, release_link
from storage.domain.alerts import RULES, Alert
from storage.domain.number_formats import percent
from storage.results.outbox import OutboxEntry
from storage.results.series import SeriesState

SUMMARY_LINES = 20


def alert_message(alert: Alert, page_url: str) -> OutboxEntry:
    event, summary = f"alert {alert.id} {alert.state}", alert.summary
    if alert.resolved:
        summary = f"The alert for {alert.name} has ended. It last read: {summary}"
    elif alert.was_muted:
        event, summary = f"{event} after {alert.mute_end}", f"{summary} Its mute has ended."
    forecast_link = release_link(page_url, alert.product, alert.version, alert.segment)
    return OutboxEntry(
        event=event,
        alert_id=alert.id,
        kind=alert.state,
        title=f"[{alert.state.upper()}] {alert.name}: {RULES[alert.rule].headline}",
        body=f"{summary}\nEvidence: {evidence_link(page_url, alert)}\nForecast: {forecast_link}",
    )


def summary_message(states: Sequence[SeriesState], firing: Sequence[Alert], page_url: str) -> OutboxEntry | None:
    """Return the summary of the period that has just closed, or None if no series has a closed period."""
    closed = [state for state in states if state.last_failures is not None and state.status != "retired"]
    if not closed:
        return None
    closed.sort(key=lambda state: (-(state.risk or 0), -(state.last_failures or 0)))
    period = closed[0].period
    label = period.label(period.start(closed[0].running_start, -1))
    lines = [f"Alerts firing: {len(firing)}.", *map(_summary_line, closed[:SUMMARY_LINES])]
    if len(closed) > SUMMARY_LINES:
        lines.append(f"And {len(closed) - SUMMARY_LINES:,} more.")
    body = "\n".join([*lines, page_url])
    return OutboxEntry(event=f"summary {label}", alert_id=None, kind="summary", title=f"Failures in {label}", body=body)


def _summary_line(state: SeriesState) -> str:
    line = f"{state.name}: {state.last_failures:,}, {state.trend}"
    if state.mean is not None:
        line += f"; next {state.period} about {state.mean:,.0f} ({state.low:,} to {state.high:,})"
    if state.risk is not None:
        line += f"; {percent(state.risk)} chance of missing its target"
    return line + "."
