import json
import threading
from collections import Counter
from datetime import UTC, datetime, timedelta

from simulator import live
from simulator.canary import with_canary
from simulator.reports import Simulation
from tests.support.clock import Clock

NOW = datetime(2026, 3, 1, 0, 30, tzinfo=UTC)


def history(now):
    return list(with_canary(Simulation([]), now).reports)


def test_the_canarys_whole_days_are_the_same_on_any_date():
    def failures(now):
        ages = (
            (device, body.version, (now.date() - body.time.date()).days)
            for _, device, _, _, body in history(now)
            if body.kind
        )
        return Counter(key for key in ages if key[-1])

    assert failures(NOW) == failures(NOW + timedelta(days=30, hours=23))


def test_devices_go_on_with_their_own_versions_and_failures_thin_out(monkeypatch):
    monkeypatch.setattr(live, "PAUSE", 0)
    clock, stop, reports = Clock(NOW.isoformat()), threading.Event(), history(NOW)
    versions = {report.device: report.body.version for report in sorted(reports, key=lambda report: report.sent)}
    failures = []
    for message in live.keep_reporting(reports, clock, stop):
        _, _, device, channel = message.topic.split("/")
        assert json.loads(message.payload)["version"] == versions[device]
        failures += [(clock() - NOW).total_seconds()] * (channel == "failure")
        clock.advance(seconds=2)
        if clock() - NOW > timedelta(hours=1):
            stop.set()
    assert failures[2] < 30
    assert len(failures) < 50
