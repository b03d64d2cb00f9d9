"""Exclusions by an attribute's value: a device is left out for the days on which it had it."""

from datetime import UTC, date

import pytest

from storage.admin.exclusions import add_exclusion, undo_exclusion
from storage.domain.periods import Period
from storage.read.counts import read_counts
from storage.read.failures import FailureSelection, list_failures
from storage.write.attributes import delete_attributes
from tests.support.reports import at, put
from tests.support.service import daily, measured, outage, reported

NOW = at("2026-04-01")
LAB, ACME = {"customer": "lab, north"}, {"customer": "acme"}


def exclude(db, **scope):
    with db.write() as connection:
        return add_exclusion(connection, "radio", "tests", NOW, UTC, attribute="customer=lab%2C north", **scope)[0]


def march(db):
    with db.read() as connection:
        total = read_counts(connection, Period.MONTH, NOW.date())[-1]
    assert not total.excluded_days
    return total.failures(date(2026, 3, 1)), total.periods[date(2026, 3, 1)].device_days


def fleet():
    """Device a is the lab's and b is acme's; c goes from the lab to acme on the 11th. Each fails twice."""
    return [
        daily("2026-03-01", 31, LAB, device="a"),
        daily("2026-03-01", 31, ACME, device="b"),
        daily("2026-03-11", 21, ACME, device="c"),
        [outage(f"2026-03-{day}T10:00", 2, device=device) for day in ("05", "20") for device in "abc"],
        daily("2026-03-01", 10, LAB, device="c"),
    ]


@pytest.mark.parametrize("stored_before", [0, 3, 5])
def test_the_same_days_are_left_out_whenever_the_reports_and_the_attributes_come(db, stored_before):
    for batch in fleet()[:stored_before]:
        put(db, *batch)
    exclusion = exclude(db)
    for batch in fleet()[stored_before:]:
        put(db, *batch)
    assert march(db) == (3, 31 + 21)
    figures = reported(db, "2026-03", now="2026-04-01").current.figures
    assert (figures.failures, figures.downtime_hours, figures.unknown_hours) == (3, 6, 0)
    assert {name: twin.excluded for name, twin in measured(db, "2026-04-01")[0].items()} == {
        "a": True,
        "b": False,
        "c": False,
    }
    with db.read() as connection:
        listed = list(list_failures(connection, FailureSelection("radio")))
        counted = list(list_failures(connection, FailureSelection("radio", without_excluded=True)))
    assert sorted((one.device, one.time.day) for one in listed if one.excluded) == [("a", 5), ("a", 20), ("c", 5)]
    assert len(counted) == 3
    with db.write() as connection:
        undo_exclusion(connection, exclusion.id, NOW, UTC)
    assert march(db) == (6, 93)


def test_its_own_times_narrow_it_and_deleting_the_attribute_ends_its_effect(db):
    put(db, *(report for batch in fleet() for report in batch))
    exclude(db, since=at("2026-03-06"))
    assert march(db) == (5, 93 - 26 - 5)
    with db.write() as connection:
        delete_attributes(connection, "radio", ["customer"])
    assert march(db) == (6, 93)
