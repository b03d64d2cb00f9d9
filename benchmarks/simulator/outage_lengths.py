"""The lengths of simulated outages, beside those of a real network.

python -m benchmarks.simulator.outage_lengths [PICTURE]

The simulated ones are those of the quiet scenario over two years, without flat batteries, whose length is a setting
of its own. The real ones are left out where the data folder lacks them.
"""

import sys
from datetime import UTC, datetime

import numpy as np
from matplotlib.figure import Figure

from benchmarks.data import DATA, read_rows
from failcast.runtime.scenarios import run_scenario
from simulator.wsn.node import FLAT_BATTERY

REAL = DATA / "wsn/stbernard_outages.csv"
QUANTILES = (0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99)
TICKS = {10: "10 min", 60: "1 hour", 360: "6 hours", 1440: "1 day", 10080: "1 week"}


def minutes(spans):
    return np.array([(up - down).total_seconds() / 60 for down, up in spans])


def real_lengths():
    return minutes(map(datetime.fromisoformat, (row["down"], row["up"])) for row in read_rows(REAL))


def simulated_lengths():
    outages = run_scenario("quiet", datetime(2026, 1, 1, tzinfo=UTC), days=730).outages()
    return minutes((outage.down, outage.up) for outage in outages if outage.up and outage.kind != FLAT_BATTERY)


def draw(samples, path):
    figure = Figure(figsize=(9, 3), layout="constrained")
    edges = 8 * 2.0 ** np.arange(13)
    panels = figure.subplots(1, 2, sharey=True)
    for axes, (name, lengths), color in zip(panels, samples.items(), ("#1c2733", "#1b9e77"), strict=True):
        axes.hist(lengths, edges, weights=np.full(len(lengths), 100 / len(lengths)), color=color, edgecolor="white")
        axes.set(xscale="log", xlabel="Length of the outage")
        axes.set_title(f"{name}: {len(lengths):,} outages", loc="left")
        axes.set_xticks(list(TICKS), TICKS.values())
        axes.minorticks_off()
        axes.spines[["top", "right"]].set_visible(False)
    panels[0].set_ylabel("% of outages")
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    samples = {"St Bernard": real_lengths()} if REAL.exists() or sys.argv[1:] else {}  # the picture needs both
    samples["Simulated"] = simulated_lengths()
    print("| Minutes | Outages", *(f"{share:.0%}".replace("%", " %") for share in QUANTILES), "Mean |", sep=" | ")
    print("|---" * (len(QUANTILES) + 3) + "|")
    for name, lengths in samples.items():
        figures = (len(lengths), *np.quantile(lengths, QUANTILES), lengths.mean())
        print(f"| {name}", *(f"{figure:,.0f}" for figure in figures), "", sep=" | ")
    if sys.argv[1:]:
        draw(samples, sys.argv[1])
