from ingest.messages.reader import Message
from ingest.mqtt.dedup import DedupWindow, fingerprint


def test_a_receipt_outlives_restarts_and_is_gone_before_its_packet_id_returns(db):
    message = Message("failcast/radio/d1/failure", b"{}", b"\x40\2\0\1")
    with db.write() as connection:
        DedupWindow("w").add(connection, [message], 1)
        remembered = []
        for _ in range(6):
            DedupWindow("w").add(connection, [], 10_000)
            remembered.append(fingerprint(message) in DedupWindow("w").stored(connection))
        assert remembered == [True, True, True, True, False, False]

        DedupWindow("w").add(connection, [message], 1)
        assert DedupWindow("other").stored(connection) == set()
        DedupWindow("w").clear(connection)
        assert DedupWindow("w").stored(connection) == set()
