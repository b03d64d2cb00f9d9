"""Bringing snapshots up to the present: each series' nowcast, and its risks."""

from collections.abc import Sequence

from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.forecast.risk import assess
from estimator.nowcast.coverage import Window
from estimator.nowcast.pipeline import Product, Subject, add_product_nowcasts
from estimator.nowcast.stored import recent_series
from estimator.results.series import RunningPeriod

LATE = 0.75  # of a period; from here on, the next one's risk is shown too


def update_running_periods(products: Sequence[ProductSnapshot], horizon: int) -> None:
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
    recent = recent_series([one.counts for one in own], [one.first_start for one in own], window, not product.is_replay)
    by_version = {one.version: series for one, series in zip(own, recent, strict=True) if one.version}
    *releases, total = (
        Subject(series, one.result, by_version.get(one.baseline or "")) for one, series in zip(own, recent, strict=True)
    )
    return Product(releases, total)


def _assess(product: ProductSnapshot, series: SeriesSnapshot) -> None:
    result, period, start = series.result, product.period, product.start
    so_far = series.counts.failures(start)
    result.running = result.running or RunningPeriod(
        period=period.label(start), failures=so_far, start=start, days=product.days
    )
    if series.targets and series.status != "retired":
        series.risks = assess(series.targets, result, so_far, product.days)
        if (product.now.date() - start).days + 1 > LATE * product.days:
            ahead = assess(series.targets, result, 0, period.days(period.start(start, 1)), step=2)
            series.next_risk = max((risk.chance for risk in ahead), default=None)
