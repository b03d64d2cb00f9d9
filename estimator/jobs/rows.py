"""A series' result, laid out as rows."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import repeat

import msgspec

from estimator.alerts.snapshot import SeriesSnapshot
from estimator.results.series import RunningPeriod, SeriesForecast, Step
from storage.domain.periods import Period
from storage.domain.segments import segment_text
from storage.results.checks import CheckedSeries, RunningDay
from storage.results.refits import Refit, Row

FIT_COLUMNS = (
    "params",
    "converged",
    "on_bound",
    "total",
    "rmsd",
    "chi2",
    "chi2_df",
    "chi2_p",
    "aic",
    "verdict",
    "note",
    "pooled_chi2",
    "pooled_df",
    "pooled_p",
)
STEP_COLUMNS = ("step", "mean", "p_no_failure", "mtbf_hours", "exposure", "rate")
STANDING = ("devices", "stage", "stage_since")
BIGINT = 2**63 - 1
# chosen: a forecast of fewer failures is not scored, since releases out of service would flatter the track record
LEAST_SCORED = 0.01


def as_rows(result: SeriesForecast, first: date, running_failures: int, fingerprint: str) -> Refit:
    """Return what a refit stores of a series whose first period starts on `first`."""
    document = msgspec.json.encode(result)
    period, complete = Period(result.period), len(result.counts)
    longest = max((len(fit.fitted) + len(fit.forecast) for fit in result.models.values()), default=0)
    starts = [period.start(first, ahead) for ahead in range(max(longest, complete + len(result.forecast)) + 1)]
    unknown = [None] * complete
    return Refit(
        series={
            "product": result.product,
            "version": result.version or "",
            "segment": segment_text(result.segment or {}),
            "fingerprint": fingerprint,
            "first_start": first,
            "running_start": starts[complete],
            "running_failures": running_failures,
            "document": document.decode(),
            "status": result.status,
            "period": result.period,
            "last_failures": result.counts[-1] if result.counts else None,
            "trend": result.trend.verdict,
            **_figures(result),
        },
        points=[
            {"start": start, "failures": failures, "exposure": exposure, "rate": rate}
            for start, failures, exposure, rate in zip(
                starts, result.counts, result.exposure or unknown, result.rates or unknown, strict=False
            )
        ],
        curves=[
            {"model": name, "start": start, "expected": expected}
            for name, fit in result.models.items()
            for start, expected in zip(starts, [*fit.fitted, *fit.forecast], strict=False)
            if expected is not None
        ],
        fits=[
            {"model": name} | {column: getattr(fit, column) for column in FIT_COLUMNS}
            for name, fit in result.models.items()
        ],
        forecasts=_step_rows(starts[complete:], result.forecast),
    )


def as_checked_rows(series_id: int, series: SeriesSnapshot, today: date) -> CheckedSeries:
    """Return what a check stores of a series."""
    result, gravest = series.result, next(iter(series.risks), None)
    period, running, steps = Period(result.period), result.running, result.nowcast or []
    assert running
    found = {name: getattr(result, name) for name in ("nowcast", "running", "outlook", "comparison", "gate", *STANDING)}
    if result.unknown_since:  # otherwise the value from the refit is kept
        found["unknown_since"] = result.unknown_since
    return CheckedSeries(
        id=series_id,
        series={
            **_figures(result),
            **{name: getattr(result, name) for name in STANDING},
            "check_document": msgspec.json.encode(found).decode(),
            "has_nowcast": bool(steps),
            "running_failures": running.failures,
            "unreported": running.unreported if running.lacks_reports else None,
            "target": gravest and gravest.goal,
            "target_failures": gravest and gravest.limit,
            "risk": gravest and gravest.chance,
            "outlook": result.outlook and result.outlook.sentence,
            "next_risk": series.next_risk,
        },
        nowcasts=_step_rows(period.starts(today, period.start(today, len(steps))), steps),
        running_days=_day_rows(series_id, running) if running.counted else [],
        nowcast_track_record=[
            {
                "period": period.value,
                "start": running.start,
                "third": 1 + 3 * (today - running.start).days // running.days,
            }
            | {"mean": step.mean, "low": step.quantiles["0.05"], "high": step.quantiles["0.95"]}
            for step in steps[:1]
            if step.mean > LEAST_SCORED
        ],
    )


def _step_rows(starts: Sequence[date], steps: Sequence[Step]) -> list[Row]:
    return [
        {"start": start}
        | {column: getattr(step, column) for column in STEP_COLUMNS}
        | {f"q{level[2:]:0<2}": min(count, BIGINT) for level, count in step.quantiles.items()}
        for start, step in zip(starts, steps, strict=False)
    ]


def _day_rows(series_id: int, running: RunningPeriod) -> list[RunningDay]:
    days = [running.start + timedelta(days=day) for day in range(running.days)]
    counted = [*running.known_counts, *[None] * (running.days - len(running.counted))]
    over = [None] * (running.days - len(running.median))
    ranges = ([*over, *path] for path in (running.low, running.median, running.high))
    return list(map(RunningDay, repeat(series_id), days, counted, *ranges))


def _figures(result: SeriesForecast) -> Row:
    step, comparison = next(iter(result.best_forecast), None), result.comparison
    return {
        "mean": step and step.mean,
        "low": step and step.quantiles["0.05"],
        "high": step and step.quantiles["0.95"],
        "mtbf_hours": step and step.mtbf_hours,
        "rate": step and step.rate,
        "unknown_since": result.unknown_since,
        "predecessor": comparison and comparison.predecessor,
        "ratio": comparison and comparison.ratio,
        "ratio_low": comparison and comparison.low,
        "ratio_high": comparison and comparison.high,
        "comparison": comparison and comparison.verdict,
    }
