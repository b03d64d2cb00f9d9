"""Fleets whose service figures can be worked out by hand."""

from datetime import timedelta

from msgspec.structs import replace

from estimator.jobs.service_report import service_report
from estimator.jobs.twins import TwinMeasurer
from estimator.results.service import Scope
from storage.domain.report_periods import ReportPeriod
from storage.read.twins import Selection, list_release_twins, list_twins
from tests.support.reports import at, failure, heartbeat

DAY, HOUR = timedelta(days=1), timedelta(hours=1)


def daily(first, days, attributes=None, **who):
    """A heartbeat at the same time on each of so many days. The first carries the attributes."""
    beats = [heartbeat(at(first) + day * DAY, **who) for day in range(days)]
    return [replace(beats[0], attributes=attributes), *beats[1:]] if attributes else beats


def outage(start, hours, **what):
    return failure(start, restored=at(start) + hours * HOUR, **what)


def reported(db, period, now="2026-07-01", *, product=None, version=None, targets=(), **attributes):
    """The one product of the period's report."""
    scope = Scope(ReportPeriod.parse(period), product, version, tuple(attributes.items()))
    [part] = service_report(db, scope, at(now), targets).products
    return part


def measured(db, now, product=None):
    """The stored twins after a measurement: the devices by name, and the releases by version."""
    TwinMeasurer().run(db, at(now))
    with db.read() as connection:
        devices = {twin.device: twin for twin in list_twins(connection, at(now), Selection(product)).values()}
        return devices, {twin.version: twin for twin in list_release_twins(connection, product)}
