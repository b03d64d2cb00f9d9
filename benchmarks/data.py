"""Where the public data sets are. benchmarks/data.md gives their sources and formats."""

import argparse
import csv
import os
import sys
from pathlib import Path

DATA = Path(os.environ.get("BENCHMARK_DATA") or Path(__file__).resolve().parents[2] / "shared/data").resolve()
LANL_LOG = "events/lanl_software_failures.csv"


def scorer_options(description: str | None) -> argparse.ArgumentParser:
    """Return a parser with the options that every scorer takes."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=lambda text: Path(text).resolve(), default=DATA, help="the data sets' folder")
    parser.add_argument("--json", action="store_true", help="print JSON")
    return parser


def required(path: Path) -> Path:
    """Return the path, or exit with an explanation if nothing is there."""
    if not path.exists():
        sys.exit(f"{path} is missing. This benchmark needs real data: see benchmarks/data.md")
    return path


def read_rows(path: Path) -> list[dict[str, str]]:
    with required(path).open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
