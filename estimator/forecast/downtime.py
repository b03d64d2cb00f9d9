"""The chance that a period uses up the downtime that an availability target allows.

The downtime to come is a sum of N outages. N follows the forecast of the failures, and each length L is like those of
the recent outages. The sum has the mean E[N]·E[L] and the variance E[N]·E[L²] + (Var N - E[N])·E[L]², to which the
doubt about E[L] is added. It is 0 if there is no outage, and else taken to follow a gamma law with those moments.
"""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
from scipy.special import gammaincc

from estimator.batches import Floats
from estimator.fleet.ledger import Entry, Ledger
from estimator.results.series import Distribution
from storage.domain.periods import Period
from storage.domain.service import HOUR, midnight

RECENT_DAYS = 90  # whose outages stand for those to come. Chosen: a quarter, so that long outages are among them
SIZE_DAYS = 7  # over which the devices in service are counted. Chosen: a week, which evens out weekends
SUREST = 1 - 1e-9  # chosen: a chance of 1 is kept for a target that is missed already


@dataclass(frozen=True)
class Downtime:
    """A series' hours in the running period, and its recent outages. Time whose state is unknown is in none of them."""

    hours: float  # down so far
    known_hours: float  # up or down so far
    hours_left: float  # on the clock, until the period ends
    devices: float  # in service lately
    lengths: Floats  # of the recent outages, in hours
    open_for: Floats  # the hours that each outage that goes on has lasted
    outages_per_failure: float
    links_lost_per_hour: float  # outages that come with no failure

    def allowance(self, availability: float, later_hours: float | None = None) -> float:
        """Return the hours of downtime that still meet `availability`, in this period or a later one of that length."""
        known = self.known_hours + self.devices * self.hours_left if later_hours is None else self.devices * later_hours
        return (1 - availability) * known

    def forecast(
        self, allowance: float, failures: Distribution | None, later_hours: float | None
    ) -> tuple[float, float]:
        """Return the period's expected downtime, and the chance that it exceeds `allowance`.

        `failures` is the forecast of the failures still to come. An open outage is taken to last as long again.
        """
        ahead = self.hours_left if later_hours is None else later_hours
        sure = self.hours + float(np.minimum(self.open_for, ahead).sum()) if later_hours is None else 0
        mean, variance, chance_of_any = self._to_come(failures, ahead)
        if sure > allowance or not mean:
            return sure + mean, SUREST * (sure > allowance)
        # The moments, given that there is an outage at all.
        given, square = mean / chance_of_any, (variance + mean**2) / chance_of_any
        scale = max(square / given - given, 1e-9 * given)
        return sure + mean, min(chance_of_any * float(gammaincc(given / scale, (allowance - sure) / scale)), SUREST)

    def _to_come(self, failures: Distribution | None, hours: float) -> tuple[float, float, float]:
        """Return the mean and the variance of the new outages' hours, and the chance that there is any."""
        if not len(self.lengths) or hours <= 0:
            return 0, 0, 0
        weights, means, shapes = np.array(
            [failures.weights, failures.means, failures.shapes] if failures else [[1.0], [0.0], [1.0]]
        )
        links, means = self.links_lost_per_hour * hours, means * self.outages_per_failure
        count = float(weights @ means)
        excess = float(weights @ (means**2 * (1 + 1 / shapes))) - count**2  # Var N - E[N]
        chance_of_none = float(weights @ (1 + means / shapes) ** -shapes) * np.exp(-links)
        # An outage begins at any time in the hours ahead, and counts only up to their end.
        lengths = np.minimum(self.lengths, hours)
        length = float(np.mean(lengths - lengths**2 / (2 * hours)))
        square = float(np.mean(lengths**2 - 2 * lengths**3 / (3 * hours)))
        count += links
        doubt = count**2 * (square - length**2) / len(lengths)
        return count * length, count * square + excess * length**2 + doubt, max(1 - chance_of_none, 1e-12)


def first_day_needed(today: date) -> date:
    """Return the day from which `measure_downtime` needs the ledger."""
    return today - timedelta(days=RECENT_DAYS)


def measure_downtime(ledger: Ledger, period: Period, today: date) -> Downtime | None:
    """Return the downtime of the ledger's devices, or None if their availability is not known."""
    start = period.start(today)
    recent, running = ledger.figures(), ledger.during(start, today)
    # It is enough if retention has left the running period's outages.
    if (running.figures() if recent.deleted_failures else recent).availability is None:
        return None
    so_far = running.totals()
    known = ledger.entries[Entry.UP], ledger.entries[Entry.MEASURED_DOWN]
    # Today's heartbeats may be still to come.
    began = min(int(rows.start.min()) for rows in known if len(rows))
    week = max(midnight(today - timedelta(days=SIZE_DAYS), ledger.zone), began), midnight(today, ledger.zone)
    week = week if week[1] > week[0] else (began, max(ledger.now, began + 1))
    down = ledger.entries[Entry.MEASURED_DOWN]
    _, first_rows, outage = np.unique(down.source, return_index=True, return_inverse=True)
    lengths, is_link = np.bincount(outage, down.amounts) / HOUR, down.cause[first_rows] < 0
    return Downtime(
        hours=float(so_far[Entry.MEASURED_DOWN][0]) / HOUR,
        known_hours=float(so_far[Entry.UP][0] + so_far[Entry.MEASURED_DOWN][0]) / HOUR,
        hours_left=max(midnight(period.start(start, 1), ledger.zone) - ledger.now, 0) / HOUR,
        devices=sum(float(rows.between(*week).amounts.sum()) for rows in known) / (week[1] - week[0]),
        lengths=lengths,
        open_for=lengths[np.unique(outage[down.end == ledger.now])],
        outages_per_failure=min(int((~is_link).sum()) / max(recent.measured_failures - recent.deleted_failures, 1), 1),
        links_lost_per_hour=int(is_link.sum()) / max((ledger.now - began) / HOUR, 24),
    )
