from ingest.messages.reader import Message
from ingest.mqtt.delivery.dedup import DedupWindow

SENT = Message("failcast/radio/d1/failure", b"{}", b"\x40\2\0\1")
SENT_AGAIN = Message(SENT.topic, SENT.payload, SENT.ack, redelivered=True)


def is_known(connection, client_id="w"):
    with connection.begin_nested() as trial:
        known = DedupWindow(client_id).repeats(connection, [SENT_AGAIN], 1) == {0}
        trial.rollback()
    return known


def test_a_receipt_outlives_restarts_and_is_gone_before_its_packet_id_returns(db):
    with db.write() as connection:
        DedupWindow("w").repeats(connection, [SENT], 1)
        remembered = []
        for _ in range(6):
            DedupWindow("w").repeats(connection, [], 10_000)
            remembered.append(is_known(connection))
        assert remembered == [True, True, True, True, False, False]

        DedupWindow("w").repeats(connection, [SENT], 1)
        assert (is_known(connection), is_known(connection, "other")) == (True, False)
        DedupWindow("w").clear(connection)
        assert not is_known(connection)


def test_of_two_workers_that_hold_one_message_only_the_first_stores_it(db):
    """One was frozen with the message in hand, and the other has taken its session over."""
    for client_id, deliveries in {"a": (SENT, SENT_AGAIN), "b": (SENT_AGAIN, SENT)}.items():
        first, second = DedupWindow(client_id), DedupWindow(client_id)
        with db.write() as connection:
            first.load(connection), second.load(connection)
            assert first.repeats(connection, deliveries[:1], 1) == set()
            assert second.repeats(connection, deliveries[1:], 1) == {0}
            assert second.repeats(connection, [SENT], 1) == set()  # a broker may use a packet id again at once
