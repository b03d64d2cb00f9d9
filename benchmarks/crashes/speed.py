"""How fast failures with details are read and stored, beside plain ones, in CPU time and with no broker."""

import json
import tempfile
import time
from datetime import UTC, datetime
from random import Random

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.settings import MessageSettings
from storage.db.database import Database

REPORTS, BATCH, DEVICES, BUGS, ROUNDS = 10_000, 500, 1_000, 40, 5
NOW = datetime(2026, 5, 10, tzinfo=UTC)


def esp_idf(random, bug):
    """A register dump and a backtrace, whose registers and stack pointers differ each time."""
    registers = "\n".join(
        "  ".join(f"A{4 * row + n:<7}: {random.getrandbits(32):#010x}" for n in range(4)) for row in range(6)
    )
    pairs = " ".join(
        f"{0x400D0000 + 4096 * bug + 64 * n:#x}:{0x3FFB0000 + random.getrandbits(16):#x}" for n in range(10)
    )
    return {
        "backtrace": f"Guru Meditation Error: Core  0 panic'ed (LoadProhibited).\n{registers}\n\nBacktrace: {pairs}"
    }


DETAILS = {
    "plain": lambda random, bug: {},
    "ten names": lambda random, bug: {"backtrace": ["abort", *(f"step_{bug}_{n}" for n in range(9))]},
    "ten addresses": lambda random, bug: {"backtrace": [f"{0x8000000 + 4096 * bug + 64 * n:#x}" for n in range(10)]},
    "ESP-IDF's dump": esp_idf,
    "a message": lambda random, bug: {
        "message": f"lost 10.0.0.{bug}:8883 after {random.randrange(10**6)} ms, retrying"
    },
}


def seconds(details):
    random, messages = Random(0), []
    for number in range(REPORTS):
        body = {"id": number, "time": NOW.timestamp() - REPORTS + number, "version": "2.1", "kind": "panic"}
        payload = json.dumps(body | details(random, random.randrange(BUGS))).encode()
        messages.append(Message(f"failcast/radio/d{number % DEVICES}/failure", payload))
    with tempfile.TemporaryDirectory() as folder, Database(f"sqlite:///{folder}/speed.db") as db:
        processor, start = MessageProcessor(MessageSettings(), [], db.timezone), time.process_time()
        for first in range(0, REPORTS, BATCH):
            with db.write() as connection:
                processor.store(connection, processor.read(messages[first : first + BATCH], NOW), NOW)
        return time.process_time() - start


def main():
    rounds = [[seconds(details) for details in DETAILS.values()] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, taken in zip(DETAILS, best, strict=True):
        print(f"{name:16} {REPORTS / taken:8,.0f} a second, {best[0] / taken:.2f} of the plain speed")


if __name__ == "__main__":
    main()
