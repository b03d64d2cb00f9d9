"""Which products a worker stores, where several split them."""

from collections.abc import Callable, Sequence

from msgspec import Struct

from ingest.messages.processor import Parsed
from ingest.messages.reader import Message, Reader
from ingest.messages.topics import OUR_TOPICS, overlap, subscriptions, unescape

ROOT = OUR_TOPICS.removesuffix("#")


class Products(Struct, frozen=True):
    """The products in `only`; or, if that is empty, all but the `skipped`."""

    only: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()

    @property
    def is_all(self) -> bool:
        return not (self.only or self.skipped)

    def __contains__(self, product: str) -> bool:
        return product in self.only if self.only else product not in self.skipped

    def filters(self, mapped: Sequence[str], spell: Callable[[str], str]) -> list[str]:
        """Return the topic filters that bring these products' messages.

        They may bring others too, which `select` drops: MQTT has no filter for "all but", and a mapping's topic need
        not name the product.
        """
        if not self.only or any(overlap(OUR_TOPICS, other) for other in mapped):
            return subscriptions(mapped)
        levels = {level for name in self.only for level in (spell(name), spell(name).replace(".", "%2E"))}
        return [f"{ROOT}{level}/#" for level in sorted(levels)] + subscriptions(mapped)[1:]

    def may_hold(self, message: Message, reader: Reader) -> bool:
        """Return False if a message's topic shows it to be another worker's, which saves reading it."""
        if not message.topic.startswith(ROOT) or reader.is_mapped(message.topic):
            return True
        return unescape(message.topic.split("/", 2)[1]) in self

    def select(self, read: Parsed) -> Parsed:
        items = [item for item in read.items if (name := getattr(item[0], "product", None)) is None or name in self]
        return Parsed(read.message, items)
