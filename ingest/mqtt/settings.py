"""The settings of the broker connection and of the worker."""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from ingest.messages.settings import MessageSettings


class MqttSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    username: Annotated[str | None, Meta(description="Our name on the broker.", examples=["failcast"])] = None
    password: Annotated[
        str | None,
        Meta(description="Its password; better kept in FAILCAST_MQTT_PASSWORD.", examples=["change me"]),
    ] = None
    password_file: Annotated[
        str | None, Meta(description="A file that holds the password.", examples=["/run/secrets/mqtt"])
    ] = None
    ca: Annotated[
        str | None,
        Meta(
            description="The authority that signed the broker's certificate, if not a public one.", examples=["ca.pem"]
        ),
    ] = None
    certificate: Annotated[
        str | None, Meta(description="Our certificate, for a broker that asks for one.", examples=["client.pem"])
    ] = None
    private_key: Annotated[
        str | None, Meta(description="Its key, unless the certificate's file holds it.", examples=["client.key"])
    ] = None
    private_key_password: Annotated[
        str | None, Meta(description="The password of an encrypted key.", examples=["change me"])
    ] = None
    protocol: Annotated[
        Literal["auto", "5", "3.1.1"], Meta(description="The MQTT version: auto tries 5, then 3.1.1.")
    ] = "auto"
    keepalive_seconds: Annotated[
        int, Meta(description="A connection that is silent this long is probed.", ge=5, le=65535)
    ] = 60
    escape_dots: Annotated[
        bool | None,
        Meta(
            description="Write a dot in our topics as %2E, as NATS and RabbitMQ need; unset, a probe finds out.",
            examples=[True],
        ),
    ] = None

    def __post_init__(self) -> None:
        if self.password is not None and self.password_file is not None:
            raise ValueError("give password or password_file, not both")
        if self.private_key and not self.certificate:
            raise ValueError("private_key needs its certificate")


class IngestSettings(MessageSettings, kw_only=True, frozen=True, forbid_unknown_fields=True):
    client_id: Annotated[
        str | None,
        Meta(
            description="Names the worker's queue on the broker: failcast-ingest; if shared, its host and a number.",
            examples=["failcast-ingest"],
        ),
    ] = None
    group: Annotated[
        str | None,
        Meta(
            description="Workers of one group stand by for each other, and one reads its queue.", examples=["workers"]
        ),
    ] = None
    shared: Annotated[
        bool, Meta(description="The group's workers all read, through a shared subscription. Not safe on Mosquitto.")
    ] = False
    products: Annotated[list[str], Meta(description="Store only these products.", examples=[["radio"]])] = field(
        default_factory=list
    )
    skip_products: Annotated[
        list[str], Meta(description="Leave these products to other workers.", examples=[["meter"]])
    ] = field(default_factory=list)
    health_file: Annotated[
        str | None,
        Meta(description="A file that is touched every few seconds while all is well.", examples=["/tmp/ingest.ok"]),
    ] = None
    max_in_flight: Annotated[
        int, Meta(description="How many messages an MQTT 5 broker may send before we acknowledge.", ge=1, le=10_000)
    ] = 2000

    def __post_init__(self) -> None:
        for setting, name in (("client_id", self.client_id), ("group", self.group)):
            if name is not None and not (0 < len(name) <= 200 and name.isprintable() and not set(name) & set("/+#")):
                raise ValueError(f"{setting} must be 1 to 200 printable characters, with no /, + or #")
        if self.shared and not self.group:
            raise ValueError("a shared subscription needs its group")
        if self.products and self.skip_products:
            raise ValueError("give the products to store, or those to skip, not both")
        if self.products and not (self.client_id or self.group):
            raise ValueError("a worker for some products needs a queue of its own: give it a client id or a group")
        if not all(0 < len(name) <= 200 and name == name.strip() for name in self.products + self.skip_products):
            raise ValueError("a product's name has 1 to 200 characters, with no space at either end")
