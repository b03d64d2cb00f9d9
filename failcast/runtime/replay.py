"""A file's history, as the reports that its devices would have sent."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

import numpy as np

from failcast.errors import UsageError
from ingest.files.histories.imports import Names
from ingest.files.histories.types import CountTable, FailureLog, History, Instants, Readings, ReleaseCounts
from simulator.gaps import MISSED_INTERVALS, Seconds, daily_ends, find_gaps, usual_intervals
from simulator.reports import Body, Report
from storage.domain.periods import Period
from storage.imports.logged import UNNAMED_DEVICE


@dataclass(frozen=True, kw_only=True)
class Replay:
    now: datetime
    note: Callable[[str], None]
    end_today: bool = False
    interval: float | None = None  # seconds between a sensor's readings
    gap: float | None = None  # the longest silence that is no outage

    def reports(self, history: History) -> Iterator[Report]:
        """Return the reports of a history.

        Anything wrong with the file is raised at once, before any report is produced.
        """
        names = Names(history.source)
        if isinstance(history, Readings):
            return iter(self._readings(history, names))
        if self.interval or self.gap:
            raise UsageError(
                f"--interval and --gap are for sensor readings; if {history.source} holds those, add --shape readings"
            )
        if isinstance(history, FailureLog):
            for labels in (history.series, history.product, history.device, history.version):
                for name in labels.names:
                    names.checked(name)
            return _failures(history, names, self._shift(history.times, history.restored))
        if isinstance(history, CountTable):
            return iter(self._counts(history, names))
        raise UsageError(f"{history.source} has no dates, so it cannot be replayed; `failcast forecast` reads it")

    def _shift(self, *columns: Instants) -> timedelta:
        """Return the shift that makes the file end today.

        It is whole days, which keep the time of day, unless the end would then lie in the future.
        """
        known = np.concatenate([column[~np.isnat(column)] for column in columns])
        if not (self.end_today and len(known)):
            return timedelta()
        last: datetime = known.max().item().replace(tzinfo=UTC)
        return min(self.now.date() - last.date(), self.now.replace(microsecond=0) - last)

    def _readings(self, readings: Readings, names: Names) -> list[Report]:
        seconds = readings.times.astype(np.int64) / 1e6 + self._shift(readings.times).total_seconds()
        sensors = _rows_by_sensor(readings)
        if all(len(rows) < 2 for rows in sensors):
            raise UsageError(f"{readings.source}: no sensor has two readings, so there are no gaps to find")
        intervals = [self.interval] * len(sensors) if self.interval else usual_intervals([seconds[s] for s in sensors])
        reports = [
            report
            for rows, interval in zip(sensors, intervals, strict=True)
            for report in self._sensor(readings, rows, seconds[rows], interval, names)
        ]
        usual = float(np.median(intervals))
        outages = sum(report.channel == "failure" for report in reports)
        self.note(
            f"{outages:,} outage{'s' * (outages != 1)}: sensors report about every "
            f"{usual:g} s (--interval), and a silence of over {self._silence(usual):g} s (--gap) counts as one."
        )
        ends = np.array([seconds[rows[-1]] for rows in sensors])
        if stopped := int((ends < ends.max() - self._silence(usual)).sum()):
            self.note(f"Sensors that stop before the log ends: {stopped:,}. That is not counted as an outage.")
        return reports

    def _silence(self, interval: float) -> float:
        return self.gap or MISSED_INTERVALS * interval

    def _sensor(
        self, readings: Readings, rows: np.ndarray, times: Seconds, interval: float, names: Names
    ) -> Iterator[Report]:
        [product], [device], versions = readings.product[rows[:1]], readings.device[rows[:1]], readings.version[rows]
        address = names.release("", product, "")[0], names.checked(device) or UNNAMED_DEVICE
        for place in daily_ends(times):
            body = Body(time=datetime.fromtimestamp(times[place], UTC), version=versions[place] or None)
            yield Report(*address, "heartbeat", float(times[place]), body)
        for before, down, up in find_gaps(times, interval, self._silence(interval)):
            body = Body(
                id=f"gap-{readings.times[rows[before]].astype(np.int64)}",
                time=datetime.fromtimestamp(down, UTC),
                restored=datetime.fromtimestamp(up, UTC),
                version=versions[before] or None,
                kind="gap",
            )
            yield Report(*address, "failure", up, body)

    def _counts(self, table: CountTable, names: Names) -> list[Report]:
        if table.period is not Period.MONTH:
            raise UsageError(f"{table.source}: devices send counts by the month only; use `failcast import` for others")
        firsts = [Period.MONTH.number(own.first) if own.first else own.first_number for own in table.releases]
        shift = 0
        if self.end_today:
            after_last = max(first + len(own.counts) for first, own in zip(firsts, table.releases, strict=True))
            shift = Period.MONTH.number(self.now.date()) - after_last
        elif not all(own.first for own in table.releases):
            raise UsageError(f"{table.source}: its periods have no dates; add --start YYYY-MM or --end-today")
        if any(own.exposure for own in table.releases):
            self.note("Exposure is left out, since no message carries it; `failcast import` keeps it.")
        return [
            report
            for first, own in zip(firsts, table.releases, strict=True)
            for report in self._monthly_totals(own, first + shift, names)
        ]

    def _monthly_totals(self, release: ReleaseCounts, first_month: int, names: Names) -> Iterator[Report]:
        """Yield a release's monthly totals from one stand-in device.

        Each release needs its own, since a device's total for a month replaces its last.
        """
        product, version = names.release(release.name or "", release.product or "", release.version or "")
        device, today = f"all of {version}" if version else "all", self.now.date()
        for ahead, failures in enumerate(release.counts, first_month - Period.MONTH.number(today)):
            last_second = datetime.combine(Period.MONTH.start(today, ahead + 1), time(), UTC) - timedelta(seconds=1)
            sent, month = min(last_second, self.now), Period.MONTH.label(last_second.date())
            body = Body(time=sent, month=month, failures=failures, version=version or None)
            yield Report(product, device, "counts", sent.timestamp(), body)


def _failures(log: FailureLog, names: Names, shift: timedelta) -> Iterator[Report]:
    """Yield a log's failures as reports. Each is sent when its device is back, since one that is down cannot report."""
    for row in log.failures():
        began, restored = row.time + shift, row.restored and row.restored + shift
        product, version = names.release(row.series, row.product, row.version)
        body = Body(id=row.id, time=began, restored=restored, version=version or None, kind=row.kind or None)
        sent = (restored or began).timestamp()
        yield Report(product, row.device or UNNAMED_DEVICE, "failure", sent, body)


def _rows_by_sensor(readings: Readings) -> list[np.ndarray]:
    """Return each sensor's rows in order of time, with one row for each instant."""
    sensor = readings.product.codes.astype(np.int64) * len(readings.device.names) + readings.device.codes
    order = np.lexsort((readings.times, sensor))
    new_sensor = np.diff(sensor[order], prepend=-1) != 0
    kept = new_sensor | (np.diff(readings.times[order].astype(np.int64), prepend=0) != 0)
    return np.split(order[kept], np.flatnonzero(new_sensor[kept])[1:])
