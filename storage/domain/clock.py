"""What is known of the time without trusting this host's clock."""

from datetime import UTC, datetime, timedelta

# failcast did not exist before this, so a clock that says less has not been set
WRITTEN = datetime(2026, 1, 1, tzinfo=UTC)
SKEW = timedelta(minutes=5)  # chosen: the clocks of two hosts that are both right may differ by this much
