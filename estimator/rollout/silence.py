"""Whether devices stop reporting after the upgrade. A device that is bricked reports no failure."""

from math import ceil, log
from typing import NamedTuple

import numpy as np
from scipy.special import xlog1py, xlogy

from estimator.batches import Flags, Floats
from estimator.rollout.fleet import Fleet
from estimator.rollout.outliers import outlier_site

SILENT_DAYS = 3  # for devices that report daily; an outage of a day or two is no reason to stop
LOST_SHARES = np.array([0.02, 0.05, 0.1, 0.15, 0.25, 0.5, 0.9])  # what a release might cost
SERIOUS_SHARE = 0.15  # `go` waits until it would have seen such a loss
TOLERANCE, FLOOR = 1.25, 0.004  # how far one group's losses may exceed another's, as a factor and a share
CAUTION, LEAST_DEVICES = 0.2, 20  # none lost is no proof that none are, and a handful of devices shows little
STOP_EVIDENCE, CLEAR_EVIDENCE = log(100), log(10)


class Silence(NamedTuple):
    silent: int  # devices that were last heard on the release, and not for `days`
    expected: float  # of as many on the baseline
    days: int
    missing: int  # those that missed their latest report, the silent ones included
    is_too_many: bool
    is_suspicious: bool  # too many are missing for a `go`, but they may yet come back
    is_too_early: bool  # to have seen a loss
    site: int | None  # an outlier, which is left out


class _Tally(NamedTuple):
    lost: Flags
    watched: Flags  # the devices that were upgraded long enough ago
    share: float  # that would be lost on the baseline

    def evidence(self, lost_shares: Floats) -> float:
        """ln of the likelihood ratio of such further losses to none."""
        lost, watched = np.count_nonzero(self.lost), np.count_nonzero(self.watched)
        usual = min(1 - (1 - self.share) ** TOLERANCE + FLOOR, 0.999)
        shares = usual + (1 - usual) * np.append(0, lost_shares)
        chances = xlogy(lost, shares) + xlog1py(watched - lost, -shares)
        return float(np.logaddexp.reduce(chances[1:]) - log(len(lost_shares)) - chances[0])

    def without(self, devices: Flags) -> "_Tally":
        return _Tally(self.lost & ~devices, self.watched & ~devices, self.share)


def silent_days(coverage: float, delay: int) -> int:
    """After how many days without a report a device is silent."""
    return max(SILENT_DAYS, ceil(2 / coverage)) + delay


def find_silence(heard: Flags, baseline: Flags, release: Flags, coverage: float, fleet: Fleet) -> Silence:
    """Each array has a row a day and a column a device. `coverage` is the share of days on which a device reports."""
    days, site = silent_days(coverage, fleet.delay), fleet.site
    silent, missing = (_tally(heard, baseline, release, gap) for gap in (days, round(1 / coverage) + fleet.delay))
    worst_site = None
    if site is not None:
        worst_site = outlier_site(
            missing.lost.astype(float), np.where(missing.watched, missing.share + FLOOR, 0), site, 1.0
        )
        silent, missing = silent.without(site == worst_site), missing.without(site == worst_site)
    upgraded = np.count_nonzero(release.any(axis=0))
    return Silence(
        silent=int(silent.lost.sum()),
        expected=silent.share * int(silent.watched.sum()),
        days=days,
        missing=int(missing.lost.sum()),
        is_too_many=silent.lost.sum() > 2 and silent.evidence(LOST_SHARES) > STOP_EVIDENCE,
        is_suspicious=any(
            one.lost.sum() > 1 and one.evidence(LOST_SHARES[LOST_SHARES <= SERIOUS_SHARE]) > 0
            for one in (silent, missing)
        ),
        is_too_early=missing.evidence(np.array([SERIOUS_SHARE])) > -CLEAR_EVIDENCE
        and silent.watched.sum() < 0.9 * upgraded,
        site=worst_site,
    )


def _tally(heard: Flags, baseline: Flags, release: Flags, gap: int) -> _Tally:
    """Of the devices that have not been heard for `gap` days."""
    days, devices = heard.shape
    last = days - 1 - heard[::-1].argmax(axis=0)
    first, absent = release.argmax(axis=0), last < days - gap
    watched = release.any(axis=0) & (first < days - gap)
    ended_on_release = release[last, np.arange(devices)]
    if not watched.any():
        return _Tally(watched, watched, 0.0)

    # The usual loss is the largest of three: that of the devices on the baseline over the same days, the fleet's
    # over as many days before the roll-out, and that of the upgraded devices themselves at that time.
    upgrades, start = np.bincount(first[watched]), int(first[watched].min())
    shares = [_share_lost(baseline & ~release.any(axis=0), absent, upgrades, 0)]
    shift = 7 * ceil((days - start) / 7)  # whole weeks, for fleets that rest at weekends
    if (end := days - shift) > gap:
        quiet = np.logical_not(heard[end - gap : end].any(axis=0))
        known = watched & heard[: end - gap].any(axis=0)
        shares += [_share_lost(heard[: end - gap], quiet, upgrades, shift), (quiet & known).sum() / (known.sum() + 1)]
    return _Tally(watched & absent & ended_on_release, watched, float(max(shares)))


def _share_lost(heard: Flags, absent: Flags, upgrades: np.ndarray, shift: int) -> float:
    """Among the devices that were heard on the days of the upgrades, `shift` days earlier."""
    shares, weights = [], []
    for day in np.flatnonzero(upgrades).tolist():
        if devices := int(np.count_nonzero(then := heard[max(day - shift, 0)])):
            shares.append(min(1.0, (np.count_nonzero(then & absent) + CAUTION) / max(devices, LEAST_DEVICES)))
            weights.append(upgrades[day])
    return float(np.average(shares, weights=weights)) if shares else 0.0
