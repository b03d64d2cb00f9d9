"""What each address of the page costs with 2,000 releases, 100,000 devices and a million failures, beside a tenth.

python -m benchmarks.dashboards.page

The database is SQLite, so that the process's CPU time holds the queries too. Each figure is the median of the rounds.
"""

import random
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from time import process_time

from benchmarks.stored_fleet import PRODUCTS, build
from dashboards.page.app import create_app
from dashboards.page.settings import PageSettings
from failcast.cli.terminal.console import note
from storage.db.database import Database
from storage.db.sqlite_file import file_url
from tests.support.forecasts import NOW, release, store_forecasts

SIZES = ((200, 10_000), (2_000, 100_000))
ROUNDS = 3
PATHS = (
    "/",
    "/?q=product3",
    "/release?product=product0&version=2.0",
    "/devices",
    "/devices?page=1000",
    "/devices?q=00042",
    "/device?product=product2&device=device-00000042",
    "/failures",
    "/failures?product=product0&version=2.0",
    "/rollouts",
    "/metrics",
    "/api/status",
    "/api/status?limit=50",
    "/report",
)


def visitor(path, releases, devices, opened):
    note(f"Writing {releases:,} releases and {devices:,} devices")
    build(path, 10 * devices, devices, NOW)
    db, dice = opened.enter_context(Database(file_url(path))), random.Random(1)
    series = [
        release(f"product{n % PRODUCTS}", f"{n // PRODUCTS}.0", [dice.randint(10, 40) for _ in range(24)])
        for n in range(releases)
    ]
    store_forecasts(db, series, target=40)
    return create_app(db, PageSettings(), lambda: NOW).test_client()


def timed(client, path):
    start = process_time()
    response = client.get(path)
    assert response.status_code == 200
    return 1000 * (process_time() - start), len(response.data)


def main():
    with tempfile.TemporaryDirectory() as folder, ExitStack() as opened:
        clients = [visitor(Path(folder, f"{size[0]}.db"), *size, opened) for size in SIZES]
        print("| Address | A tenth, ms | Full size, ms | Ratio | Full size, kB |\n|---|---|---|---|---|")
        for path in PATHS:
            rounds = [[timed(client, path) for client in clients] for _ in range(ROUNDS)]
            small, large = (median(ms for ms, _ in results) for results in zip(*rounds, strict=True))
            print(f"| `{path}` | {small:,.0f} | {large:,.0f} | {large / small:.1f} | {rounds[0][1][1] / 1000:,.0f} |")


if __name__ == "__main__":
    main()
