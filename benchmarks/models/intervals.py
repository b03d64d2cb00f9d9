"""How often the 90 % interval of the faults left holds the truth, on series simulated from the model fitted.

Run from the project's root: python -m benchmarks.models.intervals
"""

from itertools import product

from tests.support.simulated_growth import SHAPES, coverage

if __name__ == "__main__":
    print("| Model | Faults | Failures at a time | Held |\n|---|---|---|---|")
    for name, faults, clump in product(SHAPES, (40, 400), (1, 5)):
        print(f"| {name} | {faults} | {clump} | {coverage(name, faults, clump, 1000):.1%} |")
