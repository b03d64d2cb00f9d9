import socket
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from ingest.mqtt.connection.publish_reader import PublishReader

PING_ANSWER = b"\xd0\0"
# PUBLISH packets of MQTT 5, laid out by hand from section 3.3 of the standard.
SHORT = b"\x3b\x0a" + b"\0\3a/b" + b"\x12\x34" + b"\0" + b"{}"  # QoS 1, retained, sent before
LONG = b"\x30\xce\x01" + b"\0\1t" + b"\2\1\1" + b"x" * 200  # QoS 0, 206 bytes, with one property
STREAM = SHORT + PING_ANSWER + LONG + SHORT


@given(st.lists(st.integers(1, len(STREAM) - 1), unique=True).map(sorted))
def test_packets_are_found_wherever_the_stream_is_cut(cuts):
    class Pieces(socket.socket):
        def recv(self, _size):
            return pieces.pop(0)

    pieces, for_paho = [STREAM[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)], b""
    with Pieces() as unconnected:
        reader = PublishReader(unconnected, properties=True)
        while pieces or reader.pending():
            with suppress(BlockingIOError):
                for_paho += reader.recv(1)
    short, long, again = reader.take()
    assert (short.topic, short.payload, short.ack) == ("a/b", b"{}", b"\x40\2\x12\x34")
    assert (short.retained, short.redelivered, again) == (True, True, short)
    assert (long.topic, long.payload, long.ack, long.retained) == ("t", b"x" * 200, b"", False)
    assert for_paho == PING_ANSWER
