"""What a scenario file may say."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct

from simulator.outage_lengths import OutageLengths

PACKAGED = Path(__file__).parent.parent / "scenarios"
MAX_NODES = 100_000
MAX_DAYS = 3660
MAX_METRES = 1e8

Name = Annotated[str, Meta(min_length=1, max_length=64)]
Share = Annotated[float, Meta(ge=0, le=1)]
Metres = Annotated[float, Meta(ge=0.01, le=1e6)]
Coordinate = Annotated[float, Meta(ge=-MAX_METRES, le=MAX_METRES)]
Day = Annotated[float, Meta(ge=0, le=MAX_DAYS)]
Factor = Annotated[float, Meta(ge=0, le=1000)]
Seconds = Annotated[float, Meta(ge=0.01, le=86400)]


class Network(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    layout: Annotated[Literal["grid", "random"], Meta(description="`grid` or `random`.")] = "grid"
    nodes: Annotated[int, Meta(description="How many nodes there are.", ge=1, le=MAX_NODES)] = 100
    spacing_m: Annotated[Metres, Meta(description="The side of the square that each node has to itself.")] = 100.0
    positions: Annotated[str | None, Meta(description="A `node,x_m,y_m` file, in place of the three above.")] = None
    nodes_per_gateway: Annotated[int, Meta(description="One gateway is placed for this many nodes.", ge=10)] = 250
    gateways: Annotated[
        tuple[tuple[Coordinate, Coordinate], ...], Meta(description="Or the gateways' own `[x, y]`, in metres.")
    ] = ()
    sample_seconds: Annotated[Seconds, Meta(description="The time between readings in free observation.")] = 120.0
    sensing_m: Annotated[Metres | None, Meta(description="How far a node senses; unset, half its range.")] = None


class Radio(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    range_m: Annotated[Metres | None, Meta(description="The longest link; unset, ten neighbours or so.")] = None
    loss_at_range: Annotated[Share, Meta(description="The share of packets that the longest link loses.")] = 0.6
    retries: Annotated[int, Meta(description="Further tries of a packet on each link.", ge=0, le=100)] = 3
    packets_per_second: Annotated[float, Meta(description="The most that a node can send.", ge=0.001, le=1e6)] = 4.0
    lost_acknowledgements: Annotated[
        float, Meta(description="The share of reports that are sent again even over a perfect route.", ge=0, le=0.9)
    ] = 0.02


class Battery(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    life_days: Annotated[float, Meta(description="How long a full one lasts in an idle node.", ge=1, le=1e6)] = 730.0
    load_factor: Annotated[Factor, Meta(description="A saturated node drains 1 + this times as fast.")] = 30.0
    replace_hours: Annotated[float, Meta(description="The wait for a new one.", ge=0.1, le=1e6)] = 24.0


class Fault(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    kind: Annotated[Name, Meta(description="The `kind` of the failures that it causes.")]
    per_day: Annotated[float, Meta(description="Failures a day in an idle node.", gt=0, le=24)]
    load_factor: Annotated[Factor, Meta(description="A saturated node fails 1 + this times as often.")] = 0.0
    chance: Annotated[Share, Meta(description="The chance that the release has this fault at all.")] = 1.0


class Stage(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    day: Annotated[Day, Meta(description="When the stage starts.")]
    share: Annotated[Share, Meta(description="The share of all nodes that have the release after it.")]


class Firmware(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    version: Annotated[Name, Meta(description="The release's name.")]
    adds: Annotated[tuple[Fault, ...], Meta(description="Its new faults; it inherits the others.")] = ()
    fixes: Annotated[tuple[Name, ...], Meta(description="The kinds of fault that it removes.")] = ()
    stages: Annotated[tuple[Stage, ...], Meta(description="Its roll-out; the first release has none.")] = ()


class Accident(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    day: Annotated[Day, Meta(description="When the leak starts.")]
    hours: Annotated[float, Meta(description="How long it lasts.", ge=0.01, le=24 * 90)] = 72.0
    plant: Annotated[
        tuple[Share, Share], Meta(description="Where it is, as shares of the field's width and height.")
    ] = (0.1, 0.25)
    grams_per_second: Annotated[float, Meta(description="How much escapes.", gt=0, le=1e9)] = 1000.0
    wind_from_degrees: Annotated[float, Meta(description="0 is north and 90 east.", ge=0, le=360)] = 245.0
    wind_swing_degrees: Annotated[float, Meta(description="How far the wind typically strays.", ge=0, le=180)] = 15.0
    wind_m_per_s: Annotated[float, Meta(description="The wind's speed.", ge=0.1, le=100)] = 2.0
    threshold_mg_per_m3: Annotated[float, Meta(description="The least that a node senses.", gt=0, le=1e9)] = 1.5
    sample_seconds: Annotated[Seconds, Meta(description="The time between readings of a node on alert.")] = 1.0
    alert_minutes: Annotated[
        float, Meta(description="How long a node stays on alert after it last sensed the gas.", ge=1, le=1e5)
    ] = 60.0


FIRST_FIRMWARE = Firmware(
    version="1.0",
    adds=(Fault(kind="watchdog", per_day=0.04), Fault(kind="queue-overflow", per_day=0.04, load_factor=60)),
)


class Scenario(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    product: Annotated[Name, Meta(description="The product that the nodes report as.")] = "wsn"
    seed: Annotated[int, Meta(description="The same seed gives the same run.", ge=0)] = 1
    days: Annotated[int, Meta(description="Complete days before the last, running one.", ge=1, le=MAX_DAYS)] = 42
    period: Annotated[Literal["day", "week", "month"], Meta(description="What `demo` counts by.")] = "day"
    max_failures: Annotated[
        Annotated[float, Meta(gt=0, le=1e9)] | None, Meta(description="The target that `demo` sets each release.")
    ] = None
    network: Network = Network()
    radio: Radio = Radio()
    battery: Battery = Battery()
    outages: OutageLengths = OutageLengths()
    firmware: Annotated[tuple[Firmware, ...], Meta(min_length=1, max_length=100)] = (FIRST_FIRMWARE,)
    accident: Accident | None = None
