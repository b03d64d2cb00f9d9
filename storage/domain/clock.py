"""What is known of the time without trusting this host's clock."""

from datetime import UTC, datetime, timedelta

WRITTEN = datetime(2026, 1, 1, tzinfo=UTC)  # failcast is no older, so a clock that says less has not been set
SKEW = timedelta(minutes=5)  # chosen: the clocks of two hosts that are both right may differ by this much
