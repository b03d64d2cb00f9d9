import csv
import io
from zoneinfo import ZoneInfo

from storage.db.database import Database
from storage.domain.attributes import Description
from storage.read.failures import FailureSelection, count_failures, list_failures
from storage.read.failures_csv import failures_csv
from storage.write.attributes import save_attributes
from tests.support.reports import at, failure, put


def ids(db, offset=0, limit=None, **selection):
    with db.read() as connection:
        found = [one.id for one in list_failures(connection, FailureSelection(**selection), offset, limit)]
        paged = list_failures(connection, FailureSelection(**selection), offset, limit or 99)
        assert [one.id for one in paged] == found
        assert limit or count_failures(connection, FailureSelection(**selection)) == len(found)
    return "".join(found)


def test_the_latest_come_first_and_each_filter_narrows_them(db):
    put(
        db,
        failure("2026-03-03", "i:c", device="d2", kind="panic"),
        failure("2026-03-01", "i:a", kind="panic"),
        failure("2026-03-04", "i:d", product="gate"),
        failure("2026-03-02", "i:b", version="2.2"),
    )
    assert (ids(db), ids(db, 1, 2), ids(db, product="radio")) == ("dcba", "cb", "cba")
    assert (ids(db, version="2.2"), ids(db, product="radio", device="d1"), ids(db, kind="panic")) == ("b", "ba", "ca")
    assert ids(db, since=at("2026-03-02"), until=at("2026-03-04")) == "cb"
    assert ids(db, device="\0'") == ""


def test_a_failure_goes_by_the_attribute_of_its_own_local_day(db_url):
    zone = ZoneInfo("Asia/Tokyo")
    moves = [("2026-03-02", "north"), ("2026-03-05T03:00", "south"), ("2026-03-09", "north")]
    times = {"a": "2026-02-01", "b": "2026-03-04T14:59", "c": "2026-03-04T15:00", "d": "2026-03-10"}
    with Database(db_url, str(zone)) as db:
        put(db, *(failure(time, f"i:{id_}") for id_, time in times.items()), failure("2026-03-01", "i:e", device="x"))
        with db.write() as connection:
            described = [
                Description(product="radio", device="d1", time=at(time), attributes={"site": site, "board": "B"})
                for time, site in moves
            ]
            save_attributes(connection, described, zone)
        assert ids(db, attributes=(("site", "north"),)) == "dba"
        assert ids(db, attributes=(("site", "south"), ("board", "B"))) == "c"


def test_the_csv_keeps_text_whole_and_holds_no_formula(db):
    put(db, failure("2026-03-01", "i:-1", device="=1+1", kind='a,"b"\rc', restored="2026-03-01T00:30"))
    file = io.StringIO(newline="")
    with db.read() as connection:
        file.writelines(failures_csv(connection, FailureSelection(), db.timezone))
    (row,) = csv.DictReader(io.StringIO(file.getvalue(), newline=""))
    assert (row["device"], row["id"], row["kind"]) == ("'=1+1", "'-1", 'a,"b"\rc')
    assert (row["time"], row["downtime_hours"], row["source"]) == ("2026-03-01T00:00:00Z", "0.5000", "")
