"""Score the gate on simulated roll-outs, beside two peers and an oracle.

    python -m benchmarks.rollouts.score_simulated [--runs N] [--seed N] [--devices N] [--rate X] [--share X]

A fleet runs version 1 for 45 days, and then some of it gets version 2. Each method is asked every day for 28 days,
until it says stop or go. Devices differ in their failure rates, and days differ for the whole fleet. The two `lanl`
stories use real nodes' failures, with a week as a day, and are left out where the data folder lacks that log.

wrong  The share of sound roll-outs that were stopped, or of bad ones that were let go.
right  The share that got the right verdict within the 28 days.
days   The mean wait for the right verdict. A roll-out without one counts as 29.

The oracle knows each device's true rate on each day, with and without the fault. It is a limit and not a peer.
"""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np

import failcast
from benchmarks.data import LANL_LOG, read_rows, scorer_options
from benchmarks.rollouts import peers

BEFORE, AFTER = 45, 28  # days
SOUND = ("plain", "crash loop", "storm", "site outage", "worst first", "all at once", "lanl")
BAD = ("x2", "x3", "best first x3", "one board x10", "bricks", "all at once x2", "lanl x3")

Scores = dict[str, dict[str, float]]  # by story


@dataclass
class Rollout:
    """A fleet's days. Each array has a row for each day and a column for each device."""

    upgraded: np.ndarray
    heard: np.ndarray
    failures: np.ndarray
    sound_rate: np.ndarray | None = None  # this and the next are for the oracle
    bad_rate: np.ndarray | None = None

    def table(self, days: int) -> dict[str, np.ndarray]:
        day, device = np.nonzero(self.heard[: BEFORE + days])
        return {
            "day": np.datetime64("2025-01-06") + day,
            "device": device,
            "version": np.where(self.upgraded[day, device], "2", "1"),
            "failures": self.failures[day, device],
        }

    def totals(self, days: int) -> peers.Totals:
        """Return both versions' totals: side by side if the old one still runs, and otherwise with its past."""
        span = slice(0 if self.upgraded[-1].all() else BEFORE, BEFORE + days)
        new, heard, failures = self.upgraded[span], self.heard[span], self.failures[span]
        return peers.Totals(failures[new].sum(), heard[new].sum(), failures[~new].sum(), heard[~new].sum(), days)


def simulate(story: str, rng: np.random.Generator, devices: int, rate: float, share: float) -> Rollout:
    own = rate * rng.gamma(1.5, 1 / 1.5, devices)
    sound = np.outer(rng.lognormal(0, 0.25, BEFORE + AFTER), own)
    order = rng.permutation(devices)
    if "first" in story:
        order = np.argsort(own * rng.lognormal(0, 0.7, devices))[:: -1 if story.startswith("worst") else 1]
    chosen = order if story.startswith("all at once") else order[: int(share * devices)]
    start = np.full(devices, BEFORE + AFTER)
    start[chosen] = BEFORE + rng.integers(0, 3, len(chosen))
    day = np.arange(BEFORE + AFTER)[:, None]
    upgraded, heard = day >= start, np.ones(sound.shape, bool)
    onset = BEFORE + rng.integers(2, 6)
    if story == "crash loop":
        sound[onset : onset + rng.integers(2, 15), chosen[:2]] += 20
    elif story == "storm":
        sound[onset : onset + 3] *= 8
    elif story == "site outage":
        sound[onset, chosen[: len(chosen) // 5]] += 1
    elif story == "bricks":
        heard = ~((day > start) & (rng.random(devices) < 0.15))
    heard &= day < rng.geometric(0.0005, devices)  # devices also leave the fleet for ordinary reasons
    heard &= rng.random(sound.shape) > 0.02  # and some days' heartbeats are lost
    factor = np.where(rng.random(devices) < 0.2, 10, 1) if "board" in story else 3 if story.endswith("x3") else 2
    bad = np.where(upgraded, sound * factor, sound)
    if story == "bricks":
        return Rollout(upgraded, heard, rng.poisson(sound) * heard)
    return Rollout(upgraded, heard, rng.poisson(bad if story in BAD else sound) * heard, sound, bad)


@cache
def weekly_counts(log: Path, cluster: str) -> np.ndarray:
    """Return a real cluster's failures, with a row for each week and a column for each node."""
    rows = [row for row in read_rows(log) if row["version"] == cluster]
    weeks = np.array([row["time"][:10] for row in rows], "datetime64[W]").astype(int)
    nodes = np.unique([row["device"] for row in rows], return_inverse=True)[1]
    counts = np.zeros((np.ptp(weeks) + 1, nodes.max() + 1), int)
    np.add.at(counts, (weeks - weeks.min(), nodes), 1)
    return counts


def replay(story: str, rng: np.random.Generator, log: Path) -> Rollout:
    """Give version 2 to half of a real cluster's nodes. To make it bad, drop two thirds of version 1's failures."""
    counts = weekly_counts(log, str(rng.choice(["sys2", "sys18", "sys20"])))
    counts = counts[rng.integers(len(counts) - BEFORE - AFTER) :][: BEFORE + AFTER]
    upgraded = (np.arange(BEFORE + AFTER)[:, None] >= BEFORE) & (rng.random(counts.shape[1]) < 0.5)
    failures = np.where(upgraded, counts, rng.binomial(counts, 1 / 3)) if story in BAD else counts
    return Rollout(upgraded, np.ones(counts.shape, bool), failures)


def oracle(rollout: Rollout, days: int) -> str:
    """Apply Wald's sequential test, with errors of 5 %, to the true rates."""
    if rollout.sound_rate is None or rollout.bad_rate is None:
        return "wait"
    heard = rollout.heard[: BEFORE + days]
    arrays = rollout.failures, rollout.sound_rate, rollout.bad_rate
    failures, sound, bad = (array[: BEFORE + days][heard] for array in arrays)
    log_ratio = (failures * np.log(bad / sound) - bad + sound).sum()
    return "stop" if log_ratio > np.log(19) else "go" if log_ratio < -np.log(19) else "wait"


def gate(rollout: Rollout, days: int) -> str:
    table = rollout.table(days)
    return str(failcast.gate(table, version="2").verdict) if "2" in table["version"] else "wait"


METHODS: dict[str, Callable[[Rollout, int], str]] = {
    "threshold": lambda rollout, days: peers.threshold(rollout.totals(days)),
    "sequential": lambda rollout, days: peers.sequential(rollout.totals(days)),
    "oracle": oracle,
    "failcast": gate,
}


def score_story(method: Callable[[Rollout, int], str], rollouts: list[Rollout], wanted: str) -> dict[str, float]:
    ends = []
    for rollout in rollouts:
        verdicts = ((method(rollout, days), days) for days in range(1, AFTER + 1))
        ends.append(next((end for end in verdicts if end[0] != "wait"), ("wait", 0)))
    return {
        "wrong": float(np.mean([verdict not in (wanted, "wait") for verdict, _ in ends])),
        "right": float(np.mean([verdict == wanted for verdict, _ in ends])),
        "days": float(np.mean([days if verdict == wanted else AFTER + 1 for verdict, days in ends])),
    }


def show(scores: dict[str, Scores]) -> None:
    print(f"{'':15}", *(f"{name:>20}" for name in scores))
    print(f"{'':15}", *["   wrong right  days"] * len(scores))
    for story in scores["oracle"]:
        cells = ("   {wrong:5.0%} {right:5.0%} {days:5.1f}".format(**own[story]) for own in scores.values())
        print(f"{story:15}", *cells)
    judged = [story for story, row in scores["oracle"].items() if row["right"]]
    waits = {name: sum(own[story]["days"] for story in judged) for name, own in scores.items()}
    for name, own in scores.items():
        wrong = [row["wrong"] for row in own.values()]
        print(
            f"{name} is wrong in {np.mean(wrong):.1%}, at worst {max(wrong):.0%}, "
            f"and waits {waits[name] / waits['oracle']:.2f} times as long as the oracle"
        )


def main() -> None:
    parser = scorer_options(__doc__)
    parser.add_argument("--runs", type=int, default=100, help="roll-outs of each story")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--devices", type=int, default=800)
    parser.add_argument("--rate", type=float, default=0.03, help="a device's failures a day")
    parser.add_argument("--share", type=float, default=0.15, help="of the devices, which get version 2")
    args = parser.parse_args()
    log = args.data / LANL_LOG
    simulated = partial(simulate, devices=args.devices, rate=args.rate, share=args.share)
    scores: dict[str, Scores] = {name: {} for name in METHODS}
    for number, story in enumerate(SOUND + BAD):
        is_real = story.startswith("lanl")
        if is_real and not log.exists():
            print(f"Leaving out {story!r}, since {log} is missing.", file=sys.stderr)
            continue
        rng = np.random.default_rng([args.seed, number])
        rollouts = [replay(story, rng, log) if is_real else simulated(story, rng) for _ in range(args.runs)]
        for name, method in METHODS.items():
            scores[name][story] = score_story(method, rollouts, "go" if story in SOUND else "stop")
    print(json.dumps(scores)) if args.json else show(scores)


if __name__ == "__main__":
    main()
