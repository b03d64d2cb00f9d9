"""Telling a report from a wrong clock from the true start of a history.

It is decided on reading, since the order of arrival must not matter, and later reports may bear an early one out.
"""

import numpy as np

from storage.db.arrays import Numbers
from storage.domain.counts import MISDATED_DAYS

FEW_REPORTS = 3  # chosen: this many early reports may be misdated
FEW_SHARE = 0.02  # chosen: so may this share of the later reports, if that is more
UNUSUAL_GAP = 10  # chosen: the gap after them must be this many times the longest one that follows


def true_start(days: Numbers, reports: Numbers, is_backdated: np.ndarray) -> int:
    """Return the first day that can be believed. Before it lie only a few very late reports, and years of nothing."""
    distinct, place = np.unique(days, return_inverse=True)
    gaps, so_far = np.diff(distinct), np.cumsum(np.bincount(place, reports))
    first_timely = days[~is_backdated].min(initial=distinct[-1])
    for last in np.flatnonzero(gaps > MISDATED_DAYS)[::-1]:
        early, rest = so_far[last], so_far[-1] - so_far[last]
        is_few = early <= min(rest, max(FEW_REPORTS, FEW_SHARE * rest))
        if is_few and distinct[last] < first_timely and gaps[last] > UNUSUAL_GAP * gaps[last + 1 :].max(initial=0):
            return int(distinct[last + 1])
    return int(distinct[0])
