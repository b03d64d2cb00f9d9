"""One run of the estimator: read the counts, fit what has changed, and store the results."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from hashlib import blake2b
from importlib.metadata import version

import msgspec
from msgspec.structs import replace

from estimator.jobs.baselines import find_predecessors
from estimator.jobs.config import RunConfig
from estimator.jobs.loops import read_past_loops
from estimator.jobs.rows import as_rows
from estimator.jobs.segments import find_all_segments, is_gone
from estimator.jobs.series import as_series, end_of_tables, with_days, with_loops
from estimator.jobs.suspects import find_suspects
from estimator.pipeline import Progress, forecast_series, outline
from estimator.results.rollout import Comparison
from estimator.results.series import SeriesForecast
from estimator.rollout.comparison import compare_all
from storage.db.database import Database
from storage.domain.counts import StoredCounts
from storage.domain.keys import ReleaseKey, SeriesKey
from storage.domain.segments import segment_parts
from storage.domain.series import Series
from storage.read.counts import read_counts
from storage.read.revisions import last_correction
from storage.read.twins import save_suspects
from storage.results.refits import mark_gone, save_refits
from storage.results.runs import finish_run, last_run, start_run
from storage.results.series import read_fingerprints
from storage.results.standings import update_standings

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Job:
    counts: StoredCounts
    series: Series
    comparison: Comparison | None
    retired: bool
    unknown_since: date | None
    fingerprint: str

    @property
    def key(self) -> SeriesKey:
        return self.counts.key


def refit(
    db: Database, config: RunConfig, slot: datetime | None, due_again: datetime | None, progress: Progress
) -> bool:
    """Refit the series that have changed, and store the results.

    Return False if another estimator has taken the slot, or if a later run or a correction has overtaken this one. No
    transaction is held while fitting.
    """
    today = config.local_now(db.timezone).date()
    with db.write() as connection:
        run_id = start_run(connection, config.clock(), today, slot, due_again, config.looks_back)
    if run_id is None:
        return False
    with db.read() as connection:
        counts, corrected = read_counts(connection, config.period, today), last_correction(connection)
        stored, suspects = read_fingerprints(connection), find_suspects(connection)
        segments = find_all_segments(connection, config.targets, counts, today)
    parts = [segment.counts(config.period, today) for segment in segments.values()]
    jobs = _jobs(counts, parts, find_predecessors(counts), config, today)
    changed = [job for job in jobs if stored.get(job.key) != job.fingerprint]
    running = config.period.start(today)
    loops = read_past_loops(db, [job.counts for job in changed if not job.retired], segments, running)
    results = _forecast(changed, loops, config, today, progress)
    with db.write(lock="estimator") as connection:
        # Give up if a later run has finished, or if a correction came meanwhile: saving would bring back what it
        # deleted.
        if ((latest := last_run(connection)) and latest.id > run_id) or last_correction(connection) != corrected:
            return False
        refits = (
            as_rows(result, min(job.counts.periods), job.counts.failures(running), job.fingerprint)
            for job, result in zip(changed, results, strict=True)
        )
        save_refits(connection, run_id, refits)
        mark_gone(connection, stored.keys() - {job.key for job in jobs})
        save_suspects(connection, suspects.values())
        update_standings(connection)
        finish_run(connection, run_id, config.clock(), len(jobs), len(changed))
    if changed:
        log.info("refitted %s of %s series", f"{len(changed):,}", f"{len(jobs):,}")
    return True


def _jobs(
    wholes: Sequence[StoredCounts],
    segments: Sequence[StoredCounts],
    baselines: Mapping[ReleaseKey, str],
    config: RunConfig,
    today: date,
) -> list[Job]:
    period, running = config.period, config.period.start(today)
    totals, all_counts = {counts.product: counts for counts in wholes if counts.version is None}, [*wholes, *segments]
    all_series = [as_series(counts, totals[counts.product], period, today) for counts in all_counts]
    ends = {product: end_of_tables(total, period, today) for product, total in totals.items()}
    common = msgspec.json.encode([version("failcast"), config.options, running])
    jobs = []
    comparisons = [*compare_all(all_series[: len(wholes)], baselines=baselines), *[None] * len(segments)]
    for counts, series, comparison in zip(all_counts, all_series, comparisons, strict=True):
        retired = period.number(running) - period.number(max(counts.periods)) > config.estimator.retire_after
        retired |= is_gone(counts, period, today)
        days = sorted(item for item in counts.daily.items() if item[0] < running)
        fingerprint = blake2b(
            common + msgspec.json.encode([series, min(counts.first_day, running), days, comparison, retired]),
            digest_size=16,
        )
        jobs.append(Job(counts, series, comparison, retired, ends[counts.product], fingerprint.hexdigest()))
    return jobs


def _forecast(
    jobs: Sequence[Job], loops: Mapping[SeriesKey, dict[date, int]], config: RunConfig, today: date, progress: Progress
) -> list[SeriesForecast]:
    active = [
        with_loops(with_days(job.series, job.counts, config.period, today), loops.get(job.key, {}), config.period)
        for job in jobs
        if not job.retired
    ]
    if config.estimator.scheduler:
        from estimator.jobs.cluster import forecast_on_cluster

        fitted = iter(forecast_on_cluster(config.estimator.scheduler, active, config.options, progress))
    else:
        fitted = iter(forecast_series(active, config.options, progress))
    return [
        replace(
            replace(outline(job.series), status="retired") if job.retired else next(fitted),
            segment=segment_parts(job.counts.segment) or None,
            comparison=job.comparison,
            unknown_since=job.unknown_since,
            loops=loops.get(job.key, {}),
        )
        for job in jobs
    ]
