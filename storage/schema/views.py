"""The documented SQL views. They are public, and all that the read-only role can read; the migrations define them."""

VIEWS = (
    "series_status",
    "series_periods",
    "series_forecasts",
    "model_curves",
    "model_fits",
    "forecast_record",
    "alert_history",
    "daily_failures",
    "failure_kinds",
    "device_twins",
    "release_twins",
    "suspect_devices",
    "series_findings",
    "mute_history",
    "device_attributes",
    "dropped_attributes",
    "ingest_hours",
    "rejection_counts",
    "estimator_runs",
    "monitor_health",
)
