"""A finding in words."""

from storage.domain.findings import Factor, Finding, share_text
from storage.domain.number_formats import figure

NAMED_DEVICES = 3


def label_of(factors: list[Factor], devices: list[str]) -> str:
    if len(devices) < 2:
        return " with ".join(f"{factor.attribute} {factor.value}" for factor in factors)
    names = (
        devices
        if len(devices) <= NAMED_DEVICES + 1
        else [*devices[:NAMED_DEVICES], f"{len(devices) - NAMED_DEVICES} more"]
    )
    return f"devices {', '.join(names[:-1])} and {names[-1]}"


def summary_of(finding: Finding, has_total_risen: bool, of_release: bool) -> str:
    """Where the total has hardly risen, there are no extra failures to take a share of."""
    counts = f"{finding.failures:,} since {finding.since}"
    if finding.expected:
        expected = figure(finding.expected, 2) if finding.expected >= 0.1 else "hardly any"
        counts += f", where {expected} {'was' if expected == '1' else 'were'} expected"
    what = f"of the {'new ' * finding.is_new}{finding.label}" if finding.attribute == "kind" else f"on {finding.label}"
    if finding.fleet_share is not None and not finding.devices:
        what += f", which is {share_text(finding.fleet_share)} of the {'release' if of_release else 'fleet'}"
    if has_total_risen:
        return f"{share_text(finding.share)} of the extra failures are {what}: {counts}."
    return f"There are more failures {what}: {counts}."
