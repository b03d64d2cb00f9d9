"""A Sparkplug B payload, as an object of its metrics by name."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from google.protobuf.message import DecodeError

from ingest.messages.observation import Metrics
from ingest.messages.payloads import inflate
from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import MessageSettings

COMPRESSED = b"SPBV1.0_COMPRESSED"  # the uuid of a payload whose body is another, deflated


def _declare_payload() -> Any:
    """Return a message class with only the fields that we read, by their numbers on the wire.

    Text is declared as bytes, since it may not be UTF-8.
    """
    field = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="sparkplug.proto")
    metric, payload = file.message_type.add(name="Metric"), file.message_type.add(name="Payload")
    for message, name, number, kind in [
        (payload, "timestamp", 1, field.TYPE_UINT64),
        (payload, "uuid", 4, field.TYPE_BYTES),
        (payload, "body", 5, field.TYPE_BYTES),
        (metric, "name", 1, field.TYPE_BYTES),
        (metric, "alias", 2, field.TYPE_UINT64),
        (metric, "is_historical", 5, field.TYPE_BOOL),
    ]:
        message.field.add(name=name, number=number, type=kind)
    metric.oneof_decl.add(name="value")
    values = (
        field.TYPE_UINT32,
        field.TYPE_UINT64,
        field.TYPE_FLOAT,
        field.TYPE_DOUBLE,
        field.TYPE_BOOL,
        field.TYPE_BYTES,
    )
    for number, kind in enumerate(values, 10):
        metric.field.add(name=f"value_{number}", number=number, type=kind, oneof_index=0)
    payload.field.add(name="metrics", number=2, type=field.TYPE_MESSAGE, type_name="Metric", label=field.LABEL_REPEATED)
    pool = descriptor_pool.DescriptorPool()
    pool.Add(file)
    return message_factory.GetMessageClass(pool.FindMessageTypeByName("Payload"))


_Payload = _declare_payload()


def read_sparkplug(payload: bytes, limits: MessageSettings, wanted: Collection[str]) -> Metrics:
    """Return a payload's metrics. Historical ones are left out, since an old uptime would look like a restart."""
    try:
        message = _Payload.FromString(payload)
        if message.uuid == COMPRESSED:
            message = _Payload.FromString(inflate(message.body, limits))
    except DecodeError:
        raise UnusableError(Reason.UNDECODABLE, "not a Sparkplug B payload: its protobuf does not parse") from None
    if len(message.metrics) > limits.max_array_length:
        raise UnusableError(
            Reason.TOO_MANY_ITEMS,
            f"{len(message.metrics):,} metrics, and ingest.max_array_length is {limits.max_array_length:,}",
        )
    metrics = Metrics({"timestamp": message.timestamp or None}, {}, {}, _value)
    for metric in message.metrics:
        if not metric.name:
            if not metric.is_historical:
                metrics.by_alias[metric.alias] = metric
            continue
        name = metric.name.decode(errors="replace")
        if metric.HasField("alias"):
            metrics.names[metric.alias] = name if name in wanted else None
        if name in wanted and not metric.is_historical:
            metrics.by_name[name] = _value(metric)
    return metrics


def _value(metric: Any) -> Any:
    """Return a metric's value as it would be in JSON."""
    value = getattr(metric, field) if (field := metric.WhichOneof("value")) else None
    if type(value) is bytes:
        return value.decode(errors="surrogateescape")
    return Decimal(repr(value)) if type(value) is float else value
