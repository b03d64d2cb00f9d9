"""Two common ways to judge a roll-out from its totals, with which the gate is compared."""

from typing import NamedTuple

import numpy as np
from scipy.special import betaln


class Totals(NamedTuple):
    failures: int
    device_days: int
    old_failures: int
    old_device_days: int
    days: int  # since the roll-out began


def threshold(totals: Totals) -> str:
    """Stop at over 1.5 times the old rate, from five failures on. Go after a week, if the rate is no higher."""
    is_high = totals.failures * totals.old_device_days > 1.5 * totals.old_failures * totals.device_days
    if is_high:
        return "stop" if totals.failures >= 5 else "wait"
    return "go" if totals.days >= 7 else "wait"


def sequential(totals: Totals) -> str:
    """Apply Lindon and Malek's anytime-valid test of Poisson counts (NeurIPS 2022) at 5 %.

    It stops once the rate is shown to be above the old one, and goes once it is shown to be below twice the old one.
    """
    count, exposure, old_count, old_exposure, _ = totals
    if not exposure or not old_exposure:
        return "wait"

    def side(ratio: float) -> float:
        """Return 1 if the data lie above this ratio, -1 if they lie below it, and 0 if it is not ruled out."""
        share, even = ratio * exposure / (ratio * exposure + old_exposure), exposure / (exposure + old_exposure)
        a, b = 2 / (1 - even), 2 / even
        mixture = betaln(a + count, b + old_count) - betaln(a, b)
        log_bayes_factor = mixture - count * np.log(share) - old_count * np.log1p(-share)
        return np.sign(count - share * (count + old_count)) * (log_bayes_factor > np.log(20))

    return "stop" if side(1) > 0 else "go" if side(2) < 0 else "wait"
