"""Devices that die in the upgrade, before they have named the new version. They look like a loss on the baseline."""

from typing import NamedTuple

import numpy as np

from estimator.batches import Flags
from estimator.rollout.counts import chance_of_at_least
from estimator.rollout.outliers import GROUP_SHAPE
from estimator.rollout.silence import CAUTION, Silence
from estimator.rollout.window import FEW_DEVICES
from storage.domain.device_days import Integers

BY_CHANCE = 0.003
LEAST_SHARE = 0.05  # of the devices that may have got the release
USUAL_DAYS, ROUGH_DAY = 28, 0.9  # the usual loss is this quantile of so many days, which takes in each week's worst


class Vanished(NamedTuple):
    devices: int
    expected: float


def find_vanished(
    heard: Flags, baseline: Flags, release: Flags, silence: Silence, site: Integers | None
) -> Vanished | None:
    """Those last heard on the baseline as others were upgraded, if they are far too many to be chance.

    Each array has a row a day and a column a device. Nothing tells that they got the release, so they stop nothing.
    """
    upgraded, days = release.any(axis=0), len(heard)
    upgrades = np.unique(release.argmax(axis=0)[upgraded & baseline.any(axis=0)])
    if not len(upgrades):
        return None
    gap = min(silence.days, days - int(upgrades[0]))
    last_days = np.intersect1d(np.append(upgrades - 1, upgrades), np.arange(days - gap))
    stayed = ~upgraded
    if site is not None:  # the outage of a site is not the release's doing
        stayed &= np.isin(site, site[upgraded]) & (site != silence.site)
    at_risk = baseline[last_days] & stayed
    last_heard = days - 1 - heard[::-1].argmax(axis=0)
    vanished = int(np.count_nonzero(at_risk & (last_heard == last_days[:, None])))

    usual = _usual_loss(heard[: upgrades[0]], gap) * np.count_nonzero(at_risk)
    # What takes the upgraded devices too, after their upgrade, is something else.
    alike = np.mean(last_heard[upgraded] < days - gap) * np.count_nonzero(at_risk.any(axis=0))
    expected = float(max(usual, alike))
    if vanished < FEW_DEVICES or vanished - expected < LEAST_SHARE * (vanished + np.count_nonzero(upgraded)):
        return None
    chance = chance_of_at_least(np.array(vanished, float), expected + CAUTION, GROUP_SHAPE)
    return Vanished(vanished, expected) if chance < BY_CHANCE else None


def _usual_loss(heard: Flags, gap: int) -> float:
    """The share of a day's devices that are not heard for the next `gap` days. With no history, any loss is usual."""
    shares = [
        np.count_nonzero(heard[day] & ~heard[day + 1 : day + 1 + gap].any(axis=0)) / devices
        for day in range(len(heard) - gap)[-USUAL_DAYS:]
        if (devices := np.count_nonzero(heard[day]))
    ]
    return float(max(np.mean(shares), np.quantile(shares, ROUGH_DAY))) if shares else 1.0
