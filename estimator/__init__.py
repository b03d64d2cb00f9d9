"""Models, fit checks, forecasts, alert rules and the scheduled run."""
