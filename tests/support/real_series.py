"""The real series, and the scoring of forecasts of them. benchmarks/data.md describes the files."""

from collections import defaultdict
from functools import cache
from pathlib import Path

from benchmarks.data import DATA, read_rows
from benchmarks.forecasts import score as scorer
from benchmarks.forecasts.score import PEERS, Forecasts
from benchmarks.pinball import REFERENCE
from storage.domain.series import Series

SHARED = Path(__file__).resolve().parents[3] / "shared"


def read_series(table: str = "series") -> list[Series]:
    """Return a table's series, each with its family as its product."""
    rows = defaultdict(list)
    for row in read_rows(DATA / f"series/{table}.csv"):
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
    """Return AutoETS's forecasts, whose keys are the cuts that are scored."""
    return scorer.read_peers(DATA.parent / f"bench/{PEERS[table]}.csv")[REFERENCE]


def score(table: str, quantiles: Forecasts) -> dict[str, float]:
    return scorer.score(quantiles, scored_cuts(table), *scorer.read_table(DATA / f"series/{table}.csv"))
