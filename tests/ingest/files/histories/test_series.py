from datetime import date, timedelta

import numpy as np
import pytest

from failcast.api.keywords import read_options
from ingest.errors import FileError
from ingest.files.histories.series import to_series
from storage.domain.series import DailyCounts, RunningTotal
from tests.ingest.files.reading import lines, read, save, table
from tests.support.commands import failcast

LOG = lines("time,version / 2026-01-10 10:00,a / 2026-01-31T20:00:00-08:00,a / 2026-04-02 09:00,a / 2026-04-02 09:00,b")


def series(text, today="2026-12-01", stated=False, timezone="UTC", **options):
    notes = []
    history = read(text, timezone, **options)
    found = to_series(history, read_options(options, timezone), date.fromisoformat(today), notes.append, stated)
    return found, " ".join(notes)


def test_a_table_is_complete_up_to_its_last_row():
    [one], notes = series(table(), product="radio", version="2.1")
    assert (one.name, one.counts, one.labels[-1], notes) == ("radio 2.1", [19, 14, 13, 9, 0, 5], "2026-03", "")


def test_the_running_month_of_a_table_goes_to_the_nowcast():
    [one], notes = series(table(), "2026-03-09")
    assert (one.counts, one.running_total) == ([19, 14, 13, 9, 0], RunningTotal(failures=5, days=8))
    assert "Not fitted: 2026-03," in notes


def test_months_that_have_not_come_are_neither_counts_nor_good_news():
    [one], _ = series(table(counts=[19, 14, 13, 0, 0, 0]), "2026-01-20")
    assert (one.counts, one.running_total) == ([19, 14, 13], None)
    assert series(table(), "2026-01-20", stated=True)[0][0].counts == [19, 14, 13]
    [one], notes = series(table(), "2026-01-20")  # failures in the future: these dates are not on our clock
    assert (len(one.counts), "have not come" in notes) == (6, True)


def days(first, last, row="{},2", header="date,failures", skip=()):
    dates = np.arange(np.datetime64(first), np.datetime64(last) + 1).tolist()
    return "\n".join([header, *(row.format(day) for day in dates if day.weekday() not in skip)]) + "\n"


def test_stubs_at_both_ends_are_days_and_no_counts():
    [one], notes = series(days("2026-01-30", "2026-03-02", "{},2,5", "date,failures,exposure"))
    assert (one.counts, one.exposure, one.start, one.labels) == ([56], [140], date(2026, 2, 1), ("2026-02",))
    assert one.days == DailyCounts(start=date(2026, 1, 30), failures=[2] * 32, exposure=[5] * 32)
    assert "Not fitted: 2026-01," in notes
    assert "Not fitted: 2026-03," in notes
    times, totals = one.daily_cumulative
    assert (times[-2:], totals[:2]) == (pytest.approx([27 / 28, 1]), [2, 4])


def test_days_are_seen_up_to_the_last_row_or_today():
    [one], _ = series(days("2026-01-01", "2026-02-28"))
    assert (one.counts, len(one.days.failures)) == ([62, 56], 59)
    [one], _ = series(days("2026-01-01", "2026-02-28"), "2026-02-10", stated=True)
    assert (one.counts, len(one.days.failures)) == ([62], 41)
    [one], _ = series(days("2026-01-05", "2026-01-14"))
    assert (one.counts, one.start, one.days.start) == ([], date(2026, 1, 1), date(2026, 1, 5))


@pytest.mark.parametrize("today", ["2026-04-25", "2026-05-10", "2027-01-01"])
def test_a_busy_log_loses_its_stubs(today):
    [one], _ = series(days("2026-01-27", "2026-04-02", "{} 23:00", "time"), today)
    assert (one.counts, one.start, len(one.days.failures)) == ([28, 31], date(2026, 2, 1), 66)


def test_a_weekend_at_the_edge_of_a_month_makes_no_stub():
    for row, header in (("{} 10:00", "time"), ("{},1", "date,failures")):
        [one], _ = series(days("2026-08-03", "2026-09-30", row, header, skip=(5, 6)), "2028-01-01")
        assert one.counts == [21, 22]
    assert series(days("2026-03-02", "2026-05-29", "{} 10:00", "time", skip=(5, 6)))[0][0].counts == [22, 22, 21]


def test_every_version_of_a_log_is_seen_up_to_the_same_day():
    found, _ = series(LOG, "2026-04-15", stated=True)
    assert {one.days.start + timedelta(len(one.days.failures)) for one in found} == {date(2026, 4, 15)}
    assert [sum(one.days.failures) for one in found] == [3, 1]


def test_a_log_has_its_zeros_and_no_running_month():
    (a, b), notes = series(LOG, "2026-07-15")
    assert (a.counts, b.counts, list(b.labels)) == ([1, 1, 0, 1, 0, 0], [1, 0, 0], ["2026-04", "2026-05", "2026-06"])
    assert "--as-of" in notes
    (a, b), notes = series(LOG, "2026-04-15")
    assert (a.counts, b.counts) == ([1, 1, 0], [])
    assert "2026-04, since it is not over (2 failures)" in notes


def test_a_log_with_times_of_day_keeps_them_for_the_models():
    [one], _ = series(lines("time / 2026-02-08 00:00 / 2026-01-16 12:00 / 2026-03-01 10:00"), "2026-03-05")
    assert (one.failure_times, one.observed_until) == (pytest.approx([0.5, 1.25]), 2)
    assert series(lines("time / 2026-02-08 / 2026-01-16"))[0][0].failure_times is None


def test_months_are_cut_in_our_zone():
    assert series(LOG, "2026-03-01", timezone="America/Los_Angeles")[0][0].counts == [2, 0]


def test_a_busy_log_that_stops_is_not_padded_unless_today_is_stated():
    text = "time\n" + "2026-01-10 10:00\n" * 30 + "2026-02-27 10:00\n" * 30
    [one], notes = series(text, "2026-05-02")
    assert one.counts == [30, 30]
    assert "taken to end with 2026-02" in notes
    assert series(text, "2026-05-02", stated=True)[0][0].counts == [30, 30, 0, 0]


def test_a_mistyped_year_is_mentioned():
    assert "between 2006-01 and 2026-01" in series(LOG + "2006-01-11 10:00,a\n")[1]


def test_too_many_days():
    with pytest.raises(FileError, match="20,000 days"):
        series(LOG + "1971-01-11 10:00,a\n", period="day")


def test_exact_times_are_kept_and_counted():
    [one], _ = series(lines("tbf (hours) / 1 / 1 / 1 / 2 / 5 / 10"))
    assert (one.counts, one.period_hours, one.failure_times) == ([5, 1], 10, [1, 2, 3, 5, 10, 20])


def test_the_command_says_how_it_read_and_why_it_refuses():
    outcome = failcast("forecast", save(table("Місяць;Збої", row="{};{}").encode("cp1251")), "--json")
    assert "failures from 'Збої'" in outcome.err
    assert outcome.json() == failcast("forecast", save(table()), "--json").json()
    assert "row 3" in failcast("forecast", save(table(counts=[1, -2])), status=2).err


def test_a_lull_is_no_stub_where_other_series_go_on():
    def rows(name, first, last):
        span = range(date.fromisoformat(first).toordinal(), date.fromisoformat(last).toordinal() + 1, 4)
        return "".join(f"{name},{date.fromordinal(day)},1\n" for day in span)

    quiet = "series,date,failures\n" + rows("a", "2025-01-01", "2025-04-03")
    assert series(quiet + rows("b", "2025-01-01", "2025-06-30"))[0][0].counts == [8, 7, 8, 1]
    assert series(quiet)[0][0].counts == [8, 7, 8]
