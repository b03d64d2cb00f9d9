"""Reports that were rejected because their product or version was one too many."""

from datetime import timedelta
from typing import NamedTuple

TOO_MANY_PRODUCTS, TOO_MANY_VERSIONS = "too-many-products", "too-many-versions"
RECENT = timedelta(hours=26)  # chosen: a device that reports once a day keeps its refusal recent


class Refusals(NamedTuple):
    """The recent rejections for one limit."""

    reason: str
    reports: int
    topics: int
    topic: str  # one of them


def refusal_detail(reason: str, product: str, limit: int) -> str:
    """Return the detail of such a rejection. `refused_product` reads it, since a topic may name no product."""
    share = "of which one device gets only a share"
    if reason == TOO_MANY_PRODUCTS:
        return f"a new product, and ingest.max_products is {limit:,}, {share}"
    return f'a new version of "{product}", and ingest.max_versions is {limit:,}, {share}'


def refused_product(detail: str) -> str:
    """Return the product whose new version was rejected, or nothing if the product itself was."""
    return detail.partition('"')[2].rpartition('"')[0]
