"""Whether a release loses devices. One that is bricked, or that goes back, reports no failure on the release.

Each loss is judged by a sequential probability ratio test of a binomial share (Wald, 1945): the usual share, against a
mixture of larger ones. By Ville's inequality, looking daily does not add to the chance of a wrong stop.
"""

from math import ceil, log
from typing import NamedTuple

import numpy as np
from scipy.special import xlog1py, xlogy

from estimator.batches import Flags, Floats
from estimator.fleet.releases import FEW_DEVICES
from estimator.fleet.service import last_days
from estimator.rollout.window import Rollout
from storage.domain.device_days import Integers

# All of these are chosen.
LOST_SHARES = np.array([0.05, 0.15, 0.4, 0.9])  # what a bad release might cost
SERIOUS_SHARE = 0.15  # a go waits until it would have seen such a loss
STOP_EVIDENCE, CLEAR_EVIDENCE = log(100), log(30)
HORIZONS = (2, 14)  # days after its upgrade within which a device's silence is put down to the release
STEADY_DAYS = 7  # a device is steady if it served on most of so many days before the roll-out
# A sound release may lose so many times the usual share, plus this share for each week. On the real
# fleets, sound releases lost up to 1.5 % of their steady devices within two days and 8 % within 14, and 1 % went back.
TOLERANCE, FLOOR = 1.5, 0.02


class Loss(NamedTuple):
    lost: int
    watched: int
    usual: float  # the share that would be lost without the release
    tolerated: float

    def evidence(self, lost_shares: Floats = LOST_SHARES) -> float:
        """Return the log likelihood ratio of such further losses to none."""
        tolerated = min(self.tolerated, 0.999)
        shares = tolerated + (1 - tolerated) * np.append(0, lost_shares)
        chances = xlogy(self.lost, shares) + xlog1py(self.watched - self.lost, -shares)
        return float(np.logaddexp.reduce(chances[1:]) - log(len(lost_shares)) - chances[0])

    @property
    def is_too_many(self) -> bool:
        return self.lost >= FEW_DEVICES and self.evidence() > STOP_EVIDENCE

    @property
    def is_suspicious(self) -> bool:
        return self.lost > 1 and self.evidence(np.array([SERIOUS_SHARE])) > 0


class Losses(NamedTuple):
    went_back: Loss
    silent: Loss
    missing: Loss  # the devices that missed their latest report, and may yet come back
    vanished: Loss  # the devices that fell silent as others were upgraded, before they named the release
    is_too_early: bool  # to have seen a loss
    odd_site: int | None  # where the devices fell silent, if that is one site

    @property
    def is_suspicious(self) -> bool:
        return any(loss.is_suspicious for loss in (self.went_back, self.silent, self.missing, self.vanished))


def find_losses(rollout: Rollout) -> Losses:
    """Return the devices that the release has lost in each way, beside the share that is usual."""
    fleet, arrivals, service = rollout.fleet, rollout.arrivals, rollout.fleet.service
    left = fleet.standings[fleet.versions[rollout.version]].departures
    left = left.take((left.day < rollout.end) & rollout.is_upgraded[left.device])
    # Days on which the whole product is unheard say nothing of the release.
    last_heard = last_days(service.heard[: rollout.end])
    end, is_steady = int(last_heard.max()) + 1, _is_steady(rollout, rollout.since)
    is_watched = is_steady if is_steady.any() else last_heard > service.first_heard  # with no past, all but passers-by
    watched = arrivals.take(is_watched[arrivals.device])
    last_heard[left.device] = end  # whatever became of those that moved on is not this release's doing
    odd_site = _outage_site(rollout.site, watched.device, last_heard[watched.device] < end - service.missing_after)
    if rollout.site is not None and odd_site is not None:
        watched = watched.take(rollout.site[watched.device] != odd_site)

    shift = 7 * ceil(min(end - rollout.since, max(HORIZONS) + 7) / 7)  # whole weeks, for fleets that rest at weekends
    earlier = last_days(service.heard[: max(end - shift, 0)])[_is_steady(rollout, rollout.since - shift)] + shift
    stayers, before = (_survival(last, end) for last in (last_heard[is_steady & ~rollout.is_upgraded], earlier))

    def loss(gap: int, horizon: int) -> Loss:
        due = watched.take(watched.day < end - gap)
        limit = np.minimum(due.day + horizon + service.interval, end - gap)
        usual = max(_share_lost(survival, due.day, limit) for survival in (stayers, before))
        lost, weeks = int(np.count_nonzero(last_heard[due.device] < limit)), float(np.sum(limit - due.day - 1) / 7)
        return Loss(lost, len(due.day), usual, TOLERANCE * usual + FLOOR * (0.25 + weeks / max(len(due.day), 1)))

    silent, missing = (
        max((loss(gap, horizon) for horizon in HORIZONS), key=Loss.evidence)
        for gap in (service.silent_after, service.missing_after)
    )
    first = loss(service.missing_after, HORIZONS[0])
    is_cleared = first._replace(tolerated=first.usual).evidence(np.array([SERIOUS_SHARE])) < -CLEAR_EVIDENCE
    return Losses(
        went_back=Loss(int(left.is_back.sum()), len(arrivals.day), 0.0, FLOOR),
        silent=silent,
        missing=missing,
        vanished=_vanished(rollout, last_heard, is_steady, before, missing, odd_site),
        is_too_early=not is_cleared and 2 * silent.watched < len(watched.day),
        odd_site=odd_site,
    )


def _is_steady(rollout: Rollout, day: int) -> Flags:
    """Return which devices served on most of the days before this one. A device that comes and goes tells nothing."""
    service = rollout.fleet.service
    days = service.in_service[max(day - STEADY_DAYS, int(service.first_heard.min())) : max(day, 0)]
    return np.asarray(service.is_measured & (2 * days.sum(axis=0, dtype=np.int16) > len(days)))


def _survival(last_heard: np.ndarray, end: int) -> Floats:
    """Return, for each day up to `end`, how many of these devices were heard on it or later."""
    return np.cumsum(np.bincount(last_heard.clip(0, end), minlength=end + 1)[::-1], dtype=float)[::-1]


def _share_lost(survival: Floats, first: Integers, limit: Integers) -> float:
    """Return the mean share of the devices of a `first` day that were last heard before its `limit`."""
    return float(np.mean((survival[first] - survival[limit]) / (survival[first] + 1))) if len(first) else 0.0


def _outage_site(site: Integers | None, devices: Integers, is_missing: Flags) -> int | None:
    """Return the site that has most of the missing devices, if it has a far smaller share of all."""
    if site is None or not (missing := np.bincount(site[devices][is_missing] + 1, minlength=2)[1:]).any():
        return None
    worst = int(missing.argmax())
    share, of_missing = np.mean(site[devices] == worst), missing[worst] / is_missing.sum()
    return worst if missing[worst] >= FEW_DEVICES and of_missing > max(0.5, 2 * share) else None


def _vanished(
    rollout: Rollout, last_heard: np.ndarray, is_steady: Flags, before: Floats, missing: Loss, odd_site: int | None
) -> Loss:
    """Return the steady devices that were last heard on the eve or the day of an upgrade of others."""
    end, stayed = len(before) - 1, is_steady & ~rollout.is_upgraded
    if (site := rollout.site) is not None:  # the outage of a site is not the release's doing
        stayed &= np.isin(site, site[rollout.is_upgraded]) & (site != odd_site)
    days = np.unique(rollout.arrivals.day[is_steady[rollout.arrivals.device]])
    days = np.intersect1d(np.append(days - 1, days), np.arange(end - rollout.fleet.service.missing_after))
    lost, at_risk = int(np.count_nonzero(np.isin(last_heard[stayed], days))), _survival(last_heard[stayed], end)[days]
    # What also takes the upgraded devices, after their upgrade, is something else.
    alike = missing.lost / max(missing.watched, 1) * at_risk.max(initial=0)
    usual = max(float(at_risk @ ((before[days] - before[days + 1]) / (before[days] + 1))), alike)
    lost *= bool(before[0])  # with no past, nothing tells how many leave anyway
    tried = lost + len(rollout.arrivals.day)
    return Loss(lost, tried, usual / tried, 2 * TOLERANCE * usual / tried + FLOOR)
