"""How long a failed device stays down."""

from random import Random
from typing import Annotated

from msgspec import Meta, Struct


class OutageLengths(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """A histogram on a logarithmic scale. The default is that of 394 outages in EPFL's St Bernard network."""

    minutes: Annotated[
        tuple[Annotated[float, Meta(ge=0.1, le=1e7)], ...],
        Meta(description="The edges of the bins of outage lengths, ascending.", min_length=2),
    ] = (8.0, 15.0, 30.0, 120.0, 720.0, 5000.0, 20000.0)
    shares: Annotated[
        tuple[Annotated[float, Meta(ge=0, le=1e9)], ...],
        Meta(description="The weight of each bin."),
    ] = (0.520, 0.231, 0.165, 0.061, 0.008, 0.015)

    def __post_init__(self) -> None:
        if list(self.minutes) != sorted(self.minutes):
            raise ValueError("`minutes` must ascend")
        if len(self.shares) != len(self.minutes) - 1 or not any(self.shares):
            raise ValueError(f"`shares` needs a weight for each bin ({len(self.minutes) - 1}), and not all 0")

    def draw(self, random: Random) -> float:
        """Return one random length, in seconds."""
        [bin_] = random.choices(range(len(self.shares)), self.shares)
        low, high = self.minutes[bin_ : bin_ + 2]
        return float(60 * low * (high / low) ** random.random())
