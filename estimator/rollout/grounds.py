"""What a verdict and its reason rest on, beyond the figures that are published."""

from datetime import date
from typing import NamedTuple

from estimator.rollout.silence import Silence
from estimator.rollout.vanished import Vanished


class RateGrounds(NamedTuple):
    lean: float  # above 0 if the data are likelier at the limit or beyond than at 1 or below
    rests_on_one_day: bool
    rests_on_one_site: bool
    is_concentrated: bool  # whether a few devices have much of the excess
    failures: int  # these four are without the outliers
    expected: float
    devices: int
    failing_devices: int
    outlier_devices: int
    outlier_upgrade_days: bool
    has_past: bool  # whether the upgraded devices were seen on the baseline
    has_control: bool  # whether enough devices stayed on the baseline to show what each day was like


class Grounds(NamedTuple):
    version: str
    limit: float
    rates: RateGrounds
    silence: Silence
    vanished: Vanished | None
    unheard_since: date | None  # of the whole product
    has_daily_heartbeats: bool
    is_last: bool  # whether no later day will count
