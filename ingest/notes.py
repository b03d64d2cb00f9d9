"""What workers remember, other than of devices: the memos under the empty name, which no product can have."""

from collections.abc import Iterable, Mapping

from sqlalchemy import Connection

from storage.memos import load_memos, save_memos


def read(connection: Connection, names: Iterable[str]) -> dict[str, str]:
    return {name: note for (_, name), note in load_memos(connection, {("", name) for name in names}).items()}


def write(connection: Connection, by_name: Mapping[str, str]) -> None:
    save_memos(connection, {("", name): note for name, note in by_name.items()})
