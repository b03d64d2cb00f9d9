"""How often a crash is called fixed, when it is unchanged and when it is gone.

Run it as `python -m benchmarks.crashes.verdicts [RUNS]`. Each run is looked at on six days of a staged roll-out.
"""

import sys

from tests.support.simulated_crashes import PATTERNS, roll_out


def main(runs: int) -> None:
    print(f"{'Pattern':16} {'unchanged: ever fixed':>22} {'at the last':>12} {'gone: fixed by day 28':>22} {'56':>6}")
    for pattern in PATTERNS:
        same, gone = ([roll_out(seed, pattern, ratio) for seed in range(runs)] for ratio in (1, 0))
        gone = [looks for looks in gone if looks[-1]]
        ever, last = sum("fixed" in looks for looks in same), sum(looks[-1] == "fixed" for looks in same)
        soon, late = (sum(looks[look] == "fixed" for looks in gone) / len(gone) for look in (-2, -1))
        print(f"{pattern:16} {ever / runs:22.1%} {last / runs:12.1%} {soon:22.0%} {late:6.0%}", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200)
