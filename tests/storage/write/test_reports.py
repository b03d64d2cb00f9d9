import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import date, timedelta

import pytest
from sqlalchemy import func, select

from storage.admin.retention import prune
from storage.db.database import Database
from storage.domain.periods import Period
from storage.domain.records import Batch, Rejection
from storage.errors import StorageInputError
from storage.read.counts import read_counts
from storage.read.twins import Selection, list_release_twins, list_twins
from storage.schema.tables.reports import failures
from storage.settings import RetentionSettings
from storage.write import row_cache
from storage.write.rejections import count_by_reason, delete_rejections, list_rejections, save_rejections
from storage.write.releases import ReleaseLimits
from storage.write.reports import count_conflicts, store
from tests.support.commands import failcast
from tests.support.reports import at, failure, heartbeat, put, stored_counts, total


def raw_rows(db):
    with db.read() as connection:
        return connection.scalar(select(func.count()).select_from(failures))


def test_a_key_counts_once_for_each_device_and_no_key_counts_every_time(db):
    reports = [failure("2026-03-04", "i:1"), failure("2026-03-04", "i:1", device="d2"), failure("2026-03-04", None)]
    put(db, *reports, *reports)
    put(db, *reports)
    assert stored_counts(db)["2.1"] == {"2026-03": 2 + 3}


def test_an_id_that_comes_again_with_another_time_counts_once_and_is_a_conflict(db):
    for time in ("2026-03-04", "2026-03-04", "2026-04-09", "2026-04-09"):
        put(db, failure(time, "i:1"))
    with db.read() as connection:
        assert (count_conflicts(connection), stored_counts(db)["2.1"]) == (1, {"2026-03": 1})


@pytest.mark.parametrize(
    ("reports", "expected"),
    [
        ([total("2026-03", 4), total("2026-03", 7), total("2026-03", 5)], 7),
        ([total("2026-03", 9, "2026-03-10"), total("2026-03", 4, "2026-03-20")], 4),
        ([total("2026-03", 3, "2026-03-10"), total("2026-03", 5)], 5),
        ([total("2026-03", 4), total("2026-03", 2, device="d2")], 6),
        ([total("2026-03", 4), failure("2026-03-02"), failure("2026-03-03")], 4),
        ([total("2026-03", 1), failure("2026-03-02"), failure("2026-03-03")], 2),
        ([total("2026-03", 4), failure("2026-03-02", device="d2")], 5),
        ([total("2026-03", 0)], 0),
    ],
)
def test_a_total_replaces_and_never_adds_in_either_order(tmp_path, reports, expected):
    for number, order in enumerate((reports, reports[::-1])):
        with Database(f"sqlite:///{tmp_path}/{number}.db") as db:
            for report in order * 2:
                put(db, report)
            assert stored_counts(db)["2.1"] == {"2026-03": expected}


def test_a_totals_rise_goes_to_the_version_that_sent_it(db):
    put(db, failure("2026-03-02", version="2.0"), total("2026-03", 3, "2026-03-10", version="2.0"))
    put(db, total("2026-03", 5, "2026-03-20"))
    assert stored_counts(db) == {"2.0": {"2026-03": 3}, "2.1": {"2026-03": 2}, None: {"2026-03": 5}}


def test_a_monthly_total_is_shared_out_among_weeks(db):
    put(db, total("2026-06", 30))
    assert list(stored_counts(db, Period.WEEK)["2.1"].values()) == [7, 7, 7, 7, 2]


def test_a_device_is_in_service_once_a_day(db):
    put(db, heartbeat("2026-03-31T01:00"), heartbeat("2026-03-31T02:00"), heartbeat("2026-03-01", device="d2"))
    put(db, heartbeat("2026-03-31T09:00", version="2.2"), heartbeat("2026-03-30"))
    with db.read() as connection:
        series = read_counts(connection, Period.MONTH, date(2026, 4, 1))
    assert {one.version: one.periods[date(2026, 3, 1)].exposure for one in series} == {"2.1": 3, "2.2": None, None: 3}


def test_months_are_cut_in_the_databases_zone_until_it_is_changed(db_url):
    with Database(db_url, "America/Los_Angeles") as db:
        put(db, failure("2026-01-31T20:00:00-08:00"), failure("2026-01-15T10:00"))
    with pytest.raises(StorageInputError, match=r"cuts its days in America/Los_Angeles.*failcast rezone UTC"):
        Database(db_url, "UTC")
    with Database(db_url) as db:
        assert stored_counts(db)["2.1"] == {"2026-01": 2}
    assert "unknown" in failcast("rezone", "Mars/Olympus", "--db", db_url, status=2).err
    assert "1 failures changed" in failcast("rezone", "UTC", "--db", db_url).out
    with Database(db_url, "UTC") as db:
        assert stored_counts(db)["2.1"] == {"2026-01": 1, "2026-02": 1}


def test_names_past_the_limits_are_handed_back_and_the_rest_are_stored(db):
    good, late = failure("2026-03-01"), [failure("2026-03-01", version="9"), failure("2026-03-01", product="other")]
    refused = put(db, good, *late, limits=ReleaseLimits(products=1, versions=1))
    assert refused == [(late[0], "too-many-versions"), (late[1], "too-many-products")]
    assert stored_counts(db)[None] == {"2026-03": 1}


def test_odd_text_is_stored_as_it_is(db):
    name = "6\" o'clock %s :a \\u0041 \\ ? Київ 🛰"
    for _ in range(2):
        put(db, failure("2026-03-01", name, device=name, version=name, product=name, kind=name))
    assert stored_counts(db)[name] == {"2026-03": 1}


def test_retention_changes_no_count_and_lets_no_repeat_in(db):
    old = [failure("2026-01-05", "i:1"), failure("2026-01-06", "i:2")]
    put(db, *old, received="2026-01-06")
    put(db, failure("2026-06-20"), received="2026-06-20")
    with db.write() as connection:
        save_rejections(connection, [Rejection(topic="t", payload=b"\xff", reason="not-json", detail="")], old[0].time)

    prune(db, RetentionSettings(reports_days=90), at("2026-07-01"))
    assert raw_rows(db) == 1
    put(db, *old, failure("2026-01-07", "i:3"))
    assert stored_counts(db)["2.1"] == {"2026-01": 3, "2026-06": 1}
    with db.read() as connection:
        assert (list_rejections(connection), count_by_reason(connection)) == ([], {"not-json": 1})


def test_a_rejection_that_is_taken_back_no_longer_counts(db):
    with db.write() as connection:
        rejected = [Rejection(topic="t", payload=b"\0", reason=reason, detail="") for reason in "aab"]
        save_rejections(connection, rejected, at("2026-01-01"))
        [last] = list_rejections(connection, "b")
        assert [delete_rejections(connection, [last.id]) for _ in range(2)] == [{last.id}, set()]
        assert count_by_reason(connection) == {"a": 2}


@pytest.mark.parametrize("seed", range(3))
def test_any_order_of_repeats_from_several_writers_gives_the_plain_sums(db, seed):
    draw, start, minute = random.Random(seed), at("2026-01-30"), timedelta(minutes=1)
    outages = [
        (f"d{draw.randrange(3)}", draw.choice(["2.0", "2.1", ""]), draw.randrange(6000), draw.randrange(400))
        for _ in range(60)
    ]
    reports = [
        failure(start + begin * minute, f"i:{number}", device=device, version=version, restored=restored)
        for number, (device, version, begin, length) in enumerate(outages)
        for restored in (None, start + (begin + length // 2) * minute, *[start + (begin + length) * minute] * 2)
    ] + [heartbeat(start + draw.randrange(7000) * minute, device=f"d{draw.randrange(3)}") for _ in range(60)]
    draw.shuffle(reports)
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda first: put(db, *reports[first : first + 15]), range(0, len(reports), 15)))

    assert stored_counts(db)[None] == Counter(f"{start + begin * minute:%Y-%m}" for _, _, begin, _ in outages)
    down = {(device, at_) for device, _, begin, length in outages for at_ in range(begin, begin + length)}
    with db.read() as connection:
        twins, releases = list_twins(connection, start, Selection()).values(), list_release_twins(connection)
    assert {twin.device: twin.downtime_hours * 60 for twin in twins} == pytest.approx(Counter(d for d, _ in down))
    assert {twin.device: twin.failures for twin in twins} == Counter(device for device, *_ in outages)
    assert sum(release.downtime_hours for release in releases) * 60 == pytest.approx(len(down))
    assert {one.version or "": one.failures for one in releases} == Counter(version for _, version, *_ in outages)


def test_rows_kept_from_the_last_batch_give_way_to_a_rollback_and_to_another_process(db, monkeypatch):
    put(db, failure("2026-03-01"))
    with db.write() as connection:
        store(connection, Batch(received=at("2026-03-02"), failures=[failure("2026-03-02")]), db.timezone)
        connection.rollback()
    put(db, failure("2026-03-03"))
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr(row_cache, "_kept", {})
        put(db, failure("2026-03-04"))
    put(db, failure("2026-03-05"), total("2026-03", 5))
    with db.read() as connection:
        assert [twin.failures for twin in list_twins(connection, at("2026-04-01"), Selection()).values()] == [5]
    assert stored_counts(db)["2.1"] == {"2026-03": 5}


def test_times_are_stored_alike_whatever_their_zone_and_fraction(db):
    times = ["2026-03-01T10:00:00", "2026-03-01T10:00:00.5", "2026-03-01T13:00:01+03:00", "2026-03-01T10:00:02.000001"]
    for some in (times, times[:1], times[1:2], times[2:3], times * 21):
        put(db, *map(failure, some))
    with db.read() as connection:
        found = [connection.scalar(select(func.count()).where(failures.c.time == at(time))) for time in times]
    assert found == [23, 23, 23, 22]


def test_a_writer_waits_only_for_its_own_product(postgresql):
    with Database(postgresql.new_database(migrated=True)) as db, ThreadPoolExecutor(2) as pool:
        put(db, failure("2026-03-01", product="first"))
        with db.write() as connection:
            store(connection, Batch(received=at("2026-03-02"), failures=[failure("2026-03-02")]), db.timezone)
            same, other = (pool.submit(put, db, failure("2026-03-03", product=name)) for name in ("radio", "meter"))
            other.result(timeout=30)
            assert not wait([same], timeout=0.3).done
        same.result(timeout=30)
        assert raw_rows(db) == 4
