"""The broker's part of `failcast check`. A granted subscription proves nothing: an ACL may still withhold it all."""

import re
from collections.abc import Iterator
from contextlib import suppress

from dashboards.notify.twins import TOPIC
from failcast.config.settings import Settings
from ingest.errors import BrokerError
from ingest.messages.reader import Reader
from ingest.messages.topics import Pattern, overlap, without_overlap
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.one_off.listen import listen
from ingest.mqtt.one_off.probe import probe_name, report_topic, require_sharing, send_probe
from ingest.mqtt.queues.subscription import Subscription

LISTEN_SECONDS = 3.0
VERSION_SECONDS = 0.5  # the version is a retained message, so it comes at once or not at all
OLDEST_MOSQUITTO = (2, 0)
ONE_LEVEL_NAMES = (2, 1)  # from this Mosquitto on, %u in an ACL matches no slash


def check_broker(settings: Settings) -> Iterator[tuple[str, str]]:
    broker = Broker(settings.require_broker(), settings.mqtt)
    connack = broker.greet()
    yield "ok", f"{broker.host}:{broker.port} accepts us"
    yield from _judge_mosquitto(_mosquitto_version(settings))
    mapped = [route.pattern.filter for route in Reader(settings.ingest, settings.mappings).routes]
    subscription = Subscription(broker, settings.ingest, mapped)
    may_publish = not settings.estimator.publish_forecasts or _takes_forecasts(broker)
    for wanted in subscription.plain_filters:
        named = wanted.startswith("failcast/") and wanted.split("/")[1] not in "+#"
        topic = report_topic(broker, wanted.split("/")[1] if named else None)
        if overlap(wanted, topic):
            yield _try_reports(broker, wanted, topic, needed=not mapped, may_publish=may_publish)
    if mapped:
        yield from _listen_to_mappings(settings, without_overlap(mapped))
    if settings.ingest.shared:
        require_sharing(broker)
        yield "warning", "a shared subscription works, but Mosquitto 2.0 forgets one when it restarts"
    if not may_publish:
        yield "warning", "we may not publish the twins' forecasts: allow it, or set `publish_forecasts = false`"
    elif settings.estimator.publish_forecasts and not connack.retains:
        yield "warning", "it retains nothing, so a twin hears a forecast only while it listens"


def _mosquitto_version(settings: Settings) -> tuple[int, ...] | None:
    """Return the version that the broker announces, or None if it is no Mosquitto or does not let us read that."""
    with suppress(BrokerError):
        for messages in listen(settings.require_broker(), settings.mqtt, ["$SYS/broker/version"], VERSION_SECONDS):
            if messages and (found := re.match(rb"mosquitto version (\d+)\.(\d+)\.?(\d*)", messages[0].payload)):
                return tuple(int(part) for part in found.groups() if part)
    return None


def _judge_mosquitto(version: tuple[int, ...] | None) -> Iterator[tuple[str, str]]:
    if version is None:
        return
    name = f"Mosquitto {'.'.join(map(str, version))}"
    if version < OLDEST_MOSQUITTO:
        yield (
            "warning",
            f"{name} is older than {'.'.join(map(str, OLDEST_MOSQUITTO))}, the oldest that failcast supports",
        )
    elif version >= ONE_LEVEL_NAMES:
        yield "ok", f"{name}: an account like radio/d17 needs an ACL rule of its own, as the shipped start.sh writes"
    else:
        yield "ok", name


def _takes_forecasts(broker: Broker) -> bool:
    return send_probe(broker, None, TOPIC.format(product=probe_name(), version="probe")).sent


def _try_reports(broker: Broker, wanted: str, topic: str, needed: bool, may_publish: bool) -> tuple[str, str]:
    probe, trouble = send_probe(broker, wanted, topic), "FAILED" if needed else "warning"
    if probe.heard:
        return "ok", f"a probe came back through {wanted}"
    if probe.refusal:
        return trouble, f"it refuses the subscription to {wanted} ({probe.refusal})"
    if probe.sent:
        return trouble, f"it grants {wanted}, but our probe on {topic} did not come back: check the broker's ACL"
    # An account that only reads reports is sound; one that may do nothing that we can see is not.
    untried = f"it grants {wanted}, but we cannot tell whether it delivers: its ACL refuses our probe on {topic}"
    return "warning" if may_publish else trouble, untried


def _listen_to_mappings(settings: Settings, filters: list[str]) -> Iterator[tuple[str, str]]:
    """Report whether messages come on the mappings' topics. No probe is sent there, since other systems read them."""
    roots = {wanted: wanted.partition("/")[0] for wanted in filters}
    patterns, heard = [Pattern(wanted) for wanted in filters], set[str]()
    for messages in listen(settings.require_broker(), settings.mqtt, filters, LISTEN_SECONDS):
        heard |= {roots[p.filter] for p in patterns if any(p.match(one.topic) is not None for one in messages)}
        if heard == set(roots.values()):
            break
    for root in dict.fromkeys(roots.values()):
        if root in heard:
            yield "ok", f"the mappings' messages under {root}/ reach us"
        else:
            silence = f"nothing came under {root}/ in {LISTEN_SECONDS:g} s"
            yield "warning", f"{silence}: if devices publish there, check that the broker's ACL lets us read it"
