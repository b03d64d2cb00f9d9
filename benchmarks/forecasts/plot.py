"""Draw docs/images/forecasts.png: the headline forecast beside the static curve, on four made-up histories."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import failcast

IMAGE = Path(__file__).resolve().parents[2] / "docs/images/forecasts.png"
HISTORIES = {
    "Improving": [61, 44, 49, 33, 30, 21, 26, 15, 16, 10, 12, 8],
    "Worsening": [41, 52, 49, 63, 66, 80, 84, 101, 108, 129, 137, 160],
    "One old storm": [14, 9, 12, 16, 11, 13, 10, 85, 12, 15, 9, 13],
    "An outbreak after a quiet spell": [0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 38, 45],
}


def main() -> None:
    figure, panels = plt.subplots(2, 2, figsize=(9, 5.5), layout="constrained", sharex=True)
    for panel, (title, counts) in zip(panels.flat, HISTORIES.items(), strict=True):
        result = failcast.forecast(counts)
        months = np.arange(1, len(counts) + len(result.forecast) + 1)
        past, ahead = months[: len(counts)], months[len(counts) :]
        low, lower, median, upper, high = np.array([list(step.quantiles.values()) for step in result.forecast]).T
        static = result.models["static"]
        panel.bar(past, counts, color="0.7", label="failures")
        panel.fill_between(ahead, low, high, color="C0", alpha=0.15, linewidth=0, label="90 % band")
        panel.fill_between(ahead, lower, upper, color="C0", alpha=0.35, linewidth=0, label="50 % band")
        panel.plot(ahead, median, color="C0", label="median")
        panel.plot(months, static.fitted + static.forecast, "C1--", label="static model")
        panel.set(title=title, ylim=(0, 1.1 * max(*high, *counts)), xticks=months[2::3])
        panel.spines[["top", "right"]].set_visible(False)
    panels[0, 0].legend(frameon=False)
    figure.supxlabel("month", fontsize="medium")
    figure.savefig(IMAGE, dpi=100)


if __name__ == "__main__":
    main()
