"""Bringing snapshots up to the present: each series' nowcast, and its risks."""

from collections.abc import Iterator, Sequence
from datetime import date

from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.forecast.loops import ended_loops, has_ended
from estimator.forecast.risk import assess, find_outlook
from estimator.nowcast.coverage import Window
from estimator.nowcast.pipeline import Product, Subject, add_nowcasts, add_product_nowcasts
from estimator.nowcast.segments import segment_series, silent_since
from estimator.nowcast.stored import Stored, recent_series
from estimator.results.series import RunningPeriod
from storage.domain.series import Series

LATE = 0.75  # chosen: from this share of a period on, the next one's risk is shown too


def update_running_periods(products: Sequence[ProductSnapshot], horizon: int) -> None:
    """Give each series of the products its nowcast, its running period and its risks."""
    current = [product for product in products if product.total and product.total.is_current]
    inputs = [_as_nowcast_input(product) for product in current]
    add_product_nowcasts(inputs, horizon)
    segments = (_segment_inputs(product, whole.total.series) for product, whole in zip(current, inputs, strict=True))
    add_nowcasts([subject for own in segments for subject in own], horizon)
    for product in current:
        if product.is_one_release:
            release, total = (series.result for series in product.series.values())
            release.nowcast, release.running = total.nowcast, total.running
        for series in product.all_series:
            _assess(product, series)


def _window(product: ProductSnapshot) -> Window:
    """Return the days up to now. The time is rounded to the hour, so that two checks of the same reports agree."""
    return Window(product.period, product.now.date(), 1.0 if product.is_replay else (product.now.hour + 0.5) / 24)


def _as_nowcast_input(product: ProductSnapshot) -> Product:
    own = list(product.series.values())[product.is_one_release :]
    window, fleet, loops = _window(product), product.fleet, ended_loops(product.fleet)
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


def _segment_inputs(product: ProductSnapshot, whole: Series) -> Iterator[Subject]:
    """Yield the segments' recent days, and give each its devices. `whole` has the days of the product's total."""
    if not (product.segments and product.total):
        return
    total, fleet, window, ended = product.total, product.fleet, _window(product), has_ended(product.fleet)
    for one in product.segments.values():
        if not one.is_current:
            continue
        loops = {day: count for day, count in one.result.loops.items() if day < fleet.first_day}
        loops |= one.records.in_loops(fleet, ended) if one.records else {}
        # Devices that have gone to another release, or to another value, have not fallen silent.
        may_be_silent = one.version is None and one.records and len(one.records.members)
        silence = silent_since(one.counts, total.counts, fleet.service) if may_be_silent else None
        stored = Stored(one.counts, one.first_start, loops)
        series = segment_series(stored, total.counts, whole, fleet.service, window, silence)
        one.result.unknown_since = total.result.unknown_since or silence
        if total.result.devices is not None and one.records and not silence:
            one.result.devices = one.records.devices_in_service(fleet)
        yield Subject(series, one.result)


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
        usage = product.usage(series)
        series.risks = assess(series.targets, result, so_far, product.days, usage=usage)
        if any(risk.alarms("target" in series.alerts) for risk in series.risks):
            result.outlook = find_outlook(series.targets, result, start, usage)
        if (product.now.date() - start).days + 1 > LATE * product.days:
            ahead = assess(series.targets, result, 0, period.days(period.start(start, 1)), 2, usage)
            series.next_risk = max((risk.chance for risk in ahead), default=None)
