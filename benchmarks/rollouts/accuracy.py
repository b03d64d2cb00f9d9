"""The gate on simulated fleets that are awkward in ways of their own, each with a sound release and a bad one.

It is asked every day for three weeks, until it says go or stop. Usage: accuracy.py [RUNS [NAME ...]]
"""

import sys

import numpy as np

import failcast
from tests.support.rollouts import BEFORE, rollout

DAYS, DEVICES, CANARY, RATE, WORSE = 21, 500, 100, 0.05, 2.5
AFTER = slice(BEFORE, None)


def plain(fleet):
    pass


def picked_for_no_failures(fleet):
    _pick_by_record(fleet, 1)


def picked_for_most_failures(fleet):
    _pick_by_record(fleet, -1)


def restart_at_the_upgrade(fleet):
    fleet.rate[BEFORE, :CANARY] += 1


def slow_crash_loop(fleet):
    fleet.rate[AFTER, 0] += 2


def crash_loops_on_the_baseline(fleet):
    fleet.rate[BEFORE - 10 :, [1, -1]] += 20


def failures_in_bursts(fleet):
    fleet.rate *= fleet.random.gamma(0.02, 50, fleet.rate.shape)


def bad_weeks_of_devices(fleet):
    fleet.rate *= fleet.random.gamma(0.2, 5, (len(fleet.rate) // 7, DEVICES)).repeat(7, axis=0)


def all_worse_for_good(fleet):
    fleet.rate[AFTER] *= 3


def a_storm_with_few_on_the_baseline(fleet):
    fleet.version[AFTER, :450] = "2"
    fleet.rate[BEFORE : BEFORE + 4] *= 8


def quiet_weekends_and_all_at_once(fleet):
    fleet.version[AFTER] = "2"
    fleet.rate[(np.arange(len(fleet.rate)) + fleet.random.integers(7)) % 7 < 2] *= 0.2


def a_wandering_level_and_all_at_once(fleet):
    fleet.version[AFTER] = "2"
    fleet.rate *= np.exp(fleet.random.normal(0, 0.08, (len(fleet.rate), 1)).cumsum(axis=0))


def stages_with_the_worst_first(fleet):
    fleet.rate[:, :30] *= 4
    fleet.version[BEFORE : BEFORE + 3, 30:] = "1"
    fleet.version[BEFORE + 6 :, :300] = "2"


def no_history(fleet):
    fleet.alive[:BEFORE] = False


def one_site_in_trouble_for_a_week(fleet):
    fleet.site = np.arange(DEVICES) % 5
    fleet.rate[BEFORE : BEFORE + 7, :CANARY:5] *= 12


def one_site_offline_for_a_week(fleet):
    fleet.site = np.arange(DEVICES) // 25
    fleet.alive[BEFORE + 1 : BEFORE + 8, :25] = False


def a_canary_with_its_own_weather(fleet):
    fleet.rate[:, :CANARY] *= fleet.random.gamma(2, 0.5, (len(fleet.rate), 1))


def a_third_of_the_days_unheard(fleet):
    fleet.alive &= fleet.random.random(fleet.alive.shape) > 0.33


def devices_that_come_and_go(fleet):
    fleet.alive &= np.arange(len(fleet.alive))[:, None] < fleet.random.geometric(0.01, DEVICES)


def _pick_by_record(fleet, sign):
    past = fleet.random.poisson(fleet.rate[:BEFORE])
    order = np.argsort(sign * past.sum(axis=0), kind="stable")
    fleet.rate, fleet.past = fleet.rate[:, order], past[:, order]


KINDS = [
    plain,
    picked_for_no_failures,
    picked_for_most_failures,
    restart_at_the_upgrade,
    slow_crash_loop,
    crash_loops_on_the_baseline,
    failures_in_bursts,
    bad_weeks_of_devices,
    all_worse_for_good,
    a_storm_with_few_on_the_baseline,
    quiet_weekends_and_all_at_once,
    a_wandering_level_and_all_at_once,
    stages_with_the_worst_first,
    no_history,
    one_site_in_trouble_for_a_week,
    one_site_offline_for_a_week,
    a_canary_with_its_own_weather,
    a_third_of_the_days_unheard,
    devices_that_come_and_go,
]


def first_verdict(kind, ratio, seed):
    fleet = rollout(devices=DEVICES, canary=CANARY, rate=RATE, days=DAYS, seed=seed)
    kind(fleet)
    fleet.rate[fleet.version == "2"] *= ratio
    whole = fleet.table()
    for days in range(2, DAYS + 1):
        rows = np.searchsorted(whole["day"], np.datetime64(fleet.day(days - 1)), side="right")
        verdict = failcast.gate({name: column[:rows] for name, column in whole.items()}, "2").verdict
        if verdict != "wait":
            return verdict, days
    return "wait", DAYS + 1


def main():
    runs, names = int(sys.argv[1]) if sys.argv[1:] else 50, sys.argv[2:]
    print(
        f"| Fleet | Sound: stopped | undecided | days | {WORSE} times worse: let go | undecided | days |\n|---|"
        + "--:|" * 6
    )
    for number, kind in enumerate(KINDS):
        if names and kind.__name__ not in names:
            continue
        cells = [kind.__name__.replace("_", " ").capitalize()]
        for ratio, wrong in ((1, "stop"), (WORSE, "go")):
            verdicts, days = zip(*(first_verdict(kind, ratio, [number, seed]) for seed in range(runs)), strict=True)
            cells += [f"{verdicts.count(name) / runs * 100:.0f} %" for name in (wrong, "wait")] + [
                f"{np.mean(days):.1f}"
            ]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
