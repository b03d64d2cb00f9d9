"""How widespread an attribute's values are, from its index alone."""

from sqlalchemy import Connection, func, select

from storage.read.attributes import searchable
from storage.schema.tables.attributes import attribute_spans


def count_spans(connection: Connection, product: str, name: str) -> list[tuple[str, int]]:
    """Return each value of the attribute, in order, with the number of times that a device has taken it on."""
    spans = attribute_spans.c
    query = select(spans.value, func.count()).where(
        spans.product == searchable(product), spans.name == searchable(name)
    )
    return sorted((value, count) for value, count in connection.execute(query.group_by(spans.value)))
