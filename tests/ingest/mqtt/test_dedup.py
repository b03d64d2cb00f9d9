from ingest.messages.reader import Message
from ingest.mqtt.dedup import Receipts, fingerprint


def test_a_receipt_outlives_restarts_and_is_gone_before_its_packet_id_returns(db):
    message = Message("failcast/radio/d1/failure", b"{}", b"\x40\2\0\1")
    with db.write() as connection:
        Receipts("w").note(connection, [message], 1)
        remembered = []
        for _ in range(6):
            Receipts("w").note(connection, [], 10_000)
            remembered.append(fingerprint(message) in Receipts("w").stored(connection))
        assert remembered == [True, True, True, True, False, False]

        Receipts("w").note(connection, [message], 1)
        assert Receipts("other").stored(connection) == set()
        Receipts("w").forget(connection)
        assert Receipts("w").stored(connection) == set()
