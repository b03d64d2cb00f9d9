"""The settings of the scheduled estimator and its alert rules."""

from typing import Annotated

from msgspec import Meta, Struct

LARGEST = 1e15  # keeps infinity out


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
    """What a product, or each of its releases, should achieve. Give one or more of the three limits."""

    product: Annotated[str, Meta(min_length=1, description="A product, or a pattern with * and ?.", examples=["radio"])]
    version: (
        Annotated[
            str, Meta(min_length=1, description="Releases, as a pattern; unset, the product's total.", examples=["2.*"])
        ]
        | None
    ) = None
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
            float, Meta(gt=0, le=LARGEST, description="The least time between failures in the fleet.", examples=[72])
        ]
        | None
    ) = None
    probability: Annotated[
        float, Meta(gt=0, lt=1, description="Fire when the chance of missing the target reaches this.")
    ] = 0.5

    def __post_init__(self) -> None:
        if self.max_failures is None and self.max_per_1000_devices is None and self.min_mtbf_hours is None:
            raise ValueError("a target needs max_failures, max_per_1000_devices or min_mtbf_hours")
