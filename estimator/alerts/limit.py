"""The limit rule: are reports being rejected because there are too many products or versions?"""

from collections.abc import Iterator

from estimator.alerts.snapshot import Firing, ProductSnapshot
from storage.domain.limits import TOO_MANY_PRODUCTS, Refusals
from storage.domain.number_formats import counted

REMEDY = "Mend the device that makes up names, or raise the limit and run `failcast reprocess`."


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    if product.refusals and product.total:
        summary = " ".join(describe(product.name, refusals) for refusals in product.refusals)
        commands = [f"failcast rejections --reason {refusals.reason}" for refusals in product.refusals]
        yield Firing(None, summary, detail=[REMEDY, *commands])


def describe(product: str, refusals: Refusals) -> str:
    what, setting = (
        ("a new product", "max_products")
        if refusals.reason == TOO_MANY_PRODUCTS
        else (f"a new version of {product}", "max_versions")
    )
    others = f" and {counted(refusals.topics - 1, 'other topic')}" if refusals.topics > 1 else ""
    return (
        f"The limit ingest.{setting} has kept out {counted(refusals.reports, 'report')} of {what} in the last day, "
        f"on {refusals.topic}{others}."
    )
