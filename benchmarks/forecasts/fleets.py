"""Does the 90 % band hold on simulated fleets that improve, stay steady or worsen?

Each cell is the share of outcomes inside the band and above it, in per cent, over fleets with 6, 12 and 24 months of
history. The columns are the failures expected in the month forecast.
"""

import numpy as np

from estimator.forecast.exposure import usage_of
from estimator.forecast.periods import forecast_periods
from storage.domain.series import Series

RATES = (0.1, 1, 10, 100, 10_000, 1_000_000)
GROWTHS = {"improving 10 % a month": -0.1, "steady": 0.0, "worsening 10 % a month": 0.1}
SCATTERS = {"Poisson": 1e-12, "±30 %": 0.3**2}
FLEETS = 400


def coverage(rate: float, growth: float, scatter: float, random: np.random.Generator) -> np.ndarray:
    """Inside and above, for the next month and for the next three together."""
    sides = []
    for months in (6, 12, 24):
        rates = (
            rate * (1.0 + growth) ** np.arange(-months, 3) * random.gamma(1 / scatter, scatter, (FLEETS, months + 3))
        )
        counts = random.poisson(rates)
        series = [Series(name="", counts=row[:months]) for row in counts.tolist()]
        for steps, row in zip(forecast_periods(series, list(map(usage_of, series)), 3), counts, strict=True):
            bands = [(steps[span - 1].cumulative.quantiles, row[months : months + span].sum()) for span in (1, 3)]
            sides.append([(band["0.05"] <= seen <= band["0.95"], seen > band["0.95"]) for band, seen in bands])
    return 100 * np.mean(sides, 0)


def main() -> None:
    random = np.random.default_rng(2)
    table = {
        f"{trend}, {noise}": [coverage(rate, growth, scatter, random) for rate in RATES]
        for noise, scatter in SCATTERS.items()
        for trend, growth in GROWTHS.items()
    }
    for span, title in enumerate(("Next month", "Next three")):
        print(f"\n| {title} |", *(f"{rate:,} |" for rate in RATES))
        for name, cells in table.items():
            print(f"| {name} |", *("{:.0f} / {:.0f} |".format(*cell[span]) for cell in cells))


if __name__ == "__main__":
    main()
