"""When a series that is off its target will meet it."""

from msgspec import Struct


class TargetOutlook(Struct):
    """When a target will be met, as period labels such as `2026-03`.

    A label is None if the forecast does not reach it.
    """

    period: str | None  # the first in which the target is likelier met than missed
    earliest: str | None  # the first in which the chance of meeting it is 5 %
    latest: str | None  # the first in which that chance is 95 %
    through: str  # the last that is forecast

    @property
    def sentence(self) -> str:
        if self.period is None:
            return f"It is not on course to meet its target {self.range_text}."
        return f"It is forecast to meet its target in {self.period} ({self.range_text})."

    @property
    def range_text(self) -> str:
        if self.period is None:
            return f"by {self.through}, where the forecast ends"
        if self.earliest == self.latest:
            return "at least 19 times in 20"
        return f"90 % range {self.earliest} to {self.latest or f'later than {self.through}'}"
