"""Applying the alert rules to a product, and adding to each alert its devices and its likeliest cause."""

from datetime import date
from importlib import import_module
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection

from estimator.alerts.snapshot import Firing, ProductSnapshot
from estimator.diagnosis.wording import short_summary_of
from estimator.jobs.explain import explain_alert
from storage.domain.alerts import RULES, AlertContent, AlertKey
from storage.domain.findings import Finding

MAIN_CAUSE = 0.5  # chosen: a finding with this share of the extra failures is named in the summary


class Raised(NamedTuple):
    alerts: dict[AlertKey, AlertContent | None]  # those that should be firing; None for one that is held as it is
    findings: dict[str | None, list[Finding]]  # by version: those of its gravest alert that has any


def apply_rules(connection: Connection, product: ProductSnapshot) -> Raised:
    raised = Raised({}, {})
    for name, rule in RULES.items():
        for firing in import_module(f"estimator.alerts.{name}").evaluate(product):
            product.found.add(name)
            key = AlertKey(product.name, firing.version, name, firing.segment)
            if firing.is_held:
                raised.alerts[key] = None
                continue
            days, findings = firing.days, []
            if rule.has_cause and not firing.segment:  # findings are of a whole release or product
                days = days or (product.start, product.now.date())
                findings = explain_alert(connection, product, firing.version, days)
                raised.findings[firing.version] = raised.findings.get(firing.version) or findings
            raised.alerts[key] = _content(product, firing, days, findings)
    return raised


def _content(
    product: ProductSnapshot, firing: Firing, days: tuple[date, date] | None, findings: list[Finding]
) -> AlertContent:
    summary = firing.summary
    if findings and findings[0].share >= MAIN_CAUSE and not firing.names_its_cause:
        summary += " " + short_summary_of(findings[0])
    return AlertContent(
        summary=summary,
        labels=dict(firing.labels),
        detail="\n".join([*(finding.summary for finding in findings[:1]), *firing.detail]) or None,
        devices=firing.devices
        or len(firing.device_names)
        or (days and not firing.segment and _failing_devices(product, firing.version, days))
        or None,
        device_names=sorted(firing.device_names),
        first_day=days[0] if days else None,
        last_day=days[1] if days else None,
    )


def _failing_devices(product: ProductSnapshot, version: str | None, days: tuple[date, date]) -> int:
    fleet, failed = product.fleet, product.fleet.failures
    is_ours = np.array([version in (None, name) for name in fleet.versions], bool)[failed.version]
    is_ours &= (failed.day >= fleet.day_of(days[0])) & (failed.day <= fleet.day_of(days[1]))
    return len(np.unique(failed.device[is_ours]))
