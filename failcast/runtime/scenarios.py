"""The files of a sensor-network run: scenarios and positions in, ground truth and outages out."""

import csv
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

import numpy as np
from msgspec.structs import replace

from failcast.cli.terminal.console import note, progress
from failcast.config.toml_file import convert, read_toml
from failcast.errors import UsageError
from ingest.files.layout.vocabulary import is_total
from ingest.files.table import read_table
from simulator.wsn.field import Positions
from simulator.wsn.run import NetworkRun, NodeOutage, simulate
from simulator.wsn.scenario import MAX_METRES, MAX_NODES, PACKAGED, Scenario
from storage.domain.formulas import escape


def run_scenario(
    name: str,
    now: datetime,
    *,
    product: str | None = None,
    seed: int | None = None,
    days: int | None = None,
    nodes: int | None = None,
    positions: Path | None = None,
) -> NetworkRun:
    """Run a scenario file, or a packaged one by its name. The keywords override what it says."""
    path = find_scenario(name)
    if not (document := read_toml(path)):
        raise UsageError(f"{path} sets nothing; see examples/ for scenarios to start from")
    given = {"product": product, "seed": seed, "days": days}
    overrides = {key: value for key, value in given.items() if value is not None}
    scenario = convert(document | overrides, Scenario, str(path) + " with the options" * bool(overrides))
    if positions is None and scenario.network.positions:
        positions = path.parent / scenario.network.positions
    if positions and nodes:
        raise UsageError(f"--nodes cannot be used, since the nodes are those in {positions}")
    if nodes:
        scenario = replace(scenario, network=replace(scenario.network, nodes=nodes))
    with progress("Simulating") as advance:
        return simulate(scenario, now, read_positions(positions) if positions else None, advance)


def find_scenario(name: str) -> Path:
    packaged = {path.stem: path for path in sorted(PACKAGED.glob("*.toml"))}
    if Path(name).is_file():
        return Path(name)
    if name not in packaged:
        raise UsageError(f"there is no scenario {name!r}; give a TOML file, or one of {', '.join(packaged)}")
    return packaged[name]


def read_positions(path: Path) -> Positions:
    table = read_table(path)
    node = table.find("node", "node_id", "device", "mote", "mote_id", "moteid", "sensor", "name", "id")
    east, north = table.find("x_m", "x (m)", "x"), table.find("y_m", "y (m)", "y")
    if node is None or east is None or north is None:
        raise table.error("it needs a header with the columns node, x_m and y_m")
    if len(table) > MAX_NODES:
        raise table.error(f"it has {len(table):,} nodes, and the limit is {MAX_NODES:,}")
    names, xs, ys = table.texts(node), table.numbers(east), table.numbers(north)
    table.refuse(np.array([not name for name in names]), node, "is empty")
    table.refuse(np.array(list(map(is_total, names))), node, "is no node; remove that row")
    first_rows: dict[str, int] = {}
    table.refuse(np.array([first_rows.setdefault(n, row) != row for row, n in enumerate(names)]), node, "comes twice")
    for column, metres in ((east, xs), (north, ys)):
        table.refuse(~(np.abs(metres) <= MAX_METRES), column, "is not a position in metres")
    if table.facts:
        note(f"{table.source}: {', '.join(dict.fromkeys(table.facts))}.")
    return dict(zip(names, zip(xs.tolist(), ys.tolist(), strict=True), strict=True))


def write_outages(outcome: NetworkRun, path: Path) -> None:
    _write(path, ("node", "down", "up"), ((escape(o.node), _time(o.down), _time(o.up)) for o in _in_order(outcome)))


def write_truth(outcome: NetworkRun, path: Path) -> None:
    product = escape(outcome.scenario.product)
    rows = (
        (_time(o.down), product, escape(o.node), escape(o.version), escape(o.kind), _time(o.up))
        for o in _in_order(outcome)
    )
    _write(path, ("time", "product", "device", "version", "kind", "restored"), rows)


def _in_order(outcome: NetworkRun) -> list[NodeOutage]:
    return sorted(outcome.outages(), key=lambda outage: outage.down)


def _time(instant: datetime | None) -> str:
    return f"{instant:%Y-%m-%dT%H:%M:%SZ}" if instant else ""


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(rows)
