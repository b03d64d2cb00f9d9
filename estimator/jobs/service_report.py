"""Works out the service report of a month, a quarter or a year."""

from collections import Counter
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta

import numpy as np
from sqlalchemy import Connection

from estimator.fleet.ledger import Entry, Ledger, Totals, added_up, each_groups_figures, figures_of
from estimator.forecast.targets import matches
from estimator.jobs.series import as_series, end_of_tables
from estimator.jobs.service import read_ledger
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from estimator.results.series import SeriesForecast
from estimator.results.service import Outage, PeriodFigures, ProductReport, Scope, ServiceReport
from estimator.settings import Target
from storage.db.database import Database
from storage.domain.counts import StoredCounts
from storage.domain.keys import series_name
from storage.domain.periods import Period
from storage.domain.report_periods import ReportPeriod
from storage.domain.segments import segment_text
from storage.domain.series import Series
from storage.domain.service import DAY, HOUR, NO_END, Cause, Figures
from storage.errors import StorageInputError
from storage.read.attributes import read_attribute_history
from storage.read.counts import read_counts
from storage.read.names import unknown_name
from storage.read.service import list_products, read_tabled_device_days

MOST_LISTED = 10  # outages, and devices
HISTORY_MONTHS = 12  # chosen: for the forecast of a part of the fleet, whose months are read device by device


def service_report(
    db: Database, scope: Scope, now: datetime, targets: Sequence[Target] = (), with_forecast: bool = True
) -> ServiceReport:
    """Return the report. A name that the database does not know, or a period with no data, is refused."""
    now, period = now.astimezone(db.timezone), scope.period
    if period.first_day > now.date():
        raise StorageInputError(f"there is no data for {period.label}, which has not begun")
    with db.read() as connection:
        if why := unknown_name(connection, scope.product, version=scope.version, attributes=scope.attributes):
            raise StorageInputError(why)
        products = list_products(connection, scope.product, scope.version, scope.attributes)
        parts = [_Part(connection, product, scope, now, with_forecast).report(targets) for product in products]
        if not any(part.current.has_data for part in parts):
            raise StorageInputError(_why_empty(connection, scope, products, now.date()))
    return ServiceReport(scope, now, [part for part in parts if part.current.has_data or part.current.figures.devices])


def _why_empty(connection: Connection, scope: Scope, products: list[str], today: date) -> str:
    subject = [series_name(scope.product, scope.version)] if scope.product else []
    subject += [f"version {scope.version}"] if scope.version and not scope.product else []
    subject += ["=".join(pair) for pair in scope.attributes]
    reason = f"there is no data for {scope.period.label}" + f" of {', '.join(subject)}" * bool(subject)
    series = read_counts(connection, Period.MONTH, today, products=products)
    months = sorted(month for counts in series if counts.version == scope.version for month in counts.periods)
    if not months or scope.attributes:
        return f"{reason}: no heartbeat, failure or outage counts in it"
    return f"{reason}; the reports run from {Period.MONTH.label(months[0])} to {Period.MONTH.label(months[-1])}"


class _Part:
    """One product's part of a report."""

    def __init__(self, connection: Connection, product: str, scope: Scope, now: datetime, with_forecast: bool) -> None:
        self.product, self.scope, self.today, self.with_forecast = product, scope, now.date(), with_forecast
        first_day, last_day = scope.period.shifted(-1).first_day, min(scope.period.last_day, self.today)
        self.history_end = min(scope.period.shifted(1).first_day, Period.MONTH.start(self.today))  # exclusive
        if scope.attributes and with_forecast:
            first_day = min(first_day, Period.MONTH.start(self.history_end, -HISTORY_MONTHS))
        self.first_day, self.ledger = first_day, read_ledger(connection, product, first_day, last_day, now)
        nobody = np.zeros(len(self.ledger.records.devices), bool)
        for name, value in scope.attributes:
            history = read_attribute_history(connection, product, [name]).get(name)
            self.ledger = self.ledger.with_value(history, value) if history else self.ledger.of_devices(nobody)
        if scope.version is not None:
            self.ledger = self.ledger.on_release(scope.version)
        # Imported tables name no device, so they tell only of a whole product or release.
        self.counts = self.total = StoredCounts(product, scope.version)
        self.tabled_days: dict[date, float] = {}
        if not scope.attributes:
            series = read_counts(connection, Period.MONTH, last_day, products=[product])
            self.counts = next((counts for counts in series if counts.version == scope.version), self.counts)
            self.total = series[-1] if series else self.total
            self.tabled_days = read_tabled_device_days(connection, product, scope.version)

    def report(self, targets: Sequence[Target]) -> ProductReport:
        period = self.scope.period
        before = period.shifted(-1)
        previous = self._figures(before, self.ledger.during(before.first_day, before.last_day))
        ledger = self.ledger.during(period.first_day, period.last_day)
        history, is_over = self._forecast() if self.with_forecast else None, period.last_day < self.today
        return ProductReport(
            product=self.product,
            current=self._figures(period, ledger),
            previous=previous if previous.has_data else None,
            min_availability=self._limit(targets, "min_availability"),
            min_device_mtbf_hours=self._limit(targets, "min_device_mtbf_hours"),
            longest_outages=_longest_outages(ledger),
            worst_devices=_worst_devices(ledger),
            history=history,
            outlook=history.forecast[-1].cumulative if history and history.forecast and is_over else None,
        )

    def _limit(self, targets: Sequence[Target], name: str) -> float | None:
        """Return the strictest such limit that is set for the report's devices, or else for a whole that holds them."""
        segment, version = segment_text(dict(self.scope.attributes)), self.scope.version
        for series in ((version, segment), (None, segment), (version, ""), (None, "")):
            limits = [getattr(target, name) for target in targets if matches(target, self.product, *series)]
            if strictest := max(filter(None, limits), default=None):
                return float(strictest)
        return None

    def _figures(self, period: ReportPeriod, ledger: Ledger) -> PeriodFigures:
        """Return a period's figures, from its part of the ledger and from the imported tables."""
        devices, uses_tables, months = ledger.count_devices(), False, []
        for month in period.each_month():
            totals = ledger.during(month.first_day, month.last_day).totals()
            tabled = np.maximum(self.counts.failures(month.first_day) - totals[Entry.FAILURES], 0)
            totals[Entry.FAILURES] += tabled
            totals[Entry.MEASURED_FAILURES] += tabled * (totals[Entry.SERVICE] > 0)
            if size := self._put_in_service(totals, month):
                devices, uses_tables = max(devices, size), True
            months.append(totals)
        figures = figures_of(added_up(months), devices)
        causes = Counter(ledger.failures_by_cause())
        causes[Cause()] += figures.failures - causes.total()  # those of the tables
        return PeriodFigures(figures, _ranked(causes, "kind"), _ranked(causes, "signature"), uses_tables)

    def _put_in_service(self, totals: Totals, month: ReportPeriod) -> int:
        """Take a month's time in service from an imported table, if the month predates the heartbeats.

        Return its devices, or else 0.
        """
        length, first_heartbeat = Period.MONTH.days(month.first_day), self.ledger.records.first_heartbeat
        devices = self.tabled_days.get(month.first_day, 0) / length
        days = (month.first_day + timedelta(day) for day in range(length))
        service = devices * DAY * sum(day <= self.today and day not in self.counts.excluded_days for day in days)
        if month.first_day >= (first_heartbeat or date.max) or service <= totals[Entry.SERVICE][0]:
            return 0
        totals[Entry.SERVICE], totals[Entry.UNKNOWN] = np.array([service]), np.zeros(1)
        totals[Entry.UP] = service - totals[Entry.DOWN]
        totals[Entry.MEASURED_DOWN], totals[Entry.MEASURED_FAILURES] = totals[Entry.DOWN], totals[Entry.FAILURES]
        return max(round(devices), 1)

    def _forecast(self) -> SeriesForecast | None:
        if self.scope.attributes:
            series = self._own_months()
        elif self.counts.periods and not end_of_tables(self.total, Period.MONTH, self.history_end):
            series = as_series(self.counts, self.total, Period.MONTH, self.history_end)
        else:
            return None
        if not (series and series.counts):
            return None
        return forecast_series([series], ForecastOptions(horizon=self.scope.period.months))[0]

    def _own_months(self) -> Series | None:
        """Return the ledger's complete months, from the first that has data."""
        months = [ReportPeriod(start, 1) for start in Period.MONTH.starts(self.first_day, self.history_end)]
        rows = [(month, self.ledger.during(month.first_day, month.last_day).figures()) for month in months]
        while rows and not (rows[0][1].failures or rows[0][1].device_days):
            del rows[0]
        if not rows:
            return None
        exposure = [float(figures.device_days) or None for _, figures in rows]
        return Series(
            name=series_name(self.product, self.scope.version),
            counts=[figures.failures for _, figures in rows],
            start=rows[0][0].first_day,
            labels=[month.label for month, _ in rows],
            exposure=exposure if any(exposure) else None,
        )


def _ranked(causes: Counter[Cause], field: str) -> dict[str, int]:
    """Return the failures by one field of their causes, most first."""
    counts = Counter[str]()
    for cause, failures in (+causes).items():
        counts[getattr(cause, field)] += failures
    return dict(sorted(counts.items(), key=lambda pair: (-pair[1], pair[0])))


def _longest_outages(ledger: Ledger) -> list[Outage]:
    parts, records = ledger.entries[Entry.OUTAGES], ledger.records
    stored = records.outages
    lengths = np.bincount(parts.source, parts.amounts)
    longest = []
    for row in np.argsort(-lengths, kind="stable")[: min(MOST_LISTED, np.count_nonzero(lengths))].tolist():
        own = parts[parts.source == row].in_order()
        is_open = bool(stored.end[row] == NO_END and own.end[-1] == ledger.now)
        longest.append(
            Outage(
                device=records.devices[stored.device[row]],
                version=records.versions[own.version[0]],
                cause=records.causes[stored.cause[row]].signature if stored.cause[row] >= 0 else None,
                start=datetime.fromtimestamp(own.start[0] / 1000, UTC).astimezone(ledger.zone),
                hours=float(lengths[row]) / HOUR,
                is_bound=bool(stored.is_bound[row]),
                is_open=is_open,
                is_cut=bool(lengths[row] < min(stored.end[row], ledger.now) - stored.start[row]),
            )
        )
    return longest


def _worst_devices(ledger: Ledger) -> dict[str, Figures]:
    totals, records = ledger.totals_by_device(), ledger.records
    failures, downtime = totals[Entry.FAILURES], totals[Entry.DOWN]
    worst = np.lexsort((-downtime, -failures))[: min(MOST_LISTED, np.count_nonzero(failures + downtime))]
    figures = each_groups_figures({entry: amounts[worst] for entry, amounts in totals.items()})
    return dict(zip((records.devices[device] for device in worst.tolist()), figures, strict=True))
