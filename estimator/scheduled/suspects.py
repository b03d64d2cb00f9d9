"""Holding each device against its release."""

from sqlalchemy import Connection

from estimator.alerts.suspects import LEAST_FAILURES, expected_if_suspect
from storage.twins import Suspect, list_busy_stints, list_release_twins


def find_suspects(connection: Connection) -> dict[int, Suspect]:
    """By the device's id, the worst first. A device that stands out on several releases is shown with its worst."""
    releases = {(twin.product, twin.version or ""): twin for twin in list_release_twins(connection)}
    compared = sum(release.devices for release in releases.values())
    found: dict[int, Suspect] = {}
    for stint in sorted(list_busy_stints(connection, LEAST_FAILURES), key=lambda s: (-s.failures, s.device_id)):
        release = releases[stint.product, stint.version]
        expected = expected_if_suspect(
            stint.failures, stint.service_hours, release.failures, release.service_hours, release.devices, compared
        )
        if expected is not None:
            found.setdefault(stint.device_id, Suspect(stint.device_id, stint.version, stint.failures, expected))
    return found
