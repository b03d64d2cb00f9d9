"""Bringing snapshots up to the present: each series' nowcast, and its risks."""

from collections.abc import Sequence
from datetime import date

from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.forecast.loops import ended_loops
from estimator.forecast.risk import assess
from estimator.nowcast.coverage import Window
from estimator.nowcast.pipeline import Product, Subject, add_product_nowcasts
from estimator.nowcast.stored import Stored, recent_series
from estimator.results.series import RunningPeriod

LATE = 0.75  # chosen: from this share of a period on, the next one's risk is shown too


def update_running_periods(products: Sequence[ProductSnapshot], horizon: int) -> None:
    """Give each series of the products its nowcast, its running period and its risks."""
    current = [product for product in products if product.total and product.total.is_current]
    add_product_nowcasts([_as_nowcast_input(product) for product in current], horizon)
    for product in current:
        if product.is_one_release:
            release, total = (series.result for series in product.series.values())
            release.nowcast, release.running = total.nowcast, total.running
        for series in product.series.values():
            _assess(product, series)


def _as_nowcast_input(product: ProductSnapshot) -> Product:
    own = list(product.series.values())[product.is_one_release :]
    # By the hour, so that two checks of the same reports agree.
    window = Window(product.period, product.now.date(), 1.0 if product.is_replay else (product.now.hour + 0.5) / 24)
    fleet, loops = product.fleet, ended_loops(product.fleet)
    for one in own:  # the refit knows the loops from before the model's first day
        loops[one.version].update({day: count for day, count in one.result.loops.items() if day < fleet.first_day})
    recent, since = recent_series(
        [Stored(one.counts, one.first_start, loops[one.version]) for one in own], fleet, window
    )
    for one in product.series.values():
        one.result.unknown_since = _end_of_data(own[-1], product) if since == window.first else since
    by_version = {one.version: series for one, series in zip(own, recent, strict=True) if one.version}
    *releases, total = (
        Subject(series, one.result, by_version.get(one.baseline or "")) for one, series in zip(own, recent, strict=True)
    )
    return Product(releases, total)


def _end_of_data(total: SeriesSnapshot, product: ProductSnapshot) -> date:
    """Return the start of the first period after the last that had a failure or any exposure."""
    counts, exposure = total.result.counts, total.result.exposure
    last = max((place for place, count in enumerate(counts) if count or (exposure and exposure[place])), default=0)
    return product.period.start(total.first_start, last + 1)


def _is_rolled_back(product: ProductSnapshot, series: SeriesSnapshot) -> bool:
    """Return whether the roll-back has settled its targets. Devices that stay count again from the next period."""
    standing = product.fleet.standings.get(series.version or "")
    if not standing or standing.stage != "rolled-back":
        return False
    return not standing.devices or (standing.since or 0) >= product.fleet.day_of(product.start)


def _assess(product: ProductSnapshot, series: SeriesSnapshot) -> None:
    result, period, start = series.result, product.period, product.start
    so_far = series.counts.failures(start)
    result.running = result.running or RunningPeriod(
        period=period.label(start), failures=so_far, start=start, days=product.days
    )
    if series.targets and series.status != "retired" and not _is_rolled_back(product, series):
        series.risks = assess(series.targets, result, so_far, product.days)
        if (product.now.date() - start).days + 1 > LATE * product.days:
            ahead = assess(series.targets, result, 0, period.days(period.start(start, 1)), step=2)
            series.next_risk = max((risk.chance for risk in ahead), default=None)
