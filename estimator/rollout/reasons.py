"""The one sentence that goes with a verdict."""

from estimator.results.rollout import Gate
from estimator.rollout.grounds import Grounds
from estimator.rollout.window import FEW_DEVICES, HISTORY, LONGEST
from storage.domain.number_formats import counted, exact, figure, whole

NAMED = 3


def no_baseline(version: str) -> str:
    return f"There is no earlier release to compare {version} with."


def no_heartbeats(version: str) -> str:
    return f"No heartbeat names {version}, so its failures cannot be set against its days in service."


def no_whole_day(version: str) -> str:
    return f"Release {version} has not been in service for a whole day yet."


def baseline_unused(version: str, baseline: str) -> str:
    return f"Release {baseline} was not in service beside {version}, nor in the {HISTORY.days} days before it."


def with_stopped_baseline(gate: Gate, earlier: str) -> str:
    return f"{gate.reason[:-1]}; but {gate.baseline} was itself stopped, so ask with the baseline {earlier} too."


def explain(gate: Gate, grounds: Grounds) -> str:
    if gate.cause == "silence":
        return f"{_silent(gate, grounds)}{_listed('; left out: ', _site(gate))}."
    if gate.verdict == "stop":
        finding = f"{_rate(gate, grounds)}: {_counts(grounds)}"
    elif gate.verdict == "go":
        finding = f"{_rate(gate, grounds)}, so {_limit(grounds)} is ruled out"
    else:
        finding = _waiting(gate, grounds)
    return f"{finding}{_listed('; left out: ', _left_out(gate, grounds))}{_listed('; assuming ', _assumed(grounds))}."


def _waiting(gate: Gate, grounds: Grounds) -> str:
    version, silence, rates = grounds.version, grounds.silence, grounds.rates
    if grounds.unheard_since:
        return f"No device on any release has been heard from since {grounds.unheard_since}"
    if vanished := grounds.vanished:
        return (
            f"{vanished.devices:,} devices on {gate.baseline} fell silent just as others got {version}, against "
            f"{_about(vanished.expected)} expected, so they may have died in the upgrade; exclude them if they did not"
        )
    if grounds.is_last:
        return f"Its first {LONGEST.days} days did not tell {version} from {gate.baseline}, with {_counts(grounds)}"
    if silence.is_suspicious:
        return (
            f"{silence.missing:,} of the {counted(gate.devices, 'device')} on {version} have stopped reporting, "
            f"which may be an outage or the release{_needs(gate)}"
        )
    if rates.devices < FEW_DEVICES:
        return f"Too few devices run {version} to judge it by: it needs at least {FEW_DEVICES}"
    if (gate.low or 0) > 1 and rates.lean > 0:
        source = (
            "one day" if rates.rests_on_one_day else "one site" if rates.rests_on_one_site else "one or two devices"
        )
        return f"{_rate(gate, grounds)}, but so far that rests on {source}{_needs(gate)}"
    if gate.high is not None and gate.high < grounds.limit:
        lack = "its devices keep reporting" if silence.is_too_early else "that holds for more than one day"
        return f"{_rate(gate, grounds)}, but it is too early to see whether {lack}{_needs(gate)}"
    few = ", many of them on a few devices" if rates.is_concentrated else ""
    needs = _needs(gate) or "; the baseline's own failures are too few or too erratic for a verdict to be in sight"
    return f"It is too early to tell {version} from {gate.baseline}, with {_counts(grounds)}{few}{needs}"


def _rate(gate: Gate, grounds: Grounds) -> str:
    release, ratio, low = f"Release {grounds.version}", figure(gate.ratio, 2), figure(gate.low, 2)
    if not gate.ratio:
        return f"{release} has had no failure where {gate.baseline} would have had {_about(grounds.rates.expected)}"
    span = f"{low} to {_below(gate.high, grounds.limit)} times" if gate.high else f"at least {low} times"
    return f"{release} fails {'about' if ratio == '1' else f'{ratio} times'} as often as {gate.baseline} ({span})"


def _below(high: float, limit: float) -> str:
    """A bound under the limit is not rounded up to it."""
    return figure(high, 2) if float(f"{high:.2g}") != limit else f"{int(high * 100) / 100:g}"


def _counts(grounds: Grounds) -> str:
    rates = grounds.rates
    seen = f"{counted(rates.failures, 'failure')} on {counted(rates.devices, 'device')}"
    return f"{seen} against {_about(rates.expected)} expected"


def _silent(gate: Gate, grounds: Grounds) -> str:
    silence = grounds.silence
    return (
        f"{silence.silent:,} of the {counted(gate.devices, 'device')} that got {grounds.version} have not been heard "
        f"from for {silence.days} days or more, where on {gate.baseline} it would be {_about(silence.expected)}"
    )


def _needs(gate: Gate) -> str:
    days = f"about {counted(gate.days_needed, 'more day')}" if gate.days_needed else ""
    devices = f"a week with about {counted(gate.devices_needed, 'more device')}" if gate.devices_needed else ""
    return f"; it needs {', or '.join(filter(None, [days, devices]))}" if days or devices else ""


def _left_out(gate: Gate, grounds: Grounds) -> list[str]:
    parts, outliers = [], grounds.rates.outlier_devices
    if outliers:
        named = gate.outlier_devices[:NAMED] + [f"{outliers - NAMED:,} more"] * (outliers > NAMED)
        parts.append(f"{_listed('devices ' if outliers > 1 else 'device ', named)} (far more failures than the rest)")
    if days := gate.outlier_days:
        parts.append(f"{days[0] if len(days) == 1 else counted(len(days), 'day')} (unlike the other days)")
    if grounds.rates.outlier_upgrade_days:
        parts.append("each device's first day (far more failures than later)")
    return parts + _site(gate)


def _site(gate: Gate) -> list[str]:
    return [] if gate.outlier_site is None else [f"site {gate.outlier_site} (far worse than the other sites)"]


def _assumed(grounds: Grounds) -> list[str]:
    assumed = {
        "that its devices are like the others": not grounds.rates.has_past,
        "that these days are like those before": not grounds.rates.has_control,
        "that only the days with a heartbeat were days in service": not grounds.has_daily_heartbeats,
    }
    return [text for text, holds in assumed.items() if holds]


def _limit(grounds: Grounds) -> str:
    return "a doubled rate" if grounds.limit == 2 else f"{exact(grounds.limit)} times the rate"


def _about(count: float) -> str:
    return "less than 1" if count < 0.95 else f"about {whole(count)}"


def _listed(opening: str, parts: list[str]) -> str:
    return opening + " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]])) if parts else ""
