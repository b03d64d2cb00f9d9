"""Looking for the cause of a series' extra failures."""

from datetime import date, timedelta

from sqlalchemy import Connection

from estimator.diagnosis.explain import WINDOW_DAYS, find_causes
from estimator.errors import InputError
from storage.domain.findings import Explanation, Finding
from storage.read.attributes import read_attribute_history
from storage.read.device_days import read_device_days
from storage.read.failures import kinds_up_to
from storage.read.names import unknown_release


def explain(connection: Connection, product: str, version: str | None, today: date) -> list[Finding]:
    """The strongest first. `version` is None for the product's total."""
    return _search(connection, product, version, today).findings


def investigate(connection: Connection, product: str, version: str | None, today: date) -> Explanation:
    """For a user who asks: with what was looked at, and an error for a name that is not known."""
    if why := unknown_release(connection, product, version):
        raise InputError(why)
    return _search(connection, product, version, today)


def _search(connection: Connection, product: str, version: str | None, today: date) -> Explanation:
    fleet = read_device_days(connection, product, today - timedelta(WINDOW_DAYS - 1), today)
    old_kinds = kinds_up_to(connection, product, fleet.first_day)
    return find_causes(fleet, read_attribute_history(connection, product), version, old_kinds)
