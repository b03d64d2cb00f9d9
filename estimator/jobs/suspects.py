"""Holding each device against its release."""

from sqlalchemy import Connection

from estimator.diagnosis.suspects import LEAST_FAILURES, expected_if_suspect
from storage.read.twins import Suspect, list_failing_device_releases, list_release_twins


def find_suspects(connection: Connection) -> dict[int, Suspect]:
    """By the device's id, the worst first. A device that stands out on several releases is shown with its worst."""
    releases = {(twin.product, twin.version or ""): twin for twin in list_release_twins(connection)}
    compared = sum(release.devices for release in releases.values())
    found: dict[int, Suspect] = {}
    for device_release in sorted(
        list_failing_device_releases(connection, LEAST_FAILURES), key=lambda s: (-s.failures, s.device_id)
    ):
        release = releases[device_release.product, device_release.version]
        expected = expected_if_suspect(
            device_release.failures,
            device_release.service_hours,
            release.failures,
            release.service_hours,
            release.devices,
            compared,
        )
        if expected is not None:
            found.setdefault(
                device_release.device_id,
                Suspect(device_release.device_id, device_release.version, device_release.failures, expected),
            )
    return found
