"""The surge rule: is the fleet, or a part of it that matters, failing far more than is usual for it?

One event gives one alert. It is the product's, unless one release has most of the extra failures.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.alerts.ordinary import ordinary_days
from estimator.alerts.regression import is_stopped
from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot
from estimator.diagnosis.explain import find_ongoing_rises
from estimator.diagnosis.total import LEAST_FAILURES, Days, find_rise
from estimator.distributions import TINY
from estimator.fleet.scatter import WEEK
from storage.domain.findings import Finding, share_text
from storage.domain.number_formats import counted, figure
from storage.domain.wording import day_in_words

# All of these are chosen.
PART_DAYS = (1, 2, 3, 5, 7, 10, 14, 21)  # the onsets that are tried for a part of the fleet
PART_FIRES, PART_HOLDS = (0.0005, 2.0), (0.05, 1.5)  # the largest p-value and the least ratio of a part's rise
MATTERS = 0.1  # a part's extra failures must be this share of the fleet's usual ones, over a week at least
SAME_EVENT = 2  # days by which the onset of one event may move as more of it is seen
MOST = 0.7  # a part or a release with this share of the extra failures is what the alert is about


class Surge(NamedTuple):
    onset: int
    last_day: int
    extra: float  # failures beyond the usual
    usual: float  # of the whole product on those days
    summary: str
    part: Finding | None = None


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    total = product.total
    if not total or total.status == "retired" or not product.watch.surge:
        return
    firing = next((one for one in reversed(product.series.values()) if "surge" in one.alerts), None)
    alert = firing.alerts["surge"] if firing else None
    known_since = product.fleet.day_of(alert.first_day or alert.since.date()) if alert else None
    surge = _find(product, total, known_since)
    owner = _owner(product, surge) if surge else None
    # An alert keeps its series while its event lasts, and a release that the gate stops needs no second one.
    if surge and firing and (not firing.version or owner is firing or _is_known(surge.onset, known_since)):
        yield _firing(product, firing, surge)
    elif surge and not product.has_unfitted_release and not (owner and is_stopped(product, owner)):
        yield _firing(product, owner or total, surge)
    elif firing and alert and product.is_unknown(firing):
        yield Firing(firing.version, alert.summary, is_held=True)


def _find(product: ProductSnapshot, total: SeriesSnapshot, known_since: int | None) -> Surge | None:
    """Return what is going on. `known_since` is the onset of the event whose alert is firing, if one is."""
    days = ordinary_days(product, total)
    whole = _mass_restart(product) or _rise_of_total(product, days, known_since)
    part = _rise_of_part(product, days, known_since)
    if not part or not whole:
        return part or whole
    part_pace, whole_pace = (one.extra / _length(product, one) for one in (part, whole))
    return part if part_pace >= MOST * whole_pace else whole


def _length(product: ProductSnapshot, surge: Surge) -> float:
    """Return a surge's days, of which today counts in part."""
    return surge.last_day - surge.onset + (product.share_of_today if surge.last_day == product.fleet.days - 1 else 1)


def _is_known(onset: int, known_since: int | None) -> bool:
    """Return whether a rise is the one that has an alert already. It takes less evidence to go on than to begin."""
    return known_since is not None and abs(onset - known_since) <= SAME_EVENT


def _mass_restart(product: ProductSnapshot) -> Surge | None:
    fleet = product.fleet
    if not fleet.mass_restarts or (event := fleet.mass_restarts[-1]).day < fleet.days - 2:
        return None
    usual = fleet.rates.mean * fleet.size[event.day]
    summary = (
        f"{share_text(event.share)} of {product.name}'s devices restarted on {day_in_words(fleet.date_of(event.day))}, "
        f"where {share_text(event.usual_share)} is usual."
    )
    return Surge(event.day, event.day, fleet.calm.failures_by_day[event.day] - usual, usual, summary)


def _rise_of_total(product: ProductSnapshot, days: Days, known_since: int | None) -> Surge | None:
    rise = find_rise(days, is_firing=True) if known_since is not None else None
    if not (rise := rise if rise and _is_known(rise.onset, known_since) else find_rise(days, is_firing=False)):
        return None
    summary = _sentence(product, product.name, rise.onset, rise.failures, rise.expected)
    return Surge(rise.onset, product.fleet.days - 1, rise.failures - rise.expected, rise.expected, summary)


def _rise_of_part(product: ProductSnapshot, days: Days, known_since: int | None) -> Surge | None:
    """Return the strongest rise of a site, a board, a release or a few devices that goes on, and matters."""
    fleet = product.fleet
    failures = np.where(fleet.is_ordinary_day, days.failures, fleet.calm.failures_by_day)
    earlier = slice(-max(PART_DAYS)) if days.exposure[: -max(PART_DAYS)].any() else slice(None)
    usual = days.exposure * days.failures[earlier].sum() / max(days.exposure[earlier].sum(), TINY)

    def least_extra(onset: int) -> float:
        of_fleet = usual[max(min(onset, fleet.days - 1 - WEEK), 0) :].sum()
        return float(max(MATTERS * of_fleet / (1 + _is_known(onset, known_since)), LEAST_FAILURES - 1))

    # Where the total shows not even half of such a rise, the devices need not be looked at.
    onsets = [fleet.days - back for back in PART_DAYS]
    if not any(2 * (failures - usual)[onset:].sum() >= least_extra(onset) for onset in onsets):
        return None
    for rise in find_ongoing_rises(fleet, product.attribute_histories, onsets, product.share_of_today):
        onset, extra = fleet.day_of(rise.since), rise.failures - rise.expected
        level, least_ratio = PART_HOLDS if _is_known(onset, known_since) else PART_FIRES
        is_clear = rise.p_value < level and rise.failures >= max(least_ratio * rise.expected, LEAST_FAILURES)
        if is_clear and extra >= least_extra(onset):
            name = f"{rise.label[0].upper()}{rise.label[1:]} of {product.name}"
            name = f"{product.name} {rise.value}" if rise.attribute == "version" else name
            summary = _sentence(product, name, onset, rise.failures, rise.expected, len(rise.devices) > 1)
            return Surge(onset, fleet.days - 1, extra, float(usual[onset:].sum()), summary, rise)
    return None


def _owner(product: ProductSnapshot, surge: Surge) -> SeriesSnapshot | None:
    """Return the release that has most of the extra failures, though far less than most of the fleet."""
    if surge.part:
        return product.series.get(surge.part.value) if surge.part.attribute == "version" else None
    fleet, total = product.fleet, product.series[None].counts
    during = [fleet.date_of(day) for day in range(surge.onset, surge.last_day + 1)]
    before = [fleet.date_of(day) for day in range(surge.onset - 4 * WEEK, surge.onset)]
    for series in product.series.values():
        own, whole = (sum(one.device_days[day] for day in during) for one in (series.counts, total))
        if not whole:  # without heartbeats, the failures before tell each release's share
            own, whole = (sum(one.daily[day] for day in before) for one in (series.counts, total))
        share = own / whole if whole else 1
        extra = sum(series.counts.daily[day] for day in during) - share * surge.usual
        if series.version and extra >= MOST * surge.extra and (share <= MOST / 2 or is_stopped(product, series)):
            return series
    return None


def _firing(product: ProductSnapshot, series: SeriesSnapshot, surge: Surge) -> Firing:
    fleet, loops = product.fleet, product.fleet.loops
    in_loops = int(loops.failures[(loops.day >= surge.onset) & (loops.day <= surge.last_day)].sum())
    return Firing(
        series.version,
        surge.summary,
        detail=[f"It leaves out {counted(in_loops, 'failure')} of devices in a crash loop."] if in_loops else [],
        days=(fleet.date_of(surge.onset), fleet.date_of(surge.last_day)),
        device_names=surge.part.devices if surge.part else [],
        names_its_cause=True,
    )


def _sentence(
    product: ProductSnapshot, name: str, onset: int, failures: float, usual: float, is_plural: bool = False
) -> str:
    has, when = "have" if is_plural else "has", product.since_in_words(onset)
    if usual < 1:
        return f"{name} {has} had {counted(round(failures), 'failure')} {when}, where less than 1 is usual."
    return (
        f"{name} {has} failed {figure(failures / usual, 2)} times as often as usual {when}: "
        f"{counted(round(failures), 'failure')} against {figure(usual, 2)}."
    )
