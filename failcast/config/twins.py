"""The settings of a twin platform."""

import re
from typing import Annotated

from msgspec import Meta, Struct

from dashboards.notify.twin_platforms import PLATFORMS, Ditto, Thing
from ingest.mqtt.settings import MqttSettings
from storage.domain.keys import DeviceKey


class TwinSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """A twin platform, which is sent each device's state and reliability over MQTT."""

    platform: Annotated[str, Meta(description=f"One of {', '.join(PLATFORMS)}.", examples=["aws-shadow"])]
    products: Annotated[list[str], Meta(description="Send only these products.", examples=[["radio"]])] = []
    name: Annotated[
        str, Meta(description="A device's name on the platform, made from {device} and perhaps {product}.")
    ] = "{device}"
    namespace: Annotated[
        str | None, Meta(description="Ditto's namespace; unset, the product's name.", examples=["com.example"])
    ] = None
    per_second: Annotated[float, Meta(description="The most messages to send in a second.", ge=1)] = 50.0
    broker: Annotated[
        str | None,
        Meta(description="The platform's broker, if it is not ours.", examples=["mqtts://iot.example.com:8883"]),
    ] = None
    mqtt: Annotated[
        MqttSettings,
        Meta(description="How to log in to the platform's broker. The environment is not read: use password_file."),
    ] = MqttSettings()

    def __post_init__(self) -> None:
        if self.platform not in PLATFORMS:
            raise ValueError(f"there is no platform {self.platform!r}; use {', '.join(PLATFORMS)}")
        if self.per_second > (most := PLATFORMS[self.platform].most_per_second):
            raise ValueError(f"per_second must be at most {most:,g} for {self.platform}")
        if "{device}" not in self.name or re.search("[{}]", re.sub("{device}|{product}", "", self.name)):
            raise ValueError("name must hold {device}, and may hold {product}, but nothing else in braces")
        if self.namespace is not None and self.platform != "ditto":
            raise ValueError('namespace needs platform = "ditto"')
        if self.namespace is not None and not Ditto.NAMESPACE.fullmatch(self.namespace):
            raise ValueError("a namespace is words that start with a letter, joined by dots, such as com.example")
        if self.mqtt != MqttSettings() and not self.broker:
            raise ValueError("[twins.mqtt] needs the platform's own `broker`; ours is used with [mqtt]")

    def thing(self, key: DeviceKey) -> Thing:
        """Return a device as the platform knows it."""
        product, device = key
        return Thing(product, self.name.format(product=product, device=device), self.namespace or product)
