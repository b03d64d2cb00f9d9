"""Score the gate on real fleets, beside two peers.

    python -m benchmarks.rollouts.score_real [--runs N] [--seed N] [--fleet NAME] [--data FOLDER]

The `real` stories take each release that reached a quarter of the fleet, on the devices and days that it really did.
A release is used only if it looks sound in hindsight: its devices restarted on under 1.3 times as many of their days in
the two weeks after their upgrade as in the two before, leaving out days on which half of the fleet restarted.
The `canary` stories ignore the real versions and move a tenth of the fleet, drawn by lot, to a new one.

A bad release is made by adding a fault to the real restarts:

x2, x3     Every upgraded device gets random failures at once or twice the fleet's mean rate.
one board  A fifth of them get ten times that rate.
rollback   A quarter crash three times, and go back the same day.
bricks     A quarter are never heard from after the day of their upgrade.

A sound release is `wrong` if it is ever stopped, even after a go, since that raises an alert. A bad one is wrong if its
first verdict is go. `right` is the share that get the right verdict and are never wrong, and `days` is the mean wait
for it, with the others counted as 29.
"""

import json
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

import failcast
from benchmarks.data import scorer_options
from benchmarks.real_fleets import Fleet, read_fleets
from benchmarks.rollouts import peers

DAY = pd.Timedelta(days=1)
BEFORE, AFTER = 45, 28  # days
LOOKS = (2, 3, 4, 5, 7, 10, 14, 21, 28)  # the days after which each method is asked
SOUND = ("real", "canary")
BAD = ("real x3", "real bricks", "canary x2", "canary x3", "canary one board", "canary rollback", "canary bricks")


class Rollout(NamedTuple):
    table: pd.DataFrame
    version: str
    baseline: str
    start: pd.Timestamp

    def after(self, days: int) -> "Rollout":
        """Return what was known of it after this many days."""
        return self._replace(table=self.table[self.table.day < self.start + days * DAY])

    def totals(self) -> peers.Totals:
        """Return both versions' totals: side by side if enough devices stayed behind, and otherwise with the past."""
        new, old = (self.table[self.table.version == version] for version in (self.version, self.baseline))
        beside = old[old.day >= self.start]
        old = beside if len(beside) > len(new) / 10 else old
        days = (self.table.day.max() - self.start).days + 1
        return peers.Totals(new.failures.sum(), len(new), old.failures.sum(), len(old), days)


class Outcome(NamedTuple):
    wrong: bool
    right: bool
    days: int


def around(days: pd.DataFrame, start: pd.Timestamp) -> pd.DataFrame:
    return days[days.day.between(start - BEFORE * DAY, start + AFTER * DAY)]


def real_rollouts(days: pd.DataFrame) -> Iterator[Rollout]:
    """Yield the releases that reached a quarter of the fleet, and look sound in hindsight."""
    size = days.groupby("day").device.nunique().median()
    hit = days.assign(hit=days.failures > 0)
    calm = hit[hit.groupby("day").hit.transform("mean") < 0.5]
    moves = days.assign(before=days.groupby("device").version.shift()).dropna().query("version != before")
    for version, moved in moves.drop_duplicates(["device", "version"]).groupby("version"):
        if len(moved) < size / 4:
            continue
        start = moved.day.sort_values().iloc[len(moved) // 50]  # the first 2 % are taken for testers
        if not days.day.min() + 21 * DAY <= start <= days.day.max() - AFTER * DAY:
            continue
        rows = calm.merge(moved[["device", "day"]].rename(columns={"day": "moved"}))
        age = (rows.day - rows.moved).dt.days
        if rows.hit[age.between(1, 14)].mean() < 1.3 * rows.hit[age.between(-14, -1)].mean():
            yield Rollout(around(days, start), str(version), moved.before.mode()[0], start)


def canaries(days: pd.DataFrame, rng: np.random.Generator, runs: int) -> Iterator[Rollout]:
    days = days.groupby(["day", "device"], as_index=False).failures.sum()
    for start in map(pd.Timestamp, rng.choice(days.day.unique()[BEFORE:-AFTER], runs)):
        table = around(days, start)
        present = table.device[table.day == start - DAY].to_numpy()
        chosen = rng.choice(present, len(present) // 10, replace=False)
        upgraded = table.device.isin(chosen) & (table.day >= start)
        yield Rollout(table.assign(version=np.where(upgraded, "2", "1")), "2", "1", start)


def with_fault(rollout: Rollout, story: str, rng: np.random.Generator) -> Rollout:
    """Return the roll-out with the story's fault added. Only devices that were there before it roll back or die."""
    table, new = rollout.table.copy(), (rollout.table.version == rollout.version).to_numpy()
    rate, lot = table.failures.mean(), rng.random(table.device.max() + 1)[table.device]
    struck = (lot < 0.25) & table.device.isin(table.device[table.day < rollout.start]).to_numpy()
    if story.endswith("bricks"):
        upgrade_day = table.device.map(table[new].groupby("device").day.min())
        table = table[~(struck & (table.day > upgrade_day))]
    elif story.endswith("rollback"):
        back = new & struck
        crashes = table[back].drop_duplicates("device").assign(failures=3)
        table.loc[back, "version"] = rollout.baseline
        table = pd.concat([crashes, table]).sort_values(["day", "device"], kind="stable")
    else:
        extra = 10 * (lot < 0.2) if story.endswith("board") else int(story[-1]) - 1
        table["failures"] += rng.poisson(rate * extra * new)
    return rollout._replace(table=table)


def gate(rollout: Rollout) -> str:
    return str(failcast.gate(rollout.table[["day", "device", "version", "failures"]], version=rollout.version).verdict)


METHODS: dict[str, Callable[[Rollout], str]] = {
    "threshold": lambda rollout: peers.threshold(rollout.totals()),
    "sequential": lambda rollout: peers.sequential(rollout.totals()),
    "failcast": gate,
}


def follow(method: Callable[[Rollout], str], rollout: Rollout, is_sound: bool) -> Outcome:
    """Ask the method at each look, and return how it did."""
    first = None
    for days in LOOKS:
        verdict = method(rollout.after(days))
        if verdict == ("stop" if is_sound else "go"):
            return Outcome(wrong=True, right=False, days=AFTER + 1)
        if verdict != "wait":
            first = first or days
            if not is_sound:
                break
    return Outcome(wrong=False, right=first is not None, days=first or AFTER + 1)


def score(fleets: list[Fleet], runs: int, seed: int) -> pd.DataFrame:
    """Return a row for each method and roll-out."""
    rows = []
    for fleet in fleets:
        rng = np.random.default_rng(seed)
        sound = {"real": list(real_rollouts(fleet.days)), "canary": list(canaries(fleet.days, rng, runs))}
        for story in SOUND + BAD:
            for original in sound[story.split()[0]]:
                rollout = original if story in SOUND else with_fault(original, story, rng)
                for name, method in METHODS.items():
                    rows.append((name, fleet.name, story, rollout.version, *follow(method, rollout, story in SOUND)))
    return pd.DataFrame(rows, columns=["method", "fleet", "story", "version", *Outcome._fields])


def summary(rows: pd.DataFrame) -> dict[str, dict[str, float]]:
    return {
        str(name): {
            "real": int((own.story == "real").sum()),
            "real_stopped": own.wrong[own.story == "real"].mean(),
            "canaries_stopped": own.wrong[own.story == "canary"].mean(),
            "bad_let_go": own.wrong[own.story.isin(BAD)].mean(),
            "right": own.right.mean(),
            "days": own.days.mean(),
        }
        for name, own in rows.groupby("method", sort=False)
    }


def show(rows: pd.DataFrame) -> None:
    stories = rows.groupby(["fleet", "story", "method"], sort=False)[list(Outcome._fields)].mean()
    print(stories.unstack().swaplevel(axis=1)[list(METHODS)].round(2).to_string(), end="\n\n")
    print(pd.DataFrame(summary(rows)).T.round(3).to_string(), end="\n\n")
    stopped = rows.version[(rows.method == "failcast") & (rows.story == "real") & rows.wrong]
    print("Sound releases that failcast stopped:", ", ".join(stopped) or "none")


def main() -> None:
    parser = scorer_options(__doc__)
    parser.add_argument("--fleet", help="score this fleet alone")
    parser.add_argument("--runs", type=int, default=30, help="canaries in each fleet")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rows = score(read_fleets(args.data, args.fleet), args.runs, args.seed)
    print(json.dumps(summary(rows))) if args.json else show(rows)


if __name__ == "__main__":
    main()
