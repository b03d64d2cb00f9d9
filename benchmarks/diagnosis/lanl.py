"""What `explain` finds in the LANL log at the end of each month, and in the same log with its times shuffled."""

import csv
import random
from collections import Counter
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.data import DATA, LANL_LOG, read_rows
from estimator.jobs.explain import investigate
from storage.db.database import Database
from storage.db.sqlite_file import file_url
from storage.domain.periods import Period
from tests.support.commands import failcast


def monthly_findings(rows, folder):
    log, url = folder / "log.csv", file_url(folder / "lanl.db")
    with log.open("w", newline="") as file:
        writer = csv.DictWriter(file, ["time", "device", "version", "kind"], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    failcast("import", log, "--product", "lanl", "--db", url)
    months = sorted({date.fromisoformat(row["time"][:7] + "-01") for row in rows})
    with Database(url) as db, db.read() as connection:
        ends = [Period.MONTH.start(month, 1) - timedelta(1) for month in months]
        return {day: investigate(connection, "lanl", None, day).findings for day in ends}


def main():
    rows = read_rows(DATA / LANL_LOG)
    times = random.Random(0).sample([row["time"] for row in rows], len(rows))
    shuffled = [row | {"time": time} for row, time in zip(rows, times, strict=True)]
    for title, log in (("As logged", rows), ("Shuffled", shuffled)):
        with TemporaryDirectory() as folder:
            months = monthly_findings(log, Path(folder))
        firsts = {day: findings[0] for day, findings in months.items() if findings}
        sorts = dict(Counter(finding.attribute for finding in firsts.values()))
        print(f"{title}: {len(log):,} failures; a finding in {len(firsts)} of {len(months)} months; first: {sorts}")
        for day, finding in firsts.items():
            print(f"  {day}  {finding.summary}")


if __name__ == "__main__":
    main()
