"""A series' result, laid out as rows."""

from datetime import date

import msgspec

from estimator.results.series import SeriesForecast
from storage.domain.periods import Period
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
)
STEP_COLUMNS = ("step", "mean", "p_no_failure", "mtbf_hours", "exposure", "rate")
BIGINT = 2**63 - 1


def as_rows(result: SeriesForecast, first: date, running_failures: int, fingerprint: str) -> Refit:
    document = msgspec.json.encode(result)
    period, complete = Period(result.period), len(result.counts)
    longest = max((len(fit.fitted) + len(fit.forecast) for fit in result.models.values()), default=0)
    starts = [period.start(first, ahead) for ahead in range(max(longest, complete + len(result.forecast)) + 1)]
    unknown = [None] * complete
    return Refit(
        series={
            "product": result.product,
            "version": result.version or "",
            "fingerprint": fingerprint,
            "first_start": first,
            "running_start": starts[complete],
            "running_failures": running_failures,
            "document": document.decode(),
            **_summary_columns(result),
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
        forecasts=[
            {"start": start}
            | {column: getattr(step, column) for column in STEP_COLUMNS}
            | {f"q{level[2:]:0<2}": min(count, BIGINT) for level, count in step.quantiles.items()}
            for start, step in zip(starts[complete:], result.forecast, strict=False)
        ],
    )


def _summary_columns(result: SeriesForecast) -> Row:
    step, comparison = result.forecast[0] if result.forecast else None, result.comparison
    return {
        "status": result.status,
        "period": result.period,
        "last_failures": result.counts[-1] if result.counts else None,
        "trend": result.trend.verdict,
        "mean": step and step.mean,
        "low": step and step.quantiles["0.05"],
        "high": step and step.quantiles["0.95"],
        "mtbf_hours": step and step.mtbf_hours,
        "rate": step and step.rate,
        "predecessor": comparison and comparison.predecessor,
        "ratio": comparison and comparison.ratio,
        "ratio_low": comparison and comparison.low,
        "ratio_high": comparison and comparison.high,
        "comparison": comparison and comparison.verdict,
    }
