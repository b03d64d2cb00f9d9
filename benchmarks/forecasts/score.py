"""Score the monthly forecast on real series, beside the peers' recorded forecasts.

    python -m benchmarks.forecasts.score [--table operations|series|more] [--data FOLDER] [--peers FOLDER]

Each series is cut where the peers' file has a forecast. At each cut a method gives five quantiles for the next period,
and five for the next three together.

loss     The pinball loss as a multiple of AutoETS's: a geometric mean over a family's series, then over families.
systems  The same without the families that come from bug trackers.
inside   The share of outcomes inside the 90 % range. `above` and `below` are the rest.
"""

import json
from collections import defaultdict
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from benchmarks.data import read_rows, scorer_options
from benchmarks.pinball import LEVELS, QUANTILE_COLUMNS, REFERENCE, mean_ratio, pinball_loss, show_scores
from tests.support.commands import failcast

PEERS = {"operations": "operations_peers", "series": "peers", "more": "more_peers"}  # the file for each table of series
TRACKERS = ("apache", "firefox", "hadoop", "tomcat")
SPANS = (1, 3)

Counts = dict[str, list[int]]
Forecasts = dict[tuple[str, int, int], list[float]]  # quantiles, by series, periods seen and periods ahead


def read_table(path: Path) -> tuple[Counts, dict[str, str]]:
    """Return each series' counts, and each series' family."""
    counts, family = defaultdict(list), {}
    for row in read_rows(path):
        counts[row["series"]].append(int(row["failures"]))
        family[row["series"]] = row["family"]
    return counts, family


def read_peers(path: Path) -> dict[str, Forecasts]:
    methods: dict[str, Forecasts] = defaultdict(dict)
    for row in read_rows(path):
        key = row["series"], int(row["origin"]), int(row["span"])
        methods[row["method"]][key] = [float(row[column]) for column in QUANTILE_COLUMNS]
    return methods


def ask_failcast(counts: Counts, cuts: set[tuple[str, int]], path: Path) -> Forecasts:
    """Return failcast's forecasts. Each length of history gets its own run, so that no series can see its future."""
    forecasts: Forecasts = {}
    for seen in sorted({seen for _, seen in cuts}):
        names = {f"s{n}": name for n, name in enumerate(sorted(name for name, at in cuts if at == seen))}
        rows = [f"{alias},{m + 1},{counts[name][m]}\n" for alias, name in names.items() for m in range(seen)]
        path.write_text("series,period,failures\n" + "".join(rows))
        for series in failcast("forecast", path, "--json", "--horizon", max(SPANS)).json()["series"]:
            for span in SPANS:
                quantiles = series["forecast"][span - 1]["cumulative"]["quantiles"]
                forecasts[names[series["name"]], seen, span] = [quantiles[str(level)] for level in LEVELS]
    return forecasts


def score(forecasts: Forecasts, reference: Forecasts, counts: Counts, family: dict[str, str]) -> dict[str, float]:
    losses: dict[tuple[str, int], list[float]] = defaultdict(lambda: [0.0, 0.0])
    above, below = [], []
    for key in reference:
        name, seen, span = key
        outcome = sum(counts[name][seen : seen + span])
        losses[name, span][0] += pinball_loss(outcome, forecasts[key])
        losses[name, span][1] += pinball_loss(outcome, reference[key])
        above.append(outcome > forecasts[key][-1])
        below.append(outcome < forecasts[key][0])
    ratios = [(family[name], own, theirs) for (name, _), (own, theirs) in losses.items()]
    return {
        "loss": mean_ratio(ratios),
        "systems": mean_ratio(ratio for ratio in ratios if not ratio[0].startswith(TRACKERS)),
        "inside": 1 - fmean(above) - fmean(below),
        "above": fmean(above),
        "below": fmean(below),
    }


def main() -> None:
    parser = scorer_options(__doc__)
    parser.add_argument("--table", choices=PEERS, default="series", help="which table of series to score")
    parser.add_argument("--peers", type=Path, help="the folder of the peers' files; by default `bench` beside the data")
    args = parser.parse_args()
    counts, family = read_table(args.data / f"series/{args.table}.csv")
    methods = read_peers((args.peers or args.data.parent / "bench") / f"{PEERS[args.table]}.csv")
    with TemporaryDirectory() as folder:
        cuts = {(name, seen) for name, seen, _ in methods[REFERENCE]}
        methods["failcast"] = ask_failcast(counts, cuts, Path(folder, "counts.csv"))
    scores = {name: score(forecasts, methods[REFERENCE], counts, family) for name, forecasts in methods.items()}
    print(json.dumps(scores)) if args.json else show_scores(scores)


if __name__ == "__main__":
    main()
