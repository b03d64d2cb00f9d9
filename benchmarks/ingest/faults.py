"""Send reports while the worker is killed, the broker and PostgreSQL restart, and writes fail as on a full disk.

python -m benchmarks.ingest.faults [--reports 1000000] [--rounds 5] [--sqlite] [--group 2]
"""

import argparse
import sys
from contextlib import ExitStack

from tests.support.faults import fault_run
from tests.support.servers import PostgreSQL


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reports", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=5, help="how often each fault strikes")
    parser.add_argument("--sqlite", action="store_true")
    parser.add_argument("--group", type=int, default=0, metavar="MEMBERS", help="a group in place of one worker")
    options = parser.parse_args()
    with ExitStack() as stack:
        postgresql = None if options.sqlite else stack.enter_context(PostgreSQL(durable=True))
        faults, found = fault_run(
            options.reports, options.rounds, postgresql, options.group, lambda text: print(text, file=sys.stderr)
        )
    for name, count in {"reports": options.reports, **faults, **found}.items():
        print(f"{name}: {count:,}")
    sys.exit(any(count for name, count in found.items() if name != "repeats absorbed"))


if __name__ == "__main__":
    main()
