"""Simulated devices that go on reporting in real time, after their history has been sent."""

import math
import threading
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from itertools import cycle
from random import Random

from simulator.reports import DAY, Body, OutgoingMessage, Report, instant

PAUSE = 0.5  # seconds between two heartbeats
FAILURE_SECONDS = 2.0  # the nth failure comes after n² times this
ALIVE, RECENT = 2 * DAY, 7 * DAY


def keep_reporting(
    history: Iterable[Report], clock: Callable[[], datetime], stop: threading.Event
) -> Iterator[OutgoingMessage]:
    """Yield live messages until `stop`: the devices in service send heartbeats in turn, and fail as they have lately.

    At their true rate nobody would see a count move. So failures come every few seconds at first, and ever more seldom,
    which keeps a demo that is left open within reason.
    """
    began, random = clock().timestamp(), Random(0)
    recent = sorted((report for report in history if report.sent > began - RECENT), key=lambda report: report.sent)
    versions = {report[:2]: report.body.version for report in recent if report.sent > began - ALIVE}
    failures = [report for report in recent if report.channel == "failure" and report[:2] in versions]
    failed = 0
    for device in cycle(random.sample(list(versions), len(versions))):
        if stop.wait(PAUSE):
            return
        now = clock().timestamp()
        yield Report(*device, "heartbeat", now, Body(time=instant(now), version=versions[device])).message()
        if failures and math.sqrt(max(now - began, 0) / FAILURE_SECONDS) >= failed + 1:
            like, failed = random.choice(failures), failed + 1
            body = Body(
                id=f"live-{now:.0f}-{failed}", time=instant(now), version=versions[like[:2]], kind=like.body.kind
            )
            yield like._replace(sent=now, body=body).message()
    stop.wait()
