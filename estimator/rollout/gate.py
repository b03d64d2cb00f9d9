"""The verdict on a roll-out: go, wait or stop."""

from collections.abc import Sequence
from dataclasses import replace as with_fields
from datetime import date
from math import exp, isfinite, sqrt

import numpy as np
from msgspec.structs import replace
from scipy.special import gammaincinv

from estimator.fleet.model import Fleet
from estimator.results.rollout import Cause, FailureRate, Gate
from estimator.rollout import reasons
from estimator.rollout.expectation import Expectation, expect
from estimator.rollout.losses import find_losses
from estimator.rollout.projection import still_needed
from estimator.rollout.ratio import Ratio, compare
from estimator.rollout.settings import GateSettings
from estimator.rollout.window import Rollout, find_baseline
from storage.domain.device_days import Integers
from storage.domain.standing import ENDED

NAMED_DEVICES = 10
MAY_HAVE_DECIDED = 2.0  # in log odds. Derived: a verdict takes about 3, so days with less need no second look
# Powers of the limit, chosen: for a limit of 2, a go stands up to a ratio of 1.8, and a stop down to 1.25.
GO_STANDS, STOP_STANDS = 0.84, 0.32
Z90 = 1.645  # derived: a normal law's 95 % quantile


def judge_rollout(
    fleet: Fleet,
    version: str,
    baseline: str | None,
    through: date,
    settings: GateSettings,
    site: Integers | None = None,
    sites: Sequence[str] = (),
) -> Gate:
    """Return go, wait or stop for a release, on the fleet's days up to and including `through`.

    Without a `baseline`, each device is compared with its own past on whichever releases. `site` gives each device's
    place in `sites`.
    """
    if version not in fleet.standings:
        return reasons.without_heartbeats(version, baseline)
    usual_baseline = find_baseline(fleet, version)
    if not (baseline := baseline or usual_baseline):
        return reasons.without_rollout(version, has_others=len(fleet.standings) > 1)
    place, since, end = fleet.versions.index(version), fleet.standings[version].began, fleet.day_of(through) + 1
    since = int(fleet.moves.day[fleet.moves.target == place].min()) if since is None else since
    if (end := min(end, fleet.days)) <= since:
        return reasons.without_days(version, baseline)
    rollout = Rollout(fleet, place, fleet.versions.index(baseline), baseline != usual_baseline, since, end, site)
    if not len(rollout.arrivals.day):
        return reasons.without_days(version, baseline)
    standing, final_days = fleet.standings[version], rollout.final_days(settings.settle_days)
    for day in final_days:
        has_ended = standing.stage in ENDED and (standing.since or 0) <= day  # so later days add next to nothing
        is_last = end > day and (has_ended or day == final_days[-1])
        gate = _judge(with_fields(rollout, end=min(day + 1, end)), settings.ratio, sites, is_last)
        is_final = is_last or (day < end and gate.verdict != "wait")
        if is_final or day + 1 >= end:
            break
    return replace(gate, settled=is_final)


def _judge(rollout: Rollout, limit: float, sites: Sequence[str], is_last: bool) -> Gate:
    fleet, failed = rollout.fleet, rollout.fleet.failures
    version, baseline = fleet.versions[rollout.version], fleet.versions[rollout.baseline]
    if (expectation := expect(rollout)) is None:
        return reasons.without_past(version, baseline)
    ratio, losses = _standing_ratio(rollout, expectation, limit), find_losses(rollout)
    last_heard = int(np.flatnonzero(fleet.service.heard[: rollout.end].any(axis=1))[-1])
    unheard_since = fleet.date_of(last_heard) if rollout.end - last_heard > fleet.service.silent_after else None
    causes: dict[Cause, bool] = {
        "rollback": losses.went_back.is_too_many,
        "silence": losses.silent.is_too_many,
        "failures": ratio.verdict == "stop",
    }
    cause = next((name for name, holds in causes.items() if holds), None)
    is_held_back = unheard_since or losses.is_too_early or losses.is_suspicious
    verdict = "stop" if cause else "wait" if is_held_back else ratio.verdict

    is_judged = (failed.version == rollout.version) & (failed.day >= rollout.since) & (failed.day < rollout.end)
    on_release = fleet.service.release[rollout.since : rollout.end].take(rollout.arrivals.device, 1) == rollout.version
    odd_site = losses.odd_site if ratio.odd_site is None else ratio.odd_site
    gate = Gate(
        verdict=verdict,
        baseline=baseline,
        reason="",
        cause=cause,
        since=fleet.date_of(rollout.since),
        through=fleet.date_of(rollout.end - 1),
        devices=len(rollout.arrivals.day),
        device_days=int(np.count_nonzero(on_release)),
        failures=int(failed.failures[is_judged].sum()),
        silent=losses.silent.lost,
        went_back=losses.went_back.lost,
        outlier_devices=[str(fleet.devices[one]) for one in expectation.devices[ratio.odd_devices[:NAMED_DEVICES]]],
        outlier_site=None if odd_site is None else sites[odd_site],
        outlier_days=[fleet.date_of(rollout.since + day) for day in ratio.odd_days],
    )
    if ratio.device_days:
        gate = _with_rates(gate, ratio, expectation.dispersion)
    if verdict == "wait" and not is_last and not unheard_since:
        gate.days_needed, gate.devices_needed = still_needed(expectation, ratio, limit)
    grounds = reasons.Grounds(version, limit, rollout, expectation, ratio, losses, unheard_since, is_last)
    return replace(gate, reason=reasons.reason(gate, grounds), notes=reasons.notes(gate, grounds))


def _standing_ratio(rollout: Rollout, expectation: Expectation, limit: float) -> Ratio:
    """Return today's comparison, with the verdict of an earlier day if that still stands.

    What a confidence sequence has ruled out stays ruled out, so a verdict does not flap as the evidence wavers. It is
    given up only once the ratio itself has crossed to the other side.
    """
    days, site = rollout.end - rollout.since, None if rollout.site is None else rollout.site[expectation.devices]
    today = compare(expectation, days, site, limit)
    if today.verdict != "wait":
        return today
    telling = np.flatnonzero(np.abs(today.running_log_odds[:-1]) > MAY_HAVE_DECIDED)
    for earlier in (compare(expectation, day + 1, site, limit) for day in telling[::-1].tolist()):
        if earlier.verdict == "go" and today.value < limit**GO_STANDS:
            return today._replace(verdict="go", high=min(today.high, earlier.high))
        if earlier.verdict == "stop" and today.value > limit**STOP_STANDS:
            return today._replace(verdict="stop", low=max(today.low, earlier.low))
        if earlier.verdict != "wait":
            break
    return today


def _with_rates(gate: Gate, ratio: Ratio, dispersion: float) -> Gate:
    """Return the gate with its two rates and their ratio. The observed rate has Garwood's exact Poisson range."""
    per_1000, bursts = 1000 / ratio.device_days, ratio.failures / dispersion
    low, high = float(gammaincinv(bursts, 0.05)) if bursts else 0.0, float(gammaincinv(bursts + 1, 0.95))
    expected, margin = per_1000 * ratio.expected, exp(Z90 * sqrt(ratio.variance))
    return replace(
        gate,
        ratio=ratio.value,
        low=min(ratio.low, ratio.value),
        high=max(ratio.high, ratio.value) if isfinite(ratio.high) else None,
        better=gate.verdict == "go" and ratio.high < 1 and ratio.value < 1,
        rate=FailureRate(*(per_1000 * dispersion * count for count in (bursts, low, high))),
        baseline_rate=FailureRate(expected, expected / margin, expected * margin),
    )
