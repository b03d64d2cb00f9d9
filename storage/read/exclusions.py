"""What operators have left out."""

from collections.abc import Iterable
from datetime import datetime, time

from sqlalchemy import Connection, exists, select

from storage.db.timezone import stored_zone
from storage.domain.exclusions import Exclusion
from storage.domain.periods import named_zone
from storage.domain.segments import segment_parts
from storage.read.attributes import searchable
from storage.schema.tables.attributes import attribute_spans
from storage.schema.tables.reports import exclusions

IN_FORCE = select(exclusions).where(exclusions.c.undone.is_(None)).order_by(exclusions.c.id)


def list_exclusions(connection: Connection, product: str | None = None, undone: bool = False) -> list[Exclusion]:
    """Return the exclusions in force, oldest first. With `undone`, return the others too."""
    query = select(exclusions).order_by(exclusions.c.id) if undone else IN_FORCE
    if product is not None:
        query = query.where(exclusions.c.product == searchable(product))
    return [Exclusion(*row) for row in connection.execute(query)]


def by_device(connection: Connection, rules: Iterable[Exclusion]) -> list[Exclusion]:
    """Return the exclusions, with each one by attribute replaced by one for each device and stretch with that value."""
    found = []
    span, other = attribute_spans.c, attribute_spans.alias().c
    has_earlier = exists().where(
        other.product == span.product, other.device == span.device, other.name == span.name, other.since < span.since
    )
    for rule in rules:
        if rule.attribute is None:
            found.append(rule)
            continue
        [(name, value)], zone = segment_parts(rule.attribute).items(), named_zone(stored_zone(connection))
        query = select(span.device, has_earlier, span.since, span.until)
        for device, is_later, *days in connection.execute(
            query.filter_by(product=rule.product, name=name, value=value)
        ):
            since, until = (day and datetime.combine(day, time(), zone) for day in days)
            # A device's first value stands for its earlier days too.
            if part := rule.of_device(device, since if is_later else None, until):
                found.append(part)
    return found
