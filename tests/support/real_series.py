"""The real series and the peers' forecasts of them, from the folder `shared` beside the project."""

import csv
import runpy
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path

from storage.domain.series import Series

SHARED = Path(__file__).resolve().parents[3] / "shared"
PEERS = {"operations": "operations_peers", "series": "peers", "more": "more_peers"}  # for each table of series

Forecasts = dict[tuple[str, int, int], list[float]]  # quantiles, by series, periods seen and periods ahead


def read_rows(name: str) -> list[dict[str, str]]:
    if not (SHARED / name).exists():
        sys.exit(f"{SHARED / name} is missing; this benchmark needs the real data")
    with (SHARED / name).open(newline="") as file:
        return list(csv.DictReader(file))


def read_series(table: str = "series") -> list[Series]:
    """Each with its family as its product."""
    rows = defaultdict(list)
    for row in read_rows(f"data/series/{table}.csv"):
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
def scored_cuts(table: str) -> Forecasts:
    """AutoETS's."""
    return {
        (row["series"], int(row["origin"]), int(row["span"])): [float(row[f"q{p:02}"]) for p in (5, 25, 50, 75, 95)]
        for row in read_rows(f"bench/{PEERS[table]}.csv")
        if row["method"] == "AutoETS"
    }


def score(table: str, quantiles: Forecasts) -> dict[str, float]:
    """By score_forecasts.py's own rule."""
    series = read_series(table)
    counts, family = {one.name: one.counts for one in series}, {one.name: one.product for one in series}
    scorer = runpy.run_path(str(SHARED / "bench/score_forecasts.py"))["score"]
    return scorer(quantiles, scored_cuts(table), counts, family)
