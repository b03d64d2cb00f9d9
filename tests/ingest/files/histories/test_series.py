from datetime import date

import pytest

from failcast.api.keywords import read_options
from ingest.errors import FileError
from ingest.files.histories.series import to_series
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
    [one], notes = series(table(), "2026-03-09")
    assert len(one.counts) == 6
    assert "2026-03 is not over" in notes


def test_days_that_stop_within_a_month():
    text = lines("date,failures,exposure / 2026-01-30,1,5 / 2026-01-31,2,5 / 2026-02-01,4,5")
    [one], notes = series(text)
    assert (one.counts, one.exposure) == ([3], [10])
    assert "2026-02 is left out" in notes
    times, totals = one.daily_cumulative
    assert (times[-2:], totals[-3:]) == (pytest.approx([30 / 31, 1]), [0, 1, 3])


def test_a_log_has_its_zeros_and_no_running_month():
    (a, b), notes = series(LOG, "2026-07-15")
    assert (a.counts, b.counts, list(b.labels)) == ([1, 1, 0, 1, 0, 0], [1, 0, 0], ["2026-04", "2026-05", "2026-06"])
    assert "--as-of" in notes
    (a, b), notes = series(LOG, "2026-04-15")
    assert (a.counts, b.counts) == ([1, 1, 0], [])
    assert "2 of them" in notes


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
