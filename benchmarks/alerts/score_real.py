"""Score the whole monitor's alerts on real fleets, with the default settings. It needs Mosquitto.

    python -m benchmarks.alerts.score_real [--days N] [--seed N] [--fleet NAME] [--data FOLDER]

Devices carry their real attributes, and two more that are drawn by lot: `batch` and `region`, with five values each.
From day 40 on, an incident is added every 20 days. Two sorts take turns: one batch fails about three times as often for
a week, or one device is in a crash loop for two days and adds half a month of the fleet's failures.

needless   Alerts a month that began with no incident in the last 8 days and no mass restart in the last 3. No release
           in these fleets is known to be bad, so every `regression` alert is needless.
red days   The share of days on which a needless alert was firing.
per event  The other alerts, for each incident or mass restart.
mass       The share of real mass restarts, from day 14 on, after which the product's surge alert was firing the next
           morning. In a mass restart, over two thirds of the fleet restart in a day.
batch      The share of batch incidents in which an alert other than `regression` named the batch within the week.
explained  The share of them for which `explain` put the batch first at the end of the week.
loop       The share of crash loops in which such an alert named the device.
inflation  Next month's forecast five days after a loop, as a multiple of the one before it, for the worst loop.
innocent   The share of weekly `explain` calls that named a batch or a region that had had no incident.
check      Seconds of CPU for one `estimate --once`, without start-up.
"""

import json
import re
import sys
from collections import defaultdict
from contextlib import chdir
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.alerts.replay import DAY, Messages, Morning, running_monitor
from benchmarks.data import scorer_options
from benchmarks.real_fleets import Fleet, read_fleets

FIRST_INCIDENT, INCIDENT_EVERY = 40, 20  # days
BATCH_DAYS, LOOP_DAYS = 7, 2
DRAWN = ("batch", "region")


class Story:
    """A real fleet's days, with incidents added. Days go by their number, from 0."""

    def __init__(self, fleet: Fleet, length: int, seed: int) -> None:
        self.calendar = pd.DatetimeIndex(fleet.days.day.unique()[:length])
        self._rng = rng = np.random.default_rng(seed)
        drawn = {name: [f"{name[0].upper()}{n}" for n in rng.integers(1, 6, len(fleet.devices))] for name in DRAWN}
        self._devices = fleet.devices.assign(**drawn)
        self._undescribed = self._devices.to_dict("index")
        self._days, self._restarts = dict(list(fleet.days.groupby("day"))), dict(list(fleet.restarts.groupby("day")))
        self._rate, self._size = fleet.days.failures.mean(), fleet.days.groupby("day").size().median()

        starts = range(FIRST_INCIDENT, len(self.calendar) - BATCH_DAYS, INCIDENT_EVERY)
        records = fleet.days.groupby("device").agg(days=("day", "nunique"), failures=("failures", "sum"))
        steady = records.nlargest(100, "days").nsmallest(20, "failures").index
        self.batches = {start: f"B{n % 5 + 1}" for n, start in enumerate(starts[::2])}
        self.loops = dict(zip(starts[1::2], rng.permutation(steady).tolist(), strict=False))
        restarted = (fleet.days.failures > 0).groupby(fleet.days.day).mean().reindex(self.calendar)
        self.mass_restarts = np.flatnonzero(restarted > 2 / 3).tolist()

    def messages(self, n: int) -> Messages:
        """Return day n's heartbeats and failures. Call it once for each day, in order."""
        day, messages = self.calendar[n], defaultdict(list)
        for row in self._days[day].itertuples():
            beats = messages[row.device, "heartbeat"]
            beats.append({"time": day.timestamp() + 6 * 3600 * min(len(beats), 3), "version": row.version})
            if attributes := self._undescribed.pop(row.device, None):
                beats[0]["attributes"] = {name: value for name, value in attributes.items() if value}
        for row in self._restarts[day].itertuples() if day in self._restarts else ():
            messages[row.device, "failure"].append({"time": row.time, "version": row.version})

        present = self._days[day].drop_duplicates("device", keep="last")
        batches = [batch for start, batch in self.batches.items() if 0 <= n - start < BATCH_DAYS]
        struck = present.device.isin(self._devices.index[self._devices.batch.isin(batches)])
        looping = present.device.isin([device for start, device in self.loops.items() if 0 <= n - start < LOOP_DAYS])
        added = self._rng.poisson(2 * self._rate * struck + 7.5 * self._rate * self._size * looping)
        for row, count in zip(present.itertuples(), added, strict=True):
            for moment in day.timestamp() + self._rng.uniform(0, DAY - 60, count):
                messages[row.device, "failure"].append({"time": moment, "version": row.version})
        return messages

    def is_eventful(self, n: int) -> bool:
        """Return whether an incident or a mass restart explains an alert that begins on day n."""
        incidents = [*self.batches, *self.loops]
        return any(0 <= n - start < 8 for start in incidents) or any(0 <= n - day < 3 for day in self.mass_restarts)


def new_alerts(mornings: list[Morning], n: int) -> set[tuple[str | None, str]]:
    return mornings[n].firing.keys() - (mornings[n - 1].firing.keys() if n else set())


def replay(story: Story) -> list[Morning]:
    """Return what the monitor showed each morning. Each new alert is printed to standard error."""
    mornings: list[Morning] = []
    with TemporaryDirectory() as folder, chdir(folder), running_monitor(story.calendar[0].timestamp()) as monitor:
        for n, day in enumerate(story.calendar):
            monitor.store_day(day.timestamp(), story.messages(n))
            explain = n >= 21 and (n % 7 == 0 or n - (BATCH_DAYS - 1) in story.batches)
            mornings.append(monitor.next_morning(day.timestamp(), explain))
            for key in new_alerts(mornings, n):
                print(f"day {n}", day.date(), mornings[n].firing[key], file=sys.stderr)
    return mornings


def share(flags: list[bool]) -> float:
    return float(np.mean(flags)) if flags else np.nan


def score_noise(story: Story, mornings: list[Morning]) -> dict[str, float]:
    needless, red_days, justified, standing = 0, 0, 0, set()
    for n, morning in enumerate(mornings):
        new = new_alerts(mornings, n)
        unjustified = {key for key in new if key[1] == "regression" or not story.is_eventful(n)}
        standing = (standing & morning.firing.keys()) | unjustified
        needless += len(unjustified)
        justified += len(new - unjustified)
        red_days += bool(standing)
    events = len(story.batches) + len(story.loops) + len(story.mass_restarts)
    return {
        "needless": 30 * needless / len(mornings),
        "red days": red_days / len(mornings),
        "per event": justified / max(1, events),
    }


def score_detection(story: Story, mornings: list[Morning]) -> dict[str, float]:
    def is_named(name: str, start: int) -> bool:
        alerts = [alert for morning in mornings[start : start + 7] for alert in morning.firing.items()]
        return any(re.search(rf"\b{name}\b", summary) for (_, rule), summary in alerts if rule != "regression")

    def is_explained(batch: str, start: int) -> bool:
        findings = mornings[start + BATCH_DAYS - 1].findings
        return bool(findings) and findings[0]["value"] == batch

    def blames_the_innocent(n: int) -> bool:
        guilty = [batch for start, batch in story.batches.items() if start <= n]
        return any(one["attribute"] in DRAWN and one["value"] not in guilty for one in mornings[n].findings)

    inflations = [mornings[start + 6].next_month / mornings[start - 1].next_month for start in story.loops]
    return {
        "mass": share([(None, "surge") in mornings[n].firing for n in story.mass_restarts if n >= 14]),
        "batch": share([is_named(batch, start) for start, batch in story.batches.items()]),
        "explained": share([is_explained(batch, start) for start, batch in story.batches.items()]),
        "loop": share([is_named(f"dev{device}", start) for start, device in story.loops.items()]),
        "inflation": max(inflations, default=np.nan),
        "innocent": share([blames_the_innocent(n) for n, one in enumerate(mornings) if one.findings is not None]),
    }


def main() -> None:
    parser = scorer_options(__doc__)
    parser.add_argument("--fleet", help="score this fleet alone")
    parser.add_argument("--days", type=int, default=130)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    scores = {}
    for fleet in read_fleets(args.data, args.fleet):
        print(f"{fleet.name}:", file=sys.stderr)
        story = Story(fleet, args.days, args.seed)
        mornings = replay(story)
        seconds = float(np.mean([morning.seconds for morning in mornings]))
        scores[fleet.name] = score_noise(story, mornings) | score_detection(story, mornings) | {"check": seconds}
    print(json.dumps(scores) if args.json else pd.DataFrame(scores).T.round(2).to_string())


if __name__ == "__main__":
    main()
