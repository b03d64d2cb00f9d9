"""A worker's subscriptions, and its handling of the broker's answers to them."""

import logging
from collections.abc import Mapping, Sequence
from datetime import timedelta
from functools import cached_property

from ingest.errors import BrokerError, BrokerSettingError, SubscriptionRefusedError
from ingest.messages.topics import overlap
from ingest.mqtt.connection.broker import NEVER_EXPIRES, Broker
from ingest.mqtt.connection.session import Session
from ingest.mqtt.delivery.products import Products
from ingest.mqtt.one_off.probe import send_probe, speller
from ingest.mqtt.queues.client_id import share_prefix
from ingest.mqtt.queues.workers import Registration
from ingest.mqtt.settings import IngestSettings

log = logging.getLogger(__name__)


class Subscription:
    def __init__(self, broker: Broker, settings: IngestSettings, mapped: Sequence[str]) -> None:
        self.broker = broker
        self.products = Products(tuple(settings.products), tuple(settings.skip_products))
        self._mapped = mapped
        self._prefix = share_prefix(settings.group if settings.shared else None)
        self._hangs_up_at: set[str] = set()
        self._told: set[str] = set()

    @property
    def filters(self) -> list[str]:
        return [self._prefix + wanted for wanted in self.plain_filters]

    @cached_property
    def plain_filters(self) -> list[str]:
        return self.products.filters(self._mapped, speller(self.broker))

    def is_dispensable(self, wanted: str) -> bool:
        """Return whether the mappings can do without a filter. The Things Stack's broker refuses our own topics."""
        plain = wanted.removeprefix(self._prefix)
        return bool(self._mapped) and not any(overlap(plain, mapped) for mapped in self._mapped)

    def require_other_readers(self, known: Mapping[str, Registration]) -> None:
        for product in self.products.skipped:
            if not any(product in entry.products.only for entry in known.values()):
                raise BrokerSettingError(
                    f"the reports of {product!r} would be skipped, and no worker stores them: "
                    "first start one with that --product"
                )

    def request(self, session: Session, known: Registration | None) -> None:
        """Subscribe to our filters, and drop the others. `known` is what the session read when it last connected."""
        before = known.filters if known else []
        if before and not session.resumed:
            log.warning(
                "the broker has lost the session of %r, and with it what was published while we were away; "
                "Mosquitto keeps sessions with `persistence true`",
                session.client_id,
            )
        self._tell_terms(session)
        kept = before if session.resumed else []
        for wanted in sorted(set(self.filters) - self._hangs_up_at, key=lambda one: (self.is_dispensable(one), one)):
            session.subscribe([wanted], replay=wanted not in kept, dispensable=self.is_dispensable(wanted))
        session.unsubscribe(sorted(set(kept) - set(self.filters)))  # only now, so that nothing falls between them

    def granted(self, session: Session) -> list[str]:
        for wanted, reason in session.refused.items():
            self._tell_refusal(wanted, reason)
        return [wanted for wanted in self.filters if wanted not in (*session.refused, *self._hangs_up_at)]

    def explain_hang_up(self, session: Session) -> bool:
        """Return whether the broker closed the connection to refuse a filter. Raise if we need that one."""
        for wanted in session.unanswered:
            try:  # never through our share, from which the probe would take messages
                refusal = send_probe(self.broker, wanted.removeprefix(self._prefix), None).refusal
            except BrokerError:
                break
            if refusal and not self.is_dispensable(wanted):
                what = f"subscribe us to {wanted}: {refusal}"
                raise SubscriptionRefusedError(f"the broker {self.broker.name} refused to {what}")
            if refusal:
                self._hangs_up_at.add(wanted)
                self._tell_refusal(wanted, refusal)
                return True
        return False

    def _tell_terms(self, session: Session) -> None:
        terms = session.connack
        if terms.session_seconds < NEVER_EXPIRES:
            span = f"{timedelta(seconds=terms.session_seconds)} ({terms.session_seconds:,} s)"
            self._tell(f"the broker keeps our queue for only {span}: if no worker runs for longer, reports are lost")
        if terms.keepalive_seconds != self.broker.settings.keepalive_seconds:
            text = f"the broker sets the keep-alive to {terms.keepalive_seconds} s, in place of mqtt.keepalive_seconds"
            self._tell(text, logging.INFO)
        if not terms.retains:
            self._tell("the broker retains nothing, so a twin hears a forecast only while it listens", logging.INFO)

    def _tell_refusal(self, wanted: str, reason: str) -> None:
        self._tell(f"the broker refused to subscribe us to {wanted} ({reason}), so only the mappings' topics are read")

    def _tell(self, text: str, level: int = logging.WARNING) -> None:
        if text not in self._told:
            self._told.add(text)
            log.log(level, "%s", text)
