"""Forecasts for the devices' digital twins: one retained message for each release."""

import re
from collections.abc import Callable
from urllib.parse import quote

from storage.db.database import Database
from storage.domain.keys import ReleaseKey
from storage.results.series import list_gone, list_series, read_documents
from storage.write.releases import list_releases

TOPIC = "failcast-forecast/{product}/{version}"
# A broker drops the client that has one of these in a topic.
PLANE_ENDS = "".join(chr(plane << 16 | end) for plane in range(17) for end in (0xFFFE, 0xFFFF))
NONCHARACTER = re.compile(f"[\ufdd0-\ufdef{PLANE_ENDS}]")


def twin_messages(db: Database, escape: Callable[[str], str]) -> dict[str, str]:
    """Return the payloads by topic. An empty one clears what the broker has retained."""
    with db.read() as connection:
        states, documents, gone = list_series(connection), read_documents(connection), list_gone(connection)
        unversioned = {product for product, version in list_releases(connection).values() if not version}
    payloads = dict.fromkeys(gone, "") | {
        state.key: "" if state.status == "retired" else documents[state.id] for state in states
    }
    # Devices that name no version find their product's total under an empty one.
    return {
        twin_topic((product, version), escape): payload
        for (product, version), payload in payloads.items()
        if version or product in unversioned
    }


def twin_topic(key: ReleaseKey, escape: Callable[[str], str]) -> str:
    return TOPIC.format(product=topic_level(key[0], escape), version=topic_level(key[1] or "", escape))


def topic_level(name: str, escape: Callable[[str], str]) -> str:
    """Return a name as one level of a topic that we publish on."""
    return NONCHARACTER.sub(lambda match: quote(match[0]), escape(name))
