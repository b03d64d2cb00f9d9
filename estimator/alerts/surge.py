"""The surge rule: is the fleet, or a part of it that matters, failing far more than is usual for it?

One event gives one alert. It is the product's, unless one release has most of the extra failures.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.alerts.ordinary import ordinary_days
from estimator.alerts.regression import is_stopped
from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot
from estimator.diagnosis.explain import find_places, start_search
from estimator.diagnosis.panel import build_panel
from estimator.diagnosis.total import LEAST_FAILURES, Days, find_rise
from estimator.fleet.scatter import WEEK
from storage.domain.findings import Finding, share_text
from storage.domain.number_formats import counted, figure
from storage.domain.wording import day_in_words

# All of these are chosen.
PART_DAYS = (1, 2, 3, 5, 7, 10, 14, 21)  # the onsets that are tried for a part of the fleet
PART_FIRES, PART_HOLDS = (0.0005, 2.0), (0.05, 1.5)  # the largest p-value and the least ratio of a part's rise
MATTERS = 0.1  # a part's extra failures must be this share of the fleet's usual ones, over a week at least
MOST = 0.7  # a part or a release with this share of the extra failures is what the alert is about


class Surge(NamedTuple):
    onset: int
    last_day: int
    extra: float  # failures beyond the usual
    usual: float  # of the whole product on those days
    summary: str
    part: Finding | None = None


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    firing = [series for series in product.series.values() if "surge" in series.alerts and series.status != "retired"]
    total = product.total
    if not total or not product.watch.surge:
        return
    if surge := _find(product, total, bool(firing)) if total.status != "retired" else None:
        owner = _owner(product, surge)
        # An alert keeps its series while the event lasts, and a release that the gate stops needs no second one.
        series = firing[-1] if firing and (not owner or firing[-1].version in (None, owner.version)) else None
        if series is None and firing and surge.onset <= product.fleet.day_of(firing[-1].alerts["surge"].since.date()):
            series = firing[-1]
        if series or not (product.has_unfitted_release or (owner and is_stopped(product, owner))):
            yield _firing(product, series or owner or total, surge)
            return
    for series in firing:
        if product.is_unknown(series) or surge:
            yield Firing(series.version, series.alerts["surge"].summary, is_held=True)


def _find(product: ProductSnapshot, total: SeriesSnapshot, is_firing: bool) -> Surge | None:
    days = ordinary_days(product, total)
    whole = _mass_restart(product) or _rise_of_total(product, days, is_firing)
    part = _rise_of_part(product, days, whole, is_firing)
    return part if part and (not whole or part.extra >= MOST * whole.extra) else whole


def _mass_restart(product: ProductSnapshot) -> Surge | None:
    fleet = product.fleet
    if not fleet.mass_restarts or (event := fleet.mass_restarts[-1]).day < fleet.days - 2:
        return None
    usual = fleet.rates.mean * fleet.size[event.day]
    summary = (
        f"{share_text(event.share)} of the {product.name} fleet restarted on {day_in_words(fleet.date_of(event.day))}, "
        f"where {share_text(event.usual_share)} is usual."
    )
    return Surge(event.day, event.day, fleet.calm.failures_by_day[event.day] - usual, usual, summary)


def _rise_of_total(product: ProductSnapshot, days: Days, is_firing: bool) -> Surge | None:
    if not (rise := find_rise(days, is_firing)):
        return None
    summary = _sentence(product, product.name, rise.onset, rise.failures, rise.expected)
    return Surge(rise.onset, product.fleet.days - 1, rise.failures - rise.expected, rise.expected, summary)


def _rise_of_part(product: ProductSnapshot, days: Days, whole: Surge | None, is_firing: bool) -> Surge | None:
    """Return the rise of a site, a board, a release or a few devices, on the days of the `whole` fleet's if any."""
    fleet, (level, least_ratio) = product.fleet, PART_HOLDS if is_firing else PART_FIRES
    rate = days.failures[: -max(PART_DAYS)].sum() / max(days.exposure[: -max(PART_DAYS)].sum(), 1e-9)
    rate = rate or days.failures.sum() / max(days.exposure.sum(), 1e-9)

    def least_extra(onset: int) -> float:
        usual = rate * days.exposure[max(min(onset, fleet.days - 1 - WEEK), 0) :].sum()
        return max(MATTERS * usual / (1 + is_firing), LEAST_FAILURES - 1)

    # Where the total shows not even half of such a rise, the devices need not be looked at.
    extra = np.cumsum((days.failures - rate * days.exposure)[::-1])[::-1]
    onsets = [fleet.days - back for back in PART_DAYS if back < fleet.days]
    if not len(fleet.failures.day) or not (whole or any(2 * extra[onset] >= least_extra(onset) for onset in onsets)):
        return None
    panel = build_panel(fleet, product.attribute_histories, None, product.share_of_today)
    failed, end = panel.failures, whole.last_day + 1 if whole else fleet.days
    search = start_search(
        panel, [whole.onset] if whole else onsets, end, failed.reported * (failed.capped > 0) * ~failed.in_loop
    )
    rises = find_places(search, is_dated=bool(whole), with_pairs=False) if search else []
    for rise in sorted(rises, key=lambda one: one.strength, reverse=True):
        part, onset = rise.finding, fleet.day_of(rise.finding.since)
        is_clear = part.p_value < level and part.failures >= max(least_ratio * part.expected, LEAST_FAILURES)
        if is_clear and (whole or (not rise.has_ended and part.failures - part.expected >= least_extra(onset))):
            name = f"{part.label[0].upper()}{part.label[1:]} of {product.name}"
            name = f"{product.name} {part.value}" if part.attribute == "version" else name
            summary = _sentence(product, name, onset, part.failures, part.expected, len(part.devices) > 1)
            return Surge(
                onset, end - 1, part.failures - part.expected, rate * days.exposure[onset:end].sum(), summary, part
            )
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
    fleet, has = product.fleet, "have" if is_plural else "has"
    when = "today" if onset == fleet.days - 1 else f"since {day_in_words(fleet.date_of(onset))}"
    if usual < 1:
        return f"{name} {has} had {counted(round(failures), 'failure')} {when}, where less than 1 is usual."
    return (
        f"{name} {has} failed {figure(failures / usual, 2)} times as often as usual {when}: "
        f"{counted(round(failures), 'failure')} against {figure(usual, 2)}."
    )
