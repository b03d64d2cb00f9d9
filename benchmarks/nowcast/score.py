"""Score the forecast of the running month on real daily series, beside the peers' recorded forecasts.

    python -m benchmarks.nowcast.score [--family NAME] [--data FOLDER]

Each series is cut in every third month from its fifth on, unless the four months before had no failure. It is cut three
times in that month: on the 1st, after 10 days and after 20. A method sees the days before the cut, and gives five
quantiles for the month's total.

loss        The pinball loss as a multiple of AutoETS's: a geometric mean over a family's series, then over families,
            then over the three cuts. `day N` is the same for one cut.
inside      The share of totals inside the 90 % range. `above` is the share above it.
impossible  The share of ranges that start below the count so far.
bias        The sum of the means over the sum of the totals, on the 1st, averaged like the loss.
"""

import json
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from pathlib import Path
from statistics import fmean, geometric_mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

import failcast
from benchmarks.data import read_rows, scorer_options
from benchmarks.pinball import LEVELS, QUANTILE_COLUMNS, REFERENCE, mean_ratio, pinball_loss, show_scores

DAYS_SEEN = (0, 10, 20)


class Day(NamedTuple):
    day: date
    failures: int
    exposure: str


class Cut(NamedTuple):
    family: str
    series: str
    today: date
    past: list[Day]
    so_far: int
    total: int


class Answer(NamedTuple):
    mean: float
    quantiles: list[float]


def read_cuts(folder: Path) -> Iterator[Cut]:
    listed = {(row["series"], row["day"]): row for row in read_rows(folder / "daily.csv")}
    for span in read_rows(folder / "spans.csv"):
        first, last = date.fromisoformat(span["first_day"]), date.fromisoformat(span["last_day"])
        days = []
        for day in (first + timedelta(n) for n in range((last - first).days + 1)):
            row = listed.get((span["series"], day.isoformat()), {})
            days.append(Day(day, int(row.get("failures", 0)), row.get("exposure", "")))
        starts = [at for at, one in enumerate(days) if one.day.day == 1] + [len(days)]
        for month in range(4, len(starts) - 1, 3):
            start, end = starts[month], starts[month + 1]
            if failures(days[starts[month - 4] : start]):
                for now in (start + seen for seen in DAYS_SEEN):
                    so_far, total = failures(days[start:now]), failures(days[start:end])
                    yield Cut(span["family"], span["series"], days[now].day, days[:now], so_far, total)


def failures(days: list[Day]) -> int:
    return sum(day.failures for day in days)


def read_peers(path: Path, cuts: list[Cut]) -> dict[str, list[Answer]]:
    """Return each peer's answers, in the order of the cuts."""
    methods: dict[str, dict[tuple[str, str], Answer]] = defaultdict(dict)
    for row in read_rows(path):
        quantiles = [float(row[column]) for column in QUANTILE_COLUMNS]
        methods[row["method"]][row["series"], row["today"]] = Answer(float(row["mean"]), quantiles)
    return {name: [known[cut.series, cut.today.isoformat()] for cut in cuts] for name, known in methods.items()}


def ask_failcast(cut: Cut, path: Path) -> Answer:
    """Return failcast's answer for one cut. Each gets its own file, so that no series can see its future."""
    columns = 3 if any(day.exposure for day in cut.past) else 2
    rows = [("date", "failures", "exposure"), *cut.past]
    path.write_text("".join(",".join(map(str, row[:columns])) + "\n" for row in rows))
    [series] = failcast.read(path, as_of=cut.today)
    result = failcast.forecast(series, horizon=1)
    step = (result.nowcast or result.forecast)[0]
    return Answer(step.mean, [step.quantiles[str(level)] for level in LEVELS])


def ratio_after(days_seen: int, rows: Iterable[tuple[Cut, float, float]]) -> float:
    """Return the mean ratio of two figures, each summed over a series' cuts that come after this many days."""
    sums: dict[tuple[str, str], list[float]] = defaultdict(lambda: [0.0, 0.0])
    for cut, numerator, denominator in rows:
        if cut.today.day - 1 == days_seen:
            sums[cut.family, cut.series][0] += numerator
            sums[cut.family, cut.series][1] += denominator
    return mean_ratio((family, numerator, denominator) for (family, _), (numerator, denominator) in sums.items())


def score(cuts: list[Cut], answers: list[Answer], reference: list[Answer]) -> dict[str, float]:
    answered = list(zip(cuts, answers, strict=True))
    losses = [
        (cut, pinball_loss(cut.total, own.quantiles), pinball_loss(cut.total, theirs.quantiles))
        for (cut, own), theirs in zip(answered, reference, strict=True)
    ]
    by_day = {f"day {seen}": ratio_after(seen, losses) for seen in DAYS_SEEN}
    return {
        "loss": geometric_mean(by_day.values()),
        **by_day,
        "inside": fmean(own.quantiles[0] <= cut.total <= own.quantiles[-1] for cut, own in answered),
        "above": fmean(cut.total > own.quantiles[-1] for cut, own in answered),
        "impossible": fmean(own.quantiles[0] < cut.so_far for cut, own in answered),
        "bias": ratio_after(0, ((cut, own.mean, cut.total) for cut, own in answered)),
    }


def main() -> None:
    parser = scorer_options(__doc__)
    parser.add_argument("--family", help="score this family alone")
    args = parser.parse_args()
    cuts = [cut for cut in read_cuts(args.data / "daily") if args.family in (None, cut.family)]
    if not cuts:
        parser.error(f"no series of the family {args.family}")
    methods = read_peers(args.data / "daily/running_peers.csv", cuts)
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        methods["failcast"] = [ask_failcast(cut, Path(folder, "days.csv")) for cut in cuts]
    scores = {name: score(cuts, answers, methods[REFERENCE]) for name, answers in methods.items()}
    print(json.dumps(scores)) if args.json else show_scores(scores)


if __name__ == "__main__":
    main()
