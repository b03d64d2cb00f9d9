"""Reading a file into monthly series, beside pandas told exactly what the file is.

    python -m benchmarks.files.reading [ROWS ...]

Each side runs in a process of its own. Times are CPU seconds without imports; memory is the process's peak.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from datetime import date
from pathlib import Path

import numpy as np

ROWS_AT_ONCE = 180_000
WORKBOOK_ROWS = 200_000
KINDS = np.array(["watchdog", "panic", "assert", "brownout"])
CASES = {
    "log.csv": "Log, ISO times",
    "dotted.csv": "Log, 04.03.2026 10:00:00, cp1251",
    "log.jsonl": "Log, JSON Lines",
    "counts.csv": "Counts, 36 months a series",
    "log.xlsx": "Log, xlsx",
}


def log_rows(size):
    random = np.random.default_rng(1)
    for start in range(0, size, ROWS_AT_ONCE):
        rows = min(ROWS_AT_ONCE, size - start)
        times = np.datetime64("2023-01-01T00:00:00") + random.integers(0, 1095 * 86_400, rows)
        devices, versions = random.integers(0, 20_000, rows).tolist(), random.integers(0, 20, rows).tolist()
        kinds = random.choice(KINDS, rows).tolist()
        for when, device, version, kind in zip(times.tolist(), devices, versions, kinds, strict=True):
            yield when, f"node-{device}", f"v2.{version}", kind


def write(path, size):
    if path.suffix == ".xlsx":
        import openpyxl

        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        sheet.append(["time", "device", "version", "kind"])
        for row in log_rows(size):
            sheet.append(row)
        book.save(path)
        return
    with path.open("w", encoding="cp1251") as file:
        if path.name == "log.csv":
            file.write("time,device,version,kind\n")
            file.writelines(f"{when.isoformat()}Z,{','.join(names)}\n" for when, *names in log_rows(size))
        elif path.name == "dotted.csv":
            file.write("Час;Вузол;Прошивка;Причина\n")
            file.writelines(f"{when:%d.%m.%Y %T};{';'.join(names)}\n" for when, *names in log_rows(size))
        elif path.name == "log.jsonl":
            form = '{{"time": "{:%Y-%m-%dT%T}Z", "device": "{}", "version": "{}", "kind": "{}"}}\n'
            file.writelines(form.format(*row) for row in log_rows(size))
        else:
            file.write("series,month,failures\n")
            counts = np.random.default_rng(1).poisson(20, size).tolist()
            file.writelines(f"s{n // 36},{2023 + n % 36 // 12}-{n % 12 + 1:02},{k}\n" for n, k in enumerate(counts))


def failcast_reader():
    from ingest.files.histories.series import to_series
    from ingest.files.options import ReadOptions
    from ingest.files.reader import read_history

    def total(path):
        series = to_series(read_history(path), ReadOptions(), date(2026, 1, 1), print)
        return sum(sum(one.counts) for one in series)

    return total


def pandas_reader():
    import pandas as pd

    def total(path):
        if path.name == "counts.csv":
            frame = pd.read_csv(path)
            frame["month"] = pd.to_datetime(frame["month"], format="%Y-%m")
            return int(frame.groupby(["series", "month"])["failures"].sum().sum())
        form = "ISO8601"
        if path.name == "dotted.csv":
            frame, form = pd.read_csv(path, sep=";", encoding="cp1251"), "%d.%m.%Y %H:%M:%S"
        elif path.suffix == ".xlsx":
            frame = pd.read_excel(path, engine="calamine")
        else:
            frame = pd.read_csv(path) if path.suffix == ".csv" else pd.read_json(path, lines=True, dtype=False)
        times = pd.to_datetime(frame.iloc[:, 0], format=form).dt
        return int(frame.groupby([frame.iloc[:, 2], times.year * 12 + times.month]).size().sum())

    return total


def measure(side, path):
    total = {"failcast": failcast_reader, "pandas": pandas_reader}[side]()
    start = time.process_time()
    failures = total(Path(path))
    print(json.dumps([failures, time.process_time() - start, peak_megabytes()]))


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def run(*arguments):
    return subprocess.run([sys.executable, __file__, *map(str, arguments)], check=True, stdout=subprocess.PIPE).stdout


def compare(sizes):
    print("| File | Rows | failcast, s | pandas, s | Ratio | failcast, MB | pandas, MB |\n" + "|---" * 7 + "|")
    for name, title in CASES.items():
        for size in {"log.xlsx": [min(WORKBOOK_ROWS, *sizes)], "log.jsonl": sizes[:1]}.get(name, sizes):
            with tempfile.TemporaryDirectory() as folder:
                run("write", path := Path(folder, name), size)
                ours, theirs = (json.loads(run(side, path).splitlines()[-1]) for side in ("failcast", "pandas"))
            if ours[0] != theirs[0]:
                sys.exit(f"{name}: failcast counts {ours[0]} failures, and pandas {theirs[0]}")
            figures = f"{ours[1]:.1f} | {theirs[1]:.1f} | {ours[1] / theirs[1]:.1f} | {ours[2]:,.0f} | {theirs[2]:,.0f}"
            print(f"| {title} | {size:,} | {figures} |", flush=True)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["write", path, size]:
            write(Path(path), int(size))
        case ["failcast" | "pandas" as side, path]:
            measure(side, path)
        case sizes:
            compare(list(map(int, sizes)) or [1_000_000, 10_000_000])
