"""Connecting to an MQTT broker."""

import select
import ssl
import time
import uuid
from contextlib import suppress
from typing import TypeVar
from urllib.parse import unquote, urlsplit

from msgspec import Struct
from paho.mqtt.client import Client, ConnectFlags, WebsocketConnectionError
from paho.mqtt.enums import CallbackAPIVersion, MQTTProtocolVersion
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from ingest.errors import BrokerError, BrokerSettingError
from ingest.mqtt.connection.credentials import read_password, tls_context
from ingest.mqtt.settings import MqttSettings

MQTT_5, MQTT_3 = MQTTProtocolVersion.MQTTv5, MQTTProtocolVersion.MQTTv311
PROTOCOLS = {"auto": (MQTT_5, MQTT_3), "5": (MQTT_5,), "3.1.1": (MQTT_3,)}
PORTS = {"mqtt": 1883, "mqtts": 8883, "ws": 80, "wss": 443}
ANSWER_SECONDS = 10.0
NEVER_EXPIRES = 0xFFFFFFFF
UNSUPPORTED_VERSION, BAD_CLIENT_ID, BAD_PASSWORD, NOT_AUTHORIZED = 0x84, 0x85, 0x86, 0x87

C = TypeVar("C", bound=Client)


def connect(url: str, settings: MqttSettings) -> Client:
    """Return a connected client with a fresh session. Call its `loop_start()` or `loop()` to run it."""
    client, _ = Broker(url, settings).connect(Client, passing_client_id())
    return client


def passing_client_id() -> str:
    """Return a random id for a connection that leaves no session. Every broker takes its 23 characters."""
    return f"failcast-{uuid.uuid4().hex[:14]}"


def exchange(client: Client, seconds: float) -> bool:
    """Run one step of the network loop. Return whether there was something to read, which paho's `loop` hides."""
    if (sock := client.socket()) is None:
        return False
    buffered = getattr(sock, "pending", int)()
    readable, writable, _ = select.select([sock], [sock] * client.want_write(), [], 0 if buffered else seconds)
    if writable:
        client.loop_write()
    if readable or buffered:
        client.loop_read()
    return bool(readable or buffered)


class Connack(Struct, kw_only=True, frozen=True):
    """What the broker said when we connected. Over MQTT 3.1.1 that is only whether it had a session for us."""

    resumed: bool
    session_seconds: int  # how long it keeps the session after we leave
    keepalive_seconds: int
    max_qos: int
    max_packet_bytes: int
    max_in_flight: int  # of the messages that we publish
    retains: bool
    shares: bool  # it promises shared subscriptions
    identifies: bool  # it promises subscription identifiers


class _ProtocolVersionError(BrokerError):
    """The broker does not speak the version of MQTT that we tried."""


class Broker:
    """Where a broker is, and how we prove who we are. Wrong settings are refused before anything is sent."""

    def __init__(self, url: str, settings: MqttSettings) -> None:
        example = "write it like mqtt://host:1883, or with mqtts://, ws:// or wss://"
        try:
            self.url = urlsplit(url.strip())
            self.host, port = self.url.hostname or "", self.url.port
            self.host.encode("idna")
        except ValueError:
            raise BrokerSettingError(f"the broker's URL has a malformed host or port: {example}") from None
        if self.url.scheme not in PORTS or not self.host or port == 0:
            raise BrokerSettingError(f"the broker setting is not an MQTT URL: {example}")
        if "@" in self.url.path + self.url.query + self.url.fragment:
            raise BrokerSettingError("the broker's URL has /, ? or # in its password: write them as %2F, %3F and %23")
        self.port = port or PORTS[self.url.scheme]
        self.name = f"{self.url.scheme}://{f'[{self.host}]' if ':' in self.host else self.host}:{self.port}"
        self.settings = settings
        self.username = unquote(self.url.username) if self.url.username else settings.username
        if self._password() is not None and not self.username:
            raise BrokerSettingError("the broker's password needs a username: set mqtt.username")
        self.tls = self.url.scheme in ("mqtts", "wss")
        if self.tls:
            tls_context(settings)
        elif settings.ca or settings.certificate:
            raise BrokerSettingError(f"certificates are set, but {self.name} is not encrypted: use mqtts:// or wss://")

    def connect(self, kind: type[C], client_id: str, in_flight: int | None = None) -> tuple[C, Connack]:
        """Return a connected client, and what the broker said to it.

        With `in_flight` the session outlives the connection, and that many messages may await our acknowledgement.
        """
        *newer, oldest = PROTOCOLS[self.settings.protocol]
        for protocol in newer:
            with suppress(_ProtocolVersionError):
                return self._connect(kind, protocol, client_id, in_flight)
        return self._connect(kind, oldest, client_id, in_flight)

    def greet(self) -> Connack:
        """Connect and disconnect, and return what the broker said."""
        client, connack = self.connect(Client, passing_client_id())
        client.disconnect()
        return connack

    def remove_session(self, client_id: str) -> None:
        """Remove a session from the broker, with its subscriptions and whatever is queued for it."""
        self.connect(Client, client_id)[0].disconnect()

    def _connect(
        self, kind: type[C], protocol: MQTTProtocolVersion, client_id: str, in_flight: int | None
    ) -> tuple[C, Connack]:
        client = kind(
            CallbackAPIVersion.VERSION2,
            client_id,
            clean_session=None if protocol == MQTT_5 else not in_flight,
            protocol=protocol,
            transport="websockets" if self.url.scheme in ("ws", "wss") else "tcp",
        )
        client.connect_timeout = ANSWER_SECONDS
        client.ws_set_options((self.url.path or "/mqtt") + (f"?{self.url.query}" if self.url.query else ""))
        try:
            client.username_pw_set(self.username, self._password())
            if self.tls:
                client.tls_set_context(tls_context(self.settings))
        except BrokerSettingError as error:  # they were in order at the start, and may be half way through a renewal
            raise BrokerError(str(error)) from None
        try:
            self._open(client, in_flight)
            return client, self._await_connack(client)
        except BrokerError:
            if sock := client.socket():
                sock.close()
            raise

    def _password(self) -> str | None:
        return unquote(self.url.password) if self.url.password else read_password(self.settings)

    def _open(self, client: Client, in_flight: int | None) -> None:
        address = self.host, self.port, self.settings.keepalive_seconds
        try:
            if client.protocol == MQTT_5 and in_flight:
                session = Properties(PacketTypes.CONNECT)  # type: ignore[no-untyped-call]
                session.SessionExpiryInterval = NEVER_EXPIRES
                session.ReceiveMaximum = in_flight
                client.connect(*address, clean_start=False, properties=session)
            else:
                client.connect(*address)
        except ssl.SSLCertVerificationError as error:
            cause = error.verify_message.rstrip(".")
            raise BrokerError(f"cannot trust the broker {self.name}: {cause}; check the host and mqtt.ca") from error
        except ssl.SSLError as error:
            raise BrokerError(f"cannot agree on TLS with the broker {self.name}: {error.reason or error}") from error
        except WebsocketConnectionError as error:
            raise BrokerError(f"the broker {self.name} accepts no WebSocket: check the port and the path") from error
        except ConnectionResetError as error:
            hint = "that port may not speak TLS" if self.tls else "check the URL's scheme and port"
            raise BrokerError(f"the broker {self.name} broke off the connection: {hint}") from error
        except OSError as error:
            raise BrokerError(f"cannot reach the broker {self.name}: {error.strerror or error}") from error

    def _await_connack(self, client: Client) -> Connack:
        answers: list[tuple[ConnectFlags, ReasonCode, Properties | None]] = []
        client.on_connect = lambda _client, _data, flags, reason, terms: answers.append((flags, reason, terms))
        deadline = time.monotonic() + ANSWER_SECONDS
        while not answers and client.socket():
            if time.monotonic() > deadline:
                raise _ProtocolVersionError(f"the broker {self.name} did not answer in {ANSWER_SECONDS:g} s")
            exchange(client, 0.2)
        client.on_connect = None
        if not answers:
            need = "a client certificate (mqtt.certificate)" if self.tls else "TLS (mqtts://) or a WebSocket (ws://)"
            raise _ProtocolVersionError(f"the broker {self.name} closed the connection; does that port need {need}?")
        flags, reason, terms = answers[0]
        if reason.value in (BAD_PASSWORD, NOT_AUTHORIZED):
            who = f"user {self.username!r}" if self.username else "a client with no name"
            raise BrokerError(f"the broker {self.name} refused {who}: check mqtt.username and mqtt.password")
        if reason.is_failure:
            refusal = _ProtocolVersionError if reason.value == UNSUPPORTED_VERSION else BrokerError
            # Over MQTT 3.1.1, Mosquitto has no other code for a keep-alive above its `max_keepalive`.
            hint = "; check the client id and mqtt.keepalive_seconds" if reason.value == BAD_CLIENT_ID else ""
            raise refusal(f"the broker {self.name} refused the connection: {str(reason).lower()}{hint}")
        is_5 = client.protocol == MQTT_5
        connack = Connack(
            resumed=flags.session_present,
            session_seconds=getattr(terms, "SessionExpiryInterval", NEVER_EXPIRES),
            keepalive_seconds=getattr(terms, "ServerKeepAlive", client.keepalive),
            max_qos=getattr(terms, "MaximumQoS", 2),
            max_packet_bytes=getattr(terms, "MaximumPacketSize", 2**28),
            max_in_flight=getattr(terms, "ReceiveMaximum", 2**16),
            retains=bool(getattr(terms, "RetainAvailable", True)),
            shares=bool(getattr(terms, "SharedSubscriptionAvailable", is_5)),
            identifies=bool(getattr(terms, "SubscriptionIdentifierAvailable", is_5)),
        )
        client._keepalive = connack.keepalive_seconds  # paho 2.1 ignores the broker's, and lets nobody else set it
        return connack
