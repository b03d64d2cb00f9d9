"""Reports stored as the worker would store them, without the way through MQTT."""

from datetime import UTC, date, datetime, timedelta
from itertools import count

from storage.domain.periods import Period
from storage.domain.records import Batch, Failure, Heartbeat, LinkChange, MonthlyTotal
from storage.read.counts import read_counts
from storage.write.reports import store

NEW_IDS = count()


def at(text):
    time = datetime.fromisoformat(text) if isinstance(text, str) else text
    return time and (time if time.tzinfo else time.replace(tzinfo=UTC))


def failure(time, key="", *, device="d1", version="2.1", product="radio", restored=None, kind=""):
    key = f"i:{next(NEW_IDS)}" if key == "" else key
    who = {"product": product, "device": device, "version": version}
    return Failure(**who, key=key, time=at(time), timed=True, restored=at(restored), kind=kind)


def heartbeat(time, *, device="d1", version="2.1", product="radio"):
    return Heartbeat(product=product, device=device, version=version, time=at(time))


def link(time, is_up, *, device="d1", version="2.1"):
    return LinkChange(product="radio", device=device, version=version, time=at(time), is_up=is_up)


def total(month, failures, time=None, *, device="d1", version="2.1"):
    first = date.fromisoformat(f"{month}-01")
    return MonthlyTotal(product="radio", device=device, version=version, month=first, failures=failures, time=at(time))


def months_of(counts, first="2026-01", **who):
    """Failures spread evenly over consecutive months, and over twenty devices."""
    start = date.fromisoformat(f"{first}-01")
    for ahead, failures in enumerate(counts):
        month = Period.MONTH.start(start, ahead)
        step = timedelta(days=Period.MONTH.days(month)) / max(failures, 1)
        yield from (failure(at(f"{month}T00:00") + n * step, device=f"d{n % 20}", **who) for n in range(failures))


def put(db, *reports, received="2026-07-01", limits=None):
    def of(kind):
        return [report for report in reports if isinstance(report, kind)]

    batch = Batch(
        received=at(received),
        failures=of(Failure),
        totals=of(MonthlyTotal),
        heartbeats=of(Heartbeat),
        links=of(LinkChange),
    )
    with db.write() as connection:
        return store(connection, batch, db.timezone, limits)


def stored_counts(db, period=Period.MONTH):
    """Failures by version, with None for the total, and then by period."""
    with db.read() as connection:
        series = read_counts(connection, period, date(2030, 1, 1))
    return {one.version: {period.label(day): one.failures(day) for day in sorted(one.periods)} for one in series}
