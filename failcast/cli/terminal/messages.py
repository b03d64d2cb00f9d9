"""Devices' messages in the terminal: rejections and dry runs."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from msgspec import Struct
from msgspec.structs import asdict
from rich.table import Table

from failcast.cli.terminal.console import printable, show
from ingest.messages.dry_run import DryRunResult
from ingest.messages.reader import Record
from ingest.messages.values import storable
from storage.domain.records import Failure, Heartbeat, LinkChange, MonthlyTotal, Rejection
from storage.write.rejections import StoredRejection

SHOWN_BYTES = 200
TYPES = {Failure: "failure", MonthlyTotal: "counts", Heartbeat: "heartbeat", LinkChange: "link", Rejection: "rejection"}


def show_rejections(by_reason: Mapping[str, int], latest: Sequence[StoredRejection], conflicts: int) -> None:
    if by_reason:
        show(plain_table(("Reason", "Messages"), ((reason, f"{count:,}") for reason, count in by_reason.items())))
    else:
        show("No message has been rejected.")
    for row in latest:
        payload = _text(row.payload[:SHOWN_BYTES]) + ("…" if len(row.payload) > SHOWN_BYTES else "")
        lines = f"{utc_time(row.received)}  {row.topic[:SHOWN_BYTES]}", f"  {row.reason}: {row.detail}", f"  {payload}"
        show("", *map(printable, lines))
    if latest:
        show("", "After mending a setting, `failcast reprocess` reads them again.")
    if conflicts:
        show(
            "",
            f"Conflicts: {conflicts:,}. An id came again with another time, and counted once. If the firmware restarts "
            "its ids, set `time_in_key = true` under [ingest].",
        )


def rejection_documents(rows: Iterable[StoredRejection]) -> list[dict[str, object]]:
    return list(map(_fields, rows))


def show_dry_run(result: DryRunResult) -> None:
    lines = [*result.notes, *map(_described, result.records)]
    if result.ignored:
        lines.append(f"fields ignored: {', '.join(result.ignored)}")
    show(printable(result.topic), *(f"  {printable(line)}" for line in lines))


def dry_run_document(result: DryRunResult) -> dict[str, object]:
    records = [{"type": TYPES[type(record)]} | _fields(record) for record in result.records]
    ignored = list(map(storable, result.ignored))
    return {"topic": storable(result.topic), "records": records, "notes": result.notes, "ignored": ignored}


def _fields(record: Struct) -> dict[str, object]:
    return {name: _text(value) if isinstance(value, bytes) else value for name, value in asdict(record).items()}


def _text(payload: bytes) -> str:
    return payload.decode(errors="backslashreplace")


def _described(record: Record) -> str:
    if isinstance(record, Rejection):
        return f"rejected as {record.reason}: {record.detail}"
    who = f"product {record.product}, device {record.device}, version {record.version or 'unknown'}"
    if isinstance(record, LinkChange):
        state = "online" if record.is_up else "offline, which is an outage of the link and no failure"
        return f"{state}: {who}, at {utc_time(record.time)}"
    if not isinstance(record, MonthlyTotal) and record.attributes:
        who += "".join(f", {name} {value}" for name, value in record.attributes.items())
    if isinstance(record, Heartbeat):
        return f"heartbeat: {who}, at {utc_time(record.time)}"
    if not isinstance(record, Failure):
        return f"counts: {who}, {record.failures:,} failures in {record.month:%Y-%m}"
    arrival = f" (on arrival, since {record.flagged_time} is absurd)" if record.flagged_time else " (on arrival)"
    parts = [
        f"at {utc_time(record.time)}{'' if record.timed else arrival}",
        record.kind and f"kind {record.kind}",
        record.severity and f"severity {record.severity}",
        f"restored {utc_time(record.restored)}" if record.restored else "",
        record.down_between and "down at most from {} to {}".format(*map(utc_time, record.down_between)),
        "" if record.recovered else _identity(record.key),
    ]
    return f"failure: {who}, {', '.join(filter(None, parts))}"


def _identity(key: str | None) -> str:
    if key is None:
        return "counted at each delivery"
    return f"counted once by its id {key[2:]}" if key.startswith("i:") else "counted once by its time and kind"


def utc_time(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M:%S} UTC"


def plain_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    table = Table(box=None, pad_edge=False)
    for header in headers:
        table.add_column(header, overflow="fold", justify="right" if header == "Messages" else "left")
    for row in rows:
        table.add_row(*map(printable, row))
    return table
