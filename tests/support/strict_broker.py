"""A proxy that gives Mosquitto the limits of managed brokers, which cannot be run here."""

import socket
import socketserver
import threading
from contextlib import suppress

CONNECT, CONNACK, SUBSCRIBE, SUBACK = 1, 2, 8, 9
MOST_FILTERS = 8  # in one SUBSCRIBE, as at AWS IoT


def packets(connection):
    """Each packet's type, its bytes, and its body."""
    with connection.makefile("rb") as stream:
        while len(head := stream.read(2)) == 2:
            while head[-1] > 127:
                head += stream.read(1)
            body = stream.read(sum((byte & 127) << 7 * place for place, byte in enumerate(head[1:])))
            yield head[0] >> 4, head + body, body


def filters_of(body, is_5):
    rest, filters = body[3 + body[2] if is_5 else 2 :], []
    while rest:
        length = int.from_bytes(rest[:2])
        filters.append(rest[2 : 2 + length].decode())
        rest = rest[3 + length :]
    return filters


class StrictBroker(socketserver.ThreadingTCPServer):
    """It refuses the filters in `barred`, with a code or by hanging up, and adds `properties` to a CONNACK."""

    daemon_threads = True

    def __init__(self, broker, barred=(), hangs_up=False, properties=b""):
        super().__init__(("127.0.0.1", 0), None)
        self.broker, self.barred, self.hangs_up, self.properties = broker, set(barred), hangs_up, properties
        self.url = f"mqtt://127.0.0.1:{self.server_address[1]}"

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def finish_request(self, client, _address):
        with socket.create_connection(("127.0.0.1", self.broker.port)) as upstream, suppress(OSError):
            threading.Thread(target=self._answer, args=(upstream, client), daemon=True).start()
            for kind, packet, body in packets(client):
                if kind == CONNECT:
                    is_5 = body[6] == 5
                filters = filters_of(body, is_5) if kind == SUBSCRIBE else []
                if len(filters) > MOST_FILTERS or (self.barred & set(filters) and self.hangs_up):
                    break
                if self.barred & set(filters):
                    refusal = body[:2] + b"\0" * is_5 + b"\x80" * len(filters)
                    client.sendall(bytes([SUBACK << 4, len(refusal)]) + refusal)
                else:
                    upstream.sendall(packet)
            upstream.shutdown(socket.SHUT_RDWR)

    def _answer(self, upstream, client):
        with suppress(OSError):
            for kind, packet, body in packets(upstream):
                if kind == CONNACK and len(body) > 2:
                    more = body[3:] + self.properties
                    client.sendall(bytes([CONNACK << 4, 3 + len(more), *body[:2], len(more)]) + more)
                else:
                    client.sendall(packet)
            client.shutdown(socket.SHUT_RDWR)
