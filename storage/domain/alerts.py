"""Alerts, and the one list of the rules that raise them."""

from datetime import date, datetime
from typing import NamedTuple

from msgspec import Struct

from storage.domain.conditions import Condition
from storage.domain.keys import series_name
from storage.domain.segments import SEPARATOR


class AlertRule(NamedTuple):
    headline: str
    condition: Condition  # of a series, while the rule fires for it
    has_cause: bool = True  # whether it tells of failures, whose cause is looked for


# Each rule is the function `evaluate` in estimator/alerts/<name>.py. A rule sees what those before it have found.
RULES = {
    "silence": AlertRule("the fleet is silent", Condition.SILENT, has_cause=False),
    "regression": AlertRule("stop the roll-out", Condition.STOP_ROLLOUT),
    "target": AlertRule("target at risk", Condition.OFF_TARGET),
    "surge": AlertRule("surge in failures", Condition.SURGE),
    "loop": AlertRule("crash loop", Condition.CRASH_LOOP, has_cause=False),
    "limit": AlertRule("reports are refused at a limit", Condition.AT_LIMIT, has_cause=False),
}


class AlertKey(NamedTuple):
    """What identifies an alert. At most one fires for each key."""

    product: str
    version: str | None
    rule: str
    segment: str = ""


class AlertContent(Struct, kw_only=True):
    """What an alert says. It changes while the alert fires; see `Alert` for the fields."""

    summary: str
    labels: dict[str, str] = {}
    detail: str | None = None
    devices: int | None = None
    device_names: list[str] = []
    first_day: date | None = None
    last_day: date | None = None


class Alert(Struct, kw_only=True):
    id: int
    product: str
    version: str | None
    rule: str
    since: datetime
    resolved: datetime | None
    segment: str = ""  # see `storage.domain.segments`
    labels: dict[str, str] = {}  # its target's, for routing
    summary: str  # the latest, while it fired
    detail: str | None = None  # shown on request: a line for each paragraph, or for each command to paste
    devices: int | None = None  # how many are affected
    device_names: list[str] = []  # those that it is about, if it is about single devices
    first_day: date | None = None  # of the days whose failures the summary counts
    last_day: date | None = None
    mute_end: datetime | None = None  # of the mute that covers it longest, which may be over
    mute_reason: str | None = None

    @property
    def key(self) -> AlertKey:
        return AlertKey(self.product, self.version, self.rule, self.segment)

    @property
    def content(self) -> AlertContent:
        return AlertContent(**{name: getattr(self, name) for name in AlertContent.__struct_fields__})

    @property
    def name(self) -> str:
        return series_name(self.product, self.version, self.segment)

    @property
    def state(self) -> str:
        return "resolved" if self.resolved else "firing"

    @property
    def was_muted(self) -> bool:
        return self.mute_end is not None and self.mute_end > self.since

    def muted_until(self, now: datetime) -> datetime | None:
        return self.mute_end if self.mute_end and self.mute_end > now else None

    def rank(self, now: datetime) -> tuple[bool, float, bool, int, int, int]:
        """Return a key that sorts firing alerts by gravity and devices, then muted ones, then the latest resolved."""
        ended = -self.resolved.timestamp() if self.resolved else 0
        gravity = RULES[self.rule].condition.gravity
        return bool(self.resolved), ended, bool(self.muted_until(now)), gravity, -(self.devices or 0), self.id


class Mute(Struct, kw_only=True):
    id: int
    product: str
    version: str | None  # None for every release, and the total
    rule: str | None  # None for every rule
    since: datetime
    until: datetime
    reason: str
    device: str | None = None  # an alert that names devices is held back while all of them are muted
    attribute: str | None = None  # only the alerts of segments with this value, as in `customer=acme`

    def concerns(self, alert: Alert) -> bool:
        """Return whether the mute is about this alert, or about one of its devices."""
        return (
            self.product == alert.product
            and self.version in (None, alert.version)
            and self.rule in (None, alert.rule)
            and self.device in (None, *alert.device_names)
            and self.attribute in (None, *alert.segment.split(SEPARATOR))
        )
