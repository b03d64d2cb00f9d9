"""Devices that fail far more than their release explains."""

from scipy.special import betainc

LEAST_FAILURES = 4
FAR_MORE = 2.0  # no two devices work alike, so only what twice the others' rate cannot explain counts
FALSE_ALARMS = 0.05  # the chance of pointing at any sound device, in the whole fleet


def expected_if_suspect(
    failures: int, hours: float, all_failures: int, all_hours: float, devices: int, compared: int
) -> float | None:
    """What the release's other devices lead one to expect of this one, if it has had too many more than that.

    Given the release's failures, a sound device's share of them is binomial. The level is divided among all the devices
    that are compared. A device that is known only by its failures seems to have served briefly, so each is taken to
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
