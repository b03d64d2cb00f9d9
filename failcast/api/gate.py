"""The gate, for a table of devices' days."""

from typing import Any

from msgspec import ValidationError, convert

from estimator.errors import InputError
from estimator.results.rollout import Gate
from estimator.rollout.baseline import candidates, find_baseline
from estimator.rollout.fleet import remembering
from estimator.rollout.gate import judge_rollout
from estimator.rollout.names import check_name
from estimator.rollout.settings import GateSettings
from failcast.api.device_table import read_table

__all__ = ["Gate", "gate"]


def gate(
    table: Any, version: str | int, baseline: str | int | None = None, *, ratio: float = 2.0, settle_days: int = 28
) -> Gate:
    """Whether the roll-out of `version` may go on: "go", "wait" or "stop". It may be asked as often as you like.

    table: a DataFrame or a mapping of arrays, with a row for each day that a device was in service, and the columns
        `day`, `device`, `version`, `failures` and optionally `site`. Its last day is taken as complete.
    baseline: the release to compare with. The default is the one that the devices came from.
    ratio: "go" means that this many times the baseline's failure rate is ruled out.
    settle_days: the verdict is final once the release has not spread for this many days.
    """
    try:
        settings = convert({"ratio": float(ratio), "settle_days": settle_days}, GateSettings)
    except (ValidationError, TypeError, ValueError):
        raise InputError("ratio must be from 1.2 to 100, and settle_days a whole number from 7 to 90") from None
    rows, name = read_table(table), str(version)
    releases, read = {release.version: release for release in rows.releases()}, remembering(rows.fleet)
    check_name(name, releases, "the table has no version")
    if baseline is None:
        other = find_baseline(releases[name], candidates(list(releases.values()))[name], read, rows.last_day)
    else:
        check_name(other := str(baseline), releases, "the table has no version", own=name)
    return judge_rollout(releases[name], releases[other] if other else None, read, rows.last_day, settings)
