"""The 88 real series and the peers' forecasts of them, from the folder `shared` beside the project."""

import csv
import runpy
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path

from storage.domain.series import Series

SHARED = Path(__file__).resolve().parents[3] / "shared"
TRACKERS = ("apache", "firefox", "tomcat")  # families that count bug reports, not failures

Forecasts = dict[tuple[str, int, int], list[float]]  # quantiles, by series, periods seen and periods ahead


def read_rows(name: str) -> list[dict[str, str]]:
    if not (SHARED / name).exists():
        sys.exit(f"{SHARED / name} is missing; this benchmark needs the real data")
    with (SHARED / name).open(newline="") as file:
        return list(csv.DictReader(file))


def read_series() -> list[Series]:
    """Each with its family as its product."""
    rows = defaultdict(list)
    for row in read_rows("data/series/series.csv"):
        rows[row["family"], row["series"]].append(row)
    return [
        Series(
            name=name,
            product=family,
            counts=[int(row["failures"]) for row in own],
            exposure=[float(row["exposure"]) for row in own] if own[0]["exposure"] else None,
        )
        for (family, name), own in rows.items()
    ]


@cache
def scored_cuts() -> Forecasts:
    """AutoETS's."""
    return {
        (row["series"], int(row["origin"]), int(row["span"])): [float(row[f"q{p:02}"]) for p in (5, 25, 50, 75, 95)]
        for row in read_rows("bench/peers.csv")
        if row["method"] == "AutoETS"
    }


def score(quantiles: Forecasts) -> dict[str, float]:
    """By score_forecasts.py's own rule, on those of its cuts that are given."""
    series = read_series()
    counts, family = {one.name: one.counts for one in series}, {one.name: one.product for one in series}
    reference = {key: peer for key, peer in scored_cuts().items() if key in quantiles}
    return runpy.run_path(str(SHARED / "bench/score_forecasts.py"))["score"](quantiles, reference, counts, family)


def print_score(title: str, quantiles: Forecasts) -> None:
    print(f"{title:32}", *(f"{name} {value:.3f} " for name, value in score(quantiles).items()), flush=True)
