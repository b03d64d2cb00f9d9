"""Recognising the presets' families, and the prefixes that they are under, in a broker's traffic."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import datetime

from msgspec import Struct

from ingest.errors import BrokerSettingError
from ingest.messages.observation import Observation
from ingest.messages.reader import Message, Reader
from ingest.messages.reasons import UnusableError
from ingest.messages.reports import ReportParser
from ingest.messages.settings import Mapping, MessageSettings, preset_prefix
from ingest.messages.topics import Pattern
from ingest.presets import PRESETS
from storage.domain.keys import DeviceKey
from storage.domain.records import Rejection

MOST_EXTRA_LEVELS = 3
MOST_OTHER_TOPICS = 100_000
PLAIN_LEVEL = re.compile(r"[\w.@:! -]+")
MESHTASTIC_TOPIC = re.compile(r"(?:^|/)msh/(?:[^/]*/)*?2/(json|e|c|map)/")  # all but the first are protobuf
MESHTASTIC_WITHOUT_JSON = (
    "only those in protobuf, and the preset reads JSON. Turn on JSON output at a gateway; "
    "firmware 2.8 no longer has it, so that gateway must run 2.7 or older"
)


class Family(Struct):
    mapping: Mapping  # the settings that read it
    devices: dict[str, str]  # with their versions, where those were heard
    filters: list[str]


class Survey:
    def __init__(self, settings: MessageSettings) -> None:
        self.settings, self._ours = settings, Reader(settings)
        self.messages = 0
        self.own_devices: set[DeviceKey] = set()
        self._unreadable: dict[str, str] = {}
        self._meshtastic_formats: set[str] = set()
        self._other_topics: set[str] = set()
        self._guesses: dict[str, list[_Guess]] = {}
        self._lacking: dict[str, str] = {}
        for preset in PRESETS:
            try:
                self._guesses[preset] = [_Guess(settings, preset, *prefix) for prefix in _prefixes(preset)]
            except BrokerSettingError as error:
                self._lacking[preset] = str(error)

    def hear(self, message: Message, received: datetime) -> None:
        self.messages += 1
        if meshtastic := MESHTASTIC_TOPIC.search(message.topic):
            self._meshtastic_formats.add(meshtastic[1])
        parser = ReportParser(self.settings, received)
        own = {
            (one.product, one.device) for one, _ in self._ours.read(message, parser) if not isinstance(one, Rejection)
        }
        self.own_devices |= own
        if own or any(guess.hear(message, parser) for guesses in self._guesses.values() for guess in guesses):
            return
        if len(self._other_topics) < MOST_OTHER_TOPICS:
            self._other_topics.add(message.topic)
        for preset, why in self._lacking.items():
            if any(Pattern(wanted).match(message.topic) is not None for wanted in preset_filters(preset)):
                self._unreadable[preset] = why

    @property
    def unreadable(self) -> dict[str, str]:
        """Return the presets whose topics were heard but cannot be read, each with the reason."""
        if self._meshtastic_formats and "json" not in self._meshtastic_formats:
            return self._unreadable | {"meshtastic": MESHTASTIC_WITHOUT_JSON}
        return self._unreadable

    def families(self) -> list[Family]:
        """Return the families that were recognised, each with the settings that read it.

        A topic outside the prefix, such as ESPHome's discovery, is always heard by the guess of the usual prefix.
        """
        families = []
        for usual, *moved in self._guesses.values():
            found = [guess.family(usual.versions) for guess in moved if guess.versions]
            elsewhere = {name for guess in moved for name in guess.versions} - usual.under_prefix
            if devices := {name: version for name, version in usual.versions.items() if name not in elsewhere}:
                families.append(_family(usual.mapping, devices))
            families += found
        return families

    def unrecognised(self) -> Counter[str]:
        """Count the topics that belong to no recognised family, by their first level."""
        families = self.families()
        names = {level for family in families for name in family.devices for level in name.split("/")}
        read = [Pattern(wanted) for family in families for wanted in family.filters]
        return Counter(
            topic.partition("/")[0]
            for topic in self._other_topics
            if names.isdisjoint(topic.split("/"))
            and all(pattern.match(topic) is None for pattern in read)
            and not topic.startswith(("failcast-forecast/", "failcast-twin/", "failcast-ditto/"))
            and not MESHTASTIC_TOPIC.search(topic)
        )


class _Guess:
    """A preset under one prefix, in which the levels at `extra` are ones that the preset does not expect."""

    def __init__(self, settings: MessageSettings, preset: str, levels: list[str], extra: range) -> None:
        self.preset, self.levels, self.extra = preset, levels, extra
        prefix = "/".join(levels)
        self.mapping = Mapping(preset=preset, topic=None if prefix == preset_prefix(preset) else prefix)
        self.reader, self.prefix = Reader(settings, [self.mapping]), Pattern(f"{prefix}/#")
        self.versions: dict[str, str] = {}
        self.places: defaultdict[str, set[tuple[str, ...]]] = defaultdict(set)  # each device's extra levels
        self.under_prefix: set[str] = set()

    def hear(self, message: Message, parser: ReportParser) -> bool:
        if not (fits := self.reader.router.fits(message.topic)):
            return False
        heard = [found for found in self._observations(message, parser) if self._is_telling(found)]
        for found in heard:
            version = next((signal.version for signal in found.signals if signal.version), "")
            self.versions[found.device] = version or self.versions.get(found.device, "")
            if any(fit.route.pattern.filter.startswith(self.prefix.filter.removesuffix("/#")) for fit in fits):
                self.places[found.device].add(tuple(message.topic.split("/")[place] for place in self.extra))
                self.under_prefix.add(found.device)
        return bool(heard)

    def family(self, versions: dict[str, str]) -> Family:
        """Return the family that this guess has heard.

        An extra level is spelt out if it has one value. It becomes part of the devices' names if two share a name.
        """
        levels, name = list(self.levels), []
        has_namesakes = "{device}" in levels and any(len(places) > 1 for places in self.places.values())
        for number, place in enumerate(self.extra):
            values = {extra[number] for places in self.places.values() for extra in places}
            if len(values) == 1 and PLAIN_LEVEL.fullmatch(value := min(values)):
                levels[place] = value
            elif has_namesakes:
                levels[place] = f"{{level{place + 1}}}"
                name.append(levels[place])
        mapping = Mapping(
            preset=self.preset, topic="/".join(levels), fields={"device": "/".join([*name, "{device}"])} if name else {}
        )
        devices = {
            "/".join([*(extra[at - self.extra.start] for at in self.extra if levels[at] in name), device]): version
            or versions.get(device, "")
            for device, version in self.versions.items()
            for extra in self.places[device]
        }
        return _family(mapping, devices)

    def _observations(self, message: Message, parser: ReportParser) -> Iterator[Observation]:
        for found, _ in self.reader.read(message, parser):
            if isinstance(found, Observation):
                try:
                    yield from found.resolve({}) if found.resolve else [found]
                except UnusableError:
                    continue

    def _is_telling(self, found: Observation) -> bool:
        """Return whether an observation shows that its device is of this family.

        A topic that other families use too shows that only with a name such as shellyplus1-a8032ab1.
        """
        is_named = self.mapping.topic is None and found.device.lower().startswith(self.preset)
        return is_named or not all(signal.mapping.known_only for signal in found.signals)


def preset_filters(preset: str) -> list[str]:
    return _family(Mapping(preset=preset), {}).filters


def _family(mapping: Mapping, devices: dict[str, str]) -> Family:
    filters = dict.fromkeys(Pattern(plain.topic or "").filter for plain in mapping.expanded())
    return Family(mapping, dict(sorted(devices.items())), list(filters))


def _prefixes(preset: str) -> Iterator[tuple[list[str], range]]:
    """Yield the prefixes to try for a preset, each with the places of its extra levels.

    The usual prefix comes first. The others have more levels at one place, as a bridge or a longer root adds them.
    """
    usual = preset_prefix(preset).split("/")
    orders = [usual, usual[::-1]] if usual[1:] == ["{device}"] else [usual]  # Tasmota's FullTopic is often turned round
    for count in range(MOST_EXTRA_LEVELS + 1):
        for levels in orders:
            for place in range(min(len(levels), 2) if count and levels is usual else 1):
                yield [*levels[:place], *["+"] * count, *levels[place:]], range(place, place + count)
