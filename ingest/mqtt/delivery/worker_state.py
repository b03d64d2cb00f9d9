"""The workers' own state. It is kept in device-state rows under the empty name, which no product can have."""

from collections.abc import Iterable, Mapping

from sqlalchemy import Connection

from storage.write.device_state import load_device_states, save_device_states


def read(connection: Connection, names: Iterable[str]) -> dict[str, str]:
    return {name: value for (_, name), value in load_device_states(connection, {("", name) for name in names}).items()}


def write(connection: Connection, by_name: Mapping[str, str]) -> None:
    """Save values in the order of their names, so that two workers cannot deadlock."""
    save_device_states(connection, {("", name): value for name, value in sorted(by_name.items())})
