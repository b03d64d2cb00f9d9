from datetime import UTC, datetime, timedelta


class Clock:
    """A clock that moves only when told to."""

    def __init__(self, start=None):
        self.now = datetime.fromisoformat(start).replace(tzinfo=UTC) if start else datetime.now(UTC)

    def __call__(self):
        return self.now

    def advance(self, **span):
        self.now += timedelta(**span)
