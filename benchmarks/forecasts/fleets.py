"""Does the 90 % band hold on simulated fleets that improve, stay steady or worsen?

Each cell is the share of outcomes inside the band and above it, in per cent, over fleets with 6, 12 and 24 months of
history. The columns are the failures expected in the month forecast.
"""

import numpy as np

from tests.support.simulated_fleets import coverage

RATES = (0.1, 1, 10, 100, 10_000, 1_000_000)
GROWTHS = {"improving 10 % a month": -0.1, "steady": 0.0, "worsening 10 % a month": 0.1}
DISPERSIONS = {"Poisson": 1e-12, "±30 %": 0.3**2}
FLEETS = 400


def main() -> None:
    random = np.random.default_rng(2)
    table = {
        f"{trend}, {noise}": [coverage(rate, growth, dispersion, FLEETS, random) for rate in RATES]
        for noise, dispersion in DISPERSIONS.items()
        for trend, growth in GROWTHS.items()
    }
    for span, title in enumerate(("Next month", "Next three")):
        print(f"\n| {title} |", *(f"{rate:,} |" for rate in RATES))
        for name, cells in table.items():
            print(f"| {name} |", *("{:.0f} / {:.0f} |".format(*cell[span]) for cell in cells))


if __name__ == "__main__":
    main()
