"""A service report: how a product's devices did in a month, a quarter or a year."""

from datetime import datetime

from msgspec import Struct

from estimator.results.series import Cumulative, SeriesForecast
from storage.domain.report_periods import ReportPeriod
from storage.domain.service import Figures, ServiceFigures


class Scope(Struct, frozen=True):
    """What a report is asked about."""

    period: ReportPeriod
    product: str | None = None
    version: str | None = None
    attributes: tuple[tuple[str, str], ...] = ()  # names, each with the value that a device had on the day


class PeriodFigures(Struct):
    figures: ServiceFigures
    kinds: dict[str, int]  # their failures, most first; the empty kind holds those that name none
    causes: dict[str, int]  # the same by signature
    uses_tables: bool  # whether an imported table says how many devices were in service

    @property
    def has_data(self) -> bool:
        return bool(self.figures.failures or self.figures.service_hours or self.figures.downtime_hours)


class Outage(Struct):
    """An outage, as far as it lies within the report's scope."""

    device: str
    version: str
    cause: str | None  # its signature; None for an outage of the link
    start: datetime
    hours: float
    is_bound: bool  # whether it lasted at most so long
    is_open: bool  # whether the device was still down when the report was written
    is_cut: bool  # whether the rest of it lies outside the scope


class ProductReport(Struct, kw_only=True):
    product: str
    current: PeriodFigures
    previous: PeriodFigures | None  # None where the period before has no data
    min_availability: float | None = None  # the targets, where any is set
    min_device_mtbf_hours: float | None = None
    longest_outages: list[Outage]
    worst_devices: dict[str, Figures]  # by name, most failures first
    history: SeriesForecast | None = None  # of the complete months up to the period's end
    outlook: Cumulative | None = None  # the next period's failures; None while this one is running

    @property
    def meets_availability(self) -> bool | None:
        """Return whether the availability meets its target, or None if either is unknown."""
        found, target = self.current.figures.availability, self.min_availability
        return None if found is None or target is None else found >= target

    @property
    def meets_mtbf(self) -> bool | None:
        """Return whether the MTBF meets its target, or None if that is unknown.

        With no failure, it is met only if the whole range lies above the target.
        """
        figures, target = self.current.figures, self.min_device_mtbf_hours
        if target is None or figures.mtbf_low is None:
            return None
        return (figures.mtbf_low >= target or None) if figures.mtbf_hours is None else figures.mtbf_hours >= target


class ServiceReport(Struct):
    scope: Scope
    written: datetime  # in the database's time zone
    products: list[ProductReport]

    @property
    def is_running(self) -> bool:
        """Return whether the period had not ended when the report was written."""
        return self.written.date() <= self.scope.period.last_day
