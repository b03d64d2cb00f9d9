"""How much use lay behind each count, and how much is to come."""

from calendar import monthrange
from functools import cache
from math import inf

import numpy as np
from msgspec import Struct

from estimator.batches import Floats
from storage.domain.periods import Period
from storage.domain.series import Series

LEAST_KNOWN = 2  # periods. Derived: with fewer, exposure says nothing about how the fleet has changed
RECENT = 6  # chosen: the coming changes in exposure are judged by this many past ones
GROWTH_DAMPING = 0.5  # chosen: the share of a period's growth that carries into the next
IDLE_SHARE = 0.2  # chosen: each closing period without use leaves this share of the exposure expected
LONGEST_IDLE = 4  # chosen: more such periods make no difference
DROPOUT = 10.0  # chosen: exposure this many times too small for the failures was not recorded in full


class Usage(Struct, kw_only=True):
    """The exposure of each period. Where a series has none, the period's length stands in for it."""

    exposures: Floats
    lengths: Floats  # in average periods
    recorded: Floats | None = None  # the exposure that can be believed, NaN elsewhere; None if exposure is not used
    latest: float = 1.0  # the exposure from which the forecast starts; always above 0
    growth: float = 0.0  # of its logarithm, in the last period
    variance: float = 0.0  # of its logarithm's change in a period
    lengths_ahead: Floats | None = None  # of the first coming periods, where they are known to differ from the average
    next_month: int | None = None  # as `Period.number` counts, where exposure follows the months' days

    @property
    def measured(self) -> slice:
        """Return the periods from the first with a known exposure to the last.

        Outside them, `exposures` is only a guess.
        """
        if self.recorded is None:
            return slice(0, len(self.exposures))
        known = np.flatnonzero(~np.isnan(self.recorded))
        return slice(int(known[0]), int(known[-1]) + 1)

    def ahead(self, horizon: int) -> Floats:
        """Return the exposure of the coming periods: recent growth goes on, and fades."""
        exposures: Floats = self.latest * np.exp(self.growth * _growth_ahead(horizon))
        if self.next_month is not None:
            exposures *= _days(self.next_month, horizon)
        if self.lengths_ahead is not None:
            exposures[: len(self.lengths_ahead)] *= self.lengths_ahead[:horizon]
        return exposures


def usage_of(series: Series, lengths_ahead: Floats | None = None, first_share: float = 1.0) -> Usage:
    """Return the series' exposure, with its gaps filled. It was in service for `first_share` of its first period."""
    in_service = np.ones(len(series.counts))
    in_service[:1] = first_share
    is_known = np.ones(len(series.counts))
    is_known[list(series.unknown)] = 0
    lengths = np.ones(len(series.counts))
    if series.lengths is not None and len(series.lengths):
        lengths = np.array(series.lengths, float) / np.mean(series.lengths)
    recorded = plausible_exposure(series)
    if recorded is None or np.count_nonzero(recorded > 0) < LEAST_KNOWN:
        return Usage(exposures=lengths * in_service * is_known, lengths=lengths, lengths_ahead=lengths_ahead)

    # A gap is bridged as if the fleet had changed evenly, so the counts in it still bear on the forecast.
    in_use = np.flatnonzero(recorded > 0)
    next_month = _next_month(series, recorded / in_service)
    spans = in_service * (lengths if next_month is None else _days(next_month - len(lengths), len(lengths)))
    exposure_rate = np.interp(np.arange(len(lengths)), in_use, (recorded / spans)[in_use])
    changes = np.diff(np.log(exposure_rate[in_use[0] :]))[-RECENT:]
    idle = min(int(np.argmax(recorded[::-1] != 0)), LONGEST_IDLE)
    return Usage(
        exposures=np.where(recorded == 0, 0, exposure_rate * spans * is_known),
        lengths=lengths,
        recorded=recorded,
        latest=float(exposure_rate[-1]) * IDLE_SHARE**idle,
        growth=_lasting_growth(changes),
        variance=min(float(np.median(changes**2)) + idle, 1.0),
        lengths_ahead=lengths_ahead,
        next_month=next_month,
    )


def plausible_exposure(series: Series) -> Floats | None:
    """Return the series' exposure, with NaN where it is unknown or cannot be the whole of the period's."""
    if series.exposure is None:
        return None
    counts = np.array(series.counts, float)
    exposure = np.array(
        [value if value is not None and 0 <= value < inf else np.nan for value in series.exposure], float
    )
    exposure[(exposure == 0) & (counts > 0)] = np.nan
    in_use = exposure > 0
    if not in_use.any():
        return exposure

    # Heartbeats that begin or end within a period cover only part of its failures.
    unrecorded = np.isnan(exposure) & (counts > 0)
    begins, ends = np.zeros((2, len(counts)), bool)
    begins[1:-1] = unrecorded[:-2] & (exposure[1:-1] < 0.9 * exposure[2:])
    ends[1:-1] = unrecorded[2:] & (exposure[1:-1] < 0.9 * exposure[:-2])
    expected = exposure * counts[in_use].sum() / exposure[in_use].sum()
    dropout = (DROPOUT * exposure < 2 * np.median(exposure[in_use])) & (counts > DROPOUT * expected + 2)
    return np.where(in_use & (begins | ends | dropout), np.nan, exposure)


def _next_month(series: Series, recorded: Floats) -> int | None:
    """Return the month after the last, or None unless the exposure follows the months' days as device-days do."""
    if series.start is None or series.period != Period.MONTH:
        return None
    month = Period.MONTH.number(series.start) + len(recorded)
    in_use = recorded > 0
    exposure, days = np.log(recorded[in_use]), np.log(_days(month - len(recorded), len(recorded))[in_use])
    return month if np.median(abs(np.diff(exposure - days))) <= np.median(abs(np.diff(exposure))) else None


def _days(first_month: int, months: int) -> Floats:
    return np.array([monthrange(at // 12, at % 12 + 1)[1] for at in range(first_month, first_month + months)], float)


@cache
def _growth_ahead(horizon: int) -> Floats:
    return np.cumsum(GROWTH_DAMPING ** np.arange(1.0, horizon + 1))


def _lasting_growth(changes: Floats) -> float:
    """Return the smaller of the last two changes if they agree in direction, or 0. A single step is not a trend."""
    if len(changes) < 2 or changes[-1] * changes[-2] <= 0:
        return 0.0
    return float(np.clip(min(changes[-2:], key=abs), -1, 1))
