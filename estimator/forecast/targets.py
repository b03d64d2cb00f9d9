"""Which targets apply to a series, and which of them are likely to be mistakes."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import Protocol

from estimator.nowcast.steps import LEAST_MEAN
from estimator.settings import Target
from storage.domain.number_formats import counted, duration, exact
from storage.domain.periods import Period
from storage.domain.segments import MOST_SEGMENTS, segment_parts, segment_text

LEAST_FLEET = 10  # devices. Chosen: with fewer, the fleet's MTBF is too like a device's to tell which one was meant


class StoredSeries(Protocol):
    """What the last check stored of a series."""

    product: str
    version: str | None
    segment: str
    devices: int | None
    mean: float | None
    rate: float | None
    mtbf_hours: float | None
    target: str | None

    @property
    def name(self) -> str: ...


def fits(pattern: str, name: str) -> bool:
    """Return whether a name fits a pattern. Only * and ? are special, so that `1.0 [beta]` matches itself."""
    return fnmatchcase(name, pattern.replace("[", "[[]"))


def matches(target: Target, product: str, version: str | None, segment: str = "") -> bool:
    """Return whether the target is for this series. One with attributes or a severity is only for segments."""
    if (target.version is None) != (version is None) or bool(target.segment) != bool(segment):
        return False
    wanted, parts = target.segment, segment_parts(segment)
    return (
        fits(target.product, product)
        and fits(target.version or "", version or "")
        and wanted.keys() == parts.keys()
        and all(fits(pattern, parts[name]) for name, pattern in wanted.items())
    )


def target_warnings(targets: Sequence[Target], series: Sequence[StoredSeries]) -> Iterator[str]:
    """Yield a warning for each target that is not checked, or that is unlikely to mean what its author did."""
    for target in targets:
        matched = [one for one in series if matches(target, one.product, one.version, one.segment)]
        if series and not matched:
            yield _matches_nothing(target, series)
        yield from _unchecked(target, matched)
        yield from _device_mtbf_as_fleets(target, matched)
    products = [one.product for one in series if one.segment]
    for product in sorted(set(products)):
        if products.count(product) >= MOST_SEGMENTS:
            yield (
                f"{product} is at the limit of {MOST_SEGMENTS:,} segments, so only its largest are checked: "
                "narrow the targets' `attributes`"
            )


def _named(target: Target) -> str:
    version = f", version {target.version!r}" if target.version else ""
    return f"the target for product {target.product!r}{version}" + f", {segment_text(target.segment)}" * bool(
        target.segment
    )


def _matches_nothing(target: Target, series: Sequence[StoredSeries]) -> str:
    own = [one for one in series if fits(target.product, one.product) and not one.segment]
    if target.segment and any(fits(target.version or "", one.version or "") for one in own):
        return f"{_named(target)} matches nothing; `failcast attributes` lists the devices' attributes"
    versions = [one.version for one in own if one.version]
    kind, known = ("versions", versions) if versions else ("products", sorted({one.product for one in series}))
    return f"{_named(target)} matches nothing; known {kind}: {', '.join(known[-10:])}"


def _unchecked(target: Target, matched: Sequence[StoredSeries]) -> Iterator[str]:
    failing = [one for one in matched if (one.mean or 0) > LEAST_MEAN]
    without_exposure = [one.name for one in failing if one.rate is None]
    for limit, names, why in (
        ("max_per_1000_devices", without_exposure, "it has no heartbeats"),
        ("min_device_mtbf_hours", without_exposure, "it has no heartbeats"),
        (
            "min_availability",
            [one.name for one in failing if not one.target],
            "it has no heartbeats, or no outage ends",
        ),
    ):
        if names and getattr(target, limit) is not None:
            others = f" and {len(names) - 1:,} more" if len(names) > 1 else ""
            yield f"{limit} cannot be checked for {names[0]}{others}: {why}"


def _device_mtbf_as_fleets(target: Target, matched: Sequence[StoredSeries]) -> Iterator[str]:
    """Yield a warning if `min_mtbf_hours` allows no failure in a month, or looks like one device's MTBF."""
    if (hours := target.min_mtbf_hours) is None or (matched and all(one.devices == 1 for one in matched)):
        return
    sized = [(one.devices, one.mtbf_hours, one.name) for one in matched if one.devices and one.mtbf_hours]
    devices, mtbf, name = max(sized, default=(0, 0.0, ""))
    if hours > Period.MONTH.hours or (devices >= LEAST_FLEET and hours > mtbf * devices**0.5):
        seen = f", and the {counted(f'{devices:,}', 'device')} of {name} have one every {duration(mtbf)}" * bool(sized)
        yield (
            f"min_mtbf_hours = {exact(hours)}, in {_named(target)}, is the whole fleet's MTBF: the time between "
            f"failures on any device{seen}. For one device's MTBF, as on a data sheet, use min_device_mtbf_hours"
        )
