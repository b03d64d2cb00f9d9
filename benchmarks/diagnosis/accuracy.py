"""How often `explain` puts the true cause first, and how often it finds one where there is none."""

import argparse

from tests.support.simulated_causes import BACKGROUNDS, CAUSES, a_board_triples, plain, trial


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fleets", type=int, default=400)
    parser.add_argument("--seed", type=int, default=0, help="that of the first fleet")
    parser.add_argument("--devices", type=int, default=500)
    parser.add_argument("--days", type=int, default=91, help="of history, the last seven included")
    parser.add_argument("--only", default="", help="a part of a case's name")
    given = parser.parse_args()

    def run(background, cause):
        seeds = range(given.seed, given.seed + given.fleets)
        trials = [trial(seed, background, cause, devices=given.devices, days=given.days) for seed in seeds]
        right = sum(is_right for _, is_right in trials)
        found, more = (sum(len(findings) > least for findings, _ in trials) for least in (0, 1))
        return [f"{100 * count / given.fleets:.1f} %" for count in (right, found - right, more)]

    def rows(cases):
        return ((case.__name__.replace("_", " ").capitalize(), case) for case in cases if given.only in case.__name__)

    print("| Background | No cause: a finding | A board triples: right first | Wrong first |")
    for title, background in rows(BACKGROUNDS):
        print(
            "|", " | ".join([title, run(background, None)[1], *run(background, a_board_triples)[:2]]), "|", flush=True
        )
    print("\n| Cause | Right first | Wrong first | A second finding |")
    for title, cause in rows(CAUSES):
        print("|", " | ".join([title, *run(plain, cause)]), "|", flush=True)


if __name__ == "__main__":
    main()
