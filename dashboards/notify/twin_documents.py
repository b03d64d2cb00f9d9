"""The object that a twin platform is sent of each device."""

import msgspec
from sqlalchemy import Connection

from dashboards.notify.twin_platforms import Document
from storage.domain.keys import ReleaseKey
from storage.domain.service import Figures
from storage.read.twins import Twin
from storage.results.series import list_series, read_documents


def read_release_objects(connection: Connection) -> dict[ReleaseKey, Document]:
    """Return what each series' devices are told of it: its stage, its running period's forecast and its verdict."""
    documents, releases = read_documents(connection), {}
    for state in list_series(connection):
        series = msgspec.json.decode(documents[state.id])
        forecast: Document = {
            "period": state.period.value,
            "start": state.running_start,
            "so_far": state.running_failures,
        }
        forecast |= {"mean": state.mean, "low": state.low, "high": state.high}
        releases[state.key] = {
            "stage": series.get("stage"),
            "forecast": None if state.mean is None else forecast,
            "verdict": (series.get("gate") or {}).get("verdict"),
        }
    return releases


def device_object(twin: Twin, figures: Figures, releases: dict[ReleaseKey, Document]) -> Document:
    """Return a device's state and figures, as in `failcast devices --json`, with its release's part.

    A device that names no version gets its product's total. What is unknown is null and never left out, since a
    platform that merges would keep the old value.
    """
    document: Document = msgspec.to_builtins(twin) | msgspec.to_builtins(figures)
    return document | {"release": releases.get((twin.product, twin.version))}


def fingerprint(twin: Twin) -> str:
    """Return a text that changes when a device must be sent at once."""
    return f"{twin.state} {twin.failures} {twin.version or ''}"
