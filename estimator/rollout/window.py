"""Which days a roll-out is judged on, and when its verdict is final."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

FEW_DEVICES = 3  # fewer may be a developer's own, or have wrong clocks
HISTORY = timedelta(days=56)  # before the roll-out, for each device's own rate
CANARY = timedelta(days=28)  # what counts of the time before a release had a tenth of its devices
LONGEST = timedelta(days=180)


class Window(NamedTuple):
    since: date
    ends: list[date]  # a verdict on one of these days is final; on the last, even `wait` is

    @property
    def first_day(self) -> date:
        return max(self.since, date.min + HISTORY) - HISTORY


def first_day_with(devices: Mapping[date, int], share: float = 0.0) -> date:
    """The first day with this share of the most that there were, and with more than a device or two."""
    peak = max(devices.values())
    return min(day for day, count in devices.items() if count >= max(share * peak, min(FEW_DEVICES, peak)))


def plan_window(release: Mapping[date, int], baseline: Mapping[date, int], settle_days: int) -> Window:
    """From the devices in service by day. A release that grows after its baseline has gone is no longer rolling out."""
    settle = timedelta(days=settle_days)
    over = max(max(baseline, default=date.min), first_day_with(release)) + settle
    rolling = {day: devices for day, devices in release.items() if day <= over}
    begun, spread = first_day_with(rolling, 0.1), first_day_with(rolling, 0.9)
    since = min(day for day in rolling if begun - day <= CANARY)
    last = since + LONGEST
    return Window(since, [spread + step * settle for step in range(1, -((spread - last) // settle))] + [last])
