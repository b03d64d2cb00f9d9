"""The verdict on a roll-out: go, wait or stop."""

from datetime import date
from math import exp, isfinite, sqrt

import numpy as np
from msgspec.structs import replace
from scipy.special import gammaincinv

from estimator.batches import Flags
from estimator.results.rollout import FailureRate, Gate
from estimator.rollout import reasons
from estimator.rollout.baseline import ReleaseHistory
from estimator.rollout.counts import TINY
from estimator.rollout.evidence import rests_on_one_site, weigh
from estimator.rollout.expectation import Expectation, expect
from estimator.rollout.fleet import UNHEARD, Fleet, ReadFleet
from estimator.rollout.grounds import Grounds, RateGrounds
from estimator.rollout.outliers import baseline_outliers, clean
from estimator.rollout.projection import project
from estimator.rollout.settings import GateSettings
from estimator.rollout.silence import SILENT_DAYS, find_silence, silent_days
from estimator.rollout.usage import Usage
from estimator.rollout.vanished import find_vanished
from estimator.rollout.window import FEW_DEVICES, plan_window

DAILY = 0.6  # a fleet that is heard on fewer of its days does not send a heartbeat on each day in service
CONCENTRATED = 0.75  # the share of the failures that is left once the worst devices are capped
NAMED_DEVICES = 10


def judge_rollout(
    release: ReleaseHistory, baseline: ReleaseHistory | None, read: ReadFleet, through: date, settings: GateSettings
) -> Gate:
    """Only days up to `through` count, and `read` is asked for no more of them than are needed."""
    if baseline is None:
        return Gate(verdict="wait", baseline=None, lacks="baseline", reason=reasons.no_baseline(release.version))
    if not release.devices or not baseline.devices:
        return Gate(
            verdict="wait",
            baseline=baseline.version,
            lacks="heartbeats",
            reason=reasons.no_heartbeats(baseline.version if release.devices else release.version),
            settled=(through - release.start).days >= settings.settle_days,
        )
    window = plan_window(release.devices, baseline.devices, settings.settle_days)
    if through < window.since:
        return _waiting(baseline.version, reasons.no_whole_day(release.version), lacks="days", days_needed=SILENT_DAYS)
    first_day = max(window.first_day, min(min(baseline.devices), window.since))
    for end in window.ends:
        is_last = through >= end == window.ends[-1]
        fleet = read(first_day, min(end, through))
        gate = judge(fleet, release.version, baseline.version, window.since, settings.ratio, is_last)
        if end >= through or gate.verdict != "wait":
            break
    return replace(gate, settled=is_last or (end <= through and gate.verdict != "wait"))


def judge(fleet: Fleet, version: str, baseline: str, since: date, limit: float, is_last: bool = False) -> Gate:
    """On the fleet's days from `since` on. Those before show each device's own rate."""
    start, through = max(0, (since - fleet.first_day).days), fleet.date_of(fleet.days - 1)
    heard, (counted, coverage) = fleet.heard(), _counted_failures(fleet)
    earlier = (np.arange(fleet.days) < start)[:, None]
    new, all_new = fleet.usage(version, counted).without(earlier), fleet.usage(version).without(earlier)
    old = fleet.usage(baseline, counted)
    if not new.served.any():
        return _waiting(baseline, reasons.no_heartbeats(version), lacks="heartbeats")
    if not old.served.any():
        return _waiting(baseline, reasons.baseline_unused(version, baseline), lacks="baseline")

    # Days on which the whole product is unheard say nothing of the release.
    days = int(np.flatnonzero(heard.any(axis=1))[-1]) + 1
    unheard_since = fleet.date_of(days - 1) if fleet.days - days >= silent_days(coverage, fleet.delay) else None
    reporting = (new.served | old.served).any(axis=0)  # one that sends only its failures is silent while it works
    presence = heard[:days], old.served[:days], all_new.served[:days] & reporting
    silence = find_silence(*presence, coverage, fleet)
    vanished = find_vanished(*presence, silence, fleet.site)
    gate, rates = _compare(fleet, old.between(0, days), new.between(start, days), limit)
    gate = replace(
        gate,
        baseline=baseline,
        since=since,
        through=through,
        devices=int(np.count_nonzero(all_new.served.any(axis=0))),
        device_days=int(np.count_nonzero(new.served)),
        failures=int(all_new.failures.sum()),
        silent=silence.silent,
        outlier_site=gate.outlier_site or (None if silence.site is None else fleet.sites[silence.site]),
    )
    grounds = Grounds(version, limit, rates, silence, vanished, unheard_since, coverage >= DAILY, is_last)
    gate = _decide(gate, grounds)
    if is_last:
        gate = replace(gate, days_needed=None, devices_needed=None)
    return replace(gate, reason=reasons.explain(gate, grounds))


def _waiting(baseline: str, reason: str, **fields: object) -> Gate:
    return replace(Gate(verdict="wait", baseline=baseline, reason=reason), **fields)


def _counted_failures(fleet: Fleet) -> tuple[Flags, float]:
    """Which failures count towards the rates, and the share of its days on which a device sends a heartbeat.

    A failure shows that its device was in service. But where a day without one would have gone unrecorded, or to
    another release, counting it would overstate the rate, most of all that of a release which is only days old.
    """
    failed, beats = fleet.failures, fleet.service != UNHEARD
    days = beats.sum(axis=0, dtype=np.int16)
    spans = (fleet.days - 1 - beats[::-1].argmax(axis=0) - beats.argmax(axis=0))[days > 0].sum()
    coverage = float((days[days > 0] - 1).sum() / spans) if spans else 1.0
    served = fleet.service[failed.day, failed.device]
    lost_its_heartbeat = (served == UNHEARD) & (days[failed.device] > 0) & (coverage >= DAILY)
    return (served == failed.version) | lost_its_heartbeat, coverage


def _compare(fleet: Fleet, old: Usage, new: Usage, limit: float) -> tuple[Gate, RateGrounds]:
    """The figures, with no verdict yet."""
    start, upgraded = len(old.served) - len(new.served), new.served.any(axis=0)
    erratic = baseline_outliers(old)
    usual = erratic.sum() * np.count_nonzero(new.served) / np.count_nonzero(old.served)
    if 3 * np.count_nonzero(erratic & upgraded) > upgraded.sum():  # the release went to just those
        erratic &= ~upgraded
    old, new = old.without(erratic), new.without(erratic)
    expectation = expect(old, new)
    cleaned = clean(new, expectation, limit, usual, fleet.site)
    evidence = weigh(cleaned, expectation, limit)

    counted = cleaned.release.without(evidence.odd_days[:, None])
    failures, expected = float(counted.failures.sum()), expectation.by_day(counted) * expectation.cluster
    service, ratio = int(np.count_nonzero(counted.served)), failures / (float(expected.sum()) + TINY)
    outliers = np.flatnonzero(cleaned.devices | (erratic & upgraded))
    worst_first = outliers[np.argsort(-new.failures_by_device()[outliers], kind="stable")]
    days, devices = project(expectation, expectation.by_day(cleaned.release), int(upgraded.sum()), evidence.lean, limit)
    high = max(evidence.high, ratio)
    gate = Gate(
        verdict="wait",
        baseline=None,
        reason="",
        ratio=ratio,
        low=min(evidence.low, ratio),
        high=high if isfinite(high) else None,
        rate=_observed_rate(failures, service, expectation.cluster),
        baseline_rate=_expected_rate(float(expected.sum()), service, expectation),
        outlier_devices=[str(fleet.devices[device]) for device in worst_first[:NAMED_DEVICES].tolist()],
        outlier_site=None if cleaned.site is None else fleet.sites[cleaned.site],
        outlier_days=[fleet.date_of(start + day) for day in np.flatnonzero(evidence.odd_days).tolist()],
        days_needed=days,
        devices_needed=devices,
    )
    return gate, RateGrounds(
        lean=evidence.lean,
        rests_on_one_day=evidence.rests_on_one_day,
        rests_on_one_site=evidence.lean > 0 and rests_on_one_site(cleaned.capped, expectation, limit, fleet.site),
        is_concentrated=bool(cleaned.capped.failures.sum() < CONCENTRATED * cleaned.release.failures.sum()),
        failures=round(failures),
        expected=float(expected.sum()),
        devices=int(np.count_nonzero(counted.served.any(axis=0))),
        failing_devices=int(np.count_nonzero(counted.failures_by_device())),
        outlier_devices=len(outliers),
        outlier_upgrade_days=cleaned.upgrade_days,
        has_past=expectation.has_past,
        has_control=bool(np.count_nonzero(old.served[start:]) >= service / 10),
    )


def _decide(gate: Gate, grounds: Grounds) -> Gate:
    silence, rates = grounds.silence, grounds.rates
    decided = replace(gate, days_needed=None, devices_needed=None)
    if silence.is_too_many:
        return replace(decided, verdict="stop", cause="silence")
    is_worse = (gate.low or 0) > 1 and rates.lean > 0 and rates.failing_devices >= FEW_DEVICES
    if is_worse and not (rates.rests_on_one_day or rates.rests_on_one_site):
        return replace(decided, verdict="stop", cause="failures")
    if grounds.unheard_since or grounds.vanished:
        return decided
    if rates.devices < FEW_DEVICES:
        return replace(decided, devices_needed=max(gate.devices_needed or 0, FEW_DEVICES - rates.devices))
    if silence.is_suspicious and silence.silent == silence.missing:  # they are not coming back, and are too few to tell
        return replace(decided, devices_needed=max(gate.devices_needed or 0, gate.devices))
    is_sound = gate.high is not None and gate.high < grounds.limit and rates.lean < 0
    if is_sound and not (silence.is_suspicious or silence.is_too_early or rates.rests_on_one_day):
        return replace(decided, verdict="go")
    return gate


def _observed_rate(failures: float, service: int, cluster: float) -> FailureRate:
    scale, clusters = 1000 * cluster / max(service, 1), failures / cluster
    low = float(gammaincinv(clusters, 0.05)) if failures else 0.0
    return FailureRate(scale * clusters, scale * low, scale * float(gammaincinv(clusters + 1, 0.95)))


def _expected_rate(expected: float, service: int, expectation: Expectation) -> FailureRate:
    levels = float(np.mean(1 / expectation.levels.shapes[0])) / len(expectation.levels.mean)
    rate, margin = 1000 * expected / max(service, 1), 1.645 * sqrt(expectation.variance + expectation.drift + levels)
    return FailureRate(rate, rate * exp(-margin), rate * exp(margin))
