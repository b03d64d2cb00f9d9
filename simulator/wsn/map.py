"""A picture of a run: the routes at its end, each node's outages, and the plume."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from simulator.reports import HOUR, instant
from simulator.wsn.emergency import Emergency
from simulator.wsn.field import Points
from simulator.wsn.run import NetworkRun

ROUTE, GAS, INK = "#5b7083", "#1b9e77", "#1c2733"
PLUME_PIXELS = 300


def draw_map(outcome: NetworkRun, path: Path) -> None:
    """Draw a run's map into a file, whose ending chooses the format."""
    figure = Figure(figsize=(9, 8), layout="constrained")
    axes = figure.subplots()
    scale = min(1.0, 150 / len(outcome.nodes))  # marks shrink in a crowd
    _routes(axes, outcome, scale)
    _nodes(axes, outcome, scale)
    _mark(axes, outcome.field.gateways, "Gateway", "s", 30 + 90 * scale)
    if outcome.emergency:
        _plume(axes, outcome.emergency, scale)
    span = f"{instant(outcome.start):%Y-%m-%d} to {instant(outcome.end):%Y-%m-%d}"
    outages = sum(len(node.failures) for node in outcome.nodes)
    title = f"{outcome.scenario.product}: {len(outcome.nodes):,} nodes, {outages:,} outages, {span}"
    axes.set_title(title, loc="left", weight="bold", parse_math=False)
    axes.set(xlabel="Metres east", ylabel="Metres north", aspect="equal")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(path, dpi=110, bbox_inches="tight")


def _routes(axes: Axes, outcome: NetworkRun, scale: float) -> None:
    places = np.vstack([outcome.field.nodes, outcome.field.gateways])
    hops = [(node, node.parent) for node in outcome.mesh.nodes if node.parent]
    heaviest = max((node.load for node, _ in hops), default=1)
    widths = [(0.6 + 3.5 * (node.load / heaviest) ** 0.5) * scale**0.25 for node, _ in hops]
    lines = [places[[node.number, parent.number]] for node, parent in hops]
    axes.add_collection(LineCollection(lines, colors=ROUTE, linewidths=widths, zorder=2))
    axes.plot([], [], color=ROUTE, label="Route at the end (thicker: busier)")


def _nodes(axes: Axes, outcome: NetworkRun, scale: float) -> None:
    places, length = outcome.field.nodes, outcome.end - outcome.start
    counts = np.array([len(node.failures) for node in outcome.nodes])
    hours = np.array([sum((f.restored or length) - f.time for f in node.failures) / HOUR for node in outcome.nodes])
    marks = axes.scatter(
        places[:, 0],
        places[:, 1],
        s=(25 + 275 * counts / max(counts.max(), 1)) * scale,
        c=np.maximum(hours, 0.1),
        norm=LogNorm(0.1, max(hours.max(), 10)),
        cmap="OrRd",
        edgecolors=INK,
        linewidths=0.6 * scale**0.5,
        zorder=3,
    )
    axes.scatter(
        [], [], s=80, color="#fc8d59", edgecolors=INK, label=f"Node (larger: more outages, up to {counts.max():,})"
    )
    axes.figure.colorbar(marks, label="Hours down", shrink=0.6, format="%g")
    down = np.array([not node.up for node in outcome.mesh.nodes])
    cut_off = np.array([node.up and not node.connected for node in outcome.mesh.nodes])
    for chosen, marker, label in ((down, "X", "Down at the end"), (cut_off, "v", "Cut off at the end")):
        if chosen.any():
            _mark(axes, places[chosen], label, marker, 12 + 60 * scale)


def _plume(axes: Axes, emergency: Emergency, scale: float) -> None:
    _, plume = emergency.widest
    axes.autoscale_view()
    east, north = np.meshgrid(np.linspace(*axes.get_xlim(), PLUME_PIXELS), np.linspace(*axes.get_ylim(), PLUME_PIXELS))
    gas = plume.concentration(np.column_stack([east.ravel(), north.ravel()])).reshape(east.shape)
    threshold = emergency.accident.threshold_mg_per_m3
    for level in (threshold, 10 * threshold, 100 * threshold):
        axes.contourf(east, north, gas, [level, np.inf], colors=GAS, alpha=0.2, zorder=1)
    axes.fill([], [], color=GAS, alpha=0.3, label=f"Plume at its widest (1, 10, 100 × {threshold:g} mg/m³)")
    _mark(axes, plume.plant[np.newaxis], "Chemical plant", "*", 200 + 300 * scale, GAS)


def _mark(axes: Axes, places: Points, label: str, marker: str, size: float, color: str = INK) -> None:
    x, y = places.T
    edge = "white" if color == INK else INK
    axes.scatter(x, y, s=size, marker=marker, color=color, edgecolors=edge, linewidths=0.5, zorder=4, label=label)
