from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from failcast.errors import WRONG_INPUT
from failcast.runtime.replay import Replay
from ingest.files.options import ReadOptions, Shape
from ingest.files.reader import read_history

NOW = datetime(2026, 3, 17, 9, tzinfo=UTC)
START = datetime(2020, 1, 1, 22, tzinfo=UTC)
LOG = ["time,device,version", "2020-01-05T10:00:00Z,a,1.0", "2020-01-05T10:00:00Z,a,1.0", "2020-02-01T08:00:00Z,b,1.1"]
OUTAGES = ["node,down,up", "7,2020-01-01T06:00:00Z,2020-01-03T06:00:00Z", "8,2020-01-02T06:00:00Z,"]


def replay(lines, notes=None, shape=None, **options):
    Path("site.csv").write_text("\n".join(lines))
    history = read_history("site.csv", ReadOptions(shape=shape))
    return list(Replay(now=NOW, note=([] if notes is None else notes).append, **options).reports(history))


def readings(**minutes_by_node):
    rows = [(node, START + timedelta(minutes=m)) for node, minutes in minutes_by_node.items() for m in minutes]
    return ["time,node,temperature", *(f"{time:%Y-%m-%dT%H:%M:%SZ},{node},20.5" for node, time in rows)]


def gaps(reports):
    """Each outage, in minutes from the start."""
    failures = ((r.device, r.body.time, r.body.restored) for r in reports if r.channel == "failure")
    return [(node, *((time - START) / timedelta(minutes=1) for time in span)) for node, *span in failures]


def test_each_row_has_its_own_id_which_a_reordered_longer_or_shifted_file_keeps():
    ids = {report.body.id for report in replay(LOG)}
    longer = [LOG[0], "2019-01-01T00:00:00Z,c,0.9", *reversed(LOG[1:])]
    assert len(ids) == 3
    assert ids < {report.body.id for report in replay(longer, end_today=True)}


def test_an_outage_is_reported_when_the_device_is_back_under_the_files_name():
    closed, still_open = replay(OUTAGES)
    assert (closed.product, closed.device, closed.channel) == ("site", "7", "failure")
    assert closed.sent == closed.body.restored.timestamp() == closed.body.time.timestamp() + 48 * 3600
    assert (still_open.body.restored, still_open.sent) == (None, still_open.body.time.timestamp())


def test_end_today_shifts_by_whole_days():
    closed, still_open = replay(OUTAGES, end_today=True)
    assert (closed.body.time, closed.body.restored) == (NOW.replace(day=15, hour=6), NOW.replace(hour=6))
    assert still_open.body.time == NOW.replace(day=16, hour=6)


def test_end_today_puts_nothing_in_the_future():
    [report] = replay(["node,down,up", "7,2020-01-01T20:00:00Z,2020-01-01T23:00:00Z"], end_today=True)
    assert (report.body.time, report.body.restored) == (NOW - timedelta(hours=3), NOW)


def test_a_gap_runs_from_the_first_missed_reading_to_the_next_received():
    notes = []
    reports = replay(readings(a=[0, 2, 4, 6, 8, 18, 20, 32, 34], b=range(0, 12, 2)), notes)
    assert gaps(reports) == [("a", 22, 32)]  # ten minutes of silence are five intervals, and not more
    assert "1 outage: sensors report about every 120 s" in notes[0]
    assert "stop before the log ends: 1" in notes[1]


def test_each_sensor_is_held_to_its_own_pace_in_rows_of_any_order():
    header, *rows = readings(fast=[*range(10), 20, 20], slow=range(0, 600, 60))
    assert gaps(replay([header, *reversed(rows)])) == [("fast", 10, 20)]


def test_the_interval_and_the_gap_can_be_given():
    assert gaps(replay(readings(a=[0, 2, 4, 6, 8, 14, 16]), interval=60, gap=300)) == [("a", 9, 14)]


def test_readings_become_heartbeats_at_each_days_ends():
    reports = replay(readings(a=range(0, 300, 30)))
    assert [f"{report.body.time:%H:%M}" for report in reports] == ["22:00", "23:30", "00:00", "02:30"]


@given(st.lists(st.integers(1, 500), max_size=6))
def test_outages_cut_into_readings_are_found_again(missed):
    minutes, expected = list(range(8)), []
    for count in missed:
        back = minutes[-1] + count + 1
        expected += [("a", minutes[-1] + 1, back)] * (count >= 5)
        minutes += range(back, back + 3)
    assert gaps(replay(readings(a=minutes))) == expected


def test_monthly_counts_become_one_devices_totals_for_each_release():
    reports = replay(["month,version,failures", "2020-01,1.0,4", "2020-02,1.0,0", "2020-02,1.1,9"])
    assert [(r.channel, r.device, r.body.month, r.body.failures) for r in reports] == [
        ("counts", "all of 1.0", "2020-01", 4),
        ("counts", "all of 1.0", "2020-02", 0),
        ("counts", "all of 1.1", "2020-02", 9),
    ]


def test_numbered_periods_end_with_last_month():
    reports = replay(["period,failures", "1,4", "2,3", "3,1"], end_today=True)
    assert [report.body.month for report in reports] == ["2025-12", "2026-01", "2026-02"]


@pytest.mark.parametrize(
    ("lines", "options", "complaint"),
    [
        (["period,failures", "1,4", "2,3"], {}, "add --start YYYY-MM or --end-today"),
        (["FN,IF,FT", "1,3,3", "2,30,33", "3,113,146"], {}, "has no dates"),
        (LOG, {"gap": 60}, "are for sensor readings"),
        ([*LOG, f"2020-03-01T00:00:00Z,{'x' * 300},1.0"], {}, "over 200 characters"),
        (readings(a=[0], b=[5]), {"shape": Shape.READINGS}, "no sensor has two readings"),
    ],
)
def test_what_cannot_be_replayed_is_refused_with_the_remedy(lines, options, complaint):
    with pytest.raises(WRONG_INPUT, match=complaint):
        replay(lines, **options)
