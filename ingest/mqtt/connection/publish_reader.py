"""The socket under the worker's paho client, which picks the messages out of the stream before paho sees them.

paho spends longer on each message than it takes to store one. So it keeps connecting, TLS, WebSockets, subscribing and
pings, and only PUBLISH packets (section 3.3 of both MQTT standards) are read here, many to a system call.
"""

import select
import socket
import ssl
import time
from contextlib import suppress
from typing import Any

from ingest.messages.reader import Message
from ingest.messages.settings import LARGEST_PAYLOAD

CHUNK = 2**16
WRITE_SECONDS = 10.0
LINGER_SECONDS = 5.0
LARGEST_PACKET = LARGEST_PAYLOAD + 2**20  # with room for the topic and properties; the rest is read and dropped
PUBLISH, RETAIN, DUP = 3, 0b0001, 0b1000
ACK_HEADERS = (b"", b"\x40\x02", b"\x50\x02")  # how a PUBACK and a PUBREC begin, by QoS
WOULD_BLOCK = (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError)
SUBSCRIPTION_IDENTIFIER = 11
# The sizes of a PUBLISH packet's other properties: so many bytes, or for a negative number, so many strings.
PROPERTY_SIZES = {1: 1, 2: 4, 3: -1, 8: -1, 9: -1, 35: 2, 38: -2}


class LiveRetained(Message):
    """A message published just now with the retain flag, by a device or by a bridge at each connection."""


class PublishReader:
    """Wraps a plain, TLS or WebSocket connection. MQTT 5 packets have `properties`."""

    def __init__(self, inner: Any, properties: bool) -> None:
        self.fileno, self.setblocking = inner.fileno, inner.setblocking
        self.linger = False  # whether `close` lets the broker finish reading
        self.messages: list[Message] = []
        self.size = 0  # of their payloads
        self._inner, self._properties = inner, properties
        self._stream, self._for_paho = bytearray(), bytearray()
        self._to_drop = 0
        # The broker sends no more until it has our acknowledgements, so they must not wait to fill a segment.
        with self._raw() as raw:
            raw.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)

    def take(self) -> list[Message]:
        messages, self.messages, self.size = self.messages, [], 0
        return messages

    def recv(self, size: int) -> bytes:
        """Return the next bytes for paho.

        Like a socket, return none at the end, and raise BlockingIOError while waiting.
        """
        if not self._for_paho:
            if not (chunk := self._inner.recv(CHUNK)):
                return b""
            self._stream += chunk
            self._split_packets()
            if not self._for_paho:
                raise BlockingIOError
        data = bytes(self._for_paho[:size])
        del self._for_paho[:size]
        return data

    def pending(self) -> int:
        """Return how many bytes are buffered, which `select` does not see."""
        return len(self._for_paho) or getattr(self._inner, "pending", int)()

    def send(self, data: bytes) -> int:
        """Send all of `data` or raise OSError, so that our packets and paho's cannot be interleaved."""
        rest = bytes(data)
        while rest:
            with suppress(*WOULD_BLOCK):
                rest = rest[self._inner.send(rest) :]
            if rest and not select.select([], [self], [], WRITE_SECONDS)[1]:
                raise TimeoutError("the broker reads nothing")
        return len(data)

    def close(self) -> None:
        """Close the connection; with `linger`, only after reading to its end.

        Closing with bytes unread resets the connection, and the broker would drop our last acknowledgements.
        """
        deadline = time.monotonic() + LINGER_SECONDS
        if self.linger:
            with suppress(OSError), self._raw() as raw:
                raw.settimeout(LINGER_SECONDS)
                raw.shutdown(socket.SHUT_WR)
                while time.monotonic() < deadline and raw.recv(CHUNK):
                    pass
        self._inner.close()

    def _raw(self) -> socket.socket:
        """Return a duplicate of the TCP socket under any TLS or WebSocket."""
        return socket.socket(fileno=socket.dup(self.fileno()))

    def _split_packets(self) -> None:
        stream, position = self._stream, self._to_drop
        try:
            while position + 1 < len(stream):
                length, body = _variable_integer(stream, position + 1)
                end = body + min(length, LARGEST_PACKET)
                if end > len(stream):
                    break
                if stream[position] >> 4 == PUBLISH:
                    self._parse_publish(stream[position], bytes(stream[body:end]))
                else:
                    self._for_paho += stream[position:end]
                position = body + length
        except IndexError:
            pass  # the packet's length has not arrived whole
        self._to_drop = max(0, position - len(stream))
        del stream[:position]

    def _parse_publish(self, flags: int, packet: bytes) -> None:
        kind, retained = Message, bool(flags & RETAIN)
        try:
            position = 2 + (packet[0] << 8 | packet[1])
            topic = packet[2:position].decode(errors="surrogateescape")
            if ack := ACK_HEADERS[flags >> 1 & 3]:
                ack += packet[position : position + 2]
                position += 2
            if self._properties:
                length, position = _variable_integer(packet, position)
                if retained and _has_identifier(packet, position, position + length):
                    kind, retained = LiveRetained, False
                position += length
        except IndexError:
            raise ConnectionError("the broker sent a malformed packet") from None
        self.messages.append(kind(topic, packet[position:], ack, retained, bool(flags & DUP)))
        self.size += len(packet)


def _has_identifier(packet: bytes, position: int, end: int) -> bool:
    """Return whether these properties name a subscription. Only a live message's do: see `Session.subscribe`."""
    while position < end and (size := PROPERTY_SIZES.get(packet[position])):
        position += 1 + max(size, 0)
        for _ in range(-size):
            position += 2 + (packet[position] << 8 | packet[position + 1])
    return position < end and packet[position] == SUBSCRIPTION_IDENTIFIER


def _variable_integer(data: bytes | bytearray, position: int) -> tuple[int, int]:
    """Return MQTT's variable byte integer at `position`, and the position after it."""
    if (value := data[position]) < 128:
        return value, position + 1
    value -= 128
    for index in (1, 2, 3):
        value += (data[position + index] & 127) << 7 * index
        if data[position + index] < 128:
            return value, position + index + 1
    raise ConnectionError("the broker sent a malformed packet")
