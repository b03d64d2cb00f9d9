"""Finds the devices that fail far more than their release explains."""

from sqlalchemy import Connection

from estimator.diagnosis.suspects import LEAST_FAILURES, expected_if_suspect
from storage.read.device_releases import list_failing_device_releases, read_release_totals
from storage.read.twins import Suspect


def find_suspects(connection: Connection) -> dict[int, Suspect]:
    """Return the suspects by device id, the worst first. A device that stands out on several releases has its worst."""
    releases = read_release_totals(connection)
    compared = sum(release.devices for release in releases.values())
    failing = list_failing_device_releases(connection, LEAST_FAILURES)
    found: dict[int, Suspect] = {}
    for own in sorted(failing, key=lambda own: (-own.failures, own.device_id)):
        release = releases[own.product, own.version]
        expected = expected_if_suspect(
            own.failures, own.hours, release.failures, release.hours, release.devices, compared
        )
        if expected is not None:
            found.setdefault(own.device_id, Suspect(own.device_id, own.version, own.failures, expected))
    return found
