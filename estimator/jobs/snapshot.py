"""Each alert rule, applied to one snapshot of the database."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta, tzinfo

import msgspec
from sqlalchemy import Connection

from estimator.alerts import silence, surge, targets
from estimator.jobs.config import RunConfig
from estimator.results import SeriesForecast
from storage.domain.keys import ReleaseKey
from storage.read.activity import arrival_times, last_arrivals, worst_device
from storage.read.counts import StoredCounts, read_counts
from storage.results.alerts import Alert, AlertKey
from storage.results.series import SeriesState, TargetState, list_series, read_document

Findings = dict[AlertKey, str]  # what should be firing, with its text

EARLY = 0.2  # of a new period: too soon to show that a surge has ended, or to have every total of the last


class Rules:
    def __init__(self, connection: Connection, config: RunConfig, zone: tzinfo, firing: dict[AlertKey, Alert]) -> None:
        self.connection, self.config, self.firing = connection, config, firing
        self.now = config.local_now(zone)
        self.today = self.now.date()
        self.start, self.period_days = config.period.start(self.today), config.period.days(self.today)
        self.is_early = self.now - self._midnight(self.start) < EARLY * timedelta(days=self.period_days)
        recent = read_counts(connection, config.period, self.today, self.today - timedelta(days=surge.HISTORY_DAYS))
        self.counts: dict[ReleaseKey, StoredCounts] = {(counts.product, counts.version): counts for counts in recent}
        self.states = {state.key: state for state in list_series(connection)}
        self.results: dict[ReleaseKey, SeriesForecast] = {}
        self.standings: dict[int, TargetState] = {}  # those that have changed
        self.warnings = list(targets.unmatched(config.targets, list(self.states)))
        self.is_behind = any(not self._is_current(state) for state in self.states.values()) or any(
            key not in self.states or (self.states[key].status == "retired" and self.start in counts.periods)
            for key, counts in self.counts.items()
        )

    def apply(self) -> Findings:
        findings = dict(self._silences()) if self.config.watch.silence else {}
        silent = {product for product, _, _ in findings}
        # A release that is yet to be fitted may be the one that surges.
        surging = {product for product, _ in self.counts.keys() - self.states.keys()}
        for state in self.states.values():  # a product's releases come before its total
            if not self._is_current(state):
                findings |= self._held(state, "target", "surge")
                continue
            if state.product in silent and state.status != "retired":  # no data is not good news
                findings |= self._held(state, "target", "surge")
            findings |= self._target(state)
            # A release's surge speaks for its product's, but does not end one that is firing.
            is_told = not state.version and state.product in surging and (*state.key, "surge") not in self.firing
            if self.config.watch.surge and state.status != "retired" and not is_told:
                findings |= self._surge(state)
                if (*state.key, "surge") in findings:
                    surging.add(state.product)
        return findings

    def _silences(self) -> Iterator[tuple[AlertKey, str]]:
        setting = self.config.watch.silence_hours
        for product, last in last_arrivals(self.connection).items():
            state, quiet = self.states.get((product, None)), self.now - last
            if state is None or state.status == "retired":
                continue
            if quiet > (timedelta(hours=setting) if setting else silence.SHORTEST) and (
                setting or quiet > self._patience(product) or self._was_silent_since(product, last)
            ):
                yield (product, None, "silence"), silence.describe(product, last, self.now)

    def _patience(self, product: str) -> timedelta:
        counts = self._counts((product, None))
        days = sorted(counts.daily.keys() | counts.device_days.keys() | counts.unlisted.keys())
        return silence.patience(arrival_times(self.connection, product), days, bool(counts.device_days))

    def _was_silent_since(self, product: str, last: datetime) -> bool:
        alert = self.firing.get((product, None, "silence"))
        return alert is not None and alert.since > last and self.config.as_of is None

    def _target(self, state: SeriesState) -> Findings:
        key, so_far = (*state.key, "target"), self._counts(state.key).failures(self.start)
        own = [target for target in self.config.targets if targets.matches(target, *state.key)]
        risks = []
        if own and state.status != "retired":
            result = self._result(state)
            risks = targets.assess(own, result, so_far, self.period_days)
            if (
                result.forecast
                and not result.forecast[0].exposure
                and any(t.max_per_1000_devices is not None for t in own)
            ):
                self.warnings.append(f"max_per_1000_devices cannot be checked for {state.name}: it has no heartbeats")
        standing = TargetState(
            so_far, *((risks[0].goal, risks[0].limit, risks[0].chance) if risks else (None, None, None))
        )
        if standing != TargetState(state.running_failures, state.target, state.target_failures, state.risk):
            self.standings[state.id] = standing
        if alarming := [risk for risk in risks if risk.alarms(key in self.firing)]:
            return {key: targets.describe(self._result(state), self.config.period.label(self.start), so_far, alarming)}
        if key in self.firing and state.status != "retired":
            known = self._last_known(state, self.firing[key])
            if targets.is_missed(own, self._result(state), known, self.period_days):
                return self._held(state, "target")
        return {}

    def _last_known(self, state: SeriesState, alert: Alert) -> int:
        """The latest count that is surely whole, where no forecast can be trusted to end an alert; else 0."""
        counts = self._counts(state.key)
        last, before = (self.config.period.start(self.start, -back) for back in (1, 2))
        if alert.since < self._midnight(self.start) and before in counts.periods:
            # Totals and tables come after their period has closed, which until then looks free of failures.
            totals_are_due = counts.unlisted[before] and self.is_early
            table_is_due = counts.periods[before].tabled and last not in counts.periods
            if totals_are_due or table_is_due:
                return max(counts.failures(before), counts.failures(last))
        return counts.failures(last) if state.status == "too-short" else 0

    def _surge(self, state: SeriesState) -> Findings:
        key, counts = (*state.key, "surge"), self._counts(state.key)
        days = _days(self.start, self.today)
        failures = [counts.daily[day] for day in days]
        if self.config.as_of is None:  # a total has no day, so on old data it would bring in what was yet to happen
            failures[0] += counts.unlisted[self.start]
        share_of_today = (self.now - self._midnight(self.today)) / timedelta(days=1)
        alert = self.firing.get(key)
        if (alert or sum(failures) >= surge.LEAST_FAILURES) and (baseline := self._baseline(state)):
            windows = surge.look_back(baseline, failures, [counts.device_days[day] for day in days], share_of_today)
            if found := next((window for window in windows if window.alarms(alert is not None)), None):
                start = self._midnight(days[-found.days])
                received = min(start, self.config.clock()) - timedelta(days=1)
                worst = worst_device(self.connection, *state.key, start, self.now, received)
                return {key: surge.describe(state.name, found, baseline, worst)}
        return (
            self._held(state, "surge") if alert and self.is_early and alert.since < self._midnight(self.start) else {}
        )

    def _baseline(self, state: SeriesState) -> surge.Baseline | None:
        """From its own forecast, or else from that of the nearest predecessor that has one."""
        source, passed = state, {state.key}
        while source.status != "ok":
            key = source.product, source.predecessor
            if source.predecessor is None or key in passed or key not in self.states:
                return None
            source = self.states[key]
            passed.add(key)
        result, counts = self._result(source), self._counts(source.key)
        first = max(source.first_start, self.today - timedelta(days=surge.HISTORY_DAYS))
        past = _days(first, self.start)[:-1]
        burstiness = surge.measure_burstiness([counts.daily[day] for day in past])
        heard = surge.share_heard([counts.device_days[day] for day in past])
        baseline = surge.baseline_from(result.forecast[0], self.period_days, burstiness, heard)
        if source is state:
            return baseline
        recent = result.counts[-3:]
        return surge.borrowed(baseline, source.version or "", sum(recent) / len(recent) / self.period_days)

    def _held(self, state: SeriesState, *rules: str) -> Findings:
        return {key: self.firing[key].summary for rule in rules if (key := (*state.key, rule)) in self.firing}

    def _is_current(self, state: SeriesState) -> bool:
        return (state.period, state.running_start) == (self.config.period, self.start)

    def _counts(self, key: ReleaseKey) -> StoredCounts:
        return self.counts.get(key) or StoredCounts(*key)

    def _result(self, state: SeriesState) -> SeriesForecast:
        if state.key not in self.results:
            self.results[state.key] = msgspec.json.decode(read_document(self.connection, state.id), type=SeriesForecast)
        return self.results[state.key]

    def _midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), self.now.tzinfo)


def _days(first: date, last: date) -> list[date]:
    return [first + timedelta(days=day) for day in range((last - first).days + 1)]
