"""What the estimator found: runs, forecasts, alerts and the outbox."""
