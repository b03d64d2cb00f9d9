"""The twin platforms. Each puts an envelope around a device's object, and has its own rules for names.

To add one, write a `Platform` and name it in `PLATFORMS`.
"""

import re
from collections.abc import Callable
from typing import Any

import msgspec
from msgspec import Struct

Document = dict[str, Any]


class Thing(Struct, frozen=True, gc=False):
    """A device as a platform knows it."""

    product: str
    name: str
    namespace: str


class Platform:
    """A kind of twin platform. `level` writes a name as one level of an MQTT topic."""

    topics: str  # an MQTT filter for all that is published, as an ACL needs it
    retained = False
    most_per_second = 10_000.0

    def __init__(self, level: Callable[[str], str]) -> None:
        self.level = level

    def identity(self, thing: Thing) -> str:
        """Return what the platform tells things apart by. Raise ValueError, saying why, if it cannot take the name."""
        raise NotImplementedError

    def message(self, thing: Thing, document: Document | None) -> tuple[str, bytes]:
        """Return the topic and the payload that store a device's object; or with None, those that remove it."""
        raise NotImplementedError


class PlainTopic(Platform):
    """The object as it is, retained."""

    topics = "failcast-twin/#"
    retained = True

    def identity(self, thing: Thing) -> str:
        return repr((thing.product, thing.name))

    def message(self, thing: Thing, document: Document | None) -> tuple[str, bytes]:
        topic = f"failcast-twin/{self.level(thing.product)}/{self.level(thing.name)}"
        return topic, b"" if document is None else msgspec.json.encode(document)


class AwsShadow(Platform):
    """AWS IoT's named shadow `failcast`, in which a null removes its key.

    The longest topic has 168 bytes and 6 slashes, within AWS's limits of 256 and 7. An object stays under the 8 KB of
    a shadow, since its only texts are a few names.
    """

    topics = "$aws/things/+/shadow/name/failcast/+"
    most_per_second = 100.0  # AWS's limit for one connection
    THING_NAME = re.compile(r"[a-zA-Z0-9:_-]{1,128}")

    def identity(self, thing: Thing) -> str:
        if not self.THING_NAME.fullmatch(thing.name):
            raise ValueError("a thing's name has at most 128 characters, all from a-z, A-Z, 0-9, colon, _ and -")
        return thing.name

    def message(self, thing: Thing, document: Document | None) -> tuple[str, bytes]:
        shadow = f"$aws/things/{thing.name}/shadow/name/failcast"
        if document is None:
            return f"{shadow}/delete", b"{}"
        return f"{shadow}/update", msgspec.json.encode({"state": {"reported": document}})


class Ditto(Platform):
    """A Ditto Protocol command that merges the object into the feature `reliability`. A null removes its key."""

    topics = "failcast-ditto/#"
    NAMESPACE = re.compile(r"[a-zA-Z]\w*(?:[.-][a-zA-Z]\w*)*", re.ASCII)
    NAME = re.compile(r"[^\x00-\x1f\x7f-\xff/]+")
    LONGEST_ID = 256

    def identity(self, thing: Thing) -> str:
        if not self.NAMESPACE.fullmatch(thing.namespace):
            raise ValueError("its product's name is no namespace, such as com.example; set `namespace`")
        if not self.NAME.fullmatch(thing.name):
            raise ValueError("a thing's name has no slash, control character or Latin-1 letter such as ü")
        thing_id = f"{thing.namespace}:{thing.name}"
        if len(thing_id.encode("utf-16-le")) > 2 * self.LONGEST_ID:  # Java counts characters in UTF-16
            raise ValueError(f"a thing's namespace and name have at most {self.LONGEST_ID} characters together")
        return thing_id

    def message(self, thing: Thing, document: Document | None) -> tuple[str, bytes]:
        command = {
            "topic": f"{thing.namespace}/{thing.name}/things/twin/commands/merge",
            "headers": {"content-type": "application/merge-patch+json", "response-required": False},
            "path": "/features/reliability/properties",
            "value": document,
        }
        return f"failcast-ditto/{self.level(thing.namespace)}/{self.level(thing.name)}", msgspec.json.encode(command)


PLATFORMS: dict[str, type[Platform]] = {"aws-shadow": AwsShadow, "ditto": Ditto, "mqtt": PlainTopic}
