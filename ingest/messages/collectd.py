"""Reading what collectd's MQTT plugin sends: `TIME:VALUE[:VALUE…]`, with a closing NUL."""

from typing import Any

from ingest.messages.reasons import Reason, UnusableError, quoted
from ingest.messages.values import as_number

UNKNOWN = ("nan", "-nan", "u")  # how collectd writes a value that it could not read


def read_collectd(payload: bytes) -> dict[str, Any]:
    """Return the payload as an object with `time`, in epoch seconds, and the list `values`, with None for unknown."""
    text = payload.decode(errors="surrogateescape").strip(" \r\n\0")
    time, *values = text.split(":")
    if not values or (time != "N" and as_number(time) is None):  # N stands for now
        raise UnusableError(Reason.UNDECODABLE, f"{quoted(text)} is not collectd's TIME:VALUE")
    return {"time": as_number(time), "values": [None if value.lower() in UNKNOWN else value for value in values]}
