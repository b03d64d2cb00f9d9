"""All the mappings together: which fit a topic, and what they find in an item."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from importlib.util import find_spec
from typing import Any

from msgspec import Struct

from ingest.errors import BrokerSettingError
from ingest.messages.mappings import METERS, Route
from ingest.messages.observation import Metrics, Observation, Signal
from ingest.messages.paths import Levels
from ingest.messages.reasons import UnusableError
from ingest.messages.reports import Fields, ReportParser
from ingest.messages.settings import Mapping
from ingest.messages.values import require_name
from storage.domain.keys import DeviceKey

LIBRARIES = {"cbor": "cbor2", "sparkplug": "google.protobuf"}
# the most topics in the cache of matches, and the longest, in characters
REMEMBERED_TOPICS, LONGEST_REMEMBERED = 50_000, 200


class Fit(Struct, gc=False):
    """A mapping, and what it makes of one topic."""

    route: Route
    levels: Levels
    fields: Fields
    device: DeviceKey | None  # where the topic names it, and the names are good


class Router:
    def __init__(self, mappings: Iterable[Mapping], longest_name: int) -> None:
        self.longest_name = longest_name
        self._fits: dict[str, list[Fit]] = {}
        self.routes = [Route(plain) for mapping in mappings for plain in mapping.expanded()]
        for format_ in {route.mapping.format for route in self.routes} & LIBRARIES.keys():
            _require_library(format_)
        self._followed = {route.product for route in self.routes if route.is_stateful}
        self.metric_names = {name for route in self.routes for name in route.names}
        self.measurements = _measurements(route.mapping for route in self.routes if route.mapping.format == "telegraf")
        counters = Counter(route.product for route in self.routes if route.means == "crash-counter")
        for route in self.routes:
            route.is_sole_counter = counters[route.product] == 1
        # Most patterns end in a word, which rules out nearly all the others at once.
        self._open_ended = [route for route in self.routes if route.pattern.levels[-1] in ("+", "#")]
        self._by_last_level = {
            last: [route for route in self.routes if route.pattern.levels[-1] in (last, "+", "#")]
            for last in (route.pattern.levels[-1] for route in self.routes)
        }

    def fits(self, topic: str) -> list[Fit]:
        if (fits := self._fits.get(topic)) is None:
            fits = self._match(topic)
            if fits and len(topic) <= LONGEST_REMEMBERED:
                if len(self._fits) == REMEMBERED_TOPICS:
                    self._fits.clear()
                self._fits[topic] = fits
        return fits

    def is_followed(self, product: str) -> bool:
        """Return whether a product's devices have a remembered state. If not, each of its reports stands alone."""
        return product in self._followed or None in self._followed

    def observe(self, fits: Sequence[Fit], item: Any, source: Any, parser: ReportParser) -> list[Observation]:
        """Return an observation for each device that the item speaks of, which is nearly always one or none."""
        if type(item) is Metrics:
            return [self._unresolved(fits, item, source, parser)]
        found: list[Observation] = []
        for fit in fits:
            route, levels = fit.route, fit.levels
            if route.left_out_by(item, levels) is not None:
                continue
            fields = route.fields(item, levels, fit.fields)
            product, device = fit.device or self._device(fields)
            signal = route.signal(product, device, fields, parser)
            for observation in found:
                if observation.device == device and observation.product == product:
                    if route.means in METERS and any(other.meter == signal.meter for other in observation.signals):
                        signal.meter = route.own_meter  # a second uptime in one message belongs to another component
                    observation.signals.append(signal)
                    break
            else:
                found.append(observation := Observation(product, device, [signal]))
            if route.qualifies:
                observation.faults = route.qualify(signal, item, levels) or observation.faults
            if route.mapping.repeats and not observation.fingerprint:
                observation.fingerprint = route.fingerprint(fields, source, parser.longest)
        return found

    def _unresolved(self, fits: Sequence[Fit], metrics: Metrics, source: Any, parser: ReportParser) -> Observation:
        def resolve(aliases: dict[int, str]) -> list[Observation]:
            found = self.observe(fits, metrics.resolved(aliases), source, parser)
            return [one for one in found if (one.product, one.device) == device]

        first = fits[0]
        device = first.device or self._device(first.route.fields(metrics.by_name, first.levels, first.fields))
        return Observation(*device, [], resolve=resolve)

    def _match(self, topic: str) -> list[Fit]:
        fits = []
        for route in self._by_last_level.get(topic.rpartition("/")[2], self._open_ended):
            if (levels := route.pattern.match(topic)) is not None:
                fits.append(fit := Fit(route, levels, route.topic_fields(levels), None))
                if route.is_named_by_topic:
                    with suppress(UnusableError):  # it is raised again for each item that the mapping selects
                        fit.device = self._device(fit.fields)
        return fits

    def _device(self, fields: Fields) -> DeviceKey:
        product = require_name(fields["product"], "product", self.longest_name)
        return product, require_name(fields.get("device"), "device", self.longest_name)


def part_counters_by_kind(observations: Iterable[Observation]) -> None:
    """Give each kind a counter of its own, where an array lists one counter once for each kind, all at one time."""
    by_meter: defaultdict[tuple[str, str, str], list[Signal]] = defaultdict(list)
    for observation in observations:
        for signal in observation.signals:
            if signal.mapping.means == "crash-counter" and "meter" not in signal.mapping.fields:
                by_meter[observation.product, observation.device, signal.meter].append(signal)
    for signals in by_meter.values():
        if 1 < len(signals) == len({signal.kind for signal in signals}) and len({one.time for one in signals}) == 1:
            for signal in signals:
                signal.meter, signal.is_sole_counter = f"{signal.meter} {signal.kind}", False


def _measurements(mappings: Iterable[Mapping]) -> set[str] | None:
    """Return the Telegraf measurements that the mappings ask for by `when.name`, or None if one may take any."""
    names: set[str] = set()
    for mapping in mappings:
        wanted = mapping.when.get("name", "*")
        names.update(map(str, wanted if isinstance(wanted, list) else [wanted]))
    return names if set("*?").isdisjoint("".join(names)) else None


def _require_library(format_: str) -> None:
    library = LIBRARIES[format_]
    if not (find_spec(library.partition(".")[0]) and find_spec(library)):
        raise BrokerSettingError(
            f"{format_} payloads need {library}, from the 'binary' extra: "
            "in a clone of failcast, run pip install '.[binary]', or pipx install --force '.[binary]'"
        )
