"""Which faults each release has, and when each node is offered it."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from simulator.errors import ScenarioError
from simulator.reports import DAY, HOUR
from simulator.wsn.scenario import Fault, Firmware

STAGE_SECONDS = 4 * HOUR  # the nodes of a stage upgrade at random within this time


class FirmwareImage:
    def __init__(self, firmware: Firmware, faults: Sequence[Fault]) -> None:
        self.version, self.stages, self.faults = firmware.version, firmware.stages, faults
        self.peak_rate = sum(fault.per_day * (1 + fault.load_factor) for fault in faults) / DAY

    def strike(self, busy: float, random: Random) -> str | None:
        """Return the kind of failure that strikes now, or None.

        It is called at the peak rate, and thins those moments to the node's actual rate.
        """
        left = random.random() * self.peak_rate * DAY
        for fault in self.faults:
            left -= fault.per_day * (1 + fault.load_factor * busy)
            if left < 0:
                return fault.kind
        return None


class Upgrade(NamedTuple):
    time: float
    release: FirmwareImage


def build_releases(firmwares: Sequence[Firmware], random: Random) -> list[FirmwareImage]:
    releases: list[FirmwareImage] = []
    faults: list[Fault] = []
    for firmware in firmwares:
        _check(firmware, firmwares[: len(releases)])
        faults = [fault for fault in faults if fault.kind not in firmware.fixes]
        faults += [fault for fault in firmware.adds if random.random() < fault.chance]
        releases.append(FirmwareImage(firmware, faults))
    return releases


def plan_upgrades(releases: Sequence[FirmwareImage], rank: float, random: Random) -> list[Upgrade]:
    """Return a node's upgrades, where `rank` is the share of all nodes that get a release before it.

    No upgrade leads back to an older release.
    """
    upgrades: list[Upgrade] = []
    for release in releases[1:]:
        if days := [stage.day for stage in release.stages if rank < stage.share]:
            time = min(days) * DAY + random.uniform(0, STAGE_SECONDS)
            upgrades = [*(upgrade for upgrade in upgrades if upgrade.time < time), Upgrade(time, release)]
    return upgrades


def _check(firmware: Firmware, earlier: Sequence[Firmware]) -> None:
    known = sorted({fault.kind for other in earlier for fault in other.adds})
    name = f"firmware {firmware.version!r}"
    if any(other.version == firmware.version for other in earlier):
        raise ScenarioError(f"{name} is listed twice")
    if unknown := [kind for kind in firmware.fixes if kind not in known]:
        raise ScenarioError(f"{name} fixes {unknown[0]!r}, but earlier releases add only: {', '.join(known) or 'none'}")
    if earlier and not firmware.stages:
        raise ScenarioError(f"{name} needs a roll-out, such as `stages = [{{ day = 10, share = 1.0 }}]`")
    if firmware.stages and not earlier:
        raise ScenarioError(f"{name} comes first, so every node starts with it; remove its `stages`")
