"""Making the records of one item of a message, with the version and the attributes that its device has."""

from datetime import datetime

from msgspec import Struct
from msgspec.structs import replace

from ingest.messages.observation import Report, Signal
from ingest.meters.state import DeviceState, Outage
from storage.domain.records import Failure, Heartbeat, LinkChange, MonthlyTotal


class Recorder(Struct, gc=False):
    """Collects the records that one item gives of one device, and keeps the device's state in step with them."""

    state: DeviceState
    product: str
    device: str
    received: datetime
    retained: bool  # the message is of unknown age
    notes: list[str] | None  # the reasons for what is recorded, if a dry run wants them
    records: list[Report | LinkChange] = []
    has_heartbeat: bool = False
    meters: tuple[str, ...] = ()  # those that the item has read
    restart: Signal | None = None  # the first signal that shows a restart; there is one, however many show it
    outage: Outage | None = None  # that restart's

    def note(self, text: str) -> None:
        if self.notes is not None:
            self.notes.append(text)

    def version(self, version: str) -> None:
        """Remember the version that a message names, if it names one."""
        if version and version != self.state.version:
            self.state.change_version(version)
            self.note(f"remembered: version {version}")

    def link(self, is_up: bool) -> None:
        """Record that the link was lost or is back, unless that is known."""
        if self.state.online is is_up:
            self.note(f"no change: the device was {'online' if is_up else 'offline'} already")
            return
        self.state.online = is_up
        self.records.append(
            LinkChange(
                product=self.product, device=self.device, version=self.state.version, time=self.received, is_up=is_up
            )
        )

    def sign_of_life(self, time: datetime | None) -> None:
        """Record a heartbeat, and end any outage of the link.

        A retained message with no time of its own gives neither, since it may be from long ago.
        """
        state = self.state
        if self.retained and time in (None, self.received):
            return
        if state.online is None:
            state.online = True
        elif not (state.online or self.retained):
            self.link(True)
        if state.heard:
            state.hear(time or self.received)
        if state.attributes_due or not self.has_heartbeat:
            self.heartbeat(time or self.received, state.version)

    def heartbeat(self, time: datetime, version: str) -> None:
        self.has_heartbeat = True
        self.add(Heartbeat(product=self.product, device=self.device, version=version, time=time))

    def past_failures(
        self,
        count: int,
        kind: str,
        time: datetime | None = None,
        version: str = "",
        details: dict[str, str] | None = None,
        outage: Outage | None = None,
    ) -> None:
        """Record failures that are known only from a device that runs again.

        Without `version` they go to the device's, or to the one that it has just been rolled back from.
        """
        for _ in range(count):
            failure = Failure(
                product=self.product,
                device=self.device,
                key=None,
                version=version or self.state.rolled_back_from or self.state.version,
                time=time or self.received,
                timed=time is not None,
                kind=kind,
                recovered=True,
                down_between=outage,
            )
            self.add(replace(failure, **details) if details else failure)

    def add(self, report: Report) -> None:
        """Record a report, with any attributes that have been waiting for one."""
        if self.state.attributes_due and not isinstance(report, MonthlyTotal):
            report.attributes, self.state.attributes_due = self.state.attributes_due, {}
        self.records.append(report)
