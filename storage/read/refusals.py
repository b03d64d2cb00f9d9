"""Which products have lately had reports rejected at a limit."""

from collections import defaultdict
from datetime import datetime

from sqlalchemy import Connection, func, select

from storage.domain.limits import RECENT, TOO_MANY_PRODUCTS, TOO_MANY_VERSIONS, Refusals, refused_product
from storage.schema.tables.reports import rejections, releases


def recent_refusals(connection: Connection, now: datetime) -> dict[str, list[Refusals]]:
    """Return the refusals by product. Those of new products, which have no series, go to the oldest product."""
    row = rejections.c
    query = (
        select(row.detail, row.reason, func.count(), func.count(row.topic.distinct()), func.min(row.topic))
        .where(row.received > now - RECENT, row.reason.in_([TOO_MANY_PRODUCTS, TOO_MANY_VERSIONS]))
        .group_by(row.reason, row.detail)
        .order_by(row.reason, row.detail)
    )
    found = defaultdict(list)
    for detail, reason, reports, topics, topic in connection.execute(query).all():
        oldest = select(releases.c.product).order_by(releases.c.id).limit(1)
        if product := refused_product(detail) or connection.scalar(oldest):
            found[product].append(Refusals(reason, reports, topics, topic))
    return dict(found)
