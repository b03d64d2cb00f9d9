"""`assess components` on large graphs. The peer gets the same gains from a sparse LU solve for each component."""

import time

import numpy as np
from scipy.sparse import csr_array

from estimator.prerelease.assess.architecture import Program
from estimator.prerelease.assess.graphs import Calls, factorise

SAMPLED = 256  # of the peer's solves, whose time is scaled up
SHAPES = {
    "3 calls each, to near neighbours": lambda rng, size, callers: np.clip(
        callers + rng.integers(-5, 20, len(callers)), 0, size - 1
    ),
    "3 calls each, to anywhere": lambda rng, size, callers: rng.integers(0, size, len(callers)),
}


def measure(shape, size):
    rng, callers = np.random.default_rng(0), np.repeat(np.arange(size), 3)
    steps = csr_array((np.full(len(callers), 0.33), (callers, shape(rng, size, callers))), shape=(size, size))
    each = steps.tocoo()
    calls = Calls(list(map(str, each.row)), list(map(str, each.col)), list(each.data))

    started = time.process_time()
    Program(list(map(str, range(size))), [0.999] * size).with_calls(calls)
    ours = time.process_time()
    walk, _ = factorise(0.999 * steps), factorise(steps)
    factorised = time.process_time()
    walk.solve(np.eye(size, SAMPLED, order="F"))
    return ours - started, factorised - ours + (time.process_time() - factorised) * size / SAMPLED


if __name__ == "__main__":
    for name, shape in SHAPES.items():
        for size in (1000, 10_000):
            ours, peer = measure(shape, size)
            print(f"{name:34} {size:>6,}  ours {ours:5.2f} s  peer {peer:6.2f} s  {peer / ours:.1f}×", flush=True)
