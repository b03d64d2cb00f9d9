"""The loop rule: is a device in a crash loop?"""

import shlex
from collections.abc import Iterator

import numpy as np

from estimator.alerts.regression import is_stopped
from estimator.alerts.snapshot import Firing, ProductSnapshot
from estimator.fleet.model import Fleet
from storage.domain.device_days import Integers
from storage.domain.number_formats import counted
from storage.domain.wording import listed

# A loop alerts from so many failures a day, or once the day's loops have this share of the fleet's usual failures.
# Chosen: in two real fleets of thousands, a device has 10 to 29 restarts on one day in seven, and nobody minds.
SEVERE, MATTERS = 40, 0.25
NAMED, WITH_COMMANDS, MOST_STORED = 3, 10, 1_000  # devices in the summary, in the detail, and for `mute --device`


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    fleet, total = product.fleet, product.total
    if not total or total.status == "retired":
        return
    alert = total.alerts.get("loop")
    devices = _looping(product, alert.device_names if alert else [])
    if not len(devices):
        if alert and product.is_unknown(total):
            yield Firing(None, alert.summary, is_held=True)
        return
    began = _beginning(fleet, devices)
    failed = fleet.failures
    failures = np.bincount(failed.device, failed.failures * (failed.day >= began), len(fleet.devices))[devices]
    names = [str(fleet.devices[device]) for device in devices[np.argsort(-failures, kind="stable")][:MOST_STORED]]
    who = f"Device {names[0]} of {product.name} is"
    if len(devices) > 1:
        others = [*names[:NAMED], f"{len(devices) - NAMED:,} more"] if len(devices) > NAMED + 1 else names
        who = f"Devices {listed(others)} of {product.name} are"
    when = product.since_in_words(began)
    yield Firing(
        None,
        f"{who} in a crash loop, with {counted(round(failures.sum()), 'failure')} {when}.",
        detail=_commands(product.name, names[:WITH_COMMANDS], str(fleet.date_of(began))),
        days=(fleet.date_of(began), product.now.date()),
        device_names=names,
        devices=len(devices),
    )


def _looping(product: ProductSnapshot, named: list[str]) -> Integers:
    """Return the devices with a loop today or yesterday that is worth an alert, or that the alert has named already.

    A release that the gate stops has an alert of its own, which speaks for its devices.
    """
    fleet, loops = product.fleet, product.fleet.loops
    day, device, failures = (column[loops.day >= fleet.days - 2] for column in loops)
    if not len(day):
        return device
    matters = np.bincount(day, failures)[day] >= MATTERS * fleet.rates.mean * fleet.size[day]
    stopped = [
        fleet.versions.index(one.version) for one in product.series.values() if one.version and is_stopped(product, one)
    ]
    is_new = (matters | (failures >= SEVERE)) & ~np.isin(fleet.service.release[day, device], stopped)
    is_named = np.isin([str(fleet.devices[one]) for one in device], named)
    return np.unique(device[is_new | is_named])


def _beginning(fleet: Fleet, devices: Integers) -> int:
    """Return the first of the unbroken days on which one of these devices has looped."""
    days = np.unique(fleet.loops.day[np.isin(fleet.loops.device, devices)])
    return int(days[np.flatnonzero(np.diff(days, prepend=-2) > 1)[-1]])


def _commands(product: str, devices: list[str], since: str) -> list[str]:
    """Return the lines to paste. A name that would break a line is left to be looked up."""
    options = [
        f"--product {shlex.quote(product)} --device {shlex.quote(name)}" for name in devices if name.isprintable()
    ]
    return [
        "The failures count against targets. To leave them out, until you undo that:",
        *(f'failcast exclude {one} --from {since} --reason "crash loop"' for one in options),
        "To keep them, and hold this alert back:",
        *(f'failcast mute {one} --for 2d --reason "crash loop"' for one in options),
    ]
