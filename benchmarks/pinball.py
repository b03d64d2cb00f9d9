"""The loss by which forecasts are scored, and the table in which the scores are shown."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean

LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
QUANTILE_COLUMNS = ("q05", "q25", "q50", "q75", "q95")
REFERENCE = "AutoETS"  # every loss is given as a multiple of this peer's
FLOOR = 0.5  # chosen: added to both sides of a ratio, since either may be zero


def pinball_loss(outcome: int, quantiles: Sequence[float]) -> float:
    return sum((outcome - q) * (level - (outcome < q)) for level, q in zip(LEVELS, quantiles, strict=True))


def mean_ratio(pairs: Iterable[tuple[str, float, float]]) -> float:
    """Return the geometric mean of (family, numerator, denominator) ratios: within each family, then over families."""
    logs = defaultdict(list)
    for family, numerator, denominator in pairs:
        logs[family].append(math.log((numerator + FLOOR) / (denominator + FLOOR)))
    return math.exp(fmean(map(fmean, logs.values())))


def show_scores(scores: dict[str, dict[str, float]]) -> None:
    print(f"{'':10}", *(f"{column:>10}" for column in scores[REFERENCE]))
    for method, figures in scores.items():
        print(f"{method:10}", *(f"{value:10.3f}" for value in figures.values()))
