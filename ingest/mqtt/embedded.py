"""A broker inside our own process, for trying things out: it keeps nothing and never redelivers."""

import asyncio
import logging
import os
import socket
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

from amqtt.adapters import StreamReaderAdapter, StreamWriterAdapter
from amqtt.broker import Broker

from ingest.errors import BrokerError

HOST = "127.0.0.1"
MQTT_3 = b"\0\4MQTT\4"  # how the body of a CONNECT packet begins
WRONG_VERSION = b"\x20\2\0\1"  # the CONNACK that says so


class _Broker(Broker):  # type: ignore[misc]
    async def stream_connected(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, listener_name: str
    ) -> None:
        """Refuse an MQTT 5 greeting, so that the client can try 3.1.1. amqtt misreads it, and may wait for ever."""
        with closing(writer), suppress(OSError, EOFError):
            head = await reader.readexactly(2)
            while head[-1] > 127 and len(head) < 5:  # the packet's length goes on
                head += await reader.readexactly(1)
            head += await reader.readexactly(len(MQTT_3))
            if head.endswith(MQTT_3):
                await self.external_connected(_PeekedReader(head, reader), StreamWriterAdapter(writer), listener_name)
            else:
                writer.write(WRONG_VERSION)


class _PeekedReader(StreamReaderAdapter):  # type: ignore[misc]
    """A stream whose first bytes have been read already, and are given again."""

    def __init__(self, head: bytes, reader: asyncio.StreamReader) -> None:
        super().__init__(reader)
        self.head = head

    async def read(self, n: int) -> bytes:
        known, self.head = self.head[:n], self.head[n:]
        return known + bytes(await super().read(n - len(known)))


@contextmanager
def embedded_broker(port: int = 0) -> Iterator[str]:
    """Run amqtt on loopback, on a free port unless one is given, and yield its URL."""
    for name in ("amqtt", "transitions"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    address = f"{HOST}:{_claim(port)}"
    loop = asyncio.new_event_loop()
    thread = threading.Thread(target=loop.run_forever, name="embedded broker", daemon=True)
    thread.start()
    try:
        broker = asyncio.run_coroutine_threadsafe(_start(address), loop).result()
        try:
            yield f"mqtt://{address}"
        finally:
            asyncio.run_coroutine_threadsafe(_stop(broker), loop).result()
    finally:
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


def _claim(port: int) -> int:
    try:
        with socket.create_server((HOST, port)) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        raise BrokerError(
            f"the embedded broker cannot listen on {HOST}:{port}: {os.strerror(error.errno or 0)}"
        ) from error


async def _start(address: str) -> Broker:
    anonymous = {"amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}}
    broker = _Broker({"listeners": {"default": {"type": "tcp", "bind": address}}, "plugins": anonymous})
    await broker.start()
    return broker


async def _stop(broker: Broker) -> None:
    await asyncio.wait([asyncio.create_task(broker.shutdown())], timeout=2)
    leftovers = asyncio.all_tasks() - {asyncio.current_task()}
    for task in leftovers:
        task.cancel()
    await asyncio.gather(*leftovers, return_exceptions=True)
