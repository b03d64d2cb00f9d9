"""The settings of the scheduled estimator and its alert rules."""

import re
from typing import Annotated

from msgspec import Meta, Struct

from storage.domain.attributes import RESERVED, UNSTORABLE
from storage.domain.segments import SEVERITY
from storage.domain.severity import Severity

LARGEST = 1e15  # keeps infinity out
LIMITS = ("max_failures", "max_per_1000_devices", "min_mtbf_hours", "min_device_mtbf_hours", "min_availability")
LABEL_NAME = re.compile("(?!__)[A-Za-z_][A-Za-z0-9_]*")  # as Alertmanager has them
OWN_LABELS = ("alertname", "rule", "product", "version", "segment")  # these tell one alert from another


class EstimatorSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """The scheduled refit."""

    refit_minutes: Annotated[float, Meta(ge=0.01, le=1e6, description="The time between refits.")] = 5
    horizon: Annotated[int, Meta(ge=1, le=120, description="How many periods to forecast.")] = 6
    lifetime: (
        Annotated[int, Meta(ge=2, le=100_000, description="T, in periods from a series' start.", examples=[36])] | None
    ) = None
    retire_after: Annotated[
        int, Meta(ge=1, description="A release with no sign of life for this many periods is retired.")
    ] = 12
    models: Annotated[
        list[str], Meta(description="Models of the catalogue to fit as well.", examples=[["goel-okumoto", "weibull"]])
    ] = []
    fix_probability: (
        Annotated[float, Meta(gt=0, le=1, description="The chance that a fix works, for `kapur-garg`.", examples=[0.9])]
        | None
    ) = None
    scheduler: Annotated[
        str | None, Meta(description="A Dask scheduler to refit on.", examples=["tcp://127.0.0.1:8786"])
    ] = None
    publish_forecasts: Annotated[bool, Meta(description="Publish each release's forecast to the broker.")] = True


class WatchSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """The checks between refits, which update the nowcasts and the alerts."""

    every_seconds: Annotated[float, Meta(ge=0.1, le=3600, description="The time between checks.")] = 60
    surge: Annotated[bool, Meta(description="Alert when the running period is far above its forecast.")] = True
    silence: Annotated[bool, Meta(description="Alert when a product's devices stop reporting.")] = True
    silence_hours: (
        Annotated[
            float,
            Meta(
                gt=0, le=1e6, description="How long a silence must last; unset, the fleet's pace decides.", examples=[6]
            ),
        ]
        | None
    ) = None


class Target(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """What a product, each of its releases or a part of its fleet should achieve. Give one or more of the limits."""

    product: Annotated[str, Meta(min_length=1, description="A product, or a pattern with * and ?.", examples=["radio"])]
    version: (
        Annotated[
            str, Meta(min_length=1, description="Releases, as a pattern; unset, the product's total.", examples=["2.*"])
        ]
        | None
    ) = None
    attributes: Annotated[
        dict[str, Annotated[str, Meta(min_length=1)]],
        Meta(
            description="Only devices with these values. With a pattern such as *, each value is held to it alone.",
            examples=[{"customer": "*"}],
        ),
    ] = {}
    severity: Annotated[Severity, Meta(description="Only failures of this severity.", examples=["critical"])] | None = (
        None
    )
    max_failures: (
        Annotated[float, Meta(ge=0, le=LARGEST, description="The most failures a period.", examples=[10])] | None
    ) = None
    max_per_1000_devices: (
        Annotated[
            float, Meta(ge=0, le=LARGEST, description="The most failures a period per 1,000 devices.", examples=[50])
        ]
        | None
    ) = None
    min_mtbf_hours: (
        Annotated[
            float,
            Meta(
                gt=0,
                le=LARGEST,
                description="The least time between failures on any device of the fleet.",
                examples=[72],
            ),
        ]
        | None
    ) = None
    min_device_mtbf_hours: (
        Annotated[
            float,
            Meta(gt=0, le=LARGEST, description="The least MTBF of one device, as on a data sheet.", examples=[4000]),
        ]
        | None
    ) = None
    min_availability: (
        Annotated[float, Meta(gt=0, description="The least share of the known time that is up.", examples=[0.999])]
        | None
    ) = None
    probability: Annotated[
        float, Meta(gt=0, lt=1, description="Fire when the chance of missing the target reaches this.")
    ] = 0.5

    labels: Annotated[
        dict[str, Annotated[str, Meta(min_length=1)]],
        Meta(description="Added to its alerts, for routing in Alertmanager.", examples=[{"team": "radio"}]),
    ] = {}

    def __post_init__(self) -> None:
        if all(getattr(self, limit) is None for limit in LIMITS):
            raise ValueError(f"a target needs {', '.join(LIMITS[:-1])} or {LIMITS[-1]}")
        if (self.min_availability or 0) > 1:
            raise ValueError("min_availability is a share of 1: write 0.999 for 99.9 %")
        if taken := sorted(self.attributes.keys() & {*RESERVED, SEVERITY}):
            raise ValueError(f"{taken[0]!r} is not an attribute; a target has `version` and `severity` of its own")
        for name, value in self.labels.items():
            if name in OWN_LABELS:
                raise ValueError(f"the label {name!r} is one that failcast sets")
            if not LABEL_NAME.fullmatch(name) or UNSTORABLE.search(value):
                raise ValueError(f"the label {name!r} needs a name of letters, digits and _, and plain text as value")

    @property
    def segment(self) -> dict[str, str]:
        """Return the patterns that its segments' values fit, by name. A target for whole series has none."""
        return self.attributes | ({SEVERITY: self.severity} if self.severity else {})
