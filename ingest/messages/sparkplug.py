"""A Sparkplug B payload, as an object of its metrics by name."""

from decimal import Decimal
from typing import Any

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from google.protobuf.message import DecodeError

from ingest.messages.observation import Metrics
from ingest.messages.payloads import inflate
from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import MessageSettings

COMPRESSED = b"SPBV1.0_COMPRESSED"  # the uuid of a payload whose body is another, deflated
NAME, ALIAS, IS_HISTORICAL, FIRST_VALUE = 1, 2, 5, 10
VALUE_TYPES = ("uint32", "uint64", "float", "double", "bool", "bytes")  # of the fields from FIRST_VALUE on


def _declare_payload() -> Any:
    """Only the fields that we read, by their numbers on the wire. Text is bytes, since it may not be UTF-8."""
    field = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="sparkplug.proto")
    metric, payload = file.message_type.add(name="Metric"), file.message_type.add(name="Payload")
    values = [(metric, f"{kind}_value", number, kind) for number, kind in enumerate(VALUE_TYPES, FIRST_VALUE)]
    for message, name, number, kind in [
        (payload, "timestamp", 1, "uint64"),
        (payload, "uuid", 4, "bytes"),
        (payload, "body", 5, "bytes"),
        (metric, "name", NAME, "bytes"),
        (metric, "alias", ALIAS, "uint64"),
        (metric, "is_historical", IS_HISTORICAL, "bool"),
        *values,
    ]:
        message.field.add(name=name, number=number, type=getattr(field, f"TYPE_{kind.upper()}"))
    payload.field.add(name="metrics", number=2, type=field.TYPE_MESSAGE, type_name="Metric", label=field.LABEL_REPEATED)
    pool = descriptor_pool.DescriptorPool()
    pool.Add(file)
    return message_factory.GetMessageClass(pool.FindMessageTypeByName("Payload"))


_Payload = _declare_payload()


def read_sparkplug(payload: bytes, limits: MessageSettings) -> Metrics:
    """Historical metrics are left out: an old uptime would look like a restart."""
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
    metrics = Metrics({"timestamp": message.timestamp or None}, {}, {})
    for metric in message.metrics:
        name = alias = value = historical = None
        for field, content in metric.ListFields():
            number = field.number
            if number >= FIRST_VALUE:
                value = _as_json(content)
            elif number == NAME:
                name = _as_json(content)
            elif number == ALIAS:
                alias = content
            else:
                historical = content
        if name and alias is not None:
            metrics.names[alias] = name
        if name and not historical:
            metrics.by_name[name] = value
        elif alias is not None and not historical:
            metrics.by_alias[alias] = value
    return metrics


def _as_json(value: Any) -> Any:
    if type(value) is bytes:
        return value.decode(errors="surrogateescape")
    return Decimal(repr(value)) if type(value) is float else value
