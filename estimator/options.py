"""What the user asks of a forecast."""

from msgspec import Struct

from estimator.errors import InputError
from estimator.models.growth.options import GrowthOptions

MAX_HORIZON = 1_000
MAX_LIFETIME = 1_000_000


class ForecastOptions(Struct, kw_only=True, frozen=True):
    horizon: int = 6  # periods to forecast
    lifetime: int | None = None  # T, in periods from the start of operation
    models: tuple[str, ...] = ()  # names from the catalogue, or ("all",), beside the two field models
    growth: GrowthOptions = GrowthOptions()

    def __post_init__(self) -> None:
        if not 1 <= self.horizon <= MAX_HORIZON:
            raise InputError(f"the horizon must be 1 to {MAX_HORIZON:,} periods, not {self.horizon}")
        if self.lifetime is not None and not 1 <= self.lifetime <= MAX_LIFETIME:
            raise InputError(f"the lifetime must be 1 to {MAX_LIFETIME:,} periods, not {self.lifetime}")

    def lifetime_for(self, periods: int) -> int:
        """Return the lifetime T. By default it is 1.5 times the history, and reaches the last period forecast."""
        return self.lifetime or max(periods + self.horizon, usual_lifetime(periods))


def usual_lifetime(periods: int) -> int:
    return (3 * periods + 1) // 2
