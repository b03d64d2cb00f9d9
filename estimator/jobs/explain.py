"""Looking for the cause of a series' extra failures."""

from copy import copy
from datetime import date

import numpy as np
from sqlalchemy import Connection

from estimator.alerts.snapshot import ProductSnapshot
from estimator.diagnosis.explain import find_causes
from estimator.errors import InputError
from estimator.fleet.model import Fleet
from estimator.jobs.fleet import read_recent_fleet
from storage.domain.findings import Explanation, Finding
from storage.read.attributes import read_attribute_history
from storage.read.failures import kinds_up_to
from storage.read.names import unknown_release
from storage.signatures.signature import without_addresses


def explain_alert(
    connection: Connection, product: ProductSnapshot, version: str | None, days: tuple[date, date]
) -> list[Finding]:
    """Return what stands out among an alert's own failures: those of its series, from its first day to its last."""
    fleet, histories = product.fleet, product.attribute_histories
    old_kinds = kinds_up_to(connection, product.name, fleet.first_day)
    return find_causes(_with_lasting_kinds(fleet), histories, version, old_kinds, days, product.share_of_today).findings


def investigate(
    connection: Connection, product: str, version: str | None, today: date, share_of_today: float = 1.0
) -> Explanation:
    """Return what stands out up to today, and what was looked at. A name that is not known is refused."""
    if why := unknown_release(connection, product, version):
        raise InputError(why)
    fleet = read_recent_fleet(connection, product, today)
    old_kinds = kinds_up_to(connection, product, fleet.first_day)
    return find_causes(
        _with_lasting_kinds(fleet),
        read_attribute_history(connection, product),
        version,
        old_kinds,
        None,
        share_of_today,
    )


def _with_lasting_kinds(fleet: Fleet) -> Fleet:
    """Return the fleet with each signature of bare addresses replaced by its kind, since each build moves them."""
    names = [without_addresses(signature) for signature in fleet.kinds]
    if names == list(fleet.kinds):
        return fleet
    (kinds, places), merged = np.unique(names, return_inverse=True), copy(fleet)
    merged.kinds = kinds.tolist()
    merged.failures = fleet.failures._replace(kind=places[fleet.failures.kind].astype(np.int32))
    return merged
