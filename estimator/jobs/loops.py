"""Reading the crash loops of complete periods, which a refit leaves out of its forecasts."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta

from estimator.fleet.events import LOOP_FAILURES
from estimator.fleet.segments import Segment
from estimator.forecast.loops import is_passing, passing_loops
from estimator.jobs.fleet import read_fleet
from estimator.nowcast.history import DAYS
from storage.db.database import Database
from storage.domain.counts import StoredCounts
from storage.domain.keys import SeriesKey


def read_past_loops(
    db: Database, series: Sequence[StoredCounts], segments: Mapping[SeriesKey, Segment], running: date
) -> dict[SeriesKey, dict[date, int]]:
    """Return the loops' failures by day, for the products of these series, in the DAYS days before `running`.

    An older loop is an outlier that the forecast has long forgotten.
    """
    first = date.fromordinal(max(running.toordinal() - DAYS, 1))
    products = {
        counts.product
        for counts in series
        if any(failures >= LOOP_FAILURES and first <= day < running for day, failures in counts.daily.items())
    }
    found: dict[SeriesKey, dict[date, int]] = {}
    for product in sorted(products):
        with db.read() as connection:
            fleet = read_fleet(connection, product, first, running - timedelta(days=1))
        loops, passing = (
            {(product, version, ""): days for version, days in passing_loops(fleet).items()},
            is_passing(fleet),
        )
        loops |= {key: segment.in_loops(fleet, passing) for key, segment in segments.items() if key[0] == product}
        found |= {key: dict(sorted(days.items())) for key, days in loops.items()}
    return found
