"""CPU time of the whole of `failcast forecast FILE --json --horizon 6`, beside AutoETS's fits alone.

python -m benchmarks.forecasts.speed --peer PYTHON   # a Python that has statsforecast
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

MONTHS = 36
PEER = """
import sys, time, numpy as np
from statsforecast.models import AutoETS
series = np.load(sys.argv[1]).astype(float)
AutoETS().fit(series[0])
start = time.process_time()
for counts in series:
    AutoETS().fit(counts)
print(time.process_time() - start)
"""


def simulate(series: int) -> np.ndarray:
    """From 1 to 1,000 failures a month at first, mostly improving, with more scatter than Poisson's."""
    random = np.random.default_rng(0)
    level, growth = 10 ** random.uniform(0, 3, (series, 1)), random.normal(-0.03, 0.04, (series, 1))
    return random.poisson(level * np.exp(growth * np.arange(MONTHS)) * random.gamma(10, 0.1, (series, MONTHS)))


def run_failcast(counts: np.ndarray, folder: Path) -> tuple[float, float]:
    """CPU seconds, and the peak memory in MB."""
    with (folder / "counts.csv").open("w") as file:
        file.write("series,period,failures\n")
        for number, row in enumerate(counts):
            file.writelines(f"s{number},{period},{count}\n" for period, count in enumerate(row.tolist(), 1))
    command = [sys.executable, "-m", "failcast", "forecast", file.name, "--json", "--horizon", "6"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        errors = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(errors.decode())
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def run_peer(python: str, counts: np.ndarray, folder: Path) -> float:
    np.save(folder / "counts.npy", counts)
    return float(subprocess.check_output([python, "-c", PEER, folder / "counts.npy"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--peer", default=sys.executable, metavar="PYTHON")
    parser.add_argument("--series", type=int, default=5000)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, counts = Path(name), simulate(args.series)
        peer = run_peer(args.peer, counts, folder)
        print(f"AutoETS   {args.series:7,} series  {peer:6.2f} s")
        ours, memory = run_failcast(counts, folder)
        print(f"failcast  {args.series:7,} series  {ours:6.2f} s  {memory:5.0f} MB  {ours / peer:.2f} of AutoETS")
        more, memory = run_failcast(simulate(10 * args.series), folder)
        print(
            f"failcast  {10 * args.series:7,} series  {more:6.2f} s  {memory:5.0f} MB  {more / ours:.1f} times as long"
        )


if __name__ == "__main__":
    main()
