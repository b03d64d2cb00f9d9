"""Where each release stands: its devices today, and its stage."""

from math import ceil
from typing import NamedTuple

import numpy as np

from estimator.batches import Flags
from estimator.fleet.moves import NONE, Ages, Moves
from estimator.fleet.service import Service
from storage.domain.stages import Stage

# All of these are chosen.
FEW_DEVICES, FEW_SHARE = 3, 0.05  # fewer devices may be a developer's own, unless they are this share of the fleet
GROWTH = 0.1  # the share of a release's devices that must have come lately, for it to be rolling out
LATELY = 14  # days
CANARY_LATELY = 28  # the same for a release on under half of the fleet, which may be waiting for its next stage
SMALL_SHARE = 0.1  # of the fleet: an old release with fewer devices is superseded


class Standing(NamedTuple):
    """Where one release stands on the last day."""

    devices: int
    stage: Stage
    since: int | None  # the day by which most of its devices had left it, or on which its roll-out began
    began: int | None  # the first day of its roll-out; None if too few devices have got it to call it that
    arrivals: Moves  # each device's first move to it. Devices that had it from the start are not among them
    departures: Moves  # the last move from it, of each device that has not come back

    @property
    def origin(self) -> int | None:
        """Return the release that most of its devices came from."""
        sources = self.arrivals.source[self.arrivals.source != NONE]
        return int(np.bincount(sources).argmax()) if len(sources) else None


def find_standings(moves: Moves, ages: Ages, service: Service) -> dict[int, Standing]:
    """Return the standing of each release that a device with heartbeats has run, by its place among the versions."""
    moves = moves.take(service.is_measured[moves.device])
    if not len(moves.day):
        return {}
    latest, versions = moves.last_of_each_device(), np.arange(len(ages.rank), dtype=np.int32)
    running = np.full(len(service.is_measured), NONE)
    running[latest.device] = latest.target
    devices = np.bincount(latest.target[service.is_present[latest.device]], minlength=len(versions))
    main, fleet = int(devices.argmax()), int(devices.sum())
    is_small = devices < SMALL_SHARE * fleet
    is_old, is_new = is_small & ages.is_older(versions, main), ~is_small | ages.is_older(main, versions)
    arrivals = moves.take(_is_arrival(moves, ages, service, main))
    departures = moves.take((moves.source != NONE) & (running[moves.device] != moves.source))
    few = min(FEW_DEVICES, max(1, ceil(FEW_SHARE * fleet)))

    def standing(version: int) -> Standing:
        came = arrivals.take(arrivals.target == version).first_of_each_device()
        left = departures.take(departures.source == version).last_of_each_device()
        own, back = int(devices[version]), left.day[left.is_back]
        # Stragglers that join a release which most had from the start are no roll-out, nor is one that passes through.
        is_rollout = len(came.day) >= max(GROWTH * (own + len(left.day)), few if own else FEW_DEVICES)
        began = _beginning(came, few) if is_rollout else None
        recently = len(service.release) - (LATELY if 2 * own > fleet else CANARY_LATELY)
        gained = np.count_nonzero(came.day >= recently) - np.count_nonzero(left.day >= recently)
        if 2 * len(back) > own + len(left.day):
            return Standing(own, "rolled-back", int(np.quantile(back, 0.5, method="higher")), began, came, left)
        if len(left.day) > own:
            return Standing(own, "superseded", int(np.quantile(left.day, 0.5, method="higher")), began, came, left)
        if began is not None and gained >= max(few, GROWTH * own) and not is_old[version]:
            return Standing(own, "rolling-out", began, began, came, left)
        if own and is_new[version]:
            return Standing(own, "current", began, began, came, left)
        return Standing(own, "superseded", None, began, came, left)

    return {version: standing(version) for version in np.flatnonzero(np.bincount(moves.target)).tolist()}


def _is_arrival(moves: Moves, ages: Ages, service: Service, main: int) -> Flags:
    """Return which moves are upgrades, or bring a new device that stays, on a release that is new too."""
    is_new_release = (ages.first_seen > ages.first_seen.min()) & ((ages.rank >= ages.rank[main]) | (ages.rank < 0))
    is_new_device = is_new_release[moves.target] & (service.last_heard[moves.device] > moves.day)
    return np.where(moves.source == NONE, is_new_device, ~moves.is_back)


def _beginning(arrivals: Moves, few: int) -> int:
    """Return the first day of a roll-out. Devices that had the release long before it spread are passed over."""
    days = np.sort(arrivals.day)
    earliest = max(days[few - 1] - LATELY // 2, days[len(days) // 10] - CANARY_LATELY)
    return int(days[days >= earliest][0])
