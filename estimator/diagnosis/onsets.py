"""The fleet before and after a day on which something may have changed."""

from dataclasses import dataclass

import numpy as np

from estimator.diagnosis.panel import Floats, Panel, tally
from estimator.diagnosis.service import Mask

DAYS_BACK = (1, 2, 3, 5, 7, 10, 14, 21, 28, 42, 56, 84)
LEAST_PAST_DAYS = 5
LEAST_PAST_SERVICE = 0.25  # of that since the onset
RECENT_DAYS = 28  # before the onset; they set the usual level, which may have been falling
PRIOR_FAILURES = 10.0  # pull a value's past rate towards the fleet's
SWEEPS = 2

# The columns of a table. An exposure is counted in the failures that it would bring at the fleet's rate of each day,
# which takes out whatever befell all devices alike. USUAL is the later exposure at the rate before the onset.
FAILURES, EXPOSURE, USUAL, PAST_FAILURES, PAST_EXPOSURE = range(5)


@dataclass(frozen=True)
class Split:
    onset: int
    table: Floats  # a row for each spell
    service: Floats  # each spell's device-days since the onset


def candidate_onsets(panel: Panel) -> list[int]:
    """Those with enough of a past, the latest first."""
    past = np.cumsum(panel.daily_service)
    earliest = int(np.argmax(past > 0)) + LEAST_PAST_DAYS
    onsets = [panel.days - back for back in DAYS_BACK if panel.days - back >= earliest]
    return [day for day in onsets if 0 < LEAST_PAST_SERVICE * (past[-1] - past[day - 1]) <= past[day - 1]]


def split_at(panel: Panel, onsets: list[int]) -> list[Split]:
    floor = 0.5 / panel.daily_service.sum()  # keeps a past with no failure from having no exposure
    splits = []
    for onset in onsets:
        is_later, rate = np.arange(panel.days) >= onset, panel.daily_rate + floor
        sums = panel.service_by_spell(np.stack([is_later, rate * is_later, rate * ~is_later], axis=1))
        service, exposure, past_exposure = np.ascontiguousarray(sums.T)
        splits.append(_split(panel, onset, service, exposure, past_exposure, floor))
    return splits


def _split(panel: Panel, onset: int, service: Floats, exposure: Floats, past_exposure: Floats, floor: float) -> Split:
    failed, ours = panel.failures, panel.is_in_series
    failures = panel.by_spell(failed.capped * (failed.day >= onset)) * ours
    past_failures = panel.by_spell(failed.capped * (failed.day < onset))
    service = service * ours

    # A device takes its own past along to a new version or site, so that the worst devices do not taint the release
    # that they got first. Where most devices are new, the past is that of their forerunners.
    later, past = panel.by_device(service)[panel.device], panel.by_device(past_exposure)[panel.device]
    if service[past > 0].sum() > 0.5 * service.sum():
        part = service / np.maximum(later, 1)
        past_failures, past_exposure = panel.by_device(past_failures)[panel.device] * part, past * part

    recent = slice(max(onset - RECENT_DAYS, 0), onset)
    level = panel.daily_failures[recent].sum() / max(panel.daily_service[recent].sum(), 1) + floor
    risk = _relative_risks(panel, past_failures, past_exposure)
    columns = failures, risk * exposure * ours, risk * service * level, past_failures, risk * past_exposure
    return Split(onset, np.stack(columns, axis=1), service)


def _relative_risks(panel: Panel, failures: Floats, exposure: Floats) -> Floats:
    """What the attributes said of each spell's rate, so that a shift in the fleet's make-up is taken for no change."""
    cell, members = panel.cells
    failures, exposure, risk = tally(cell, failures), tally(cell, exposure), np.ones(len(members))
    for codes in [attribute.codes[members] + 1 for attribute in panel.attributes] * SWEEPS:
        seen, expected = tally(codes, failures), tally(codes, risk * exposure)
        risk *= ((seen + PRIOR_FAILURES) / (expected + PRIOR_FAILURES))[codes]
    return risk[cell]


def likeliest_onset(failures: Floats, expected: Floats, allowed: Mask) -> int:
    """Of daily counts: the day from which a raised rate fits best. Of several that fit alike, the last."""
    seen, usual = (np.cumsum(daily[::-1]) + 1e-9 for daily in (failures, expected))
    gain = np.where((seen > usual) & allowed[::-1], seen * np.log(seen / usual) - seen + usual, -1.0)
    return len(failures) - 1 - int(np.argmax(gain))
