"""Reads the segments that the targets ask for, for a refit and for a check."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta

import numpy as np
from sqlalchemy import Connection

from estimator.alerts.snapshot import ProductSnapshot, SeriesSnapshot
from estimator.fleet.ledger import Ledger
from estimator.fleet.segments import Grouping, Segment, divide
from estimator.fleet.service import GONE_AFTER
from estimator.forecast.downtime import first_day_needed, measure_downtime
from estimator.forecast.targets import fits, matches
from estimator.jobs.service import read_ledger
from estimator.jobs.snapshot import RESULT
from estimator.nowcast.history import DAYS
from estimator.settings import Target
from storage.domain.alerts import Alert, AlertKey
from storage.domain.attribute_history import AttributeHistory
from storage.domain.counts import StoredCounts
from storage.domain.keys import SeriesKey
from storage.domain.periods import Period
from storage.domain.segments import MOST_SEGMENTS, SEVERITY, segment_parts
from storage.read.attributes import read_attribute_history
from storage.read.segments import read_segment_records
from storage.results.series import read_segments


def find_all_segments(
    connection: Connection, targets: Sequence[Target], counts: Sequence[StoredCounts], today: date
) -> dict[SeriesKey, Segment]:
    """Return the whole histories of each product's segments, up to the limit. `counts` has the products' totals."""
    totals = (total for total in counts if total.version is None)
    found = (_find_segments(connection, targets, total.product, total.first_day, today) for total in totals)
    return {segment.key: segment for own in found for segment in own[:MOST_SEGMENTS]}


def is_gone(counts: StoredCounts, period: Period, today: date) -> bool:
    """Return whether these are a segment's counts, whose heartbeats ended so long ago that its devices are gone."""
    silence = today - period.start(max(counts.periods), 1)
    return bool(counts.segment and counts.device_days) and silence.days > GONE_AFTER


def _find_segments(
    connection: Connection, targets: Sequence[Target], product: str, first_day: date, today: date
) -> list[Segment]:
    """Return the segments that have a target and a sign of life since the month of `first_day`, the largest first."""
    own = [target for target in targets if target.segment and fits(target.product, product)]
    if not own:
        return []
    severities = defaultdict[Grouping, set[str | None]](set)
    for target in own:
        severities[Grouping(tuple(sorted(target.attributes)), target.version is not None)].add(target.severity)
    records = read_segment_records(connection, product, Period.MONTH.start(first_day), today)
    attributes = read_attribute_history(connection, product, {name for target in own for name in target.attributes})
    found = [
        segment
        for grouping, wanted in severities.items()
        for segment in divide(records, attributes, grouping, sorted(wanted, key=str))
        if any(matches(target, *segment.key) for target in own)
    ]
    return sorted(found, key=lambda segment: segment.size, reverse=True)


def add_segments(
    connection: Connection, targets: Sequence[Target], product: ProductSnapshot, firing: Mapping[AlertKey, Alert]
) -> None:
    """Give a product's snapshot its segments, and the downtime of each series that has an availability target."""
    if not product.total:
        return
    today, period = product.now.date(), product.period
    first_day = max(period.start(today - timedelta(days=DAYS)), product.total.first_start)
    found = {segment.key: segment for segment in _find_segments(connection, targets, product.name, first_day, today)}
    for state, document in read_segments(connection, product.name):
        segment, alert = found.pop(state.series_key, None), firing.get(AlertKey(*state.key, "target", state.segment))
        if not (own := [target for target in targets if matches(target, *state.series_key)]):
            continue  # its target has been removed, and the next refit drops it
        product.segments[state.id] = SeriesSnapshot(
            name=state.name,
            version=state.version,
            segment=state.segment,
            records=segment,
            status=state.status,
            is_current=(state.period, state.running_start) == (period, product.start),
            first_start=state.first_start,
            result=RESULT.decode(document),
            counts=segment.counts(period, today) if segment else StoredCounts(*state.key, segment=state.segment),
            targets=own,
            alerts={"target": alert} if alert else {},
        )
    product.has_unfitted_release |= bool(found) and len(product.segments) < MOST_SEGMENTS
    _add_downtime(connection, product)


def _add_downtime(connection: Connection, product: ProductSnapshot) -> None:
    wanting = [
        series
        for series in product.all_series
        if series.status != "retired" and any(target.min_availability for target in series.targets)
    ]
    if not wanting:
        return
    today = product.now.date()
    whole = read_ledger(connection, product.name, first_day_needed(today), today, product.now)
    names = {name for series in wanting for name in segment_parts(series.segment)}
    attributes = product.attribute_histories if names else {}
    for series, ledger in zip(wanting, _ledgers(whole, wanting, attributes), strict=True):
        series.downtime = measure_downtime(ledger, product.period, today)


def _ledgers(
    whole: Ledger, wanting: Sequence[SeriesSnapshot], attributes: Mapping[str, AttributeHistory]
) -> Iterator[Ledger]:
    """Yield each series' part of the product's ledger."""
    for series in wanting:
        ledger, parts = whole, segment_parts(series.segment)
        severity = parts.pop(SEVERITY, None)
        for name, value in parts.items():
            if name in attributes:
                ledger = ledger.with_value(attributes[name], value)
            else:  # the last device that had it has been forgotten
                ledger = ledger.of_devices(np.zeros(len(whole.records.devices), bool))
        ledger = ledger.on_release(series.version) if series.version else ledger
        yield ledger.of_severity(severity) if severity else ledger
