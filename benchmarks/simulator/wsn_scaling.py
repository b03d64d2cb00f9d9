"""Is the cost of `simulate wsn` in proportion to the number of nodes?

python -m benchmarks.simulator.wsn_scaling [NODES ...]    (100, 1,000 and 10,000 by default)

Each size runs a year, with a roll-out and an accident, in a process of its own. The peer is SimPy doing no more than
wake each node once a day.
"""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime
from time import process_time

import simpy
from msgspec.structs import replace

from failcast.config.toml_file import load_toml
from failcast.runtime.scenarios import find_scenario
from simulator.wsn.run import simulate
from simulator.wsn.scenario import Accident, Network, Scenario

DAYS = 365


def bare_simpy(nodes):
    def wake_daily(env):
        while True:
            yield env.timeout(1)

    env = simpy.Environment()
    for _ in range(nodes):
        env.process(wake_daily(env))
    env.run(DAYS)


def timed(work):
    start = process_time()
    return work(), process_time() - start


def measure(nodes):
    quiet = load_toml(find_scenario("quiet"), Scenario)
    scenario = replace(quiet, days=DAYS, network=Network(layout="random", nodes=nodes), accident=Accident(day=200))
    _, peer = timed(lambda: bare_simpy(nodes))
    outcome, running = timed(lambda: simulate(scenario, datetime(2026, 1, 1, tzinfo=UTC)))
    reports, encoding = timed(lambda: sum(message.reports for message in outcome.simulation.messages()))
    failures, total = sum(len(node.failures) for node in outcome.nodes), running + encoding
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    cells = (f"{count:,}" for count in (nodes, failures, reports))
    return *cells, *(f"{figure:.1f}" for figure in (running, encoding, 1000 * total / nodes, total / peer)), megabytes


if __name__ == "__main__":
    print("| Nodes | Failures | Reports | Simulating, s | Encoding, s | ms a node | Times bare SimPy | Peak MB |")
    print("|---" * 8 + "|")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for row in pool.map(measure, map(int, sys.argv[1:] or (100, 1000, 10_000))):
            print("", *row, "", sep=" | ", flush=True)
