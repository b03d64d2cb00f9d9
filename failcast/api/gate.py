"""The gate, for a table of devices' days."""

from typing import Any

from msgspec import ValidationError, convert

from estimator.errors import InputError
from estimator.results.rollout import Gate
from estimator.rollout.gate import judge_rollout
from estimator.rollout.names import check_name
from estimator.rollout.settings import GateSettings
from estimator.rollout.window import fleet_of_rollout
from failcast.api.device_table import read_table

__all__ = ["Gate", "gate"]


def gate(
    table: Any, version: str | int, baseline: str | int | None = None, *, ratio: float = 2.0, settle_days: int = 28
) -> Gate:
    """Return whether the roll-out of `version` may go on: "go", "wait" or "stop". Ask as often as you like.

    table: a DataFrame or a mapping of arrays, with a row for each day that a device was in service, and the columns
        `day`, `device`, `version`, `failures` and optionally `site`. Its last day is taken as complete.
    baseline: the release to compare with. By default each device is held to its own past, on whichever releases.
    ratio: "go" means that this many times the baseline's failure rate is ruled out.
    settle_days: the verdict is final once the release has not spread for this many days.
    """
    try:
        settings = convert({"ratio": float(ratio), "settle_days": settle_days}, GateSettings)
    except (ValidationError, TypeError, ValueError):
        raise InputError("ratio must be from 1.2 to 100, and settle_days a whole number from 7 to 90") from None
    rows, name = read_table(table), str(version)
    check_name(name, rows.versions, "the table has no version")
    if (other := None if baseline is None else str(baseline)) is not None:
        check_name(other, rows.versions, "the table has no version", own=name)
    recent = rows.recent_fleet()
    fleet = fleet_of_rollout(name, rows.devices_by_day(name), recent, rows.fleet)
    return judge_rollout(fleet, name, other, recent.date_of(recent.days - 1), settings, rows.site, rows.sites)
