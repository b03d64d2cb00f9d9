"""A finding in words."""

from storage.domain.findings import Factor, Finding, share_text
from storage.domain.number_formats import figure
from storage.domain.wording import listed

NAMED_DEVICES = 3


def label_of(factors: list[Factor], devices: list[str]) -> str:
    """Return a name such as "board rev-B with version 3.1" or "devices a and b"."""
    if len(devices) > 1:
        return f"devices {listed(devices, NAMED_DEVICES)}"
    return " with ".join(f"{factor.attribute} {factor.value}" for factor in factors)


def summary_of(finding: Finding, has_total_risen: bool, of_release: bool) -> str:
    """Return the finding as a sentence. Where the total has hardly risen, it gives no share of the extra failures."""
    counts = f"{finding.failures:,} since {finding.since}"
    if finding.expected:
        expected = figure(finding.expected, 2) if finding.expected >= 0.1 else "hardly any"
        counts += f", where {expected} {'was' if expected == '1' else 'were'} expected"
    what = _where(finding)
    if finding.fleet_share is not None and not finding.devices:
        what += f", which is {share_text(finding.fleet_share)} of the {'release' if of_release else 'fleet'}"
    if has_total_risen:
        return f"{share_text(finding.share)} of the extra failures are {what}: {counts}."
    return f"There are more failures {what}: {counts}."


def short_summary_of(finding: Finding) -> str:
    """Return the finding as a sentence without its figures, for the end of an alert."""
    return f"{share_text(finding.share)} of the extra failures are {_where(finding)}."


def _where(finding: Finding) -> str:
    return f"of the {'new ' * finding.is_new}{finding.label}" if finding.attribute == "kind" else f"on {finding.label}"
