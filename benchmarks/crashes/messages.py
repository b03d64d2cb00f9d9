"""How well signatures group real log messages, by the B-cubed F1 against Loghub's labels."""

import argparse
import csv
import re
from collections import Counter
from pathlib import Path
from statistics import mean

from failcast import signature


def b_cubed_f1(truth, found):
    """Precision is the mean share of a message's group that has its label. Recall is the reverse."""
    both = Counter(zip(truth, found, strict=True))
    labels, groups = Counter(truth), Counter(found)
    precision = sum(count**2 / groups[group] for (_, group), count in both.items()) / len(truth)
    recall = sum(count**2 / labels[label] for (label, _), count in both.items()) / len(truth)
    return 2 * precision * recall / (precision + recall)


METHODS = {
    "failcast": lambda message: signature(message=message),
    "digits": lambda message: re.sub(r"\S*\d\S*", "*", message),  # the peer: every word with a digit is masked
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a clone of github.com/logpai/loghub")
    scores = {}
    for path in sorted(parser.parse_args().folder.rglob("*_structured.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            messages, truth = zip(*((row["Content"], row["EventId"]) for row in csv.DictReader(file)), strict=True)
        scores[path.name.partition("_")[0]] = [b_cubed_f1(truth, list(map(one, messages))) for one in METHODS.values()]
    if not scores:
        parser.error("the folder holds no *_structured.csv")
    print(f"{'':12}", *(f"{name:>9}" for name in METHODS))
    for name, row in [*scores.items(), ("Mean", map(mean, zip(*scores.values(), strict=True)))]:
        print(f"{name:12}", *(f"{score:9.3f}" for score in row))


if __name__ == "__main__":
    main()
