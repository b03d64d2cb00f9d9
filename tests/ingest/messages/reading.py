"""Messages through mappings, with the devices' states stored and loaded between any two."""

import json
from datetime import UTC, datetime, timedelta

import msgspec

from ingest.messages.dry_run import DryRun
from ingest.messages.reader import Message
from ingest.messages.settings import Mapping, MessageSettings
from ingest.meters.state import decode_state, encode_state
from storage.domain.records import Failure

NOW = datetime(2026, 5, 10, 12, tzinfo=UTC)
EPOCH = int(NOW.timestamp()) - 86_400
ACME = {"topic": "acme/{device}/status", "product": "radio"}


def mappings_of(mapping):
    return msgspec.convert(mapping if isinstance(mapping, list) else [mapping], list[Mapping])


def message_of(message):
    """A payload for acme/d1/status, or a topic and a payload. Text and bytes go as they are."""
    if isinstance(message, Message):
        return message
    topic, payload = message if isinstance(message, tuple) else ("acme/d1/status", message)
    payload = payload if isinstance(payload, str | bytes) else json.dumps(payload)
    return Message(topic, payload if isinstance(payload, bytes) else payload.encode())


def read(mapping, *messages, kind=Failure, states=None, **settings):
    """The records of one type. The messages arrive a minute apart."""
    run, records = DryRun(MessageSettings(**settings), mappings_of(mapping)), []
    run.devices |= {key: decode_state(text) for key, text in (states or {}).items()}
    for minute, message in enumerate(messages):
        records += run.read(message_of(message), NOW + timedelta(minutes=minute)).records
        run.devices |= {key: decode_state(encode_state(state)) for key, state in run.devices.items()}
    return [record for record in records if isinstance(record, kind)]
