"""Devices that fail far more than their release explains."""

from scipy.special import betainc

LEAST_FAILURES = 4  # chosen: a device with fewer failures is never a suspect
FAR_MORE = 2.0  # chosen: devices always differ, so a device is tested against twice the others' rate
FALSE_ALARMS = 0.05  # chosen: the chance of naming any sound device, in the whole fleet


def expected_if_suspect(
    failures: int, hours: float, all_failures: int, all_hours: float, devices: int, compared: int
) -> float | None:
    """Return the failures expected of a device from its release's other devices, if it had far more; otherwise None.

    Given the release's failures, a sound device's share of them is binomial. The level is divided among the `compared`
    devices (Bonferroni). A device that is known only by its failures seems to have served briefly, so each is taken to
    have served at least the average time.
    """
    if devices < 2:
        return None
    share = max(hours / all_hours if all_hours else 0, 1 / devices)
    if share >= 1:
        return None
    odds = share / (1 - share)
    chance = betainc(failures, max(all_failures - failures, 0) + 1, FAR_MORE * odds / (1 + FAR_MORE * odds))
    return (all_failures - failures) * odds if chance < FALSE_ALARMS / compared else None
