"""Estimator runs, and what they found."""

from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    ForeignKey,
    Integer,
    Table,
    Text,
    UniqueConstraint,
    false,
)

from storage.schema.tables.base import Instant, RowId, metadata

runs = Table(
    "runs",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("slot", Instant, unique=True),  # lets only one estimator take a scheduled run; NULL for a run on demand
    Column("started", Instant, nullable=False),
    Column("due_again", Instant),  # when the schedule calls for the next run
    Column("finished", Instant, index=True),  # NULL while it lasts, or if it died
    Column("today", Date, nullable=False),
    Column("series", Integer),
    Column("refitted", Integer),
    Column("stale_after", Instant),  # when its figures count as old; the earlier runs of an upgraded database have none
    Column(
        "looks_back", Boolean, nullable=False, server_default=false()
    ),  # whether it ran for an earlier day, in a database that is in use; such a run leaves the alerts alone
)

# The present state of each series. The figures are copies from its documents, for SQL to sort and show.
series = Table(
    "series",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("product", Text, nullable=False),
    Column("version", Text, nullable=False),  # empty for a product's total
    Column("run_id", ForeignKey("runs.id"), nullable=False),  # the run that last refitted it
    Column("fingerprint", Text, nullable=False),  # of all that went into the fit; empty once the series is gone
    Column("status", Text, nullable=False),  # ok, too-short, retired; or gone, when its counts no longer exist
    Column("period", Text, nullable=False),
    Column("first_start", Date, nullable=False),
    Column("running_start", Date, nullable=False),  # the running period is step 1 of the forecast
    Column("running_failures", BigInteger, nullable=False),
    Column("last_failures", BigInteger),  # in the last complete period
    Column("trend", Text, nullable=False),
    Column("mean", Double),
    Column("low", BigInteger),  # the 90 % band
    Column("high", BigInteger),
    Column("mtbf_hours", Double),
    Column("rate", Double),
    Column("predecessor", Text),
    Column("ratio", Double),
    Column("ratio_low", Double),
    Column("ratio_high", Double),
    Column("comparison", Text),  # better, worse, too-early
    Column("target", Text),  # the target most at risk, in words
    Column("target_failures", Double),  # the most failures in the running period that still meet it
    Column("risk", Double),  # the chance of missing it
    Column("document", Text, nullable=False),  # the series object, as JSON
    Column("condition", Text),  # the label of a `Condition`, while the figures are fresh
    Column("priority", Integer),  # the condition's number, 1 being the gravest
    Column("is_good_news", Boolean),  # which gives way to "No fresh data" once they are stale
    Column("check_document", Text),  # the fields of the series object that the last check has replaced, as JSON
    Column("has_nowcast", Boolean),
    Column("next_risk", Double),  # of missing a target in the next period, near the end of this one
    Column("unreported", Double),  # failures of the running period whose reports are late or missing
    Column("unknown_since", Date),  # the first day after its product's data, if that ends too long ago
    Column("devices", BigInteger),  # on the release, or in the product's fleet, today; NULL without heartbeats
    Column("stage", Text),  # rolling-out, current, superseded, rolled-back
    Column("stage_since", Date),
    # `storage.results.standings` writes these four, and also `condition`, `priority` and `is_good_news`.
    Column("stage_label", Text),
    Column("verdict_label", Text),  # the label of a `Verdict`, while the figures are fresh
    Column("is_folded", Boolean),  # shown only on request
    Column("place", Integer),  # in the list of all series, from 1
    Column("segment", Text, nullable=False, server_default=""),  # empty for a whole release or product
    Column("outlook", Text),  # when it will meet its target, in words, while it is off it
    UniqueConstraint("product", "version", "segment"),
)

# What each product's last check rested on.
checks = Table(
    "checks",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),  # of its total
    Column("fingerprint", Text, nullable=False),
    Column("occasion", Text, nullable=False),
    Column("due", Instant),
)

# The complete periods that each series was last fitted on.
points = Table(
    "points",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("start", Date, primary_key=True),
    Column("failures", BigInteger, nullable=False),
    Column("exposure", Double),
    Column("rate", Double),
)

# Each model's present curve N_m, over the complete periods and on into the forecast.
curves = Table(
    "curves",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("model", Text, primary_key=True),
    Column("start", Date, primary_key=True),
    Column("expected", Double, nullable=False),
)

# Every fit and every forecast of every run. The present ones are those of `series.run_id`.
fits = Table(
    "fits",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("run_id", ForeignKey("runs.id"), primary_key=True),
    Column("model", Text, primary_key=True),
    Column("params", JSON, nullable=False),
    Column("converged", Boolean, nullable=False),
    Column("on_bound", Boolean, nullable=False),
    Column("total", Double),
    Column("rmsd", Double),
    Column("chi2", Double),
    Column("chi2_df", Integer),
    Column("chi2_p", Double),
    Column("aic", Double),
    Column("verdict", Text, nullable=False),  # fits, does-not-fit, too-little-data, failed
    Column("note", Text, nullable=False),
    Column("pooled_chi2", Double),  # this and the next two are the test that the verdict rests on
    Column("pooled_df", Integer),
    Column("pooled_p", Double),
)


def _step_columns() -> list[Column[Any]]:
    return [
        Column("step", Integer, primary_key=True),
        Column("start", Date, nullable=False),
        Column("mean", Double, nullable=False),
        *(Column(name, BigInteger, nullable=False) for name in ("q05", "q25", "q50", "q75", "q95")),
        Column("p_no_failure", Double, nullable=False),
        *(Column(name, Double) for name in ("mtbf_hours", "exposure", "rate")),
    ]


forecasts = Table(
    "forecasts",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("run_id", ForeignKey("runs.id"), primary_key=True),
    *_step_columns(),
)

# Only the present ones are kept.
nowcasts = Table("nowcasts", metadata, Column("series_id", ForeignKey("series.id"), primary_key=True), *_step_columns())

# The running period's count up to each day's end: as it was, or the nowcast's median and 90 % range.
running_days = Table(
    "running_days",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("day", Date, primary_key=True),
    *(Column(name, BigInteger) for name in ("failures", "low", "median", "high")),
)

# What was last forecast for each period while it ran, and how it came out.
track_record = Table(
    "track_record",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("period", Text, primary_key=True),
    Column("start", Date, primary_key=True),
    Column("mean", Double, nullable=False),
    Column("low", BigInteger, nullable=False),
    Column("high", BigInteger, nullable=False),
    Column("failures", BigInteger),  # NULL until the period has closed
)

# The same for the first nowcast in each third of a period.
nowcast_track_record = Table(
    "nowcast_track_record",
    metadata,
    Column("series_id", ForeignKey("series.id"), primary_key=True),
    Column("period", Text, primary_key=True),
    Column("start", Date, primary_key=True),
    Column("third", Integer, primary_key=True),  # 1, 2 or 3
    Column("mean", Double, nullable=False),
    Column("low", BigInteger, nullable=False),
    Column("high", BigInteger, nullable=False),
    Column("failures", BigInteger),
)
