"""The ingest workers in the terminal."""

from collections.abc import Mapping

from failcast.cli.terminal.console import show
from failcast.cli.terminal.messages import plain_table, utc_time
from ingest.mqtt.queues.workers import Registration


def show_workers(workers: Mapping[str, Registration]) -> None:
    rows = [(name, utc_time(entry.connected), _reads(entry)) for name, entry in sorted(workers.items())]
    headers = "Client id", "Last connected", "Reads"
    show(plain_table(headers, rows) if rows else "No worker has run on this database yet.")


def _reads(entry: Registration) -> str:
    if not entry.filters:
        return f"the queue of the group {entry.member_of}, by turns"
    skipped = f", except for {', '.join(entry.products.skipped)}" if entry.products.skipped else ""
    return ", ".join(entry.filters) + skipped
