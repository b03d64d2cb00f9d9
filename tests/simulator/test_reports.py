import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.messages.topics import unescape
from simulator import reports
from simulator.errors import ScenarioError
from simulator.reports import Body, Report, Simulation, instant, topic


def failure(device, number):
    return Report("radio", device, "failure", number, Body(id=str(number), time=instant(number)))


NAMES = st.text("/+#%2Ff \0\n\x85é", min_size=1)


@given(NAMES, NAMES)
def test_any_name_is_one_topic_level_that_ingest_reads_back(product, device):
    name = topic(product, device, "failure")
    assert not set(name) & set("+#\0")
    assert list(map(unescape, name.split("/"))) == ["failcast", product, device, "failure"]


def test_a_payload_leaves_out_what_is_unknown():
    [message] = Simulation([failure("a", 60)]).timeline()
    assert (message.topic, message.payload) == (
        "failcast/radio/a/failure",
        b'{"id":"60","time":"1970-01-01T00:01:00Z"}',
    )


def test_arrays_hold_every_report_once_in_each_devices_order(monkeypatch):
    monkeypatch.setattr(reports, "REPORTS_IN_MEMORY", 1700)
    sent = [failure("ab"[number % 2], number) for number in reversed(range(2000))]
    messages = list(Simulation(iter(sent)).messages())
    assert [message.reports for message in messages] == [500, 350, 500, 350, 150, 150]
    for device in "ab":
        ids = [body["id"] for m in messages if f"/{device}/" in m.topic for body in json.loads(m.payload)]
        assert ids == [report.body.id for report in sent if report.device == device]


def test_a_timeline_is_in_order_of_sending():
    timeline = Simulation([failure("a", 3), failure("a", 1), failure("b", 2)]).timeline()
    assert [message.sent for message in timeline] == [1, 2, 3]


def test_a_timeline_too_long_for_memory_is_refused_without_reading_it_all(monkeypatch):
    monkeypatch.setattr(reports, "MAX_PACED_REPORTS", 10)
    with pytest.raises(ScenarioError, match="--speed is for at most 10 reports"):
        Simulation(iter(lambda: failure("a", 1), None)).timeline()
