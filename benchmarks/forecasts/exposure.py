"""What exposure gains on real series: the pinball loss of the next month's forecast, over the loss without it.

"Forecast" is what users get. "Known" is told the next month's exposure, and so measures the forecast of the rate.
"""

from collections import defaultdict
from statistics import geometric_mean

import numpy as np
from msgspec.structs import replace

import failcast
from benchmarks.data import DATA, required
from estimator.backtest.cuts import cuts_of
from estimator.forecast.exposure import usage_of
from estimator.forecast.mixture import LEVELS
from estimator.forecast.periods import forecast_periods
from storage.domain.series import Series
from tests.support.real_series import read_series


def losses(series: Series) -> list[float]:
    """Without exposure, with it forecast, and with it known."""
    cuts = [cut for cut in cuts_of(series, None) if any(cut.known.counts[-4:])]
    known, outcomes = [cut.known for cut in cuts], np.array([cut.outcomes[:1] for cut in cuts])
    forecast = [usage_of(one) for one in known]
    told = [
        replace(usage, latest=series.exposure[len(one.counts)] or 1e-9, growth=0.0, variance=0.0, next_month=None)
        for one, usage in zip(known, forecast, strict=True)
    ]
    totals = []
    for usages in ([usage_of(replace(one, exposure=None)) for one in known], forecast, told):
        miss = outcomes - [list(step.quantiles.values()) for (step,) in forecast_periods(known, usages, 1)]
        totals.append(float((miss * (np.array(LEVELS) - (miss < 0))).sum()) + 0.5)
    return totals


def main() -> None:
    groups = defaultdict(list)
    for one in read_series():
        if one.product in ("lanl", "avaya") and one.exposure:
            groups[one.product].append(one)
    releases = failcast.read(required(DATA / "events/avaya_daily_by_version.csv"))
    groups["avaya, by release"] = [one for one in releases if len(one.counts) > 6 and sum(one.counts[:-1]) >= 50]
    for name, series in groups.items():
        without, forecast, known = np.array([losses(one) for one in series]).T
        ratios = f"forecast {geometric_mean(forecast / without):.2f}  known {geometric_mean(known / without):.2f}"
        print(f"{name:18} {len(series):2} series  {ratios}")


if __name__ == "__main__":
    main()
