"""The fleet before and after a day on which something may have changed, and what was usual for each device."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from estimator.batches import Floats
from estimator.diagnosis.panel import Panel, tally
from estimator.distributions import TINY
from estimator.fleet.scatter import WEEK

# All of these are chosen.
LEAST_PAST_DAYS = 5
LEAST_PAST_SERVICE = 0.25  # of the device-days since the onset
RECENT_DAYS = 28  # before the onset; they set the usual level, which may have been falling
PRIOR_FAILURES = 10.0  # the weight of assuming that a value's devices are like the fleet's
SWEEPS = 2  # of iterative proportional fitting

# The columns of a split's table, which add up over spells.
FAILURES = 0  # capped, since the onset
USUAL = 1  # what they would be, had nothing changed
PAST = 2  # the device's failures before the onset, of which each of its spells since has a part
UNPROVEN = 3  # the usual failures of a device that has no past


@dataclass(frozen=True)
class Split:
    """The spells of the series from the `onset` up to but excluding `end`."""

    onset: int
    end: int
    table: Floats  # a row for each spell
    per_capped: float  # how many failures were reported for each capped one, before the onset


def has_past(panel: Panel, onset: int, end: int) -> bool:
    """Return whether there is enough service before the onset to compare the days after it with."""
    service = panel.usage.devices_by_day
    before, after = service[: max(onset, 0)], service[onset:end]
    return bool(np.count_nonzero(before) >= LEAST_PAST_DAYS and 0 < LEAST_PAST_SERVICE * after.sum() <= before.sum())


def split_at(panel: Panel, onsets: Iterable[int], end: int) -> Iterator[Split]:
    """Yield the split at each onset, the latest first. Each day is added up once, however many onsets there are."""
    usage, levels = panel.usage.between(0, end), panel.levels[:end]
    is_ordinary = panel.is_usual_day[:end]
    ordinary_levels, ordinary_failures = levels * is_ordinary, usage.failures * is_ordinary[usage.day]
    past_exposure = usage.sum_by_device(ordinary_levels)
    failures, exposure, later = np.zeros(len(past_exposure)), np.zeros(len(past_exposure)), end
    past_failures = tally(usage.device, ordinary_failures, len(past_exposure))
    for onset in sorted(onsets, reverse=True):
        days, kept = usage.between(onset, later), slice(onset, later)
        failures, exposure = failures + days.failures_by_device, exposure + days.sum_by_device(levels[kept])
        past_failures = past_failures - tally(days.device, days.failures * is_ordinary[kept][days.day], len(failures))
        past_exposure, later = past_exposure - days.sum_by_device(ordinary_levels[kept]), onset
        past = past_failures.clip(0), past_exposure * (past_exposure > 1e-9)  # without what rounding has left
        yield _split(panel, onset, end, failures, exposure, *past)


def _split(
    panel: Panel, onset: int, end: int, failures: Floats, exposure: Floats, past_failures: Floats, past_exposure: Floats
) -> Split:
    """Return the split. An exposure is the failures of an average device on the same days, whatever befell them all."""
    rates, failed = panel.fleet.rates, panel.failures
    shape = rates.shape / rates.dispersion * panel.dispersion
    prior = _relative_risks(panel, past_failures, past_exposure)[panel.cell]
    # A device takes its past along to a new version or site, so the worst devices do not taint what they get first.
    own_failures, own_exposure = (panel.by_device(past)[panel.device] for past in (past_failures, past_exposure))
    usual = (own_failures + shape) / (own_exposure + shape / prior) * exposure * _usual_level(panel, onset, end)
    part = exposure / (panel.by_device(exposure)[panel.device] + TINY)
    table = np.stack([failures, usual, own_failures * part, usual * (own_exposure == 0)], axis=1)
    table *= panel.is_in_series[:, None]
    is_usual = (failed.day < onset) & (failed.capped > 0) & ~failed.in_loop
    return Split(onset, end, table, float((failed.reported @ is_usual + 1) / (failed.capped @ is_usual + 1)))


def _usual_level(panel: Panel, onset: int, end: int) -> float:
    """Return what the whole fleet's failures would be since the onset at its recent rate, over what they are."""
    service, day = panel.usage.devices_by_day, np.arange(panel.fleet.days)
    is_past = (day < onset) & (service > 0) & panel.is_usual_day
    recent = np.flatnonzero(is_past)[-RECENT_DAYS:]
    rhythm = panel.fleet.level.weekdays[(day - panel.fleet.days) % WEEK]
    rate = (panel.usage.failures_by_day[recent].sum() + 0.5) / ((service * rhythm)[recent].sum() + 0.5 / panel.mean)
    usual, seen = service * rhythm * panel.day_length, service * panel.levels
    return float(rate * usual[onset:end].sum() / (seen[onset:end].sum() + TINY))


def _relative_risks(panel: Panel, failures: Floats, exposure: Floats) -> Floats:
    """Return what the attributes said of each cell's rate, so that a shift in the fleet's make-up is no change."""
    failures, exposure, risk = tally(panel.cell, failures), tally(panel.cell, exposure), np.ones(panel.cells)
    for codes in [one.codes + 1 for one in panel.attributes if one.name != "version"] * SWEEPS:
        seen, expected = tally(codes, failures), tally(codes, risk * exposure)
        risk *= ((seen + PRIOR_FAILURES) / (expected + PRIOR_FAILURES))[codes]
    return risk


def likeliest_onset(failures: Floats, expected: Floats, earliest: int) -> int:
    """Return the day from which a raised rate fits the daily counts best. Of several that fit alike, the last."""
    seen, usual = (np.cumsum(daily[earliest:][::-1]) + 1e-9 for daily in (failures, expected))
    gain = np.where((seen > usual) & (usual > 1e-6), seen * np.log(seen / usual) - seen + usual, -1.0)
    return len(failures) - 1 - int(np.argmax(gain))
