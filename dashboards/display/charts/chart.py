"""A chart as data: a label for each place along the bottom, and layers with a value for each place."""

from collections.abc import Sequence
from typing import Literal

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from storage.domain.number_formats import figure

MOST_PLACES = 240  # more bars than this cannot be told apart
TARGET_HEADROOM = 10  # a target beyond this multiple of the data would flatten it

Value = float | tuple[float, float] | None  # a pair is a range
Bars = Literal["count", "running", "band", "share", "excluded", "gap"]
Lines = Literal["observed", "forecast", "path", "ribbon", "target", "curve", "other-curve"]


class Layer(Struct):
    role: Bars | Lines
    label: str
    values: Sequence[Value]
    notes: Sequence[str | None] = ()  # shown under the pointer instead of the values


class Chart(Struct):
    title: str
    labels: Sequence[str]
    layers: list[Layer]
    counts: bool = True  # whether the values are counts, and so are shown without decimals

    def json(self) -> str:
        return msgspec.json.encode(self).decode()

    def cut(self, part: slice) -> "Chart":
        """Return this part of the chart, without the layers that have no value in it."""
        layers = [replace(layer, values=layer.values[part], notes=layer.notes[part]) for layer in self.layers]
        shown = [layer for layer in layers if not layer.values or any(value is not None for value in layer.values)]
        return replace(self, labels=self.labels[part], layers=shown)

    def latest(self, complete: int, most: int = MOST_PLACES) -> "Chart":
        """Return the chart cut to the last `most` of its first `complete` places, and all places after those."""
        if complete <= most:
            return self
        return replace(self, title=f"{self.title}: the last {most} of {complete:,}").cut(slice(complete - most, None))


def target_layers(label: str, allowed: int | None, top: float, places: int) -> list[Layer]:
    """Return the target's line, or only a legend entry if it lies far above `top`, the other layers' highest value."""
    if allowed is None:
        return []
    if allowed > max(top, 1) * TARGET_HEADROOM:
        return [Layer("target", f"Target: {figure(allowed)}, far above", [])]
    return [Layer("target", label, [allowed] * places)]


def significant(value: float) -> float:
    """Round a value to the digits that a chart can show. More would only make a report larger."""
    return float(f"{value:.6g}") if abs(value) < 1e5 else round(value)
