"""A verdict in words: the one sentence that gives its reason, and the notes below it."""

from datetime import date
from typing import NamedTuple

from estimator.fleet.releases import FEW_DEVICES
from estimator.results.rollout import Gate
from estimator.rollout.expectation import Expectation
from estimator.rollout.losses import Losses
from estimator.rollout.ratio import Ratio
from estimator.rollout.window import HISTORY, Rollout
from storage.domain.number_formats import counted, exact, figure, whole
from storage.domain.wording import listed

NAMED_DEVICES = 3


class Grounds(NamedTuple):
    """What a verdict rests on, beyond the figures that are published."""

    version: str
    limit: float
    rollout: Rollout
    expectation: Expectation
    ratio: Ratio
    losses: Losses
    unheard_since: date | None  # of the whole product
    is_last: bool  # whether no later day will count


def without_heartbeats(version: str, baseline: str | None) -> Gate:
    reason = f"No heartbeats tell the days in service on {version}, so its failure rate is unknown."
    return Gate(verdict="wait", baseline=baseline, lacks="heartbeats", reason=reason)


def without_rollout(version: str, has_others: bool) -> Gate:
    reason = f"There is no earlier release to compare {version} with."
    if has_others:
        reason = f"Too few devices have been seen moving to {version}, so it has no roll-out to judge."
    return Gate(verdict="wait", baseline=None, lacks="baseline", reason=reason)


def without_days(version: str, baseline: str) -> Gate:
    reason = f"Release {version} has not been in service for a whole day yet."
    return Gate(verdict="wait", baseline=baseline, lacks="days", reason=reason, days_needed=2)


def without_past(version: str, baseline: str) -> Gate:
    reason = f"Release {baseline} was not in service beside {version}, nor in the {HISTORY} days before it."
    return Gate(verdict="wait", baseline=baseline, lacks="baseline", reason=reason)


def stopped_baseline_note(baseline: str, earlier: str) -> str:
    return f"Release {baseline} was itself stopped, so ask with the baseline {earlier} too."


def reason(gate: Gate, grounds: Grounds) -> str:
    """Return the verdict's reason. Its figures are the gate's own, which are shown beside it."""
    version, upgraded = grounds.version, f"of the {counted(gate.devices, 'device')} that got {grounds.version}"
    if gate.cause == "rollback":
        after = f", and it has had {counted(gate.failures, 'failure')}" if gate.failures else ""
        return f"{gate.went_back:,} {upgraded} went back to an older release{after}."
    if gate.cause == "silence":
        usual = _about(grounds.losses.silent.usual * grounds.losses.silent.watched)
        return f"{gate.silent:,} {upgraded} fell silent soon after the upgrade, where {usual} would be usual."
    if gate.verdict == "stop":
        return f"Release {version} {_fails(gate, grounds)}: {_rates(gate)}."
    if gate.better:
        return f"Release {version} is better: it {_fails(gate, grounds)}."
    if gate.verdict == "go":
        ruled_out = "a doubled rate" if grounds.limit == 2 else f"{exact(grounds.limit)} times the rate"
        return f"Release {version} {_fails(gate, grounds)}, so {ruled_out} is ruled out."
    return f"{_why_it_waits(gate, grounds, upgraded)}."


def notes(gate: Gate, grounds: Grounds) -> list[str]:
    """Return a sentence for each thing that was left out or assumed."""
    odd, expectation, fleet = len(grounds.ratio.odd_devices), grounds.expectation, grounds.rollout.fleet
    names = [str(fleet.devices[device]) for device in expectation.devices[grounds.ratio.odd_devices]]
    newcomers, split = gate.devices - len(expectation.devices), fleet.split_days
    is_split = (split.day >= grounds.rollout.since) & (split.day < grounds.rollout.end)
    restarts = [str(fleet.date_of(grounds.rollout.since + day)) for day in expectation.event_days]
    applies = {
        f"The rates leave out {'devices' if odd > 1 else 'device'} {listed(names, NAMED_DEVICES)}, for far more "
        "failures than the others have.": odd,
        f"Site {gate.outlier_site} is left out, for being far worse than the others.": gate.outlier_site is not None,
        f"The rates leave out {listed([str(day) for day in gate.outlier_days])}, for far more failures than other days "
        "have.": gate.outlier_days,
        "The rates leave out each device's first day on the release, for far more failures than later days "
        "have.": grounds.ratio.odd_first_days,
        f"The rates leave out {listed(restarts, 3)}, when the whole fleet restarted.": restarts,
        "The rates leave out days on which a device ran two releases.": (
            grounds.rollout.is_upgraded[split.device[is_split]].any()
        ),
        f"The rates leave out {counted(newcomers, 'device')} with no past to compare with.": newcomers,
        "Its devices were not seen before the release, so they are assumed to be like the others.": (
            not expectation.has_past
        ),
        "Few devices stayed behind, so these days are assumed to be like those before.": not expectation.has_witnesses,
        f"Heartbeats come every {fleet.service.interval} days, and devices are assumed to serve in between.": (
            fleet.service.interval > 1
        ),
    }
    return [note for note, holds in applies.items() if holds]


def _why_it_waits(gate: Gate, grounds: Grounds, upgraded: str) -> str:
    version, losses = grounds.version, grounds.losses
    if grounds.unheard_since:
        return f"No device on any release has been heard from since {grounds.unheard_since}"
    if losses.went_back.is_suspicious:
        return f"{gate.went_back:,} {upgraded} went back to an older release, which may be chance or the release"
    if lost := [loss.lost for loss in (losses.missing, losses.silent) if loss.is_suspicious]:
        return f"{lost[0]:,} {upgraded} have stopped reporting, which may be an outage or the release"
    if losses.vanished.is_suspicious:
        return (
            f"{losses.vanished.lost:,} devices on {gate.baseline} fell silent just as others got {version}, so they "
            "may have died in the upgrade; exclude them if they did not"
        )
    if grounds.is_last:
        return f"Its roll-out gave too little evidence to tell {version} from {gate.baseline}"
    if gate.devices < FEW_DEVICES:
        return f"Too few devices run {version} to judge it by: it needs at least {FEW_DEVICES}"
    if grounds.ratio.verdict == "go":
        return f"Release {version} {_fails(gate, grounds)}, but it is too early to see whether they keep reporting"
    so_far = f", with {counted(gate.failures, 'failure')} on {counted(gate.devices, 'device')} so far"
    return f"It is too early to tell {version} from {gate.baseline}{so_far}; {_needs(gate)}"


def _fails(gate: Gate, grounds: Grounds) -> str:
    is_own_past = grounds.expectation.has_past and not grounds.rollout.only_baseline
    before, ratio, low = "its devices did before" if is_own_past else gate.baseline, figure(gate.ratio, 2), gate.low
    span = f"{figure(low, 2)} to {_below(gate.high, grounds.limit)}" if gate.high else f"at least {figure(low, 2)}"
    if not gate.ratio:
        return f"fails at most {_below(gate.high or 0, grounds.limit)} times as often as {before}"
    return f"fails {'about' if ratio == '1' else f'{ratio} times'} as often as {before} ({span} times)"


def _rates(gate: Gate) -> str:
    assert gate.rate
    assert gate.baseline_rate
    return f"{figure(gate.rate.value, 2)} failures in 1,000 device-days, against {figure(gate.baseline_rate.value, 2)}"


def _below(high: float, limit: float) -> str:
    """Return a bound as text. One under the limit is not rounded up to it."""
    return figure(high, 2) if float(f"{high:.2g}") != limit else f"{int(high * 100) / 100:g}"


def _needs(gate: Gate) -> str:
    days = f"about {counted(gate.days_needed, 'more day')}" if gate.days_needed else ""
    devices = f"a week with {counted(gate.devices_needed, 'more device')}" if gate.devices_needed else ""
    return f"it needs {', or '.join(filter(None, [days, devices]))}" if days or devices else "no verdict is in sight"


def _about(count: float) -> str:
    return "less than 1" if count < 0.95 else f"about {whole(count)}"
