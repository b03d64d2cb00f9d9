"""Looking for the cause of a series' extra failures."""

from datetime import date, timedelta

from sqlalchemy import Connection

from estimator.diagnosis.explain import WINDOW_DAYS, find_causes
from storage.domain.findings import Finding
from storage.read.attributes import read_attribute_history
from storage.read.device_days import read_device_days


def explain(connection: Connection, product: str, version: str | None, today: date) -> list[Finding]:
    """The strongest first. `version` is None for the product's total."""
    fleet = read_device_days(connection, product, today - timedelta(WINDOW_DAYS - 1), today)
    return find_causes(fleet, read_attribute_history(connection, product), version)
